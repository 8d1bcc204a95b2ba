/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "capture/pp-csv-writer.h"

#include "base/pp-text.h"
#include "capture/pp-csv-scanner.h"

#define BUFFER_BYTES 65536

struct _PpCsvWriter
{
  GOutputStream *stream;
  GPtrArray *channels;
  GString *buffer;
  PpTime last_time;
  gboolean exact;
  GError *error;
};

/* Spreadsheets skip blanks and quotes, and East Asian ones accept the full-width signs too. */
static gboolean
may_begin_formula (const char *text)
{
  return *text != '\0' && g_utf8_strchr ("=+-@ '\"＝＋－＠", -1, g_utf8_get_char (text)) != NULL;
}

/* A spreadsheet that splits at semicolons ignores our quotes, so a cell may begin after one too. */
static void
append_text (GString *out, const char *text)
{
  g_autofree char *clean = pp_text_clean (text, -1);
  gboolean quoted = strpbrk (clean, ",;\" ") != NULL;

  if (quoted)
    g_string_append_c (out, '"');
  if (*clean == '\0' || may_begin_formula (clean) || pp_csv_begins_as_number (clean)
      || pp_csv_means_unknown (clean))
    g_string_append_c (out, '\'');
  for (const char *at = clean; *at != '\0'; at++)
    {
      g_string_append_c (out, *at);
      if (*at == '"')
        g_string_append_c (out, '"');
      else if (*at == ';' && may_begin_formula (at + 1))
        g_string_append_c (out, '\'');
    }
  if (quoted)
    g_string_append_c (out, '"');
}

/* Appends @scaled / 10^@decimals. printf would take most of the time of a fast stream. */
static void
append_fixed (GString *out, gint64 scaled, int decimals)
{
  char text[32];
  char *at = text + sizeof text;
  guint64 rest = scaled < 0 ? -(guint64) scaled : (guint64) scaled;

  for (int place = 0; rest > 0 || place <= decimals; place++, rest /= 10)
    {
      if (place == decimals && place > 0)
        *--at = '.';
      *--at = (char) ('0' + rest % 10);
    }
  if (scaled < 0)
    *--at = '-';
  g_string_append_len (out, at, text + sizeof text - at);
}

static void
append_number (GString *out, double number)
{
  char text[PP_NUMBER_SIZE];
  double scale = 1;

  for (int decimals = 0; decimals <= 9 && fabs (number) * scale < 1e15; decimals++)
    {
      gint64 scaled = (gint64) (number * scale + (number < 0 ? -0.5 : 0.5));

      if ((double) scaled / scale == number)
        {
          append_fixed (out, scaled, decimals);
          return;
        }
      scale *= 10;
    }
  g_string_append (out, isfinite (number) ? pp_number_format (text, number) : "nan");
}

static void
append_cell (GString *out, PpChannel *channel, const PpCell *cell)
{
  const PpType *type = &pp_channel_get_spec (channel)->type;
  const PpChannelCustom *custom = pp_channel_get_custom (channel);

  if (cell->text != NULL)
    append_text (out, cell->text);
  else if (type->kind == PP_KIND_NUMBER || type->kind == PP_KIND_INTEGER)
    append_number (out, cell->raw * custom->gain + custom->offset);
  else if (type->kind == PP_KIND_BOOL || isnan (cell->raw))
    append_number (out, cell->raw);
  else
    {
      g_autofree char *text = pp_type_format (type, cell->raw, NULL);

      append_text (out, text);
    }
}

/* A label that could be mistaken for another column is replaced by the channel's name. */
static void
append_header (GString *out, GPtrArray *channels)
{
  g_autoptr (GHashTable) taken = g_hash_table_new (g_str_hash, g_str_equal);

  g_hash_table_add (taken, (char *) "time");
  for (guint i = 0; i < channels->len; i++)
    g_hash_table_add (taken, (char *) pp_channel_get_name (channels->pdata[i]));

  g_string_append (out, "time");
  for (guint i = 0; i < channels->len; i++)
    {
      const PpChannelCustom *custom = pp_channel_get_custom (channels->pdata[i]);
      const char *name = pp_channel_get_name (channels->pdata[i]);
      g_autofree char *heading = NULL;

      if (custom->label != NULL && g_hash_table_add (taken, (char *) custom->label))
        name = custom->label;
      else if (g_str_equal (name, "time"))
        name = "time_2"; /* a sketch may print a field of that name */
      heading = custom->unit != NULL ? g_strdup_printf ("%s [%s]", name, custom->unit) : g_strdup (name);
      append_text (g_string_append_c (out, ','), heading);
    }
  g_string_append_c (out, '\n');
}

PpCsvWriter *
pp_csv_writer_new (GOutputStream *stream, GPtrArray *channels)
{
  PpCsvWriter *self = g_new (PpCsvWriter, 1);

  *self = (PpCsvWriter){ g_object_ref (stream), g_ptr_array_new_with_free_func (g_object_unref),
                         g_string_new (NULL), G_MININT64 };
  for (guint i = 0; i < channels->len; i++)
    g_ptr_array_add (self->channels, g_object_ref (channels->pdata[i]));
  append_header (self->buffer, channels);
  return self;
}

void
pp_csv_writer_free (PpCsvWriter *self)
{
  g_object_unref (self->stream);
  g_ptr_array_unref (self->channels);
  g_string_free (self->buffer, TRUE);
  g_clear_error (&self->error);
  g_free (self);
}

void
pp_csv_writer_set_exact (PpCsvWriter *self, gboolean exact)
{
  self->exact = exact;
}

gboolean
pp_csv_writer_add (const PpRow *row, gpointer writer)
{
  PpCsvWriter *self = writer;
  guint next = 0;

  /* Unless asked for, nanoseconds show only where microseconds would not tell two rows apart. */
  if ((self->exact || row->time / PP_US (1) == self->last_time / PP_US (1)) && row->time % PP_US (1) != 0)
    append_fixed (self->buffer, row->time, 9);
  else
    append_fixed (self->buffer, row->time / PP_US (1), 6);
  self->last_time = row->time;

  for (guint column = 0; column < self->channels->len; column++)
    {
      g_string_append_c (self->buffer, ',');
      if (next < row->count && row->cells[next].column == column)
        append_cell (self->buffer, self->channels->pdata[column], &row->cells[next++]);
    }
  g_string_append_c (self->buffer, '\n');
  return self->buffer->len < BUFFER_BYTES ? self->error == NULL : pp_csv_writer_flush (self, NULL);
}

gboolean
pp_csv_writer_flush (PpCsvWriter *self, GError **error)
{
  if (self->error == NULL)
    g_output_stream_write_all (self->stream, self->buffer->str, self->buffer->len, NULL, NULL, &self->error);
  g_string_truncate (self->buffer, 0);
  if (self->error != NULL)
    g_propagate_error (error, g_error_copy (self->error));
  return self->error == NULL;
}
