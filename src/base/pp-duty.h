/* SPDX-License-Identifier: MIT */

#pragma once

#include "base/pp-time.h"

/* Limits work that would never end, such as drawing or reading a flood, to a share of the time. A main loop
 * that is never idle runs nothing of a lower priority. A zeroed one is ready for use. */
typedef struct
{
  PpTime rest_until;
} PpDuty;

#define PP_DUTY_CREDIT PP_MS (50) /* idle time that is credited, so that one slow turn causes no pause */
#define PP_DUTY_LONGEST_REST PP_SECONDS (1)

/* Records work from @start to @end. @share, between 0 and 1, is the fraction of the time that it may take. */
static inline void
pp_duty_note (PpDuty *self, PpTime start, PpTime end, double share)
{
  self->rest_until =
      MAX (self->rest_until, start - PP_DUTY_CREDIT) + (PpTime) ((double) (end - start) / share);
  self->rest_until = MIN (self->rest_until, end + PP_DUTY_LONGEST_REST);
}
