/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocols/pp-driver.h"

/* Declares the period "KEY.period", in ms. Of @spec it needs the key, the label and the range. */
PpChannel *pp_period_declare (PpDriver *driver, PpChannelSpec spec);

/* The beat of a driver that must ask for each reading, as its period channel sets it. */
typedef struct
{
  PpDriver *driver;
  PpChannel *period;
  int default_ms;
  PpTime asked_at;
} PpPoll;

/* Declares the period, which starts off. */
PpPoll pp_poll_declare (PpDriver *driver, PpGroup *group, const char *key, const char *label, int default_ms);

/* Both wake the driver. Streaming starts the beat at its default, unless it is running. */
void pp_poll_write_period (PpDriver *driver, PpChannel *period, double ms);
void pp_poll_stream (PpPoll *self);

gboolean pp_poll_is_on (const PpPoll *self);
PpTime pp_poll_get_due_time (const PpPoll *self);

/* The driver is now asking what was due at @due. */
void pp_poll_note_asked (PpPoll *self, PpTime due);
