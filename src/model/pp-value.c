/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "model/pp-value.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "base/pp-text.h"

#define WHITE 0xffffff

void
pp_value_clear (PpValue *value)
{
  g_clear_pointer (&value->text, g_free);
}

void
pp_type_copy (PpType *copy, const PpType *type)
{
  *copy = *type;
  copy->unit = g_strdup (type->unit);
  copy->choices = (const char *const *) g_strdupv ((char **) type->choices);
  copy->choice_labels = (const char *const *) g_strdupv ((char **) type->choice_labels);
  if (type->kind == PP_KIND_BOOL)
    {
      copy->min = 0;
      copy->max = 1;
    }
}

void
pp_type_clear (PpType *type)
{
  g_free ((char *) type->unit);
  g_strfreev ((char **) type->choices);
  g_strfreev ((char **) type->choice_labels);
  *type = (PpType){ 0 };
}

static gboolean
lists_equal (const char *const *a, const char *const *b)
{
  return a == NULL || b == NULL ? a == b : g_strv_equal (a, b);
}

gboolean
pp_type_equal (const PpType *a, const PpType *b)
{
  return a->kind == b->kind && (a->kind == PP_KIND_BOOL || (a->min == b->min && a->max == b->max))
         && a->digits == b->digits && a->hex == b->hex && g_strcmp0 (a->unit, b->unit) == 0
         && lists_equal (a->choices, b->choices) && lists_equal (a->choice_labels, b->choice_labels);
}

gboolean
pp_type_is_numeric (const PpType *type)
{
  return type->kind == PP_KIND_NUMBER || type->kind == PP_KIND_INTEGER || type->kind == PP_KIND_BOOL;
}

gboolean
pp_type_has_range (const PpType *type)
{
  return pp_type_is_numeric (type) && (type->min != 0 || type->max != 0);
}

const char *
pp_kind_get_name (PpKind kind)
{
  static const char *const names[] = { "number", "integer", "bool", "choice", "color", "text", "bytes" };

  return names[kind];
}

static guint
count_choices (const PpType *type)
{
  return type->choices != NULL ? g_strv_length ((char **) type->choices) : 0;
}

int
pp_type_find_choice (const PpType *type, const char *name)
{
  for (int i = 0; type->choices != NULL && type->choices[i] != NULL; i++)
    if (g_ascii_strcasecmp (type->choices[i], name) == 0)
      return i;
  return -1;
}

static gboolean
fail_range (const PpType *type, const char *text, GError **error)
{
  g_autofree char *allowed = pp_type_describe (type);

  /* Translators: a value, then a range or a list, such as "0 to 100 %" or "input, output". */
  return pp_fail (error, PP_ERROR_VALUE, _ ("“%s” is not allowed; it takes %s"), text, allowed);
}

gboolean
pp_type_from_number (const PpType *type, double number, PpValue *value, GError **error)
{
  char text[PP_NUMBER_SIZE];
  gboolean whole = number == floor (number);
  gboolean fits = isfinite (number);

  pp_number_format (text, number);
  if (type->kind == PP_KIND_BOOL)
    fits = number == 0 || number == 1;
  else if (type->kind == PP_KIND_CHOICE)
    fits = whole && number >= 0 && number < count_choices (type);
  else if (type->kind == PP_KIND_COLOR)
    fits = whole && number >= 0 && number <= WHITE;
  else if (!pp_type_is_numeric (type))
    fits = FALSE;
  else if (fits && pp_type_has_range (type) && (number < type->min || number > type->max))
    {
      g_autofree char *range = pp_type_describe (type);

      /* Translators: a number, then a range such as "0 to 100 %". */
      return pp_fail (error, PP_ERROR_VALUE, _ ("%s is out of range; it takes %s"), text, range);
    }
  else if (fits && type->kind == PP_KIND_INTEGER && !whole)
    return pp_fail (error, PP_ERROR_VALUE, _ ("%s is not a whole number"), text);

  if (!fits)
    return fail_range (type, text, error);
  value->number = number;
  value->text = type->kind == PP_KIND_CHOICE ? g_strdup (type->choices[(guint) number]) : NULL;
  return TRUE;
}

static gboolean
parse_text (const PpType *type, const char *text, PpValue *value, GError **error)
{
  for (const char *at = text; *at != '\0'; at++)
    if (!g_ascii_isprint (*at))
      return pp_fail (error, PP_ERROR_VALUE,
                      _ ("Character %u cannot be shown: the board takes only printable ASCII, on one line"),
                      (guint) (at - text + 1));
  if (type->max > 0 && (double) strlen (text) > type->max)
    return pp_fail (error, PP_ERROR_VALUE, _ ("“%s” does not fit: there is room for %u characters"),
                    text + (gsize) type->max, (guint) type->max);
  *value = (PpValue){ 0, g_strdup (text) };
  return TRUE;
}

static gboolean
parse_bytes (const PpType *type, const char *text, PpValue *value, GError **error)
{
  g_autoptr (GByteArray) bytes = pp_text_unhex (text, error);

  if (bytes == NULL)
    return FALSE;
  if (type->max > 0 && bytes->len > type->max)
    return fail_range (type, text, error);
  *value = (PpValue){ 0, pp_text_hex (bytes->data, bytes->len) };
  return TRUE;
}

gboolean
pp_type_parse (const PpType *type, const char *text, PpValue *value, GError **error)
{
  static const char *const levels[] = { "0", "1", "off", "on", "low", "high", "false", "true" };
  const char *digits = text + (text[0] == '#');
  double number;

  switch (type->kind)
    {
    case PP_KIND_TEXT:
      return parse_text (type, text, value, error);
    case PP_KIND_BYTES:
      return parse_bytes (type, text, value, error);
    case PP_KIND_BOOL:
      for (gsize i = 0; i < G_N_ELEMENTS (levels); i++)
        if (g_ascii_strcasecmp (text, levels[i]) == 0)
          return pp_type_from_number (type, (double) (i % 2), value, error);
      return fail_range (type, text, error);
    case PP_KIND_CHOICE:
      number = pp_type_find_choice (type, text);
      return number < 0 ? fail_range (type, text, error) : pp_type_from_number (type, number, value, error);
    case PP_KIND_COLOR:
      if (strlen (digits) != 6 || strspn (digits, "0123456789abcdefABCDEF") != 6)
        return fail_range (type, text, error);
      return pp_type_from_number (type, (double) g_ascii_strtoull (digits, NULL, 16), value, error);
    default:
      return pp_number_parse (text, &number, error) && pp_type_from_number (type, number, value, error);
    }
}

char *
pp_type_format (const PpType *type, double number, const char *text)
{
  char buffer[PP_NUMBER_SIZE];

  if (isnan (number))
    return g_strdup ("unknown");
  if (type->kind == PP_KIND_TEXT || type->kind == PP_KIND_BYTES)
    return g_strdup (text != NULL ? text : "");
  if (type->kind == PP_KIND_CHOICE && number >= 0 && number < count_choices (type))
    return g_strdup (type->choices[(guint) number]);
  if (type->kind == PP_KIND_COLOR && number >= 0 && number <= WHITE)
    return g_strdup_printf ("#%06x", (guint) number);
  if (type->hex && number >= 0 && number <= G_MAXUINT)
    return g_strdup_printf ("0x%02x", (guint) number);
  return g_strdup (pp_number_format (buffer, number));
}

char *
pp_type_describe (const PpType *type)
{
  g_autofree char *min = NULL;
  g_autofree char *max = NULL;
  g_autofree char *range = NULL;

  switch (type->kind)
    {
    case PP_KIND_BOOL:
      return g_strdup (_ ("0 or 1"));
    case PP_KIND_CHOICE:
      return count_choices (type) > 0 ? g_strjoinv (", ", (char **) type->choices)
                                      : g_strdup (_ ("nothing at present"));
    case PP_KIND_COLOR:
      return g_strdup (_ ("a colour as #rrggbb"));
    case PP_KIND_TEXT:
      return type->max > 0 ? g_strdup_printf (_ ("text of up to %u characters"), (guint) type->max)
                           : g_strdup (_ ("text"));
    case PP_KIND_BYTES:
      return type->max > 0 ? g_strdup_printf (_ ("up to %u hex bytes"), (guint) type->max)
                           : g_strdup (_ ("hex bytes"));
    default:
      break;
    }

  if (!pp_type_has_range (type))
    return g_strdup (type->unit != NULL ? type->unit : "");
  min = pp_type_format (type, type->min, NULL);
  max = pp_type_format (type, type->max, NULL);
  /* Translators: a range of numbers. */
  range = g_strdup_printf (_ ("%s to %s"), min, max);
  return g_strjoin (" ", range, type->unit, NULL);
}
