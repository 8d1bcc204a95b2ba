/* SPDX-License-Identifier: MIT */

#pragma once

#include "profile/pp-profile-sketch.h"
#include "protocols/pp-driver.h"

/* What is sent to a sketch: the user's controls, and lines that are typed. */
typedef struct
{
  PpDriver *driver;
  GPtrArray *controls; /* of PpSketchControl; a channel's tag is its place here */
  const char *ending;
  PpTime pace; /* how often the sketch prints, and so presumably reads */
} PpLinesControls;

void pp_lines_controls_init (PpLinesControls *self, PpDriver *driver);
void pp_lines_controls_clear (PpLinesControls *self);

/* Takes @controls, declares their channels, and removes those of the last ones. No input may have the name of
 * one. */
void pp_lines_controls_set (PpLinesControls *self, GPtrArray *controls);

/* These do what PpProtocol's operations of the same names ask. */
gboolean pp_lines_controls_check_write (PpLinesControls *self, const PpEffect *effect, GError **error);
void pp_lines_controls_write (PpLinesControls *self, PpChannel *channel, const PpValue *raw,
                              PpFrameFlags flags);
void pp_lines_controls_halt (PpLinesControls *self);
gboolean pp_lines_controls_plan_typed (PpLinesControls *self, const char *text, PpPlan *plan, GError **error);
void pp_lines_controls_send_typed (PpLinesControls *self, const char *text, PpFrameFlags flags);
