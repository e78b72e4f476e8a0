// SPDX-License-Identifier: GPL-2.0-only
/* The record of broken rules. It outlives the boards, so that none goes unseen. */
#include <linux/slab.h>

#include "chip.h"

/* The voltage rules take the last two, which a lost write does not grant. */
enum excuse { NEVER, WHILE_ASTRAY, WHILE_UNKNOWN, WHILE_GARBLED_ASTRAY, WHILE_GARBLED };

static const struct {
	const char *name;
	enum excuse excuse;
} rules[SIM_RULES] = {
	[SIM_UNSAFE_BUFFER] = { "unsafe-buffer", NEVER },
	[SIM_UNALIGNED_BUFFER] = { "unaligned-buffer", NEVER },
	[SIM_OVER_LIMIT] = { "over-limit", NEVER },
	[SIM_SPI_MODE] = { "spi-mode", NEVER },
	[SIM_CLOCK_TOO_FAST] = { "clock-too-fast", NEVER },
	[SIM_CLOCK_TOO_SLOW] = { "clock-too-slow", NEVER },
	[SIM_START_BYTE] = { "start-byte", NEVER },
	[SIM_BROKEN_WORD] = { "broken-word", NEVER },
	[SIM_STROBE_TIMING] = { "strobe-timing", NEVER },
	[SIM_CONTENTION] = { "contention", NEVER },
	[SIM_AMBIGUOUS_ZEROS] = { "ambiguous-zeros", WHILE_ASTRAY },
	[SIM_UNPOWERED] = { "unpowered", NEVER },
	[SIM_PARKED] = { "parked", NEVER },
	[SIM_INPUT_ABOVE_VCC] = { "input-above-vcc", NEVER },
	[SIM_IN_RESET] = { "in-reset", NEVER },
	[SIM_SHORT_RESET] = { "short-reset", NEVER },
	[SIM_NEVER_RESET] = { "never-reset", WHILE_UNKNOWN },
	[SIM_TOO_EARLY] = { "too-early", WHILE_UNKNOWN },
	[SIM_CUT_WHILE_ON] = { "cut-while-on", WHILE_UNKNOWN },
	[SIM_SUPPLY_TOO_HIGH] = { "supply-too-high", NEVER },
	[SIM_SUPPLY_TOO_LOW] = { "supply-too-low", NEVER },
	[SIM_FORBIDDEN_CODE] = { "forbidden-code", WHILE_ASTRAY },
	[SIM_FORBIDDEN_STATE] = { "forbidden-state", WHILE_UNKNOWN },
	[SIM_WRITE_IN_SLEEP] = { "write-in-sleep", WHILE_UNKNOWN },
	[SIM_WRITE_IN_STANDBY] = { "write-in-standby", WHILE_UNKNOWN },
	[SIM_STANDBY_EXIT] = { "standby-exit", WHILE_UNKNOWN },
	[SIM_ON_WITHOUT_POWER] = { "on-without-power", WHILE_UNKNOWN },
	[SIM_ON_TOO_SOON] = { "on-too-soon", WHILE_UNKNOWN },
	[SIM_UNWRITTEN_RAM] = { "unwritten-ram", WHILE_UNKNOWN },
	[SIM_LOST_REGISTERS] = { "lost-registers", WHILE_UNKNOWN },
	[SIM_BOOSTER_WHILE_ON] = { "booster-while-on", WHILE_UNKNOWN },
	[SIM_OVER_VOLTAGE] = { "over-voltage", WHILE_GARBLED_ASTRAY },
	[SIM_OVER_VOLTAGE_BY_SUPPLY] = { "over-voltage-by-supply", WHILE_GARBLED },
	[SIM_REFERENCE_TOO_HIGH] = { "reference-too-high", WHILE_GARBLED },
	[SIM_DC_ON_GLASS] = { "dc-on-glass", WHILE_UNKNOWN },
};

struct breach {
	struct list_head node;
	unsigned int serial_number;
	enum sim_rule rule;
	unsigned long count;
	char chip[96];
	char detail[96];
};

static LIST_HEAD(breaches);
static bool breach_dropped;
static DEFINE_SPINLOCK(breaches_lock);

static bool is_excused(const struct sim_chip *chip, enum sim_rule rule)
{
	const struct sim_faults *faults = &chip->faults;
	enum excuse excuse = rules[rule].excuse;

	/* A driver that is told of another board can still keep the voltages down. */
	if (chip->wiring.miswired && excuse != WHILE_GARBLED_ASTRAY && excuse != WHILE_GARBLED)
		return true;
	if (sim_lines_faulty(chip))
		return excuse != NEVER;

	switch (excuse) {
	case WHILE_UNKNOWN:
		return faults->excused || faults->orphan || faults->slipped;
	case WHILE_ASTRAY:
		return faults->astray || faults->orphan || faults->slipped;
	case WHILE_GARBLED_ASTRAY:
		return faults->garbled && faults->astray;
	case WHILE_GARBLED:
		return faults->garbled;
	default:
		return false;
	}
}

static struct breach *find_breach(const struct sim_chip *chip, enum sim_rule rule)
{
	struct breach *breach;

	list_for_each_entry(breach, &breaches, node)
		if (breach->serial_number == chip->serial_number && breach->rule == rule)
			return breach;

	breach = kzalloc(sizeof(*breach), GFP_ATOMIC);
	if (!breach)
		return NULL;
	breach->serial_number = chip->serial_number;
	breach->rule = rule;
	snprintf(breach->chip, sizeof(breach->chip), "%s/%s", chip->board->np->full_name,
		 chip->name);
	list_add_tail(&breach->node, &breaches);
	return breach;
}

void sim_break(struct sim_chip *chip, enum sim_rule rule, const char *fmt, ...)
{
	struct breach *breach;
	unsigned long flags;
	va_list args;

	if (sim_is_sink(chip) || is_excused(chip, rule))
		return;

	spin_lock_irqsave(&breaches_lock, flags);
	breach = find_breach(chip, rule);
	if (!breach) {
		breach_dropped = true;
	} else if (!breach->count++) {
		va_start(args, fmt);
		vsnprintf(breach->detail, sizeof(breach->detail), fmt, args);
		va_end(args);
		sim_event(chip, "broken", rule);
	}
	spin_unlock_irqrestore(&breaches_lock, flags);
}

static bool concerns(const struct breach *breach, const struct sim_chip *chip)
{
	return !chip || breach->serial_number == chip->serial_number;
}

void sim_broken_show(struct sim_chip *chip, struct seq_file *s)
{
	struct breach *breach;
	unsigned long flags;

	spin_lock_irqsave(&breaches_lock, flags);
	list_for_each_entry(breach, &breaches, node)
		if (concerns(breach, chip))
			seq_printf(s, "%s %s %lu %s\n", breach->chip, rules[breach->rule].name,
				   breach->count, breach->detail);
	if (breach_dropped)
		seq_puts(s, "?/? unknown 1 no memory to record it\n");
	spin_unlock_irqrestore(&breaches_lock, flags);
}

unsigned int sim_broken_count(const struct sim_chip *chip)
{
	unsigned int count = 0;
	struct breach *breach;
	unsigned long flags;

	spin_lock_irqsave(&breaches_lock, flags);
	list_for_each_entry(breach, &breaches, node)
		count += concerns(breach, chip);
	spin_unlock_irqrestore(&breaches_lock, flags);
	return count;
}

void sim_broken_forget(struct sim_chip *chip)
{
	struct breach *breach, *next;
	unsigned long flags;

	spin_lock_irqsave(&breaches_lock, flags);
	list_for_each_entry_safe(breach, next, &breaches, node) {
		if (concerns(breach, chip)) {
			list_del(&breach->node);
			kfree(breach);
		}
	}
	spin_unlock_irqrestore(&breaches_lock, flags);
}

int sim_rules_show(struct seq_file *s, void *unused)
{
	unsigned int rule;

	for (rule = 0; rule < SIM_RULES; rule++)
		seq_printf(s, "%s\n", rules[rule].name);
	return 0;
}
