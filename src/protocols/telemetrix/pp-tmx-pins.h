/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocols/telemetrix/pp-tmx.h"

/* pp-tmx-pin-layout.c: which pins and channels there are. */

/* Lays out the pins of the present model and dialect, in place of any others. */
void pp_tmx_pins_declare (PpTmx *self);

/* Every pin has a servo channel, which is listed only once it is wanted. */
void pp_tmx_pin_list_servo (PpTmx *self, PpPin *pin, gboolean listed);

/* Whether analog inputs are reported only when they change. */
gboolean pp_tmx_has_analog_on_change (PpTmx *self);

/* The default pulses for 0° and 180°, in µs. */
#define PP_TMX_SHORTEST_PULSE 544
#define PP_TMX_LONGEST_PULSE 2400

/* The declaration of one of a servo's two limits. */
PpChannelSpec pp_tmx_get_pulse_spec (PpTmx *self, guint which);

/* pp-tmx-pins.c: driving and reading them. */

extern const PpPinsClass pp_tmx_pins_class;

gboolean pp_tmx_pin_check_write (PpTmx *self, const PpPlan *plan, guint place, GError **error);
void pp_tmx_pin_write_pulse (PpTmx *self, PpChannel *channel, double us);

/* For a firmware that is about to detach them, and may leave their pins high. Returns whether there were any.
 */
gboolean pp_tmx_pins_release_servos (PpTmx *self);

/* Sends the modes again, after the firmware has cleared its devices or has @rebooted. */
void pp_tmx_pins_restore (PpTmx *self, gboolean rebooted);

/* Asks again for what may have been missed while reports were dropped. */
void pp_tmx_pins_refresh (PpTmx *self);
void pp_tmx_pins_apply_threshold (PpTmx *self);
gboolean pp_tmx_pins_have_outputs (PpTmx *self);

void pp_tmx_pin_take_level (PpTmx *self, const PpTmxReport *report);
void pp_tmx_pin_take_analog (PpTmx *self, const PpTmxReport *report);
