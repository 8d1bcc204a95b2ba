/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/scope/plot/pp-axis.h"
#include "app/scope/plot/pp-trigger.h"

#define PP_TIMEBASE_MIN_SPAN PP_MS (10)
#define PP_TIMEBASE_MIN_FILE_SPAN PP_US (10)   /* for an oscilloscope's capture; a pixel is still over 1 ns */
#define PP_TIMEBASE_MAX_SPAN PP_SECONDS (3600) /* a longer recording can still be seen whole */
#define PP_TIMEBASE_USUAL_SPAN PP_SECONDS (10)

/* Which stretch of time is in view. Read its fields freely; change them through the functions. */
typedef struct
{
  PpTime span;
  PpTime to;
  PpTime origin; /* where the axis reads 0: the present, the pause, the edge, or a recording's start */
  PpTime oldest; /* the view stays between these two, as far as it can */
  PpTime now;
  gboolean paused;
  gboolean recorded; /* a file, which is always paused */
  PpTrigger trigger;
} PpTimebase;

void pp_timebase_init (PpTimebase *self);

/* Shows a whole file. */
void pp_timebase_open_recording (PpTimebase *self, PpTime oldest, PpTime newest);

/* Moves a live view on. The samples lie between @oldest and @newest. @source is the trigger's, or NULL. */
void pp_timebase_advance (PpTimebase *self, PpTime oldest, PpTime newest, PpTime now, PpHistory *source);

/* In seconds from the origin. */
PpRange pp_timebase_get_range (const PpTimebase *self);

/* Resuming arms the trigger again. */
void pp_timebase_set_paused (PpTimebase *self, gboolean paused);

/* In a paused view, the time at the fraction @anchor of the width stays where it is. */
void pp_timebase_set_span (PpTimebase *self, double span, double anchor);

/* Pauses, and moves the view later by @fraction of its width. */
void pp_timebase_pan (PpTimebase *self, double fraction);

/* Pauses, and shows all that there is. */
void pp_timebase_show_all (PpTimebase *self);

/* Pauses, and centres the next edge after the middle of the view. FALSE when there is none. */
gboolean pp_timebase_seek_edge (PpTimebase *self, PpHistory *source);
