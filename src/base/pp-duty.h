/* SPDX-License-Identifier: MIT */

#pragma once

#include "base/pp-time.h"

/* Holds work that would never end, such as drawing or reading a flood, to a share of the time. A main loop
 * that is never idle runs nothing of a lower priority. A zeroed one is ready for use. */
typedef struct
{
  PpTime rest_until;
} PpDuty;

#define PP_DUTY_CREDIT PP_MS (50) /* earned by resting, so that one slow turn costs no rest */
#define PP_DUTY_LONGEST_REST PP_SECONDS (1)

/* Notes work from @start to @end, of which there may be @share, between 0 and 1. */
static inline void
pp_duty_note (PpDuty *self, PpTime start, PpTime end, double share)
{
  self->rest_until =
      MAX (self->rest_until, start - PP_DUTY_CREDIT) + (PpTime) ((double) (end - start) / share);
  self->rest_until = MIN (self->rest_until, end + PP_DUTY_LONGEST_REST);
}
