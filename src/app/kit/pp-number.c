/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/kit/pp-number.h"

#include <math.h>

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
pp_format_with_unit (const char *value, const char *unit)
{
  if (unit == NULL || *unit == '\0')
    return g_strdup (value);
  return g_strconcat (value, g_str_equal (unit, "°") ? "" : " ", unit, NULL);
}
