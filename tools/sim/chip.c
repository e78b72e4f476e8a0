// SPDX-License-Identifier: GPL-2.0-only
/* Code common to all chips: the clock, supplies, reset pin, and passing words to the model. */
#define pr_fmt(fmt) KBUILD_MODNAME ": " fmt

#include <linux/debugfs.h>
#include <linux/math64.h>
#include <linux/slab.h>
#include <linux/timekeeping.h>

#include "chip.h"

/* Chips power up with the same random RAM in every run, so that failures are reproducible. */
#define POWER_UP_SEED	0x667

const char * const sim_supply_names[SIM_SUPPLIES] = { "vcc", "vci", "vlcd" };

void *sim_state(struct sim_chip *chip)
{
	return chip->state;
}

const struct sim_model *sim_model(const struct sim_chip *chip)
{
	return chip->model;
}

bool sim_blink_phase(const struct sim_chip *chip)
{
	return chip->blink;
}

u32 sim_random(struct sim_chip *chip)
{
	return prandom_u32_state(&chip->random);
}

void sim_random_fill(struct sim_chip *chip, void *buf, size_t len)
{
	prandom_bytes_state(&chip->random, buf, len);
}

void sim_chip_update_clock(struct sim_chip *chip)
{
	chip->now = max(chip->now, ktime_get_ns() + chip->clock_offset);
}

u64 sim_now(const struct sim_chip *chip)
{
	return chip->now;
}

u32 sim_oscillator_hz(const struct sim_chip *chip)
{
	return chip->wiring.oscillator_hz;
}

u64 sim_clocks_ns(const struct sim_chip *chip, unsigned int oscillator_clocks)
{
	return div_u64((u64)oscillator_clocks * NSEC_PER_SEC, chip->wiring.oscillator_hz);
}

void sim_busy_for(struct sim_chip *chip, u64 ns)
{
	chip->busy_until = chip->now + ns;
}

bool sim_busy(const struct sim_chip *chip)
{
	return chip->now < chip->busy_until;
}

void sim_start_oscillator(struct sim_chip *chip, bool running)
{
	if (!running || !sim_interpretation(chip, SIM_QUICK_OSCILLATOR_START))
		sim_busy_for(chip, SIM_OSCILLATOR_START_NS);
}

bool sim_ready(struct sim_chip *chip)
{
	if (sim_busy(chip))
		sim_violation(chip, SIM_TOO_EARLY, "a read, %llu ns early",
			      chip->busy_until - chip->now);
	return !sim_busy(chip);
}

void sim_set_timer(struct sim_chip *chip, unsigned int ms)
{
	cancel_delayed_work(&chip->timer);
	schedule_delayed_work(&chip->timer, msecs_to_jiffies(ms) + 1);
}

static void timer_expired(struct work_struct *work)
{
	struct sim_chip *chip = container_of(work, struct sim_chip, timer.work);

	spin_lock_irq(&chip->board->lock);
	sim_chip_update_clock(chip);
	chip->model->timer(chip);
	sim_chip_update_display(chip);
	spin_unlock_irq(&chip->board->lock);
}

/* Logs and counts the display turning on or off. */
void sim_chip_update_display(struct sim_chip *chip)
{
	const struct sim_model *model = chip->model;
	bool on = chip->powered && model->driving && model->driving(chip);

	if (on == chip->display)
		return;
	chip->display = on;
	chip->counter[SIM_DISPLAY_OFFS] += !on;
	sim_event(chip, "display", on);
}

/* Whether the chip can receive bus traffic. If not, the traffic is recorded as a violation. */
bool sim_chip_can_receive(struct sim_chip *chip)
{
	int vcc = chip->supply_uv[SIM_VCC];

	if (vcc && vcc < chip->model->min_vcc_uv)
		sim_violation(chip, SIM_SUPPLY_TOO_LOW, "traffic with Vcc at %d uV", vcc);

	if (!vcc)
		sim_violation(chip, SIM_UNPOWERED, "traffic with Vcc off");
	else if (chip->serial.pins == SIM_PINS_PARKED)
		sim_violation(chip, SIM_PARKED, "traffic with the pins in their sleep state");
	else if (chip->in_reset)
		sim_violation(chip, SIM_IN_RESET, "traffic with RESET* low");
	else
		return chip->powered;
	return false;
}

void sim_chip_write(struct sim_chip *chip, bool rs, u16 word)
{
	bool addresses = !rs || chip->model->no_start_byte;
	u64 ram_writes = chip->counter[SIM_RAM_WRITES];

	if (chip->never_reset)
		sim_violation(chip, SIM_NEVER_RESET, "%#x with RS=%d", word, rs);
	if (sim_busy(chip)) {
		sim_violation(chip, SIM_TOO_EARLY, "%#x with RS=%d, %llu ns early", word, rs,
			      chip->busy_until - chip->now);
		return;
	}
	if (chip->faults.misdirected && addresses && !chip->faults.out_of_sync) {
		/* Misdirected words must not count towards reinitialising the chip. */
		chip->faults.misdirected = false;
		chip->faults.silent_faults++;
	}
	chip->model->write(chip, rs, word);
	sim_chip_update_display(chip);
	if (chip->counter[SIM_RAM_WRITES] == ram_writes)
		sim_peaks_update(chip);
}

void sim_chip_end_message(struct sim_chip *chip)
{
	chip->counter[SIM_CHANGES] += chip->changed;
	chip->changed = false;
	if (!chip->message_ns)
		return;
	chip->counter[SIM_LONGEST_NS] = max(chip->counter[SIM_LONGEST_NS], chip->message_ns);
	chip->message_ended = chip->now - chip->clock_offset;
	chip->message_ns = 0;
}

int sim_supply_uv(const struct sim_chip *chip, enum sim_supply supply)
{
	return chip->faults.cut ? 0 : chip->supply_uv[supply];
}

void sim_chip_restart(struct sim_chip *chip)
{
	if (!sim_interpretation(chip, SIM_RESET_KEEPS_HALF)) {
		chip->parallel.half = false;
		chip->parallel.zeros = 0;
	}
	chip->parallel.was_read = false;
	chip->serial.addressed = false;
	if (chip->model->reset)
		chip->model->reset(chip);
}

/* A reset or power cycle by the driver has put the chip into a known state. */
static void mark_known_state(struct sim_chip *chip)
{
	if (!sim_interpretation(chip, SIM_RESET_KEEPS_HALF))
		chip->faults.out_of_sync = false;
	sim_fault_end_excuses(chip);
}

void sim_chip_update_power(struct sim_chip *chip)
{
	bool powered = sim_supply_uv(chip, SIM_VCC) > 0;

	if (powered && !chip->powered) {
		chip->powered = true;
		chip->never_reset = chip->wiring.reset;
		chip->reset_since = chip->now;
		if (chip->model->power_on)
			chip->model->power_on(chip);
		sim_chip_restart(chip);
	} else if (!powered) {
		chip->powered = false;
		sim_set_irq(chip, false);
		sim_set_booster(chip, 0);
	} else if (chip->model->supply_changed) {
		chip->model->supply_changed(chip);
	}
	sim_chip_update_display(chip);
}

void sim_chip_set_supply(struct sim_chip *chip, enum sim_supply supply, int uv)
{
	int limit = chip->model->max_uv[supply];
	int before = chip->supply_uv[supply];

	if (uv == before)
		return;
	chip->supply_uv[supply] = uv;
	sim_event(chip, sim_supply_names[supply], uv);

	if (limit && uv > limit)
		sim_violation(chip, SIM_SUPPLY_TOO_HIGH, "%s at %d uV", sim_supply_names[supply],
			      uv);
	if (supply == SIM_VCC && !uv) {
		if (chip->display)
			sim_violation(chip, SIM_CUT_WHILE_ON, "Vcc off");
		sim_inputs_check_gpios(chip);
		sim_inputs_check_serial(chip);
	}
	if (supply == SIM_VCC && !before && !chip->faults.cut)
		mark_known_state(chip);
	sim_chip_update_power(chip);
}

void sim_chip_set_reset(struct sim_chip *chip, bool asserted)
{
	if (asserted == chip->in_reset)
		return;
	chip->in_reset = asserted;
	sim_event(chip, "reset", asserted);
	if (!chip->powered)
		return;

	if (asserted) {
		chip->reset_since = chip->now;
	} else {
		chip->reset_ns = chip->now - chip->reset_since;
		if (chip->reset_ns < chip->model->reset_ns)
			sim_violation(chip, SIM_SHORT_RESET, "%llu ns", chip->reset_ns);
		chip->resets++;
		chip->never_reset = false;
		mark_known_state(chip);
	}
	sim_chip_restart(chip);
	sim_chip_update_display(chip);
}

void sim_chip_set_backlight(struct sim_chip *chip, int level)
{
	if (level != chip->backlight)
		sim_event(chip, "backlight", level);
	chip->backlight = level;
}

/* Returns the injected error, if any, for the GPIO call to report. */
int sim_chip_set_lines(struct sim_chip *chip, u64 lines)
{
	const struct sim_wiring *wiring = &chip->wiring;
	u64 before = chip->lines;

	chip->lines = lines;
	if ((before ^ lines) & wiring->reset)
		sim_chip_set_reset(chip, !(lines & wiring->reset));
	if ((before ^ lines) & wiring->backlight_line)
		sim_chip_set_backlight(chip, lines & wiring->backlight_line ? U8_MAX : 0);
	return wiring->strobe ? sim_parallel_update(chip, before) : 0;
}

void sim_set_irq(struct sim_chip *chip, bool asserted)
{
	const struct sim_wiring *wiring = &chip->wiring;

	if (asserted == chip->irq)
		return;
	chip->irq = asserted;
	if (wiring->irq) {
		wiring->bank->bank.low ^= wiring->irq;
		sim_irqs_set_level(&wiring->bank->bank.irqs, __ffs64(wiring->irq), !asserted);
	}
}

/* Supplies that are already on when the board is plugged count as long since settled. */
static void connect(struct sim_chip *chip)
{
	const struct sim_wiring *wiring = &chip->wiring;
	unsigned int pin;

	for (pin = 0; pin < SIM_SUPPLIES; pin++) {
		const struct sim_part *part = wiring->supply[pin];

		chip->supply_uv[pin] = part && part->supply.on ? part->supply.uv :
								 wiring->rail_uv[pin];
	}
	if (wiring->bank) {
		list_add_tail(&chip->bank_node, &wiring->bank->bank.chips);
		wiring->bank->bank.low |= wiring->backlight_line;
		if (wiring->bus == SIM_M68)
			wiring->bank->bank.low |= wiring->strobe | wiring->direction;
		chip->lines = sim_bank_levels(&wiring->bank->bank);
	}
	sim_chip_update_clock(chip);
	sim_chip_update_power(chip);
	sim_skip_time(chip, NSEC_PER_SEC);
}

static int set_up(struct sim_chip *chip, struct device_node *np)
{
	const char *name = "";
	int err;

	of_property_read_string(np, "sim,model", &name);
	chip->model = sim_model_find(name);
	if (!chip->model) {
		pr_err("%pOF: sim,model \"%s\" is unknown\n", np, name);
		return -EINVAL;
	}
	chip->state = kvzalloc(chip->model->state_size, GFP_KERNEL);
	chip->events = kvmalloc_array(SIM_EVENTS, sizeof(*chip->events), GFP_KERNEL);
	if (!chip->state || !chip->events)
		return -ENOMEM;

	err = sim_wiring_parse(chip, np);
	if (!err && chip->model->init)
		err = chip->model->init(chip, np);
	return err;
}

int sim_chip_create(struct sim_part *part)
{
	static atomic_t serial_numbers;
	struct sim_board *board = part->board;
	struct sim_chip *chip = kzalloc(sizeof(*chip), GFP_KERNEL);
	int err;

	if (!chip)
		return -ENOMEM;
	chip->board = board;
	chip->name = part->np->full_name;
	chip->serial_number = atomic_inc_return(&serial_numbers);
	INIT_DELAYED_WORK(&chip->timer, timer_expired);
	prandom_seed_state(&chip->random, POWER_UP_SEED);

	err = set_up(chip, part->np);
	if (err) {
		sim_chip_destroy(chip);
		return err;
	}
	spin_lock_irq(&board->lock);
	list_add_tail(&chip->node, &board->chips);
	connect(chip);
	spin_unlock_irq(&board->lock);

	chip->dir = debugfs_create_dir(chip->name, board->dir);
	sim_chip_files(chip, sim_report_files);
	sim_chip_files(chip, sim_peak_files);
	sim_chip_files(chip, chip->model->files);
	sim_text_file(chip->dir, "glass", chip, sim_panel_show, NULL);
	sim_text_file(chip->dir, "send", chip, NULL, sim_send_store);
	debugfs_create_bool("blink", 0600, chip->dir, &chip->blink);
	sim_interpretations_init(chip);
	return sim_fault_from_node(chip, part->np);
}

void sim_chip_destroy(struct sim_chip *chip)
{
	cancel_delayed_work_sync(&chip->timer);
	kvfree(chip->events);
	kvfree(chip->state);
	kfree(chip);
}
