/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/controls/pp-format.h"

#include <glib/gi18n.h>
#include <locale.h>

#include "app/kit/pp-number.h"
#include "base/pp-text.h"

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
pp_format_get_level (PpChannel *channel)
{
  double value = pp_channel_get_value (channel);

  if (isnan (value))
    return PP_UNKNOWN_TEXT;
  if (pp_channel_get_quantity (channel) == PP_QUANTITY_PIN_LEVEL)
    return value != 0 ? _ ("High") : _ ("Low");
  return value != 0 ? _ ("On") : _ ("Off");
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
pp_format_from_typed (const PpType *type, const char *typed)
{
  char *number = NULL;

  if (type->kind == PP_KIND_TEXT)
    return g_strdup (typed);
  if (pp_type_is_numeric (type))
    number = pp_number_normalize (typed, *localeconv ()->decimal_point == ',', NULL);
  /* An ambiguous comma stays, for the parser to refuse. */
  return g_strstrip (number != NULL ? number : g_strdup (typed));
}

double
pp_calibrate (PpChannel *channel, double raw)
{
  const PpChannelCustom *custom = pp_channel_get_custom (channel);

  return raw * custom->gain + custom->offset;
}
