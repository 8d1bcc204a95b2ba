/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/kit/pp-redraw-budget.h"

#include "base/pp-duty.h"

#define SHARE 0.5

static PpDuty duty;
static PpTime started = PP_NEVER;

static void
on_before_paint (GdkFrameClock *clock)
{
  started = pp_time_now ();
}

static void
on_after_paint (GdkFrameClock *clock)
{
  if (started != PP_NEVER)
    pp_duty_note (&duty, started, pp_time_now (), SHARE);
  started = PP_NEVER;
}

void
pp_redraw_budget_watch (GtkWidget *widget)
{
  GObject *clock = G_OBJECT (gtk_widget_get_frame_clock (widget));

  if (g_object_get_data (clock, "pp-watched") != NULL)
    return;
  g_object_set_data (clock, "pp-watched", clock);
  g_signal_connect (clock, "before-paint", G_CALLBACK (on_before_paint), NULL);
  g_signal_connect_after (clock, "after-paint", G_CALLBACK (on_after_paint), NULL);
}

PpTime
pp_redraw_budget_get_rest_end (void)
{
  return duty.rest_until;
}
