/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/controls/pp-subject-view.h"

/* The count and the rate of the encoder in the property "group". */
#define PP_TYPE_ENCODER_ROW (pp_encoder_row_get_type ())
G_DECLARE_FINAL_TYPE (PpEncoderRow, pp_encoder_row, PP, ENCODER_ROW, PpSubjectView)
