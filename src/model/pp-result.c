/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "model/pp-result.h"

#include "base/pp-text.h"

/* Takes @text. */
static PpResult *
result_new (PpResultKind kind, const double *numbers, gsize count, char *text)
{
  PpResult *self = g_new (PpResult, 1);

  *self = (PpResult){ kind, count, g_memdup2 (numbers, count * sizeof *numbers), text };
  return self;
}

PpResult *
pp_result_new_reading (PpChannel *channel)
{
  double value = pp_channel_get_value (channel);

  return result_new (PP_RESULT_READING, &value, 1, pp_channel_format (channel));
}

PpResult *
pp_result_new_number (double number)
{
  char text[PP_NUMBER_SIZE];

  return result_new (PP_RESULT_NUMBERS, &number, 1, g_strdup (pp_number_format (text, number)));
}

PpResult *
pp_result_new_bytes (PpResultKind kind, const guint8 *bytes, gsize count)
{
  g_autofree double *numbers = g_new (double, count);
  GString *text = g_string_new (NULL);

  for (gsize i = 0; i < count; i++)
    {
      numbers[i] = bytes[i];
      g_string_append (text, i > 0 ? " " : "");
      g_string_append_printf (text,
                              kind == PP_RESULT_BYTES       ? "%02x"
                              : kind == PP_RESULT_ADDRESSES ? "0x%02x"
                                                            : "%u",
                              bytes[i]);
    }
  return result_new (kind, numbers, count, g_string_free (text, FALSE));
}

PpResult *
pp_result_copy (const PpResult *self)
{
  return result_new (self->kind, self->numbers, self->count, g_strdup (self->text));
}

void
pp_result_free (PpResult *self)
{
  g_free (self->numbers);
  g_free (self->text);
  g_free (self);
}
