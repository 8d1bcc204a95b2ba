/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocols/pp-sim.h"

extern const PpSimModel *const pp_asip_sims[];
