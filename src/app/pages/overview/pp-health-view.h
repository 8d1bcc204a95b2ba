/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/controls/pp-subject-view.h"

/* The rate of messages, the round trip and the errors of its "connection". */
#define PP_TYPE_HEALTH_VIEW (pp_health_view_get_type ())
G_DECLARE_FINAL_TYPE (PpHealthView, pp_health_view, PP, HEALTH_VIEW, PpSubjectView)
