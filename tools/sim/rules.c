// SPDX-License-Identifier: GPL-2.0-only
/* The list of rule violations. Entries outlive their boards, so that none is missed. */
#include <linux/slab.h>

#include "chip.h"

/*
 * When a violation is excused. The voltage rules use the last two, so a lost write never
 * excuses them.
 */
enum excuse { NEVER, WHILE_MISDIRECTED, WHILE_UNKNOWN, WHILE_CORRUPT_MISDIRECTED, WHILE_CORRUPT };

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
	[SIM_AMBIGUOUS_ZEROS] = { "ambiguous-zeros", WHILE_MISDIRECTED },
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
	[SIM_FORBIDDEN_CODE] = { "forbidden-code", WHILE_MISDIRECTED },
	[SIM_FORBIDDEN_STATE] = { "forbidden-state", WHILE_UNKNOWN },
	[SIM_WRITE_IN_SLEEP] = { "write-in-sleep", WHILE_UNKNOWN },
	[SIM_WRITE_IN_STANDBY] = { "write-in-standby", WHILE_UNKNOWN },
	[SIM_STANDBY_EXIT] = { "standby-exit", WHILE_UNKNOWN },
	[SIM_ON_WITHOUT_POWER] = { "on-without-power", WHILE_UNKNOWN },
	[SIM_ON_TOO_SOON] = { "on-too-soon", WHILE_UNKNOWN },
	[SIM_UNWRITTEN_RAM] = { "unwritten-ram", WHILE_UNKNOWN },
	[SIM_LOST_REGISTERS] = { "lost-registers", WHILE_UNKNOWN },
	[SIM_BOOSTER_WHILE_ON] = { "booster-while-on", WHILE_UNKNOWN },
	[SIM_OVER_VOLTAGE] = { "over-voltage", WHILE_CORRUPT_MISDIRECTED },
	[SIM_OVER_VOLTAGE_BY_SUPPLY] = { "over-voltage-by-supply", WHILE_CORRUPT },
	[SIM_REFERENCE_TOO_HIGH] = { "reference-too-high", WHILE_CORRUPT },
	[SIM_DC_ON_GLASS] = { "dc-on-glass", WHILE_UNKNOWN },
};

struct violation {
	struct list_head node;
	unsigned int serial_number;
	enum sim_rule rule;
	unsigned long count;
	char chip[96];
	char detail[96];
};

static LIST_HEAD(violations);
static bool violation_dropped;
static DEFINE_SPINLOCK(violations_lock);

static bool is_excused(const struct sim_chip *chip, enum sim_rule rule)
{
	const struct sim_faults *faults = &chip->faults;
	enum excuse excuse = rules[rule].excuse;

	/* Even with a device tree for the wrong board, a driver can keep the voltages safe. */
	if (chip->wiring.miswired && excuse != WHILE_CORRUPT_MISDIRECTED && excuse != WHILE_CORRUPT)
		return true;
	if (sim_lines_faulty(chip))
		return excuse != NEVER;

	switch (excuse) {
	case WHILE_UNKNOWN:
		return faults->excused || faults->short_word || faults->out_of_sync;
	case WHILE_MISDIRECTED:
		return faults->misdirected || faults->short_word || faults->out_of_sync;
	case WHILE_CORRUPT_MISDIRECTED:
		return faults->corrupted && faults->misdirected;
	case WHILE_CORRUPT:
		return faults->corrupted;
	default:
		return false;
	}
}

static struct violation *find_violation(const struct sim_chip *chip, enum sim_rule rule)
{
	struct violation *violation;

	list_for_each_entry(violation, &violations, node)
		if (violation->serial_number == chip->serial_number && violation->rule == rule)
			return violation;

	violation = kzalloc(sizeof(*violation), GFP_ATOMIC);
	if (!violation)
		return NULL;
	violation->serial_number = chip->serial_number;
	violation->rule = rule;
	snprintf(violation->chip, sizeof(violation->chip), "%s/%s", chip->board->np->full_name,
		 chip->name);
	list_add_tail(&violation->node, &violations);
	return violation;
}

void sim_violation(struct sim_chip *chip, enum sim_rule rule, const char *fmt, ...)
{
	struct violation *violation;
	unsigned long flags;
	va_list args;

	if (sim_is_sink(chip) || is_excused(chip, rule))
		return;

	spin_lock_irqsave(&violations_lock, flags);
	violation = find_violation(chip, rule);
	if (!violation) {
		violation_dropped = true;
	} else if (!violation->count++) {
		va_start(args, fmt);
		vsnprintf(violation->detail, sizeof(violation->detail), fmt, args);
		va_end(args);
		sim_event(chip, "broken", rule);
	}
	spin_unlock_irqrestore(&violations_lock, flags);
}

static bool matches_chip(const struct violation *violation, const struct sim_chip *chip)
{
	return !chip || violation->serial_number == chip->serial_number;
}

void sim_violations_show(struct sim_chip *chip, struct seq_file *s)
{
	struct violation *violation;
	unsigned long flags;

	spin_lock_irqsave(&violations_lock, flags);
	list_for_each_entry(violation, &violations, node)
		if (matches_chip(violation, chip))
			seq_printf(s, "%s %s %lu %s\n", violation->chip,
				   rules[violation->rule].name,
				   violation->count, violation->detail);
	if (violation_dropped)
		seq_puts(s, "?/? unknown 1 no memory to record it\n");
	spin_unlock_irqrestore(&violations_lock, flags);
}

unsigned int sim_violations_count(const struct sim_chip *chip)
{
	unsigned int count = 0;
	struct violation *violation;
	unsigned long flags;

	spin_lock_irqsave(&violations_lock, flags);
	list_for_each_entry(violation, &violations, node)
		count += matches_chip(violation, chip);
	spin_unlock_irqrestore(&violations_lock, flags);
	return count;
}

void sim_violations_clear(struct sim_chip *chip)
{
	struct violation *violation, *next;
	unsigned long flags;

	spin_lock_irqsave(&violations_lock, flags);
	list_for_each_entry_safe(violation, next, &violations, node) {
		if (matches_chip(violation, chip)) {
			list_del(&violation->node);
			kfree(violation);
		}
	}
	spin_unlock_irqrestore(&violations_lock, flags);
}

int sim_rules_show(struct seq_file *s, void *unused)
{
	unsigned int rule;

	for (rule = 0; rule < SIM_RULES; rule++)
		seq_printf(s, "%s\n", rules[rule].name);
	return 0;
}
