/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/yals/pp-yals-probes.h"

const PpProbeSet pp_yals_probes = { .passive = FALSE };
