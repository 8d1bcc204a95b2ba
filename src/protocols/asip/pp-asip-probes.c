/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/asip/pp-asip-probes.h"

const PpProbeSet pp_asip_probes = { .passive = FALSE };
