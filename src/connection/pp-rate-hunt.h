/* SPDX-License-Identifier: MIT */

#pragma once

#include "base/pp-time.h"

/* Which baud rate to listen at next, for a board whose unasked output has been noise at each so far. A zeroed
 * hunt is ready for use. */
typedef struct
{
  guint32 excluded; /* a bit for each common rate */
  guint guess;      /* from the look of the noise, or 0 */
  guint bursts;
  PpTime last_noise;
  PpTime pause; /* before that */
} PpRateHunt;

/* @bytes, which are no text, came at @baud, the last of them at @time. */
void pp_rate_hunt_note (PpRateHunt *self, guint baud, const guint8 *bytes, gsize length, PpTime time);

/* The likeliest of the rates that are left, or 0. */
guint pp_rate_hunt_get_next (const PpRateHunt *self);

/* How long to listen at it: long enough for the board's next line. */
PpTime pp_rate_hunt_get_patience (const PpRateHunt *self);
