/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocols/pp-sim.h"

/* "lines" prints four labelled signals, and "lines-plain" the same without labels. */
extern const PpSimModel *const pp_lines_sims[];
