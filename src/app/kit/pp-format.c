/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/kit/pp-format.h"

#include <glib/gi18n.h>
#include <locale.h>

#define MAX_DIGITS 9
#define LARGEST_PLAIN 1e12

char *
pp_format_number (double number, int digits)
{
  digits = CLAMP (digits, 0, MAX_DIGITS);
  if (isnan (number))
    return g_strdup (PP_UNKNOWN_TEXT);
  if (fabs (number) >= LARGEST_PLAIN)
    return g_strdup_printf ("%.4g", number);
  /* A value that rounds to zero must not flicker between 0 and -0. */
  if (fabs (number) <= 0.5 * pow (10, -digits))
    number = 0;
  return g_strdup_printf ("%.*f", digits, number);
}

char *
pp_format_value (const PpType *type, double number, const char *text)
{
  if (isnan (number))
    return g_strdup (PP_UNKNOWN_TEXT);
  if (type->kind == PP_KIND_BOOL)
    return g_strdup (number != 0 ? _ ("On") : _ ("Off"));
  if (type->kind == PP_KIND_CHOICE && type->choice_labels != NULL && number >= 0
      && number < g_strv_length ((char **) type->choices))
    return g_strdup (type->choice_labels[(guint) number]);
  if (pp_type_is_numeric (type) && !type->hex)
    return pp_format_number (number, type->digits);
  return pp_type_format (type, number, text);
}

char *
pp_format_channel (PpChannel *channel)
{
  return pp_format_value (pp_channel_get_value_type (channel), pp_channel_get_value (channel),
                          pp_channel_get_text (channel));
}

const char *
pp_format_get_unit (PpChannel *channel)
{
  const PpType *type = pp_channel_get_value_type (channel);
  gboolean raw = type->kind == PP_KIND_INTEGER && !type->hex && pp_channel_has (channel, PP_CHANNEL_INPUT);

  /* Translators: the unit of a raw reading, as in "512 counts". Keep it short. */
  return type->unit == NULL && raw ? _ ("counts") : type->unit;
}

char *
pp_format_with_unit (const char *value, const char *unit)
{
  if (unit == NULL || *unit == '\0')
    return g_strdup (value);
  return g_strconcat (value, g_str_equal (unit, "°") ? "" : " ", unit, NULL);
}

char *
pp_format_from_typed (const PpType *type, const char *typed)
{
  char *text = g_strdup (typed);

  if (type->kind == PP_KIND_TEXT)
    return text;
  /* Where the comma is not the decimal mark, "1,000" is left to be refused: it does not mean 1. */
  if (pp_type_is_numeric (type) && *localeconv ()->decimal_point == ',')
    g_strdelimit (text, ",", '.');
  return g_strstrip (text);
}
