// SPDX-License-Identifier: GPL-2.0-only
/* The debugfs files that report a chip's state, counters and event log. */
#include <linux/delay.h>
#include <linux/math64.h>

#include "chip.h"

#define LATE_TRAFFIC_MS	500

static const struct {
	const char *name;
	unsigned int unit;
} counters[SIM_COUNTERS] = {
	[SIM_BITS] = { "bytes", 8 },
	[SIM_TRANSFERS] = { "transfers" },
	[SIM_MESSAGES] = { "messages" },
	[SIM_SELECTS] = { "selects" },
	[SIM_CYCLES] = { "cycles" },
	[SIM_GPIO_CALLS] = { "gpio_calls" },
	[SIM_WIRE_NS] = { "wire_us", NSEC_PER_USEC },
	[SIM_LONGEST_NS] = { "longest_us", NSEC_PER_USEC },
	[SIM_READS] = { "reads" },
	[SIM_REGISTER_WRITES] = { "register_writes" },
	[SIM_REPEATED_WRITES] = { "repeated_writes" },
	[SIM_RAM_WRITES] = { "ram_writes" },
	[SIM_DISPLAY_OFFS] = { "display_offs" },
	[SIM_CHANGES] = { "changes" },
	[SIM_FAULTS] = { "faults" },
};

static const char ram_event[] = "ram";

static struct sim_event *event_at(const struct sim_chip *chip, unsigned int nth)
{
	return &chip->events[nth % SIM_EVENTS];
}

void sim_event(struct sim_chip *chip, const char *name, int value)
{
	*event_at(chip, chip->event_count++) = (struct sim_event) {
		.time = chip->now,
		.name = name,
		.value = value,
	};
}

void sim_set_booster(struct sim_chip *chip, unsigned int factor)
{
	if (factor != chip->booster)
		sim_event(chip, "booster", factor);
	chip->booster = factor;
}

void sim_register_written(struct sim_chip *chip, u8 index, u16 old, u16 value)
{
	sim_event(chip, NULL, value);
	event_at(chip, chip->event_count - 1)->index = index;
	chip->counter[SIM_REGISTER_WRITES]++;
	chip->counter[SIM_REPEATED_WRITES] += old == value;
}

/* Consecutive RAM writes are logged as one event, whose value is the number of words. */
void sim_ram_written(struct sim_chip *chip, u16 old, u16 value)
{
	struct sim_event *last = event_at(chip, chip->event_count - 1);

	if (chip->event_count && last->name == ram_event)
		last->value++;
	else
		sim_event(chip, ram_event, 1);
	chip->counter[SIM_RAM_WRITES]++;
	if (old != value)
		sim_picture_changed(chip);
}

void sim_picture_changed(struct sim_chip *chip)
{
	chip->changed |= chip->display;
}

/* May sleep. Waits first, to catch traffic from timers or work that outlived the driver. */
void sim_report_shutdown(struct sim_chip *chip)
{
	u64 bits = chip->counter[SIM_BITS];

	msleep(LATE_TRAFFIC_MS);
	pr_info("%s/%s after shutdown: display=%d backlight=%d booster=%u powered=%d late_bytes=%llu broken=%u\n",
		chip->board->np->full_name, chip->name, chip->display, chip->backlight,
		chip->booster, chip->powered, DIV_ROUND_UP_ULL(chip->counter[SIM_BITS] - bits, 8),
		sim_violations_count(chip));
}

static void state_show(struct sim_chip *chip, struct seq_file *s)
{
	unsigned int pin;

	seq_printf(s, "powered=%d\n", chip->powered);
	for (pin = 0; pin < SIM_SUPPLIES; pin++)
		seq_printf(s, "%s=%d\n", sim_supply_names[pin], sim_supply_uv(chip, pin));
	seq_printf(s, "backlight=%d\ndisplay=%d\n", chip->backlight, chip->display);
	seq_printf(s, "in_reset=%d\nresets=%u\nreset_us=%llu\n", chip->in_reset, chip->resets,
		   div_u64(chip->reset_ns, NSEC_PER_USEC));
	seq_printf(s, "half=%d\nexcused=%d\nirq=%d\n", chip->parallel.half, chip->faults.excused,
		   chip->irq);
	seq_printf(s, "loss=%d\nparked=%d\n", chip->faults.loss,
		   chip->serial.pins != SIM_PINS_LIVE && !sim_inputs_high(chip));
	seq_printf(s, "clock_hz=%u\nlast_read=0x%08x\n", chip->serial.hz, chip->last_read);
	seq_printf(s, "last_us=%llu\n", div_u64(chip->message_ended, NSEC_PER_USEC));
	if (chip->model->show)
		chip->model->show(chip, s);
}

static void counters_show(struct sim_chip *chip, struct seq_file *s)
{
	unsigned int i;

	for (i = 0; i < SIM_COUNTERS; i++)
		seq_printf(s, "%s=%llu\n", counters[i].name,
			   div_u64(chip->counter[i], counters[i].unit ?: 1));
}

static int counters_store(struct sim_chip *chip, char *text)
{
	memset(chip->counter, 0, sizeof(chip->counter));
	return 0;
}

static void events_show(struct sim_chip *chip, struct seq_file *s)
{
	unsigned int nth = chip->event_count - min_t(unsigned int, chip->event_count, SIM_EVENTS);

	for (; nth < chip->event_count && !seq_has_overflowed(s); nth++) {
		const struct sim_event *event = event_at(chip, nth);
		u64 us = div_u64(event->time, NSEC_PER_USEC);

		if (event->name)
			seq_printf(s, "%llu %s %d\n", us, event->name, event->value);
		else
			seq_printf(s, "%llu r%02x 0x%04x\n", us, event->index, event->value);
	}
}

static int events_store(struct sim_chip *chip, char *text)
{
	chip->event_count = 0;
	return 0;
}

static int broken_store(struct sim_chip *chip, char *text)
{
	sim_violations_clear(chip);
	return 0;
}

#ifdef CONFIG_ARM64
#define PMU_ENABLE		BIT(0)
#define PMU_INSTRUCTIONS	0x08

/* For benchmarks. Needs a guest with one CPU and no other user of PMU event counter 0. */
static void instructions_show(struct sim_chip *chip, struct seq_file *s)
{
	write_sysreg(PMU_INSTRUCTIONS, pmevtyper0_el0);
	write_sysreg(BIT(0), pmcntenset_el0);
	write_sysreg(PMU_ENABLE, pmcr_el0);
	isb();
	seq_printf(s, "%u\n", (u32)read_sysreg(pmevcntr0_el0));
}
#endif

const struct sim_file sim_report_files[] = {
#ifdef CONFIG_ARM64
	{ "instructions", instructions_show },
#endif
	{ "state", state_show },
	{ "counters", counters_show, counters_store },
	{ "events", events_show, events_store },
	{ "broken", sim_violations_show, broken_store },
	{ "fault", NULL, sim_fault_store },
	{ "wire", NULL, sim_wire_store },
	{ }
};
