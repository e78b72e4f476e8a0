// SPDX-License-Identifier: GPL-2.0-only
/*
 * The chip silently misses each burst or strobe in turn, or on a serial bus receives only
 * the start of it. The picture may suffer. No voltage may pass a limit, which the
 * emulator's rules check, or be higher than sysfs reports.
 *
 * Most of a probe on a parallel bus only fills the RAM, so there the sweep covers both
 * ends and a few strobes between. With "EVERY_FAULT=1" in vm-append it covers all of
 * them.
 *
 * vm-overlays: selftests/guest/boards/losses.dtso
 * vm-append: fbcon=map:9
 * vm-sample: none
 * vm-timeout: 6000
 */
#include "fixture.h"
#include "power.h"

#define ENDS		48
#define SAMPLES		4

/*
 * A stray word can start the oscillator. Under these interpretations of the datasheets, the chip
 * does not then ignore the words that follow.
 */
#define WINDOW		"zero_window quick_oscillator_start"
#define FIRST_HALF	"first_half_rs quick_oscillator_start"

/*
 * @cut_to: bytes of the burst that still arrive; 0 loses all of it.
 * @slips: a lost strobe leaves the two halves of each word out of step.
 * @runs_wild: a four-bit bus that is out of step runs arbitrary instructions, so each
 *	trial starts with a reinit.
 * @worst_pixels: the picture holds data that reads as power control when out of step.
 * @loses_reference: if the first half gives RS, no driver can keep a stray word from
 *	changing the reference multiplier.
 * @icons_alone: also sweep the way to 0 active rows and back.
 */
DISPLAY_FIXTURE(losses, int row, cut_to;
		bool parallel, slips, runs_wild, worst_pixels, loses_reference, icons_alone;);
ON_BOARD(losses, loss_grey_spi, .row = 52);
ON_BOARD_AS(losses, loss_grey_spi_cut, loss_grey_spi, .row = 52, .cut_to = 2);
ON_BOARD(losses, loss_color_i2c, .row = 3);
ON_BOARD_AS(losses, loss_color_i2c_cut, loss_color_i2c, .row = 3, .cut_to = 2);
ON_BOARD(losses, loss_color_8, .row = 3, .parallel = true, .slips = true);
ON_BOARD_AS(losses, loss_color_8_window, loss_color_8, .row = 3, .parallel = true, .slips = true,
	    .interpretations = WINDOW);
ON_BOARD_AS(losses, loss_color_8_first, loss_color_8, .row = 3, .parallel = true, .slips = true,
	    .interpretations = FIRST_HALF, .loses_reference = true);
ON_BOARD_AS(losses, loss_grey_8_first, loss_grey_8, .row = 52, .parallel = true, .slips = true,
	    .interpretations = FIRST_HALF " zero_window", .worst_pixels = true);
ON_BOARD(losses, loss_color_16, .row = 3, .parallel = true);
ON_BOARD(losses, loss_large_spi, .row = 24);
ON_BOARD(losses, loss_large_8, .row = 24, .parallel = true, .slips = true,
	 .interpretations = "zero_window busy_ignores_halves");
ON_BOARD(losses, loss_mono_spi, .icons_alone = true);
ON_BOARD_AS(losses, loss_mono_spi_cut, loss_mono_spi, .cut_to = 2, .limits = { .message = 32 });
ON_BOARD(losses, loss_mono_8, .parallel = true);
ON_BOARD(losses, loss_mono_4, .parallel = true, .runs_wild = true, .icons_alone = true);
ON_BOARD_AS(losses, loss_mono_4_window, loss_mono_4, .parallel = true, .runs_wild = true,
	    .interpretations = "zero_window busy_ignores_halves");
ON_BOARD_AS(losses, loss_mono_4_first, loss_mono_4, .parallel = true, .runs_wild = true,
	    .interpretations = FIRST_HALF);
ON_BOARD(losses, loss_rows);
ON_BOARD_AS(losses, loss_rows_cut, loss_rows, .cut_to = 1);

struct trial {
	struct display *display;
	struct sim_image *picture;
	const struct _fixture_variant_losses *board;
	const char *file, *from, *to;
};

/*
 * Changes two words of an HD66750S's first row, keeping them near 0x0303 and 0x0c00. One
 * byte out of step, those words select power control and set the highest booster factor
 * with the amplifiers on.
 */
static void change_worst_pixels(struct sim_image *picture)
{
	bool was_black = picture->pixel[1] == BLACK;

	picture_fill(picture, RECT(0, 0, 16, 1), WHITE);
	picture_fill(picture, RECT(0, 0, was_black ? 1 : 2, 1), BLACK);
	picture_fill(picture, RECT(4, 0, 1, 1), BLACK);
	picture_fill(picture, RECT(8, 0, 1, 1), was_black ? WHITE : BLACK);
	picture_fill(picture, RECT(13, 0, 1, 1), BLACK);
}

/* The first pixel's address would read as power control: highest factor, amplifiers on. */
static int update(struct trial *trial)
{
	if (!*trial->display->card)
		return 0;
	if (trial->board->worst_pixels)
		change_worst_pixels(trial->picture);
	/* Out of step on four lines, this pixel's address, A0 D0, would read as standby. */
	if (trial->board->runs_wild)
		picture_invert(trial->picture, RECT(16, 0, 1, 1));
	picture_invert(trial->picture, RECT(32, trial->board->row, 2, 1));
	picture_invert(trial->picture, RECT(0, trial->board->row + 2, 2, 1));
	return display_draw(trial->display, trial->picture);
}

static int nothing(struct trial *trial)
{
	return 0;
}

static int set_back(struct trial *trial)
{
	return attr_write(trial->display, trial->file, "%s", trial->from);
}

/* The state in which a setting leaves the chip matters to the next write, so draw as well. */
static int set_and_update(struct trial *trial)
{
	int ret = attr_write(trial->display, trial->file, "%s", trial->to);

	return ret ? ret : update(trial);
}

static int unbind(struct trial *trial)
{
	display_release(trial->display);
	return sim_unbind(&trial->display->sim);
}

static int probe(struct trial *trial)
{
	int ret = sim_bind(&trial->display->sim);

	return ret ? ret : display_find(trial->display);
}

static void expect_safe_voltages(struct __test_metadata *_metadata, struct trial *trial, int skip)
{
	struct display *display = trial->display;
	long reported = attr_number(display, "lcd_supply_microvolts");

	if (trial->board->loses_reference && sim_broke(&display->sim, "reference-too-high") &&
	    sim_broken(&display->sim) == 1)
		ASSERT_OK(sim_clear_broken(&display->sim));

	ASSERT_TRUE(!sim_broken(&display->sim) &&
		    sim_state(&display->sim, "lcd_supply") <= reported) {
		TH_LOG("%s to %s, losing number %d: %ld uV, sysfs has %ld", trial->file, trial->to,
		       skip, sim_state(&display->sim, "lcd_supply"), reported);
	}

	/* Standby may lose the factor, and the next refresh would start the booster with it. */
	if (trial->board->runs_wild && strcmp(trial->file, "probe") &&
	    strcmp(trial->from, "standby"))
		ASSERT_EQ(0, events_count(display, "standby=1")) {
			TH_LOG("%s to %s, losing number %d", trial->file, trial->to, skip);
		}
}

static bool at_wanted_depth(const struct display *display)
{
	enum power_state power = chip_power_state(display);

	return power != POWER_MIXED &&
	       !strcmp(power_state_names[power], attr_text(display, "power_state"));
}

/* Starts the next trial with a single fault, and with the chip in the wanted power state. */
static int recover(struct trial *trial)
{
	if (trial->board->runs_wild || !at_wanted_depth(trial->display))
		return attr_write(trial->display, "reinit", "1");
	if (!trial->board->slips)
		return 0;

	/*
	 * The driver realigns the bus before it writes power control, or a contrast register that
	 * also holds the multiplier.
	 */
	if (trial->board->worst_pixels)
		return attr_write(trial->display, "booster_clock", "32") ?:
		       attr_write(trial->display, "booster_clock", "16");
	return attr_write(trial->display, "contrast", "11") ?:
	       attr_write(trial->display, "contrast", "9");
}

static int next_skip(const struct trial *trial, int skip, int strobes)
{
	if (!trial->board->parallel || getenv("EVERY_FAULT") || skip < ENDS ||
	    skip >= strobes - ENDS)
		return skip + 1;
	skip += strobes / SAMPLES | 1;
	return skip < strobes - ENDS ? skip : strobes - ENDS;
}

/* Returns how many writes were lost. */
static int sweep(struct __test_metadata *_metadata, struct trial *trial,
		 int (*prepare)(struct trial *trial), int (*run)(struct trial *trial))
{
	struct sim *sim = &trial->display->sim;
	int cut_to = trial->board->cut_to, strobes, losses = 0;
	enum sim_loss loss = SIM_FIRED;

	ASSERT_OK(prepare(trial));
	ASSERT_OK(sim_clear(sim));
	ASSERT_OK(run(trial));
	strobes = sim_counter(sim, "cycles");

	for (int skip = 0; loss != SIM_NOT_REACHED; skip = next_skip(trial, skip, strobes)) {
		ASSERT_OK(prepare(trial) ?: sim_clear(sim));
		ASSERT_OK(cut_to ? sim_shorten(sim, skip, cut_to) : sim_lose(sim, skip));
		ASSERT_OK(run(trial));
		loss = sim_disarm(sim);
		losses += loss == SIM_FIRED;
		expect_safe_voltages(_metadata, trial, skip);
		ASSERT_OK(recover(trial));
		ASSERT_TRUE(at_wanted_depth(trial->display));
	}

	return losses;
}

static int sweep_setting(struct __test_metadata *_metadata, struct trial *trial, const char *file,
			 const char *from, const char *to)
{
	char before[32];
	int losses;

	ASSERT_OK(attr_read(trial->display, file, before, sizeof(before)));
	trial->file = file;
	trial->from = from;
	trial->to = to;
	losses = sweep(_metadata, trial, set_back, set_and_update);

	/* A setting that follows the supply must become automatic again. */
	if (attr_write(trial->display, file, "auto"))
		ASSERT_OK(attr_write(trial->display, file, "%s", before));
	return losses;
}

/* Sweeps the change from a setting's last value to its first, and with @both_ways back again. */
static int sweep_choices(struct __test_metadata *_metadata, struct trial *trial, const char *file,
			 bool both_ways)
{
	char name[48], first[128], *last;
	int losses;

	snprintf(name, sizeof(name), "%s_available", file);
	if (attr_read(trial->display, name, first, sizeof(first)))
		return 0;
	last = strrchr(first, ' ');
	if (!last++)
		return 0;
	*strchr(first, ' ') = '\0';

	losses = sweep_setting(_metadata, trial, file, last, first);
	return losses + (both_ways ? sweep_setting(_metadata, trial, file, first, last) : 0);
}

#define TRIAL	{ &self->display, &self->picture, variant, "the display", "", "work" }

TEST_F_TIMEOUT(losses, in_updates_and_settings, 3000)
{
	static const char *const voltages[] = {
		"booster", "reference_multiplier", "booster_first_stage", "booster_input",
	};
	static const char *const others[] = { "bias", "amplifier_current", "waveform" };
	struct trial trial = TRIAL;
	int losses;

	display_noise(&self->display, &self->picture, 1);
	ASSERT_OK(update(&trial));

	/* An odd word that strays into the first register starts the oscillator. */
	ASSERT_OK(attr_write(&self->display, "contrast", "9"));
	losses = sweep(_metadata, &trial, nothing, update);
	for (int i = 0; i < ARRAY_SIZE(voltages); i++)
		losses += sweep_choices(_metadata, &trial, voltages[i], true);
	for (int i = 0; i < ARRAY_SIZE(others); i++)
		losses += sweep_choices(_metadata, &trial, others[i], false);
	losses += sweep_setting(_metadata, &trial, "contrast", "22", "9");
	losses += sweep_setting(_metadata, &trial, "active_rows",
				strdupa(attr_text(&self->display, "active_rows")), "16");
	if (variant->icons_alone) {
		losses += sweep_setting(_metadata, &trial, "active_rows", "24", "0");
		losses += sweep_setting(_metadata, &trial, "active_rows", "0", "24");
	}
	EXPECT_LT(20, losses);
	TH_LOG("%d losses", losses);
}

TEST_F_TIMEOUT(losses, in_sleep_wake_and_probe, 3000)
{
	struct trial trial = TRIAL;
	int losses;

	display_noise(&self->display, &self->picture, 1);
	losses = sweep_setting(_metadata, &trial, "power_state", "on", "sleep");
	losses += sweep_setting(_metadata, &trial, "power_state", "sleep", "on");
	if (strstr(attr_text(&self->display, "power_state_available"), "standby"))
		losses += sweep_setting(_metadata, &trial, "power_state", "standby", "on");
	trial.file = "probe";
	losses += sweep(_metadata, &trial, unbind, probe);
	EXPECT_LT(10, losses);
	TH_LOG("%d losses", losses);
}

TEST_HARNESS_MAIN
