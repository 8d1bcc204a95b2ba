/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/scini/pp-scini-probes.h"

const PpProbeSet pp_scini_probes = { .passive = FALSE };
