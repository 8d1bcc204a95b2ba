/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/lines/pp-lines-probes.h"

const PpProbeSet pp_lines_probes = { .passive = TRUE };
