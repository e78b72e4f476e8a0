// SPDX-License-Identifier: GPL-2.0-only
/* The list of models. */
#include "chip.h"

/* Accepts any traffic and only counts it, for measuring other drivers. */
static const struct sim_model sim_sink = {
	.name = "sink",
	.buses = BIT(SIM_SPI) | BIT(SIM_I2C),
	.word_bits = 8,
};

static const struct sim_model * const models[] = {
	&sim_sink,
	&sim_hd66750s,
	&sim_hd66753,
	&sim_hd66760,
	&sim_hd66724,
	&sim_hd66725,
	&sim_hd66705u,
	&sim_hd66764,
};

const struct sim_model *sim_model_find(const char *name)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(models); i++)
		if (!strcmp(models[i]->name, name))
			return models[i];
	return NULL;
}
