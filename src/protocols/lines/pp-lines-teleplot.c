/* SPDX-License-Identifier: MIT */

/* Teleplot's lines: ">name:value", ">name:stamp:value;stamp:value", and ">name:x:y|xy". A widget may follow
 * the name after a comma, and a unit the values after a "§". Stamps are in milliseconds. */

#include "config.h"

#include "protocols/lines/pp-lines-codec.h"
#include "protocols/lines/pp-lines-number.h"

#define UNIT_SIGN "§"
#define MAX_PARTS 3

/* Returns how many numbers @text has, between colons; 0 if it has anything else. */
static guint
read_point (const char *text, double parts[MAX_PARTS])
{
  for (guint count = 1; count <= MAX_PARTS; count++, text++)
    {
      text = pp_lines_read_number (text + strspn (text, " "), &parts[count - 1]);
      if (text == NULL || *text != ':')
        return text != NULL && text[strspn (text, " ")] == '\0' ? count : 0;
    }
  return 0;
}

static gboolean
has_flag (const char *flags, const char *flag)
{
  g_auto (GStrv) words = g_strsplit (flags, ",", -1);

  return g_strv_contains ((const char *const *) words, flag);
}

/* Ends @text at @mark, and returns what followed. */
static const char *
cut_off (char *text, const char *mark)
{
  char *at = strstr (text, mark);

  if (at == NULL)
    return "";
  *at = '\0';
  return at + strlen (mark);
}

static void
add_field (PpLinesRow *row, const char *name, const char *axis, const char *unit, double value)
{
  g_autofree char *label = g_strconcat (name, axis, NULL);

  pp_lines_row_add (row, (PpLinesField){ .label = pp_lines_row_keep (row, label, NULL),
                                         .unit = pp_lines_row_keep (row, unit, NULL),
                                         .value = value });
}

gboolean
pp_lines_parse_teleplot (PpLinesRow *row, const char *body)
{
  const char *colon = *body == '>' ? strchr (body, ':') : NULL;
  g_autofree char *name = colon != NULL ? g_strndup (body + 1, (gsize) (colon - body - 1)) : NULL;
  g_autofree char *data = colon != NULL ? g_strdup (colon + 1) : NULL;
  g_autoptr (GArray) samples = NULL;
  g_auto (GStrv) points = NULL;
  double parts[MAX_PARTS] = { 0 };
  const char *flags;
  const char *unit;
  guint count = 0;

  /* With no more than a name and a value, it is an ordinary line. */
  if (colon == NULL
      || (strpbrk (data, ":|") == NULL && strstr (data, UNIT_SIGN) == NULL && *name != '\0'
          && strchr (name, ',') == NULL))
    return FALSE;
  flags = cut_off (data, "|");
  unit = cut_off (data, UNIT_SIGN);
  cut_off (name, ",");
  if (*name == '\0' || has_flag (flags, "t") || g_str_has_prefix (name, "3D|"))
    return TRUE;

  points = g_strsplit (data, ";", -1);
  samples = g_array_new (FALSE, FALSE, sizeof (PpLinesSample));
  for (char **point = points; *point != NULL && **point != '\0'; point++)
    {
      if (count == 2 && !has_flag (flags, "xy"))
        g_array_append_val (samples, ((PpLinesSample){ parts[0], parts[1] }));
      count = read_point (*point, parts);
      if (count == 0)
        return FALSE;
    }

  if (has_flag (flags, "xy") && count >= 2)
    {
      add_field (row, name, ".x", unit, parts[0]);
      add_field (row, name, ".y", unit, parts[1]);
      row->stamp = count == MAX_PARTS ? parts[2] : NAN;
    }
  else if (count == 1 || count == 2)
    {
      add_field (row, name, "", unit, parts[count - 1]);
      row->stamp = count == 2 ? parts[0] : NAN;
      row->earlier = g_steal_pointer (&samples);
    }
  row->stamp_unit = PP_MS (1);
  return row->kind == PP_LINES_VALUES;
}
