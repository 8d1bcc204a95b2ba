/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocols/pp-sim.h"

/* "lines" prints four labelled signals, and "lines-plain" the same without labels. In all, a PID loop takes
 * commands; "lines-pid" prints that loop alone, and comes with controls for it. */
extern const PpSimModel *const pp_lines_sims[];
