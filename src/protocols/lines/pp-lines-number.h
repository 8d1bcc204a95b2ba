/* SPDX-License-Identifier: MIT */

#pragma once

#include <glib.h>
#include <math.h>

/* Numbers as sketches print them. This is the decoder's inner loop, so it is inline. */

#define PP_LINES_EXACT_DIGITS 15 /* a double holds any such integer, so one division rounds correctly */

static inline gboolean
pp_lines_is_digit (char c)
{
  return (guint8) (c - '0') < 10;
}

static inline const char *
pp_lines_read_unknown (const char *at, double *value)
{
  *value = NAN;
  return (g_ascii_strncasecmp (at, "nan", 3) == 0 || g_ascii_strncasecmp (at, "inf", 3) == 0
          || g_ascii_strncasecmp (at, "ovf", 3) == 0)
                 && !g_ascii_isalnum (at[3]) && at[3] != '_'
             ? at + 3
             : NULL;
}

/* Returns the end of the number at @start, or NULL. "nan", "inf" and "ovf" are NaN. The text must end in a
 * character that is no part of a number. */
static inline const char *
pp_lines_read_number (const char *start, double *value)
{
  static const double powers[PP_LINES_EXACT_DIGITS + 1] = { 1,   1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                            1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15 };
  const char *first = start + (*start == '-' || *start == '+');
  const char *at = first;
  guint64 mantissa = 0;
  gsize digits;
  gsize decimals = 0;
  char *end;

  for (; pp_lines_is_digit (*at); at++)
    mantissa = mantissa * 10 + (guint64) (*at - '0');
  digits = (gsize) (at - first);
  if (*at == '.')
    for (at++; pp_lines_is_digit (*at); at++, decimals++)
      mantissa = mantissa * 10 + (guint64) (*at - '0');
  digits += decimals;
  if (digits == 0)
    return pp_lines_read_unknown (first, value);

  if (G_LIKELY (digits <= PP_LINES_EXACT_DIGITS && *at != 'e' && *at != 'E' && *at != 'x'))
    {
      *value = (double) (gint64) mantissa / powers[decimals];
      if (*start == '-')
        *value = -*value;
      return at;
    }
  *value = g_ascii_strtod (start, &end);
  if (!isfinite (*value))
    *value = NAN;
  return end;
}
