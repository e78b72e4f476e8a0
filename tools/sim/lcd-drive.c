// SPDX-License-Identifier: GPL-2.0-only
/* The LCD drive: when the supply has settled, and the RMS voltage across a pixel. */
#include <linux/math64.h>

#include "chip.h"

/* The datasheets' example waits this long after a change of booster factor. */
#define NEW_FACTOR_MS	10U

/* About 80% of the RMS voltage across an on pixel at the datasheets' operating points. */
#define READABLE_UV		900000
#define READABLE_UV_PER_ROW	6250
#define READABLE_ROWS		80U

void sim_lcd_supply_changed(struct sim_chip *chip, bool from_rest)
{
	u32 ms = chip->wiring.settle_ms;

	if (from_rest)
		chip->settled_at = 0;
	else
		ms = min(ms, NEW_FACTOR_MS);
	chip->settled_at = max(chip->settled_at, chip->now + (u64)ms * NSEC_PER_MSEC);
}

bool sim_lcd_supply_settled(const struct sim_chip *chip)
{
	return chip->now >= chip->settled_at;
}

/*
 * A pixel that is on sees the full drive voltage for one line time in every @rows, and one bias
 * step for the other line times.
 */
void sim_show_drive(struct seq_file *s, u32 drive_uv, unsigned int bias_tenths, unsigned int rows,
		    bool in_range)
{
	u64 step_uv = 10 * drive_uv / bias_tenths;
	u64 squares = (u64)drive_uv * drive_uv + (rows - 1) * step_uv * step_uv;
	u32 lit_uv = int_sqrt64(div_u64(squares, rows));
	/* A panel that is made for more rows has a higher threshold voltage. */
	u32 readable_uv = READABLE_UV + READABLE_UV_PER_ROW * min(rows, READABLE_ROWS);

	seq_printf(s, "drive=%u\nlit_rms=%u\nreadable=%d\nin_range=%d\n", drive_uv, lit_uv,
		   lit_uv >= readable_uv, in_range);
}
