/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "connection/pp-heartbeat.h"

#include "protocols/pp-session-private.h"

#define INTERVAL PP_MS (800)
#define LONGEST_SILENCE PP_MS (2500)

gboolean
pp_heartbeat_is_on (PpDriver *driver)
{
  return driver->protocol->ping != NULL && driver->session->ready && !driver->session->heartbeat_paused;
}

PpTime
pp_heartbeat_get_ping_time (PpDriver *driver, gboolean hurry)
{
  PpTime time;

  if (!pp_heartbeat_is_on (driver))
    return PP_NEVER;

  time = pp_frame_queue_get_ping_time (driver->frames, hurry);
  if (pp_frame_queue_is_empty (driver->frames) && pp_driver_get_request (driver) == NULL)
    time = MIN (time, MAX (driver->session->answer_time, driver->session->ping_time) + INTERVAL);
  return time;
}

gboolean
pp_heartbeat_step (PpDriver *driver, gboolean hurry)
{
  if (driver->now < pp_heartbeat_get_ping_time (driver, hurry))
    return FALSE;

  driver->session->ping_time = driver->now;
  driver->protocol->ping (driver, PP_FRAME_PING | PP_FRAME_ROUTINE);
  g_return_val_if_fail (!pp_frame_queue_is_empty (driver->frames), FALSE);
  return TRUE;
}

PpTime
pp_heartbeat_get_silence_time (PpDriver *driver)
{
  return pp_heartbeat_is_on (driver)
             ? MAX (driver->session->message_time + LONGEST_SILENCE, driver->session->drop_time)
             : PP_NEVER;
}
