/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "base/pp-time.h"

#include <glib/gi18n.h>
#include <math.h>

#include "base/pp-error.h"
#include "base/pp-text.h"

#define LONGEST_SECONDS (366.0 * 24 * 3600)

static const struct
{
  const char *suffix;
  PpTime scale;
} units[] = {
  { "min", PP_SECONDS (60) },
  { "s", PP_SECONDS (1) },
  { "ms", PP_MS (1) },
};

PpTime
pp_time_now (void)
{
  return PP_US (g_get_monotonic_time ());
}

gboolean
pp_time_parse (const char *text, PpTime *duration, GError **error)
{
  gsize digits = strspn (text, "0123456789.");
  char *end = NULL;
  double amount = g_ascii_strtod (text, &end);

  if (digits > 0 && end == text + digits)
    for (gsize i = 0; i < G_N_ELEMENTS (units); i++)
      {
        if (g_ascii_strcasecmp (end, units[i].suffix) != 0)
          continue;
        if (amount * pp_time_to_seconds (units[i].scale) > LONGEST_SECONDS)
          return pp_fail (error, PP_ERROR_VALUE, _ ("“%s” is longer than a year"), text);
        *duration = llround (amount * (double) units[i].scale);
        return TRUE;
      }

  if (digits > 0 && text[digits] == ',')
    return pp_fail (error, PP_ERROR_VALUE, _ ("“%s” has a decimal comma; write a decimal point"), text);
  return pp_fail (error, PP_ERROR_VALUE, _ ("“%s” is not a time; write it like 250ms, 2s or 5min"), text);
}

char *
pp_time_format (PpTime duration)
{
  char number[PP_NUMBER_SIZE];

  for (gsize i = 0; i < G_N_ELEMENTS (units); i++)
    if (duration > 0 && duration % units[i].scale == 0)
      return g_strdup_printf ("%" G_GINT64_FORMAT "%s", duration / units[i].scale, units[i].suffix);
  return g_strconcat (pp_number_format (number, (double) duration / 1e6), "ms", NULL);
}

PpTime
pp_time_on_wire (gsize bytes, guint baud)
{
  return baud == 0 ? 0 : PP_SECONDS (10) * (PpTime) bytes / baud;
}

static gboolean
alarm_dispatch (GSource *source, GSourceFunc func, gpointer data)
{
  g_source_set_ready_time (source, -1);
  return func != NULL ? func (data) : G_SOURCE_CONTINUE;
}

GSource *
pp_alarm_new (GSourceFunc func, gpointer data)
{
  static GSourceFuncs funcs = { .dispatch = alarm_dispatch };
  GSource *source = g_source_new (&funcs, sizeof (GSource));

  g_source_set_callback (source, func, data, NULL);
  g_source_attach (source, NULL);
  return source;
}

void
pp_alarm_set (GSource *alarm, PpTime when)
{
  g_source_set_ready_time (alarm, when == PP_NEVER ? -1 : MAX (0, (when + 999) / 1000));
}

void
pp_alarm_free (GSource *alarm)
{
  g_source_destroy (alarm);
  g_source_unref (alarm);
}
