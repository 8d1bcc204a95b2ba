/* SPDX-License-Identifier: MIT */

#pragma once

#include <adwaita.h>

#include "hub/pp-slot.h"

/* After Stop, it names the outputs that still hold, and switches them off. After a loss, it names those that
 * may still be running. */
#define PP_TYPE_OUTPUTS_BANNER (pp_outputs_banner_get_type ())
G_DECLARE_FINAL_TYPE (PpOutputsBanner, pp_outputs_banner, PP, OUTPUTS_BANNER, AdwBin)

/* Call it once. */
void pp_outputs_banner_set_slot (PpOutputsBanner *self, PpSlot *slot);

/* The sentence that it shows after a loss, or NULL. The caller frees it. */
char *pp_describe_unstopped (PpConnection *connection);
