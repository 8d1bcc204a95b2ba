/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "connection/pp-outputs.h"

#include "connection/pp-dispatch.h"
#include "devices/pp-devices.h"

static void
stop_channels (PpDriver *driver, gboolean motors, gboolean after_loss)
{
  GPtrArray *channels = pp_board_get_channels (driver->board);

  for (guint i = 0; i < channels->len; i++)
    {
      PpChannel *channel = channels->pdata[i];
      double raw = pp_channel_get_stop_raw (channel);

      if (pp_channel_has (channel, PP_CHANNEL_MOTOR) != motors || !pp_channel_is_driven (channel)
          || pp_channel_is_stale (channel) || pp_frame_queue_stops (driver->frames, channel, raw, 0))
        continue;
      /* An output whose value is unknown was never reached, or its pin has another use by now. */
      if (after_loss ? !pp_channel_has (channel, PP_CHANNEL_STOPS)
                     : !motors && isnan (pp_channel_get_raw (channel)))
        continue;
      pp_dispatch_stop (driver, channel, raw, PP_FRAME_STOP);
    }
}

void
pp_outputs_stop (PpDriver *driver, PpStopScope scope, gboolean after_loss)
{
  pp_frame_queue_begin_stop (driver->frames);
  pp_devices_stop (driver);
  if (driver->protocol->halt != NULL)
    driver->protocol->halt (driver, scope);
  stop_channels (driver, TRUE, after_loss);
  if (scope == PP_STOP_ALL)
    stop_channels (driver, FALSE, after_loss);
}

/* Pixels and displays take a conversation, and a stored setting wears the board. */
static gboolean
needs_draft (PpChannel *channel, gboolean motors)
{
  PpGroupKind kind = pp_group_get_kind (pp_channel_get_group (channel));

  return pp_channel_has (channel, PP_CHANNEL_MOTOR) == motors && kind != PP_GROUP_STRIP
         && kind != PP_GROUP_DISPLAY && !pp_channel_has (channel, PP_CHANNEL_FINAL)
         && pp_channel_get_spec (channel)->owner != PP_OWNER_HOST && !pp_channel_is_stale (channel)
         && (motors || !isnan (pp_channel_get_raw (channel)))
         && pp_channel_get_raw (channel) != pp_channel_get_stop_raw (channel);
}

GQueue *
pp_outputs_draft_stop (PpDriver *driver)
{
  GPtrArray *channels = pp_board_get_channels (driver->board);

  if (driver->protocol->draft_halt != NULL)
    driver->protocol->draft_halt (driver);
  for (int motors = TRUE; motors >= FALSE; motors--)
    for (guint i = 0; i < channels->len; i++)
      {
        PpChannel *channel = channels->pdata[i];

        if (pp_channel_is_driven (channel) && needs_draft (channel, motors)
            && !pp_frame_queue_stops (driver->frames, channel, pp_channel_get_stop_raw (channel),
                                      PP_FRAME_DRAFT))
          pp_dispatch_stop (driver, channel, pp_channel_get_stop_raw (channel), PP_FRAME_DRAFT_STOP);
      }
  return pp_frame_queue_get_drafts (driver->frames);
}

void
pp_outputs_mark_stopped (PpBoard *board, PpStopScope scope)
{
  GPtrArray *channels = pp_board_get_channels (board);

  for (guint i = 0; i < channels->len; i++)
    if (scope == PP_STOP_ALL || pp_channel_has (channels->pdata[i], PP_CHANNEL_MOTOR))
      pp_channel_set_driven (channels->pdata[i], FALSE);
}

void
pp_outputs_forget_unknown (PpBoard *board)
{
  GPtrArray *channels = pp_board_get_channels (board);

  for (guint i = 0; i < channels->len; i++)
    if (!pp_channel_has (channels->pdata[i], PP_CHANNEL_MOTOR)
        && isnan (pp_channel_get_raw (channels->pdata[i])))
      pp_channel_set_driven (channels->pdata[i], FALSE);
}
