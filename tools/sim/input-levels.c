// SPDX-License-Identifier: GPL-2.0-only
/*
 * Checks the inputs of an unpowered chip. A line that is driven high while Vcc is off powers
 * the chip through its protection diodes.
 */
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
		sim_violation(chip, SIM_INPUT_ABOVE_VCC, "GPIO lines %#llx high with Vcc off",
			      sim_inputs_high(chip));
}

/* On an idle bus that is not parked, chip select is high, as are both I2C lines. */
void sim_inputs_check_serial(struct sim_chip *chip)
{
	/* A driver cannot keep supplies on while they are being unplugged. */
	if (chip->board->unplugging)
		return;
	if (!chip->supply_uv[SIM_VCC] && chip->serial.pins == SIM_PINS_LIVE)
		sim_violation(chip, SIM_INPUT_ABOVE_VCC, "the bus is not parked, and Vcc is off");
}

void sim_inputs_park(struct sim_chip *chip, bool parked)
{
	bool was_parked = chip->serial.pins == SIM_PINS_PARKED;

	if (parked != was_parked)
		sim_event(chip, "parked", parked);
	chip->serial.pins = parked ? SIM_PINS_PARKED : SIM_PINS_LIVE;
}

/* Without CONFIG_PINMUX no pin state can be selected, and the part does nothing. */
static int sim_pins_probe(struct platform_device *pdev)
{
	struct sim_part *part = sim_part_of(pdev);

	if (!part)
		return -ENODEV;
	return IS_ENABLED(CONFIG_PINMUX) ? sim_pins_register(&pdev->dev, part) : 0;
}

SIM_PART_DRIVER(pins);
