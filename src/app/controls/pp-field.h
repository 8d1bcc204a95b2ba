/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/controls/pp-control.h"

/* A typed value of any kind, with its unit, sent by Enter. What is out of range is refused, never clamped.
 * Property: "centered", for the text. */
#define PP_TYPE_FIELD (pp_field_get_type ())
G_DECLARE_FINAL_TYPE (PpField, pp_field, PP, FIELD, PpControl)
