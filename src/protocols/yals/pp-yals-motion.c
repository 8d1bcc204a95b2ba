/* SPDX-License-Identifier: MIT */

/* The firmware has no stop command, and pushes against a jam for ever. So the host watches every move to its
 * end, and stops the carriage by making its position the target. */

#include "config.h"

#include <glib/gi18n.h>

#include "protocols/yals/pp-yals-private.h"

#define WATCH_PERIOD PP_MS (50)
#define JAM_TIME PP_MS (500)
#define STALL_TIME PP_SECONDS (1)
#define LONGEST_MOVE PP_SECONDS (30)
#define STRAIN_MEMORY PP_MS (250) /* single samples of a chopped current may read low */
#define STRAIN_MILLIAMPS 150      /* at rest it draws 10 */
#define REST_COUNTS 4             /* noise on the potentiometer */
#define ARRIVED_COUNTS 5          /* the firmware stops this close */
#define HOLD_BAND_COUNTS 40       /* and, once stopped, leaves this much error alone */
#define HOLD_TRIES 3
#define NOTICE "yals-jam"

static int
within_limits (PpYals *self, int position)
{
  return CLAMP (position, pp_yals_get_setting (self, PP_YALS_SET_MIN),
                pp_yals_get_setting (self, PP_YALS_SET_MAX));
}

static gboolean
is_straining (PpYals *self)
{
  return self->strain_at > 0 && self->driver.now - self->strain_at <= STRAIN_MEMORY;
}

static void
report_jam (PpYals *self, PpYalsJam jam, const char *text)
{
  self->jam = jam;
  self->strain_since = self->moved_at = self->driver.now;
  pp_board_set_notice (self->driver.board, NOTICE, PP_NOTICE_WARNING, "actuator", text);
  pp_board_emit_fault (self->driver.board, text);
}

static void
clear_jam (PpYals *self)
{
  self->jam = PP_YALS_JAM_NONE;
  pp_board_clear_notice (self->driver.board, NOTICE);
}

static void
handle_jam (PpYals *self, int position)
{
  if (abs (within_limits (self, position) - position) > ARRIVED_COUNTS)
    {
      report_jam (
          self, PP_YALS_JAM_STRAINING,
          _ ("The carriage is jammed outside its limits, where it cannot be held. Widen the limits and press "
             "Stop, or cut the power."));
    }
  else if (!self->commanded)
    {
      /* Somebody else's move: looking at a board changes none of its outputs. */
      report_jam (self, PP_YALS_JAM_STRAINING,
                  _ ("The carriage is jammed, and the motor is still pushing. Press Stop to hold it."));
    }
  else
    {
      report_jam (
          self, PP_YALS_JAM_HELD,
          _ ("The carriage jammed, and is now held where it stood. Clear the rail before moving it again."));
      pp_yals_hold (self);
    }
}

static PpTime
poll_time (PpYals *self, const PpPoll *poll)
{
  PpTime time = pp_poll_get_due_time (poll);

  return self->watching ? MIN (time, poll->asked_at + WATCH_PERIOD) : time;
}

/* One poll at a time, so that a command never waits for more. Each reply wakes the driver again. */
void
pp_yals_motion_wake (PpDriver *driver)
{
  PpYals *self = (PpYals *) driver;
  PpPoll *poll = &self->polls[poll_time (self, &self->polls[1]) < poll_time (self, &self->polls[0])];
  PpTime due = poll_time (self, poll);

  if (pp_frame_queue_has_tag (driver->frames, PP_YALS_TAG_POLL))
    return;
  if (driver->now < due)
    {
      pp_driver_wake_at (driver, due);
      return;
    }
  pp_poll_note_asked (poll, due);
  pp_yals_send (self, PP_YALS_TAG_POLL, PP_FRAME_ROUTINE,
                poll == &self->polls[PP_YALS_POLL_POSITION] ? PP_YALS_GET_POSITION : PP_YALS_GET_TELEMETRY,
                0);
}

void
pp_yals_motion_begin (PpYals *self, gboolean new_target)
{
  for (gsize i = 0; i < G_N_ELEMENTS (self->polls) && !self->watching; i++)
    if (!pp_poll_is_on (&self->polls[i]))
      self->polls[i].asked_at = self->driver.now;
  self->commanded = self->watching = TRUE;
  self->moved_at = self->driver.now;
  pp_board_set_moving (self->driver.board, TRUE);
  if (new_target)
    clear_jam (self);
}

static void
judge_move (PpYals *self, int position, double distance)
{
  PpTime now = self->driver.now;
  gboolean overdue = pp_board_is_moving (self->driver.board) && now - self->moved_at > LONGEST_MOVE;
  PpTime idle;

  /* A carriage that only shakes, or a noisy potentiometer, must not keep a move going for ever. */
  if (self->rest_since == 0 || (abs (position - self->rest_position) > REST_COUNTS && !overdue))
    {
      self->rest_position = position;
      self->rest_since = now;
    }
  idle = now - MAX (self->rest_since, self->moved_at);

  if (is_straining (self))
    {
      if (now - MAX (self->rest_since, self->strain_since) >= JAM_TIME && !(distance <= ARRIVED_COUNTS)
          && self->jam != PP_YALS_JAM_STRAINING)
        handle_jam (self, position);
    }
  else if (self->jam == PP_YALS_JAM_STRAINING)
    clear_jam (self);
  else if (distance > HOLD_BAND_COUNTS + REST_COUNTS && self->jam == PP_YALS_JAM_NONE)
    {
      /* A power cycle forgets the target, and shows in no other way. */
      if (idle < STALL_TIME || !self->watching)
        {
          if (!self->watching)
            pp_yals_motion_begin (self, FALSE);
          return;
        }
      report_jam (
          self, PP_YALS_JAM_HELD,
          _ ("The carriage stopped short of its target, and the motor draws no current. The board may have "
             "lost power, or the motor may be disconnected."));
      pp_yals_hold (self);
    }
  else if (idle >= JAM_TIME)
    self->watching = FALSE;
}

void
pp_yals_motion_take_position (PpYals *self, int position)
{
  double distance = fabs (pp_channel_get_raw (self->target) - position); /* unknown fails every comparison */

  judge_move (self, position, distance);
  if (distance <= ARRIVED_COUNTS || !self->watching || self->jam == PP_YALS_JAM_STRAINING)
    pp_board_set_moving (self->driver.board, FALSE);
}

void
pp_yals_motion_take_current (PpYals *self, int milliamps)
{
  if (milliamps < STRAIN_MILLIAMPS)
    return;
  if (!is_straining (self))
    self->strain_since = self->driver.now;
  self->strain_at = self->driver.now;
  self->watching = TRUE;
}

/* The carriage covers a count each millisecond, so going by the last poll would pull it back. */
void
pp_yals_hold (PpYals *self)
{
  self->parking = FALSE;
  self->hold_tries = HOLD_TRIES;
  pp_yals_hold_again (self);
}

gboolean
pp_yals_hold_again (PpYals *self)
{
  if (self->hold_tries == 0)
    return FALSE;
  self->hold_tries--;
  pp_yals_send (self, PP_YALS_TAG_HOLD, PP_FRAME_STOP, PP_YALS_GET_POSITION, 0);
  return TRUE;
}

void
pp_yals_hold_at (PpYals *self, int position)
{
  if (!self->parking)
    pp_yals_send (self, PP_YALS_TAG_HOLD, PP_FRAME_STOP, PP_YALS_MOVE, within_limits (self, position));
}

/* The watcher has only the last poll to go by, so it may pull the carriage back a little. */
void
pp_yals_draft_hold (PpDriver *driver)
{
  PpYals *self = (PpYals *) driver;
  double position = pp_channel_get_raw (self->position);

  if (!isnan (position))
    pp_yals_send (self, PP_YALS_TAG_HOLD, PP_FRAME_DRAFT_STOP, PP_YALS_MOVE,
                  within_limits (self, (int) position));
}
