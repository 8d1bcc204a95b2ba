/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "script/pp-checker.h"

#define SLICE PP_MS (4)
#define REST PP_MS (1) /* for drawing and for the link, whose priority is lower */
#define FEWEST_STEPS 8

struct _PpChecker
{
  PpOutlook *outlook; /* NULL once it is done */
  GSource *alarm;
  PpCheckedFunc func;
  gpointer data;
};

static gboolean
check_slice (gpointer data)
{
  PpChecker *self = data;
  PpTime end = pp_time_now () + SLICE;

  for (guint steps = 0; pp_outlook_check_next (self->outlook); steps++)
    if (steps >= FEWEST_STEPS && pp_time_now () >= end)
      {
        pp_alarm_set (self->alarm, pp_time_now () + REST);
        return G_SOURCE_CONTINUE;
      }
  g_clear_pointer (&self->outlook, pp_outlook_free);
  if (self->func != NULL)
    self->func (self->data);
  return G_SOURCE_CONTINUE;
}

PpChecker *
pp_checker_new (PpOutlook *outlook, PpCheckedFunc func, gpointer data)
{
  PpChecker *self = g_new (PpChecker, 1);

  *self = (PpChecker){ outlook, pp_alarm_new (check_slice, self), func, data };
  return self;
}

void
pp_checker_free (PpChecker *self)
{
  g_clear_pointer (&self->outlook, pp_outlook_free);
  pp_alarm_free (self->alarm);
  g_free (self);
}

void
pp_checker_start (PpChecker *self)
{
  check_slice (self);
}

gboolean
pp_checker_is_done (PpChecker *self)
{
  return self->outlook == NULL;
}
