// SPDX-License-Identifier: GPL-2.0-only
/* A line that is driven high feeds a chip without Vcc through its protection diodes. */
#include "chip.h"

/* The chip's lines that a GPIO holds high. */
u64 sim_inputs_high(const struct sim_chip *chip)
{
	const struct sim_wiring *wiring = &chip->wiring;
	const struct sim_bank *bank;

	if (!wiring->bank)
		return 0;
	bank = &wiring->bank->bank;
	return bank->outputs & bank->driven & ~bank->freed &
	       (wiring->reset | wiring->rs | wiring->cs | wiring->strobe | wiring->direction |
		wiring->data);
}

void sim_inputs_check_gpios(struct sim_chip *chip)
{
	if (!chip->supply_uv[SIM_VCC] && sim_inputs_high(chip))
		sim_break(chip, SIM_INPUT_ABOVE_VCC, "GPIO lines %#llx high with Vcc off",
			  sim_inputs_high(chip));
}

/* At rest, chip select is high and so are both lines of I2C. */
void sim_inputs_check_serial(struct sim_chip *chip)
{
	/* A driver that is losing its supplies cannot keep them on. */
	if (chip->board->leaving)
		return;
	if (!chip->supply_uv[SIM_VCC] && chip->serial.pins == SIM_PINS_LIVE)
		sim_break(chip, SIM_INPUT_ABOVE_VCC, "the bus is not parked, and Vcc is off");
}

void sim_inputs_park(struct sim_chip *chip, bool parked)
{
	bool was_parked = chip->serial.pins == SIM_PINS_PARKED;

	if (parked != was_parked)
		sim_event(chip, "parked", parked);
	chip->serial.pins = parked ? SIM_PINS_PARKED : SIM_PINS_LIVE;
}

/* On a kernel without pin multiplexing no state can be selected, and the part does nothing. */
static int sim_pins_probe(struct platform_device *pdev)
{
	struct sim_part *part = sim_part_of(pdev);

	if (!part)
		return -ENODEV;
	return IS_ENABLED(CONFIG_PINMUX) ? sim_pins_register(&pdev->dev, part) : 0;
}

SIM_PART_DRIVER(pins);
