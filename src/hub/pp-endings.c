/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "hub/pp-endings.h"

#include "link/pp-watcher.h"

#define LONGEST_WAIT PP_SECONDS (3)

/* It runs the loop itself, since a command that learnt of the Stop would end instead of being suspended. */
static void
stop_before_suspending (gpointer hub)
{
  PpTime deadline = pp_time_now () + LONGEST_WAIT;
  GSource *alarm;

  if (!pp_hub_has_driven (hub))
    return;

  pp_hub_stop (hub);
  alarm = pp_alarm_new (NULL, NULL);
  pp_alarm_set (alarm, deadline);
  while (pp_hub_has_driven (hub) && pp_time_now () < deadline)
    g_main_context_iteration (NULL, TRUE);
  pp_alarm_free (alarm);
}

void
pp_endings_install (PpHub *hub, PpSignalFunc quit, gpointer data)
{
  pp_signals_watch (quit, data);
  pp_signals_watch_suspension (stop_before_suspending, hub);
  pp_watcher_enable ();
}
