/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/telemetrix/pp-tmx-pins.h"

/* What one connection tells the next, as the text of a GVariant: when the watchdog will have restarted the
 * board; a 0, a 1 or a ? for the level that each pin last reported; and the last analog readings. */

#define TYPE "(xsa{yq})"
#define NOTHING "(0, '', {})"
#define MAX_LENGTH 1024
#define MAX_LEVELS 100
#define MAX_READING 4095

void
pp_tmx_inputs_init (PpTmxInputs *self, double level)
{
  for (guint number = 0; number < PP_MAX_PINS; number++)
    {
      self->levels[number] = level;
      self->readings[number] = PP_UNKNOWN;
    }
}

void
pp_tmx_notes_read (PpTmx *self, const char *text)
{
  g_autoptr (GVariant) notes = NULL;
  g_autoptr (GVariantIter) readings = NULL;
  const char *levels;
  gint64 restart_time;
  guint16 reading;
  guint8 number;

  pp_tmx_inputs_init (&self->inputs, PP_UNKNOWN);
  if (text != NULL && strlen (text) <= MAX_LENGTH && g_str_is_ascii (text))
    notes = g_variant_parse (G_VARIANT_TYPE (TYPE), text, NULL, NULL, NULL);
  if (notes == NULL)
    return;

  g_variant_get (notes, "(x&sa{yq})", &restart_time, &levels, &readings);
  pp_tmx_watchdog_inherit (self, restart_time);
  for (gsize i = 0; i < MAX_LEVELS && levels[i] != '\0'; i++)
    if (levels[i] == '0' || levels[i] == '1')
      self->inputs.levels[i] = levels[i] - '0';
  while (g_variant_iter_next (readings, "{yq}", &number, &reading))
    if (reading <= MAX_READING)
      self->inputs.readings[number] = reading;
}

static gboolean
has_noted_input (PpTmx *self)
{
  for (const PpPin *pin = self->pins.pin; pin < self->pins.pin + PP_MAX_PINS; pin++)
    if (pp_pin_mode_is_input (pp_pin_get_mode (pin))
            ? pp_tmx_has (self, PP_TMX_NO_FIRST_LEVEL)
            : pp_pin_get_mode (pin) == PP_PIN_ANALOG && pp_tmx_has (self, PP_TMX_ANALOG_ON_CHANGE))
      return TRUE;
  return FALSE;
}

/* The firmware would go on reporting changes with nobody listening, and the notes would be false. */
gboolean
pp_tmx_leave (PpDriver *driver)
{
  PpTmx *self = PP_TMX (driver);

  self->leaving = TRUE;
  if (!has_noted_input (self))
    return FALSE;
  PP_TMX_SET_UP (self, PP_TMX_REPORTING, PP_TMX_REPORT_NO_PINS, 0);
  return TRUE;
}

char *
pp_tmx_dup_notes (PpDriver *driver, gboolean closed)
{
  PpTmx *self = PP_TMX (driver);
  const PpTmxInputs *inputs = &self->inputs;
  gboolean final = closed && pp_frame_queue_is_settled (driver->frames);
  GVariantBuilder readings;
  char levels[MAX_LEVELS + 1] = "";
  g_autoptr (GVariant) notes = NULL;
  g_autofree char *text = NULL;

  for (guint i = 0; final && pp_tmx_has (self, PP_TMX_NO_FIRST_LEVEL) && i < MAX_LEVELS; i++)
    levels[i] = (char) (isnan (inputs->levels[i]) ? '?' : inputs->levels[i] != 0 ? '1' : '0');

  g_variant_builder_init (&readings, G_VARIANT_TYPE ("a{yq}"));
  for (guint i = 0; final && pp_tmx_has (self, PP_TMX_ANALOG_ON_CHANGE) && i < PP_MAX_PINS; i++)
    if (!isnan (inputs->readings[i]))
      g_variant_builder_add (&readings, "{yq}", (guint8) i, (guint16) inputs->readings[i]);

  notes = g_variant_ref_sink (
      g_variant_new (TYPE, (gint64) pp_tmx_watchdog_get_restart_time (self, closed), levels, &readings));
  text = g_variant_print (notes, FALSE);
  return g_str_equal (text, NOTHING) ? NULL : g_steal_pointer (&text);
}
