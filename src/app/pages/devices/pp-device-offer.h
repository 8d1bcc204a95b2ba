/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/controls/pp-subject-view.h"

/* The button for a kind of device, given the "action" that attaches it. Emits "chosen" (PpAction *action). */
#define PP_TYPE_DEVICE_OFFER (pp_device_offer_get_type ())
G_DECLARE_FINAL_TYPE (PpDeviceOffer, pp_device_offer, PP, DEVICE_OFFER, PpSubjectView)
