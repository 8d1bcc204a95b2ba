/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocols/probes/pp-probe-set.h"

extern const PpProbeSet pp_asip_probes;
