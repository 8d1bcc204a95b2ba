/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "script/pp-criterion.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "base/pp-text.h"

/* Calibration rounds in the last bits: 3 × 0.1 must still equal 0.3. */
#define ROUNDING 1e-11

static int
compare (double a, double b)
{
  if (fabs (a - b) <= ROUNDING * fmax (fabs (a), fabs (b)))
    return 0;
  return a < b ? -1 : 1;
}

static gboolean
holds_text (const PpType *type)
{
  return type->kind == PP_KIND_TEXT || type->kind == PP_KIND_BYTES;
}

static gboolean
init_value (PpCriterion *self, const char *word, const PpType *type, GError **error)
{
  g_autofree char *plain = NULL;

  if (type->kind == PP_KIND_TEXT)
    self->value.text = g_strdup (word);
  else if (g_ascii_strcasecmp (word, "unknown") == 0)
    self->value.number = PP_UNKNOWN;
  else
    {
      plain = pp_type_is_numeric (type) ? pp_number_normalize (word, FALSE, error) : g_strdup (word);
      if (plain == NULL || !pp_type_parse (type, plain, &self->value, error))
        return FALSE;
      if (!holds_text (type))
        pp_value_clear (&self->value);
    }
  return TRUE;
}

void
pp_criterion_clear (PpCriterion *self)
{
  pp_value_clear (&self->value);
}

gboolean
pp_criterion_init (PpCriterion *self, const PpStep *step, const PpType *type, GError **error)
{
  self->sign = step->sign;
  if (step->sign == PP_SIGN_NONE)
    return TRUE;
  if (step->sign == PP_SIGN_EQUAL || step->sign == PP_SIGN_UNEQUAL)
    return init_value (self, step->words[0], type, error);
  if (!pp_type_is_numeric (type))
    return pp_fail (error, PP_ERROR_VALUE, _ ("This takes a channel that holds a number"));

  if (!pp_words_parse_number (step->words[0], &self->value.number, error)
      || (step->words[1] != NULL && !pp_words_parse_number (step->words[1], &self->high, error)))
    return FALSE;
  if (step->sign == PP_SIGN_TOLERANCE)
    {
      double middle = self->value.number;

      self->sign = PP_SIGN_RANGE;
      self->value.number = middle - self->high;
      self->high += middle;
    }
  return TRUE;
}

gboolean
pp_criterion_allows (const PpCriterion *self, double number, const char *text)
{
  int order;

  if (self->sign == PP_SIGN_NONE)
    return TRUE;
  if (isnan (self->value.number))
    return !isnan (number) == (self->sign == PP_SIGN_UNEQUAL);
  if (isnan (number))
    return FALSE;

  order =
      self->value.text != NULL ? g_strcmp0 (text, self->value.text) : compare (number, self->value.number);
  switch (self->sign)
    {
    case PP_SIGN_EQUAL:
      return order == 0;
    case PP_SIGN_UNEQUAL:
      return order != 0;
    case PP_SIGN_BELOW:
      return order < 0;
    case PP_SIGN_AT_MOST:
      return order <= 0;
    case PP_SIGN_ABOVE:
      return order > 0;
    case PP_SIGN_AT_LEAST:
      return order >= 0;
    default:
      return order >= 0 && compare (number, self->high) <= 0;
    }
}

gboolean
pp_criterion_get_range (const PpCriterion *self, double *low, double *high)
{
  gboolean below = self->sign == PP_SIGN_BELOW || self->sign == PP_SIGN_AT_MOST;

  *low = below ? -INFINITY : self->value.number;
  *high = below ? self->value.number : self->sign == PP_SIGN_RANGE ? self->high : INFINITY;
  return self->sign > PP_SIGN_UNEQUAL;
}

char *
pp_reading_describe (const PpType *type, double number, const char *text)
{
  char buffer[PP_NUMBER_SIZE];
  g_autofree char *value = NULL;

  if (type->kind == PP_KIND_NUMBER && fabs (number) < 1e5)
    value = g_strdup (g_ascii_formatd (buffer, sizeof buffer, "%.6g", number + 0.0));
  else
    value = pp_type_format (type, number, text);
  if (isnan (number) || type->unit == NULL || *type->unit == '\0')
    return g_steal_pointer (&value);
  return g_strconcat (value, g_str_equal (type->unit, "°") ? "" : " ", type->unit, NULL);
}

char *
pp_criterion_describe (const PpCriterion *self, const PpType *type)
{
  static const char *const symbols[] = {
    [PP_SIGN_EQUAL] = "",     [PP_SIGN_UNEQUAL] = "≠ ", [PP_SIGN_BELOW] = "< ",
    [PP_SIGN_AT_MOST] = "≤ ", [PP_SIGN_ABOVE] = "> ",   [PP_SIGN_AT_LEAST] = "≥ ",
  };
  PpType bare = *type;
  g_autofree char *low = NULL;
  g_autofree char *high = NULL;

  if (self->sign == PP_SIGN_NONE)
    return NULL;
  bare.unit = NULL;
  low =
      pp_reading_describe (self->sign == PP_SIGN_RANGE ? &bare : type, self->value.number, self->value.text);
  if (self->sign != PP_SIGN_RANGE)
    return g_strconcat (symbols[self->sign], low, NULL);
  high = pp_reading_describe (type, self->high, NULL);
  return g_strdup_printf (_ ("%s to %s"), low, high);
}

char *
pp_criterion_explain (const char *name, const char *reading, const char *expected)
{
  /* Translators: a channel, its value, then limits such as "1 to 2 V within 2s". */
  return g_strdup_printf (_ ("%s was %s; expected %s"), name, reading, expected);
}
