/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocols/pp-sim.h"

/* One simulated board for each firmware; NULL-terminated. */
extern const PpSimModel *const pp_tmx_sims[];
