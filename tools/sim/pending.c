// SPDX-License-Identifier: GPL-2.0-only
/* Groups of rules that are judged only on request. */
#include <linux/moduleparam.h>

#include "model.h"

bool sim_judge_circuits = true;
module_param_named(judge_circuits, sim_judge_circuits, bool, 0600);
