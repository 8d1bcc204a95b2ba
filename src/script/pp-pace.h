/* SPDX-License-Identifier: MIT */

#pragma once

#include "base/pp-time.h"

#define PP_PACE_WAITS 16

/* The waits for a row of readings. A pause stands out against the usual wait, which tells a board that has
 * gone mute, or a program that was suspended, from a sensor that is always slow. It starts zeroed. */
typedef struct
{
  PpTime waits[PP_PACE_WAITS]; /* the latest */
  guint64 count;
  PpTime longest;
} PpPace;

typedef enum
{
  PP_PACE_STEADY,
  PP_PACE_UNSURE, /* a wait was long, and there have been too few to say what is usual */
  PP_PACE_PAUSED,
} PpPaceState;

void pp_pace_add (PpPace *self, PpTime wait);
PpPaceState pp_pace_get_state (const PpPace *self);
