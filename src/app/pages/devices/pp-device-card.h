/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/controls/pp-subject-view.h"

/* An attached "device", with its channels, its actions, and the button that detaches it. */
#define PP_TYPE_DEVICE_CARD (pp_device_card_get_type ())
G_DECLARE_FINAL_TYPE (PpDeviceCard, pp_device_card, PP, DEVICE_CARD, PpSubjectView)
