/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocols/pp-driver.h"

/* What one protocol contributes to detection. */
struct _PpProbeSet
{
  gboolean passive; /* its boards cannot be asked anything, so silence does not rule it out */
};
