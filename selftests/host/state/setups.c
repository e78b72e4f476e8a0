// SPDX-License-Identifier: GPL-2.0-only
/*
 * The real voltage guard, with each of its states under a number. Validating is slow and
 * the states are few, so each answer is worked out once.
 */
#include <assert.h>
#include <string.h>

#include "model.h"

#define MAX_SETUPS	256

struct setup {
	struct hd667xx_guard guard;
	struct hd667xx_state state;
};

/* What the guard makes of a setup; 0 where it has not been asked yet. */
struct answers {
	u16 requested[3], noted[2], revalidated, loaded;
	bool vetoes[2];
	struct hd667xx_goal goal;
};

static struct setup setups[MAX_SETUPS];
static struct answers answers[MAX_SETUPS];
static u16 count = 1;

static int vci_uv(bool high_vci)
{
	return high_vci ? HIGH_UV : LOW_UV;
}

static u16 number_of(const struct setup *setup)
{
	for (u16 i = 1; i < count; i++)
		if (!memcmp(&setups[i], setup, sizeof(*setup)))
			return i;

	assert(count < MAX_SETUPS);
	setups[count] = *setup;
	answers[count].goal.level = HD667XX_ON;
	hd667xx_guard_goal(&setup->guard, &setup->state, &answers[count].goal);
	for (int high = 0; high < 2; high++)
		answers[count].vetoes[high] =
			hd667xx_guard_veto(&setup->guard, &setup->state, BIT(HD667XX_VCI),
					   vci_uv(!high), vci_uv(high), vci_uv(high));
	return count++;
}

/* The defaults, on the lower Vci. 0 if the probe would fail. */
u16 setup_at_probe(void)
{
	struct hd667xx_config request;
	struct setup setup;
	const char *why;

	memset(&setup, 0, sizeof(setup));
	setup.state.board = (struct hd667xx_board){
		.chip = &hd667xx_hd66750s, .role = HD667XX_GRAPHICS, .width = 128, .height = 128,
		.supply_uv = { [HD667XX_VCC] = 3300000, [HD667XX_VCI] = LOW_UV },
	};
	hd667xx_defaults(&setup.state.board, &request);
	if (hd667xx_guard_request(&setup.guard, &setup.state.board, &request, &why))
		return 0;
	setup.state.config = setup.guard.config;
	return number_of(&setup);
}

u16 setup_request(u16 number, int booster)
{
	u16 *answer = &answers[number].requested[booster == HD667XX_AUTO ? 0 : booster - 4];

	if (!*answer) {
		struct setup setup = setups[number];
		struct hd667xx_config request = setup.guard.request;
		const char *why;

		request.booster = booster;
		hd667xx_guard_request(&setup.guard, &setup.state.board, &request, &why);
		*answer = number_of(&setup);
	}
	return *answer;
}

u16 setup_note(u16 number, bool high_vci)
{
	if (!answers[number].noted[high_vci]) {
		struct setup setup = setups[number];

		setup.state.board.supply_uv[HD667XX_VCI] = vci_uv(high_vci);
		answers[number].noted[high_vci] = number_of(&setup);
	}
	return answers[number].noted[high_vci];
}

u16 setup_revalidate(u16 number)
{
	if (!answers[number].revalidated) {
		struct setup setup = setups[number];

		hd667xx_guard_revalidate(&setup.guard, &setup.state.board);
		answers[number].revalidated = number_of(&setup);
	}
	return answers[number].revalidated;
}

u16 setup_load(u16 number)
{
	if (!answers[number].loaded) {
		struct setup setup = setups[number];

		memcpy(&setup.state.config, &setup.guard.config, sizeof(setup.state.config));
		answers[number].loaded = number_of(&setup);
	}
	return answers[number].loaded;
}

bool setup_vetoes(u16 number, bool high_vci)
{
	return answers[number].vetoes[high_vci];
}

bool setup_believes(u16 number, bool high_vci)
{
	return setups[number].state.board.supply_uv[HD667XX_VCI] == vci_uv(high_vci);
}

int setup_loaded_factor(u16 number)
{
	return setups[number].state.config.booster;
}

struct hd667xx_goal setup_goal(u16 number)
{
	return answers[number].goal;
}
