/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/telemetrix/pp-tmx-probes.h"

const PpProbeSet pp_tmx_probes = { .passive = FALSE };
