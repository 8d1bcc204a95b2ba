/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "capture/pp-csv-scanner.h"

#include <glib/gi18n.h>
#include <stdint.h>

#include "base/pp-error.h"

static gboolean
is_blank (const char *character)
{
  gunichar c = g_utf8_get_char (character);

  return g_unichar_isspace (c) || (c >= 0x80 && g_unichar_type (c) == G_UNICODE_FORMAT);
}

static char *
trim (char *cell, char *end)
{
  while (cell < end && !g_ascii_isgraph (*cell) && is_blank (cell))
    cell = g_utf8_next_char (cell);
  while (cell < end && !g_ascii_isgraph (end[-1]) && is_blank (g_utf8_prev_char (end)))
    end = g_utf8_prev_char (end);
  *end = '\0';
  return cell;
}

static void
split_store (PpCsvScanner *self)
{
  guint used = 0;

  for (char *cell = self->store->str; cell <= self->store->str + self->store->len;)
    {
      char *end = cell + strlen (cell);
      char *trimmed = trim (cell, end);

      g_ptr_array_add (self->cells, trimmed);
      if (*trimmed != '\0')
        used = self->cells->len;
      cell = end + 1;
    }
  g_ptr_array_set_size (self->cells, (int) used);
}

void
pp_csv_scanner_init (PpCsvScanner *self, const char *text, gsize length)
{
  *self = (PpCsvScanner){ text, text + length, ',', 1, 0, g_string_new (NULL), g_ptr_array_new () };
}

void
pp_csv_scanner_clear (PpCsvScanner *self)
{
  if (self->store != NULL)
    g_string_free (g_steal_pointer (&self->store), TRUE);
  g_clear_pointer (&self->cells, g_ptr_array_unref);
}

gboolean
pp_csv_scanner_next (PpCsvScanner *self, GError **error)
{
  gboolean quoted = FALSE;
  gboolean blank = TRUE; /* the cell being read */

  self->line = self->next_line;
  g_string_truncate (self->store, 0);
  g_ptr_array_set_size (self->cells, 0);
  while (self->at < self->end && self->store->len <= PP_CSV_MAX_RECORD_BYTES)
    {
      char c = *self->at++;
      gboolean more = self->at < self->end;

      if (c == '\r' || c == '\n')
        {
          self->at += c == '\r' && more && *self->at == '\n';
          self->next_line++;
          if (!quoted)
            break;
          c = ' ';
        }
      else if (c == '"' && quoted && more && *self->at == '"')
        self->at++;
      else if (c == '"' && (quoted || blank))
        {
          quoted = !quoted;
          blank = FALSE;
          continue;
        }
      else if (c == self->delimiter && !quoted)
        c = '\0';
      blank = c == '\0' || (blank && c == ' ');
      g_string_append_c (self->store, c);
    }

  if (quoted)
    return pp_fail (error, PP_ERROR_FILE, _ ("Line %ju opens a quotation mark that is never closed"),
                    (uintmax_t) self->line);
  if (self->store->len > PP_CSV_MAX_RECORD_BYTES)
    return pp_fail (error, PP_ERROR_FILE, _ ("Line %ju is longer than the limit of 1 MiB"),
                    (uintmax_t) self->line);
  split_store (self);
  return TRUE;
}

gboolean
pp_csv_begins_as_number (const char *cell)
{
  return (*cell != '\0' && strchr ("0123456789+-.,", *cell) != NULL) || g_str_has_prefix (cell, "−");
}

gboolean
pp_csv_means_unknown (const char *cell)
{
  static const char *const words[] = { "nan", "unknown", "na", "n/a", "#n/a", "null" };

  for (gsize i = 0; i < G_N_ELEMENTS (words); i++)
    if (g_ascii_strcasecmp (cell, words[i]) == 0)
      return TRUE;
  return FALSE;
}

char *
pp_csv_unguard (char *cell)
{
  char *to = cell;
  char previous = ';';

  for (const char *at = cell; *at != '\0'; at++)
    {
      if (*at != '\'' || previous != ';')
        *to++ = *at;
      previous = *at;
    }
  *to = '\0';
  return cell;
}
