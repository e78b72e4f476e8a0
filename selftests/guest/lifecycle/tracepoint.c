// SPDX-License-Identifier: GPL-2.0-only
/*
 * The tracepoint hd667xx_step records each step of the state machine, and its result.
 *
 * vm-overlays: selftests/guest/boards/reading.dtso
 * vm-append: fbcon=map:9 initcall_blacklist=
 * vm-sample: all
 */
#include <fcntl.h>
#include <sys/mount.h>

#include "fixture.h"
#include "power.h"

#define TRACING		"/sys/kernel/tracing/"
#define ENABLE		TRACING "events/hd667xx/hd667xx_step/enable"
#define MARKER		" hd667xx_step: "
#define FORMAT		MARKER "%63s %31s result=%d power=%31s trust=%31s target=%31s"
#define MAX_STEPS	128

struct step {
	char name[32], power[32], trust[32], target[32];
	int result;
};

struct trace {
	struct step steps[MAX_STEPS];
	int count;
};

FIXTURE(trace) {
	struct display display;
	struct trace trace;
};

/* Reads and empties the trace buffer. Each event must be well formed and name the display. */
static void take_trace(struct __test_metadata *_metadata, const struct display *display,
		       struct trace *trace)
{
	FILE *file = fopen(TRACING "trace", "r");
	char line[512], device[64], name[sizeof(display->name) + 1];

	ASSERT_NE(NULL, file);
	snprintf(name, sizeof(name), "%s:", display->name);
	trace->count = 0;
	while (fgets(line, sizeof(line), file)) {
		struct step *step = &trace->steps[trace->count];
		const char *event = strstr(line, MARKER);
		int fields;

		if (!event)
			continue;
		ASSERT_GT(MAX_STEPS, trace->count++);
		fields = sscanf(event, FORMAT, device, step->name, &step->result, step->power,
				step->trust, step->target);
		ASSERT_EQ(6, fields)
			TH_LOG("%s", line);
		EXPECT_STREQ(name, device);
	}
	fclose(file);
	ASSERT_OK(close(open(TRACING "trace", O_WRONLY | O_TRUNC)));
}

/* Whether the steps in @names succeeded in this order, among others. Prints the trace if not. */
static bool succeeded_in_order(const struct trace *trace, const char *names)
{
	char *rest = strdupa(names), *next = strsep(&rest, " ");

	for (int i = 0; next && i < trace->count; i++)
		if (!strcmp(next, trace->steps[i].name) && trace->steps[i].result >= 0)
			next = strsep(&rest, " ");
	if (!next)
		return true;

	fprintf(stderr, "# no \"%s\" at the end of:", next);
	for (int i = 0; i < trace->count; i++)
		fprintf(stderr, " %s=%d", trace->steps[i].name, trace->steps[i].result);
	fprintf(stderr, "\n");
	return false;
}

static int count_steps(const struct trace *trace, const char *name)
{
	int count = 0;

	for (int i = 0; i < trace->count; i++)
		count += !strcmp(name, trace->steps[i].name);
	return count;
}

static int count_failures(const struct trace *trace, int error)
{
	int count = 0;

	for (int i = 0; i < trace->count; i++)
		count += trace->steps[i].result == error;
	return count;
}

#define EXPECT_TRACED(names) \
	do { \
		take_trace(_metadata, &self->display, &self->trace); \
		EXPECT_TRUE(succeeded_in_order(&self->trace, names)); \
	} while (0)

FIXTURE_SETUP(trace)
{
	mount("tracefs", TRACING, "tracefs", 0, NULL);
	ASSERT_OK(display_plug(&self->display, "rd_grey_spi"));
	ASSERT_OK(chip_wait_power_state(&self->display, POWER_ON));
	ASSERT_OK(display_settle(&self->display));
	ASSERT_OK(sim_clear(&self->display.sim));
	ASSERT_OK(close(open(TRACING "trace", O_WRONLY | O_TRUNC)));
	ASSERT_OK(file_write("1", ENABLE));
}

DISPLAY_TEARDOWN(trace);

TEST_F(trace, of_a_reinit)
{
	const struct step *last;

	ASSERT_OK(attr_write(&self->display, "reinit", "1"));
	EXPECT_TRACED("reset update display-on");
	ASSERT_LT(0, self->trace.count);

	/* One event for each step that the chip saw, and the last one reaches the target. */
	EXPECT_EQ(events_count(&self->display, "reset=0"), count_steps(&self->trace, "reset"));
	EXPECT_EQ(events_count(&self->display, "display=1"),
		  count_steps(&self->trace, "display-on"));
	last = &self->trace.steps[self->trace.count - 1];
	EXPECT_STREQ(last->target, last->power);
}

TEST_F(trace, of_the_power_states)
{
	ASSERT_OK(attr_write(&self->display, "power_state", "sleep"));
	EXPECT_TRACED("display-off booster-off sleep");
	ASSERT_OK(attr_write(&self->display, "power_state", "on"));
	EXPECT_TRACED("display-on");
	ASSERT_OK(attr_write(&self->display, "power_state", "standby"));
	EXPECT_TRACED("display-off booster-off standby");
}

TEST_F(trace, of_unbind_and_bind)
{
	ASSERT_OK(sim_unbind(&self->display.sim));
	EXPECT_TRACED("display-off booster-off supplies-off");
	ASSERT_OK(sim_bind(&self->display.sim));
	ASSERT_OK(chip_wait_power_state(&self->display, POWER_ON));
	ASSERT_OK(display_settle(&self->display));
	EXPECT_TRACED("supplies-on reset update display-on");
}

TEST_F(trace, of_health_checks)
{
	sleep(1);
	take_trace(_metadata, &self->display, &self->trace);
	EXPECT_EQ(0, self->trace.count);

	ASSERT_OK(attr_write(&self->display, "watch_interval_ms", "1000"));
	usleep(3500000);
	EXPECT_TRACED("check check check");
}

TEST_F(trace, of_a_failed_transfer)
{
	struct sim *sim = &self->display.sim;

	ASSERT_OK(sim_fail(sim, 0, 1, 0));
	ASSERT_OK(attr_write(&self->display, "contrast", "3"));
	ASSERT_OK(sim_wait_state(sim, "contrast", 3));
	ASSERT_OK(chip_wait_power_state(&self->display, POWER_ON));
	ASSERT_OK(display_settle(&self->display));
	EXPECT_TRACED("update");
	EXPECT_EQ(1, count_failures(&self->trace, -EIO));
}

TEST_HARNESS_MAIN
