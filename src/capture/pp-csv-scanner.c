/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "capture/pp-csv-scanner.h"

#include <glib/gi18n.h>
#include <stdint.h>

#include "base/pp-error.h"
#include "base/pp-text-file.h"

#define STRETCH_BYTES 16384
#define FIRST_STRETCH_BYTES 512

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
  self->fields = self->cells->len;
  g_ptr_array_set_size (self->cells, (int) used);
}

static void
recode_store (PpCsvScanner *self)
{
  g_autoptr (GString) raw = self->store;

  self->store = g_string_sized_new (raw->len);
  if (pp_text_file_recode (self->store, raw->str, raw->len) && self->recoded_line == 0)
    self->recoded_line = self->line;
}

/* A logger that makes its file in advance leaves the rest of it zero. */
static gboolean
skip_padding (PpCsvScanner *self)
{
  for (guint64 offset = self->end_offset; offset < self->length;)
    {
      gsize length = STRETCH_BYTES;
      const guint8 *bytes = pp_input_read (self->input, offset, &length, &self->failure);

      if (bytes == NULL)
        return FALSE;
      for (gsize i = 0; i < length; i++)
        if (bytes[i] != 0)
          return pp_text_file_refuse_zero (self->next_line, &self->failure);
      offset += length;
    }
  self->length = self->end_offset;
  return FALSE;
}

/* The first stretch after a seek is short, since a table that is being sorted seeks for every row. */
static gboolean
read_stretch (PpCsvScanner *self)
{
  gsize length = self->has_sought ? FIRST_STRETCH_BYTES : STRETCH_BYTES;
  const guint8 *bytes = self->failure == NULL && self->end_offset < self->length
                            ? pp_input_read (self->input, self->end_offset, &length, &self->failure)
                            : NULL;

  if (bytes == NULL)
    return FALSE;
  self->has_sought = FALSE;
  self->at = (const char *) bytes;
  self->end = self->at + strnlen (self->at, length);
  self->end_offset += (guint64) (self->end - self->at);
  return self->at < self->end || skip_padding (self);
}

static inline gboolean
has_byte (PpCsvScanner *self)
{
  return self->at < self->end || read_stretch (self);
}

static inline gboolean
skip_byte (PpCsvScanner *self, char byte)
{
  if (!has_byte (self) || *self->at != byte)
    return FALSE;
  self->at++;
  return TRUE;
}

/* @c has just been read. */
static inline gboolean
ends_line (PpCsvScanner *self, char c)
{
  if (c != '\r' && c != '\n')
    return FALSE;
  self->next_line++;
  if (c == '\r')
    skip_byte (self, '\n');
  return TRUE;
}

static gboolean
check_input (const PpCsvScanner *self, GError **error)
{
  if (self->failure != NULL)
    g_propagate_error (error, g_error_copy (self->failure));
  return self->failure == NULL;
}

void
pp_csv_scanner_init (PpCsvScanner *self, PpInput *input)
{
  *self = (PpCsvScanner){ .input = input,
                          .length = pp_input_get_length (input),
                          .delimiter = ',',
                          .store = g_string_new (NULL),
                          .cells = g_ptr_array_new () };
  pp_csv_scanner_seek (self, 0, 1);
}

void
pp_csv_scanner_clear (PpCsvScanner *self)
{
  if (self->store != NULL)
    g_string_free (g_steal_pointer (&self->store), TRUE);
  g_clear_pointer (&self->cells, g_ptr_array_unref);
  g_clear_error (&self->failure);
}

guint64
pp_csv_scanner_get_offset (const PpCsvScanner *self)
{
  return self->end_offset - (guint64) (self->end - self->at);
}

gboolean
pp_csv_scanner_has_more (const PpCsvScanner *self)
{
  return pp_csv_scanner_get_offset (self) < self->length;
}

void
pp_csv_scanner_seek (PpCsvScanner *self, guint64 offset, guint64 line)
{
  self->at = self->end = "";
  self->end_offset = offset;
  self->next_line = line;
  self->has_sought = TRUE;
}

gboolean
pp_csv_scanner_skip_line (PpCsvScanner *self, GError **error)
{
  while (has_byte (self))
    if (ends_line (self, *self->at++))
      break;
  return check_input (self, error);
}

gboolean
pp_csv_scanner_next (PpCsvScanner *self, GError **error)
{
  gboolean quoted = FALSE;
  gboolean blank = TRUE; /* the cell being read */
  guint8 bits = 0;

  self->offset = pp_csv_scanner_get_offset (self);
  self->line = self->next_line;
  g_string_truncate (self->store, 0);
  g_ptr_array_set_size (self->cells, 0);
  while (has_byte (self) && self->store->len <= PP_CSV_MAX_RECORD_BYTES)
    {
      char c = *self->at++;

      if (ends_line (self, c))
        {
          if (!quoted)
            break;
          c = ' ';
        }
      else if (c == '"' && (quoted ? !skip_byte (self, '"') : blank))
        {
          quoted = !quoted;
          blank = FALSE;
          continue;
        }
      else if (c == self->delimiter && !quoted)
        {
          if (c == ' ' && blank)
            continue;
          c = '\0';
        }
      bits |= (guint8) c;
      blank = c == '\0' || (blank && c == ' ');
      g_string_append_c (self->store, c);
    }

  if (!check_input (self, error))
    return FALSE;
  if (quoted)
    return pp_fail (error, PP_ERROR_FILE, _ ("Line %ju opens a quotation mark that is never closed"),
                    (uintmax_t) self->line);
  if (self->store->len > PP_CSV_MAX_RECORD_BYTES)
    return pp_fail (error, PP_ERROR_FILE, _ ("Line %ju is longer than the limit of 1 MiB"),
                    (uintmax_t) self->line);
  if (bits >= 0x80)
    recode_store (self);
  split_store (self);
  return TRUE;
}

gboolean
pp_csv_scanner_lacks_line_end (const PpCsvScanner *self)
{
  return self->next_line == self->line && self->failure == NULL && !pp_csv_scanner_has_more (self);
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
