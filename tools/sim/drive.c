// SPDX-License-Identifier: GPL-2.0-only
/* What the LCD supply does for the glass: when it has settled, and how hard it drives a dot. */
#include <linux/math64.h>

#include "chip.h"

/* The datasheets' example of a change of factor waits this long. */
#define NEW_FACTOR_MS	10U

/* About four fifths of what the datasheets' operating points put across a lit dot. */
#define READABLE_UV		900000
#define READABLE_UV_A_ROW	6250
#define READABLE_ROWS		80U

void sim_lcd_supply_moves(struct sim_chip *chip, bool from_rest)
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
 * For one line in @rows a lit dot has the whole drive voltage across it, and for
 * the others one step of the bias.
 */
void sim_show_drive(struct seq_file *s, u32 drive_uv, unsigned int bias_tenths, unsigned int rows,
		    bool in_range)
{
	u64 step_uv = 10 * drive_uv / bias_tenths;
	u64 squares = (u64)drive_uv * drive_uv + (rows - 1) * step_uv * step_uv;
	u32 lit_uv = int_sqrt64(div_u64(squares, rows));
	/* Glass that is made for more rows has a higher threshold. */
	u32 readable_uv = READABLE_UV + READABLE_UV_A_ROW * min(rows, READABLE_ROWS);

	seq_printf(s, "drive=%u\nlit_rms=%u\nreadable=%d\nin_range=%d\n", drive_uv, lit_uv,
		   lit_uv >= readable_uv, in_range);
}
