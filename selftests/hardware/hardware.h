/* SPDX-License-Identifier: GPL-2.0-only */
/* The tests for a real board. They use only libc; see Documentation/hardware-tests.rst. */
#ifndef HARDWARE_H
#define HARDWARE_H

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define ARRAY_SIZE(array)		(sizeof(array) / sizeof((array)[0]))
#define PRINTF_LIKE(string, first)	__attribute__((__format__(printf, string, first)))

#define VALUE_SIZE	512
#define DEBUGFS		"/sys/kernel/debug/hd667xx"
#define BLACK		0x000000
#define WHITE		0xffffff
#define CELL_HEIGHT	8
#define TIMED_FRAMES	10
#define MAX_PIXELS	(168 * 132)

enum shades { MONO = 1, GREY = 2, COLOR = 4 };

struct chip {
	const char *name;
	const char *device_code;	/* NULL if it has none */
	enum shades shades;		/* 0 if it holds no pixels */
	int checks_per_pass;		/* health checks that read all of its RAM */
};

struct display {
	char path[VALUE_SIZE];		/* its sysfs directory */
	const char *name;
	const struct chip *chip;
	char card[64], fb[64], lcd[64], keys[64];	/* in /dev; "" if there is none */
	int width, height, refresh_hz;			/* set by kms_open() */
	long lcd_uv, supply_uv;				/* as they were found */

	/* Reasons to skip tests, or NULL. */
	const char *cannot_read, *cannot_draw, *must_not_write;
};

/* Rows of display->width pixels, each 0xRRGGBB. */
struct picture {
	uint32_t pixel[MAX_PIXELS];
};

/* main.c. A test's argument is its row of a table, if it has one. */
typedef void test_fn(struct display *display, const void *arg);
enum needs { NEEDS_NOTHING, NEEDS_WRITING, NEEDS_DRAWING };

extern int soak_seconds;
void run(struct display *display, const char *name, enum needs needs, test_fn *test,
	 const void *arg);

/* report.c: KTAP goes to the standard output and to the report. */
bool report_open(const char *path);
bool report_close(void);
void report_only(const char *fmt, ...) PRINTF_LIKE(1, 2);
void print(const char *fmt, ...) PRINTF_LIKE(1, 2);
void note(const char *fmt, ...) PRINTF_LIKE(1, 2);
void skip(const char *fmt, ...) PRINTF_LIKE(1, 2);
/* Fails the present test with this message unless @ok, and returns @ok. */
bool expect(bool ok, const char *fmt, ...) PRINTF_LIKE(2, 3);
/* The same for a system call, which has set errno. */
bool expect_call(bool ok, const char *what);
void end_test(int number, const char *name);

extern struct totals {
	int passed, failed, skipped;
} totals;

/* describe.c: the parts of the report that are no results. */
void describe_system(void);
void describe_display(const struct display *display);
void describe_kernel_log(void);

/* wait.c. Signals are held back until the displays have been restored. */
void hold_signals(void);
int interrupted(void);
double now_ms(void);
/* These end early, and return false or -1, once the run is interrupted. */
bool pause_ms(int ms);
int wait_for_input(int first_fd, int second_fd, int ms);
bool has_terminal(void);
bool read_answer(char *line, size_t size);

/* display.c */
size_t find_displays(struct display **displays);
const char *last_name(const char *path);
bool find_path(char path[VALUE_SIZE], const char *pattern, ...) PRINTF_LIKE(2, 3);
/* Returns the length or -1. The contents end in a NUL, which replaces a last newline. */
ssize_t read_file(const char *directory, const char *name, char *buf, size_t size);
bool has(const struct display *display, const char *file);
/* Returns "" and sets errno on error. The result is valid until the next call. */
const char *get(const struct display *display, const char *file);
bool is(const struct display *display, const char *file, const char *value);
bool put(const struct display *display, const char *file, const char *value);
void mount_debugfs(void);
/* One of the driver's counters, or -1 without debugfs. */
long long counter(const struct display *display, const char *name);

/* link.c */
void run_link_tests(struct display *display);
void wait_for_rewrite(const struct display *display);
const char *self_test(const struct display *display);
bool expect_link(struct display *display, bool ok);
bool expect_healthy_link(struct display *display);
bool has_counters(const struct display *display);
bool expect_sent(const struct display *display, long long bytes_before);
bool read_back(struct display *display, int checks);
#define FEW_CHECKS	4

/* takeover.c */
void take_over(struct display *display);
void test_restored(struct display *display, const void *arg);

/* settings.c */
void save_settings(const struct display *display);
/* Changes a safe setting, if the display has it, until restore_settings(). */
bool change(struct display *display, const char *name, const char *value);
bool restore_setting(const struct display *display, const char *name);
void restore_settings(const struct display *display);
void expect_saved_settings(const struct display *display);
void run_setting_tests(struct display *display);

/* kms.c */
struct format {
	const char *name, *fourcc;
	int bits;
	int shades;	/* of the chips that offer it */
};

extern const struct format xrgb8888;
bool kms_open(struct display *display);
void kms_close(void);
/* Returns a framebuffer's ID, or 0. Except in XRGB8888, @picture must be black and white. */
uint32_t kms_add(const struct display *display, const struct format *format,
		 const struct picture *picture);
bool kms_show(uint32_t id);
bool kms_draw(struct display *display, const struct format *format, const struct picture *picture);

/* fbdev.c */
bool fbdev_save(const struct display *display);
void fbdev_restore(void);
bool fbdev_hides_terminal(void);
void run_fbdev_tests(struct display *display);

/* drawing.c */
void make_noise(const struct display *display, struct picture *picture, bool negative);
void pack_row(const uint32_t *pixels, int width, int bits, uint8_t *row);
bool expect_shown(struct display *display, const struct picture *picture);
void run_drawing_tests(struct display *display);
void test_soak(struct display *display, const void *arg);

/* text.c */
bool text_write(const struct display *display, const char *text);
bool text_show(struct display *display, const char *text);
void text_restore(const struct display *display);

/* The other tests. */
void run_power_tests(struct display *display);
void run_key_tests(struct display *display);
void run_pattern_tests(struct display *display);

#endif
