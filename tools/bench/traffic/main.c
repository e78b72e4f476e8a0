// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: traffic BOARD...
 *
 * Runs in the guest. Gives each board's display the same workloads, and prints
 * "BOARD|FIGURE|WORKLOAD|VALUE". A chip's model gives bytes, and has its panel checked.
 * A chip that only counts costs the guest next to nothing, and gives times as well.
 */
#include <err.h>
#include <math.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "bench.h"

/* What we send depends on what went before, so bytes are a mean. */
#define MODEL_EVENTS	8
#define TIMED_EVENTS	3

/* An event of more instructions is slow to emulate, and is timed once. */
#define COSTLY		50000000

#define ANIMATION_FRAMES	50

#define US_PER_SECOND	1000000L

/*
 * The pause before an event, its longest duration, and how long instructions are still
 * counted after its last byte.
 */
#define PAUSE_US	100000
#define LONGEST_US	US_PER_SECOND
#define TAIL_US	50000

struct cost {
	long bytes, messages, longest_us, latency_us;
	uint32_t instructions;
};

static struct bench bench;
static int events_so_far;

static void must(int ret, const char *what)
{
	if (ret)
		errx(EXIT_FAILURE, "%s: %s: %s", bench.display.sim.board, what,
		     ret < 0 ? strerror(-ret) : "the panel is wrong");
}

static void report(const char *figure, const char *workload, double value)
{
	printf("%s|%s|%s|%f\n", bench.display.sim.board, figure, workload, value);
	fflush(stdout);
}

static void sleep_until(long us)
{
	const struct timespec end = { us / US_PER_SECOND, us % US_PER_SECOND * 1000 };

	clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &end, NULL);
}

/* The instructions that the guest has executed; the count wraps. */
static uint32_t read_count(void)
{
	char text[16] = { };
	int length = sim_read(&bench.display.sim, "instructions", text, sizeof(text));

	must(length < 0 ? length : 0, "counting instructions");
	return strtoul(text, NULL, 10);
}

static void prepare(const struct workload *workload)
{
	events_so_far = 0;
	if (workload->prepare)
		must(workload->prepare(&bench), workload->name);
	must(display_settle(&bench.display), workload->name);
}

/* The program sleeps through the event, since polling would count as the driver's work. */
static struct cost run_event(const struct workload *workload, long window_us)
{
	const struct sim *sim = &bench.display.sim;
	struct cost cost;
	long start;

	if (workload->compose)
		workload->compose(&bench, events_so_far);
	events_so_far++;
	must(sim_clear(sim), workload->name);
	sleep_until(now_us() + PAUSE_US);

	cost.instructions = -read_count();
	start = now_us();
	if (workload->act) {
		must(workload->act(&bench), workload->name);
	} else {
		must(sim_wait_counter(sim, "bytes", 1), workload->name);
		start = now_us();
	}
	sleep_until(start + window_us);
	cost.instructions += read_count();

	cost.bytes = sim_counter(sim, "bytes");
	cost.messages = sim_counter(sim, "messages");
	cost.longest_us = sim_counter(sim, "longest_us");
	cost.latency_us = cost.bytes ? sim_state(sim, "last_us") - start : 0;
	must(cost.latency_us > window_us - TAIL_US / 2 ? -ETIMEDOUT : 0, workload->name);
	return cost;
}

static void report_bytes(const struct workload *workload, const struct cost *costs, int events)
{
	double bytes = 0, messages = 0, longest_us = 0;

	for (int i = 0; i < events; i++) {
		bytes += costs[i].bytes;
		messages += costs[i].messages;
		longest_us = fmax(longest_us, costs[i].longest_us);
	}
	report("bytes", workload->name, bytes / events);
	report("messages", workload->name, messages / events);
	report("hold", workload->name, longest_us);
}

static void count_on_model(const struct workload *workload)
{
	struct cost costs[MODEL_EVENTS];

	prepare(workload);
	for (int i = 0; i < MODEL_EVENTS; i++)
		costs[i] = run_event(workload, LONGEST_US);
	must(workload->check(&bench), workload->name);
	report_bytes(workload, costs, MODEL_EVENTS);
}

/* The kernel's background work can only add instructions, so take the least count. */
static double least_work(const struct workload *workload, long window_us, int events)
{
	double least = INFINITY;

	while (events--)
		least = fmin(least, run_event(workload, window_us).instructions);
	return least;
}

static int do_nothing(struct bench *bench)
{
	return 0;
}

/* Instructions are counted with no time on the wire, since a short wait would spin. */
static void time_on_counter(const struct workload *workload, const struct cost *first)
{
	static const struct workload nothing = { "nothing", .act = do_nothing };
	int events = first->instructions > COSTLY ? 1 : TIMED_EVENTS;
	long window_us = first->latency_us + TAIL_US;
	double work, latency_us = 0;

	work = least_work(workload, window_us, events);
	must(sim_set_wire_time(&bench.display.sim, true), workload->name);
	for (int i = 0; i < events; i++)
		latency_us += run_event(workload, LONGEST_US).latency_us;
	must(sim_set_wire_time(&bench.display.sim, false), workload->name);
	work -= least_work(&nothing, window_us, TIMED_EVENTS);

	report("instructions", workload->name, work);
	report("latency", workload->name, latency_us / events);
}

/* The bytes of the whole animation, over those of one frame, are the frames that were sent. */
static void count_frames(int rate)
{
	const struct sim *sim = &bench.display.sim;
	long one_frame, start;
	char name[32];

	prepare(&animation);
	run_event(&animation, LONGEST_US);
	one_frame = run_event(&animation, LONGEST_US).bytes;
	must(sim_clear(sim), animation.name);

	start = now_us();
	for (int frame = 0; frame < ANIMATION_FRAMES; frame++) {
		animation.compose(&bench, events_so_far++);
		sleep_until(start + (frame + 1) * US_PER_SECOND / rate);
		must(animation.act(&bench), animation.name);
	}
	must(display_settle(&bench.display), animation.name);

	snprintf(name, sizeof(name), "of %d at %d a second", ANIMATION_FRAMES, rate);
	report("frames", name, (double)sim_counter(sim, "bytes") / one_frame);
}

static void run_on_model(void)
{
	const struct workload *workload;

	for (workload = common_workloads; workload->name; workload++)
		count_on_model(workload);
	for (workload = small_font_workloads; workload->name; workload++)
		count_on_model(workload);
	must(restore_font(&bench), "restoring the font");
}

static void run_on_counter(bool ours)
{
	const struct workload *workload;
	struct cost first;

	for (workload = common_workloads; workload->name; workload++) {
		prepare(workload);
		first = run_event(workload, LONGEST_US);
		if (!ours)
			report_bytes(workload, &first, 1);
		if (workload->timed)
			time_on_counter(workload, &first);
		must(console_print(HIDE_CURSOR), workload->name);
	}

	must(sim_set_wire_time(&bench.display.sim, true), animation.name);
	count_frames(25);
	count_frames(60);
}

/* A chip that only counts has no panel to give its size, and its driver may have no DRM card. */
static int find_framebuffer(struct display *display)
{
	int ret = sim_wait_bound(&display->sim);
	char node[32];

	if (ret)
		return ret;
	ret = file_find(node, sizeof(node), "%s/graphics/fb*", display->sim.device);
	if (ret)
		return ret;
	snprintf(display->fb, sizeof(display->fb), "/dev/%s", node);
	display->fb_index = atoi(node + strlen("fb"));
	return 0;
}

static void run(const char *board)
{
	struct display *display = &bench.display;
	bool ours = strstr(board, "hd667");

	bench = (struct bench){ .has_panel = ours && !strstr(board, "_sink") };
	must(sim_plug(&display->sim, board), "plugging");
	must(bench.has_panel ? display_find(display) : find_framebuffer(display), "binding");
	must(fbdev_open(&bench.fbdev, display), "opening");
	must(fbdev_map(&bench.fbdev), "mapping");
	must(console_attach(display), "attaching the console");
	display->width = bench.fbdev.var.xres;
	display->height = bench.fbdev.var.yres;
	if (ours && attr_number(display, "color_mode") == 4)
		display->palette = palette_four;

	if (bench.has_panel)
		run_on_model();
	else
		run_on_counter(ours);
	fbdev_close(&bench.fbdev);
}

int main(int argc, char **argv)
{
	const struct sched_param urgent = { .sched_priority = 1 };

	/* So that no driver starts on a picture that is half drawn. */
	if (sched_setscheduler(0, SCHED_FIFO, &urgent))
		err(EXIT_FAILURE, "real-time priority");

	for (int i = 1; i < argc; i++)
		run(argv[i]);
	return 0;
}
