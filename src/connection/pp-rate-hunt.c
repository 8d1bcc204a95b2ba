/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "connection/pp-rate-hunt.h"

#include <math.h>

#include "protocols/probes/pp-probe-plan.h"

#define ENOUGH_BYTES 4
#define LONGEST_RUN 9 /* a start bit and eight zeros */
#define RATE_TOLERANCE 0.3

/* The likeliest first. Of two that are close, the lower goes first: a receiver that is a little too fast
 * turns digits into letters, which would pass for text. */
static const guint rates[] = { 115200, 9600,    57600,   38400, 19200, 230400, 250000, 460800, 500000,
                               921600, 1000000, 2000000, 74880, 4800,  31250,  2400,   1200 };

/* Each of a slower sender's bits covers several of ours, so no byte begins with fewer low bits than that. A
 * faster sender leaves no such trace. Returns the sender's rate, roughly, or 0. */
static double
estimate_rate (guint baud, const guint8 *bytes, gsize length)
{
  int shortest = LONGEST_RUN;

  for (gsize i = 0; i < length; i++)
    if (bytes[i] != 0)
      shortest = MIN (shortest, g_bit_nth_lsf (bytes[i], -1) + 1);
  return length >= ENOUGH_BYTES && shortest > 1 ? (double) baud / shortest : 0;
}

void
pp_rate_hunt_note (PpRateHunt *self, guint baud, const guint8 *bytes, gsize length, PpTime time)
{
  double estimate = estimate_rate (baud, bytes, length);

  self->guess = 0;
  for (gsize i = 0; i < G_N_ELEMENTS (rates); i++)
    {
      if (rates[i] == baud)
        self->excluded |= 1U << i;
      if (self->guess == 0 && !(self->excluded & (1U << i))
          && fabs (rates[i] - estimate) < RATE_TOLERANCE * estimate)
        self->guess = rates[i];
    }
  self->pause = self->bursts++ > 0 ? time - self->last_noise : 0;
  self->last_noise = time;
}

guint
pp_rate_hunt_get_next (const PpRateHunt *self)
{
  for (gsize i = 0; i < G_N_ELEMENTS (rates) && self->guess == 0; i++)
    if (!(self->excluded & (1U << i)))
      return rates[i];
  return self->guess;
}

PpTime
pp_rate_hunt_get_patience (const PpRateHunt *self)
{
  return CLAMP (self->pause * 6 / 5, PP_PROBE_SELDOM_LINE_TIME, PP_PROBE_RAREST_LINE_TIME);
}
