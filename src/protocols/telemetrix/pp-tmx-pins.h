/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocols/telemetrix/pp-tmx.h"

/* pp-tmx-pin-layout.c: which pins and channels there are. */

/* Lays out the pins of the present model and dialect, in place of any others. */
void pp_tmx_pins_declare (PpTmx *self);

/* Shows who holds the pin, after its device or its bus has changed. */
void pp_tmx_pin_show_owner (PpTmx *self, PpTmxPin *pin);

/* Every pin has a servo channel, which is listed only once it is wanted. */
void pp_tmx_pin_list_servo (PpTmx *self, PpTmxPin *pin, gboolean listed);
void pp_tmx_pin_declare_reading (PpTmx *self, PpTmxPin *pin);

static inline gboolean
pp_tmx_pin_can (const PpTmxPin *pin, PpTmxMode mode)
{
  return (pin->modes & (1U << mode)) != 0;
}

static inline gboolean
pp_tmx_pin_is_free (const PpTmxPin *pin)
{
  return pin->reserved == NULL && pin->device == NULL && !pin->on_bus;
}

extern const char *const pp_tmx_mode_names[PP_TMX_N_MODES];

/* The default pulses for 0° and 180°, in µs. */
#define PP_TMX_SHORTEST_PULSE 544
#define PP_TMX_LONGEST_PULSE 2400

/* The declaration of one of a servo's two limits. */
PpChannelSpec pp_tmx_get_pulse_spec (PpTmx *self, guint which);

/* pp-tmx-pins.c: driving and reading them. */

gboolean pp_tmx_pin_write (PpTmx *self, PpChannel *channel, const PpValue *raw, GError **error);
PpRead pp_tmx_pin_read (PpTmx *self, PpChannel *channel, gboolean stream, GError **error);

/* Stops whatever the pin was doing, and leaves it an input that is not reported. */
void pp_tmx_pin_release (PpTmx *self, PpTmxPin *pin);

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
