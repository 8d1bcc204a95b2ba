/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/telemetrix/pp-tmx-pins.h"

/* Some firmwares cannot be asked whether they have restarted. So the driver leaves a mark in their table of
 * analog inputs, which a restart wipes, and looks for it by whether that input reports. No pin is touched. */

#define PICO_THRESHOLD 100 /* the temperature reads about 900, and a new table holds 0 */
#define SCAN_TIME PP_MS (25)
#define INTERVAL PP_MS (400)
#define QUIETLY (PP_FRAME_ROUTINE | PP_FRAME_KEEP)

/* All but the first and the wait end with an echo. */
enum
{
  STEP_IDLE,
  STEP_DRAIN, /* of older reports */
  STEP_ASK,
  STEP_WAIT,
  STEP_COLLECT,
};

static void
await_echo (PpTmx *self, guint step)
{
  self->mark.step = step;
  self->mark.due = PP_NEVER;
  pp_tmx_as_request (pp_tmx_send_loopback (self, QUIETLY), PP_TMX_TAG_MARK);
}

static void
await_time (PpTmx *self, guint step, PpTime wait)
{
  self->mark.step = step;
  self->mark.due = self->driver.now + wait;
  pp_driver_wake_at (&self->driver, self->mark.due);
}

static void
switch_reports (PpTmx *self, gboolean on)
{
  PP_TMX_SEND (self, QUIETLY, PP_TMX_REPORTING, on ? PP_TMX_REPORT_ANALOG_ON : PP_TMX_REPORT_ANALOG_OFF,
               self->dialect.mark_input);
}

void
pp_tmx_mark_set (PpTmx *self)
{
  gboolean by_reading = self->dialect.mark == PP_TMX_MARK_READING;

  if (self->dialect.mark != PP_TMX_MARK_NONE)
    PP_TMX_SEND (self, QUIETLY, PP_TMX_PIN_MODE, self->dialect.mark_input, self->dialect.modes[PP_PIN_ANALOG],
                 PP_TMX_U16 (by_reading ? PICO_THRESHOLD : 0), by_reading);
}

void
pp_tmx_mark_start (PpTmx *self)
{
  self->mark.due = PP_NEVER;
  if (pp_tmx_has (self, PP_TMX_RESTARTS_UNSEEN))
    pp_tmx_mark_set (self);
  if (self->dialect.mark != PP_TMX_MARK_NONE)
    await_echo (self, STEP_DRAIN);
  else
    pp_driver_ready (&self->driver);
}

static void
end_check (PpTmx *self)
{
  await_time (self, STEP_IDLE, INTERVAL);
  if (!pp_tmx_has (self, PP_TMX_RESTARTS_UNSEEN))
    self->mark.due = PP_NEVER;
  pp_driver_ready (&self->driver);
}

void
pp_tmx_mark_cancel (PpTmx *self)
{
  if (self->mark.step == STEP_IDLE)
    return;
  if (!pp_driver_is_ready (&self->driver))
    {
      pp_tmx_inputs_init (&self->inputs, PP_UNKNOWN);
      pp_tmx_mark_set (self);
    }
  end_check (self);
}

static void
judge (PpTmx *self)
{
  const PpPin *pin = self->analog_pins[self->dialect.mark_input];
  gboolean found = self->mark.reported == (self->dialect.mark == PP_TMX_MARK_MODE);

  if (!found && self->mark.found_before)
    {
      pp_tmx_reader_end (&self->reader);
      return;
    }

  self->mark.found_before = found;
  if (!found && pp_tmx_has (self, PP_TMX_NO_FIRST_LEVEL))
    pp_tmx_inputs_init (&self->inputs, 0);
  if (!found)
    pp_tmx_mark_set (self);
  else if (pin == NULL || pp_pin_get_mode (pin) != PP_PIN_ANALOG)
    switch_reports (self, FALSE);
  end_check (self);
}

void
pp_tmx_mark_echoed (PpTmx *self)
{
  if (self->mark.step == STEP_DRAIN && !pp_tmx_is_reporting (self))
    pp_tmx_mark_cancel (self);
  else if (self->mark.step == STEP_DRAIN)
    {
      self->mark.reported = FALSE;
      if (self->dialect.mark == PP_TMX_MARK_READING)
        pp_tmx_mark_set (self);
      else
        switch_reports (self, TRUE);
      await_echo (self, STEP_ASK);
    }
  else if (self->mark.step == STEP_ASK)
    await_time (self, STEP_WAIT, pp_tmx_get_latency (self, TRUE) + SCAN_TIME);
  else if (self->mark.step == STEP_COLLECT)
    judge (self);
}

/* These commands can keep the input silent. */
void
pp_tmx_mark_sent (PpTmx *self, const PpFrame *frame)
{
  guint8 id = frame->bytes[1];

  if (pp_tmx_has (self, PP_TMX_RESTARTS_UNSEEN) && self->mark.step > STEP_DRAIN
      && !(frame->flags & PP_FRAME_ROUTINE)
      && (id == PP_TMX_REPORTING || id == PP_TMX_STOP_REPORTS || id == self->dialect.clear
          || id == self->dialect.set_period))
    pp_tmx_mark_cancel (self);
}

void
pp_tmx_mark_poll (PpTmx *self)
{
  if (self->driver.now < self->mark.due)
    pp_driver_wake_at (&self->driver, self->mark.due);
  else if (self->mark.step == STEP_WAIT)
    await_echo (self, STEP_COLLECT);
  else if (!self->unanswered && pp_tmx_is_reporting (self)
           && !pp_frame_queue_has_tag (self->driver.frames, PP_TMX_TAG_MARK))
    await_echo (self, STEP_DRAIN);
  else
    await_time (self, STEP_IDLE, INTERVAL);
}
