/* SPDX-License-Identifier: MIT */

#pragma once

#include "profile/pp-profile.h"
#include "profile/pp-sketch-control.h"

/* What a profile holds for the user's own sketch: its [Sketch] group, and its controls. */

typedef enum
{
  PP_LINE_ENDING_LF,
  PP_LINE_ENDING_CRLF,
  PP_LINE_ENDING_CR,
  PP_LINE_ENDING_NONE,
} PpLineEnding;

const char *pp_line_ending_get_bytes (PpLineEnding ending);

/* What ends a line that is typed, or sent by the action "send". */
PpLineEnding pp_profile_get_line_ending (PpProfile *self);
void pp_profile_set_line_ending (PpProfile *self, PpLineEnding ending);

/* The value that is the time, as COLUMN[:UNIT]; or NULL. The caller frees it. */
char *pp_profile_dup_time (PpProfile *self);
void pp_profile_set_time (PpProfile *self, const char *time);

/* Of PpSketchControl, in order. The caller frees the array. */
GPtrArray *pp_profile_list_controls (PpProfile *self);

/* NULL when there is none of that name. The caller frees it. */
PpSketchControl *pp_profile_dup_control (PpProfile *self, const char *name);

/* Adds @control, which has been checked, or replaces the one of its name. */
void pp_profile_set_control (PpProfile *self, const PpSketchControl *control);

/* What was laid over its channel goes with it. */
void pp_profile_remove_control (PpProfile *self, const char *name);

/* For the profile's syntax. */
gboolean pp_profile_check_sketch_entry (const char *key, const char *value, GError **error);
