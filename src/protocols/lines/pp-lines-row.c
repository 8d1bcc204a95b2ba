/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/lines/pp-lines-row.h"

#include <math.h>

#include "protocols/lines/pp-lines-words.h"

#define STRING_BLOCK_BYTES 128

static const char *
or_empty (const char *text)
{
  return text != NULL ? text : "";
}

static void
set_key (PpLinesRow *self, const char *label, const char *value, int field)
{
  g_autofree char *key = field >= 0 ? g_strdup_printf ("%s %s", label, value) : g_strdup (value);

  self->key = pp_lines_row_keep (self, key, NULL);
  self->key_field = field;
  self->key_is_sure = field < 0 || pp_lines_word_is (label, PP_WORD_IDENTITY);
}

PpLinesRow *
pp_lines_row_new (char *text)
{
  PpLinesRow *self = g_rc_box_new (PpLinesRow);

  *self = (PpLinesRow){ .kind = PP_LINES_TEXT,
                        .text = text,
                        .fields = g_array_new (FALSE, FALSE, sizeof (PpLinesField)),
                        .signature = g_string_new (NULL),
                        .remark = g_string_new (NULL),
                        .key = "",
                        .key_field = -1,
                        .stamp = NAN,
                        .strings = g_string_chunk_new (STRING_BLOCK_BYTES) };
  return self;
}

PpLinesRow *
pp_lines_row_ref (PpLinesRow *self)
{
  return g_rc_box_acquire (self);
}

static void
row_clear (gpointer data)
{
  PpLinesRow *self = data;

  g_free (self->text);
  g_array_unref (self->fields);
  g_string_free (self->signature, TRUE);
  g_string_free (self->remark, TRUE);
  g_clear_pointer (&self->earlier, g_array_unref);
  g_string_chunk_free (self->strings);
}

void
pp_lines_row_unref (PpLinesRow *self)
{
  g_rc_box_release_full (self, row_clear);
}

const char *
pp_lines_row_keep (PpLinesRow *self, const char *start, const char *end)
{
  return start == end ? "" : g_string_chunk_insert_len (self->strings, start, end != NULL ? end - start : -1);
}

void
pp_lines_row_add (PpLinesRow *self, PpLinesField field)
{
  if (self->fields->len == PP_LINES_MAX_VALUES)
    {
      self->kind = PP_LINES_TOO_WIDE;
      return;
    }
  field.group = or_empty (field.group);
  field.label = or_empty (field.label);
  field.unit = or_empty (field.unit);
  field.after = or_empty (field.after);
  if (*self->key == '\0' && field.place == 0 && field.value >= 0 && field.value <= G_MAXUINT
      && field.value == floor (field.value) && *field.unit == '\0'
      && pp_lines_word_is (field.label,
                           PP_WORD_IDENTITY | (field.value <= PP_LINES_LARGEST_INDEX ? PP_WORD_INDEX : 0)))
    {
      g_autofree char *number = g_strdup_printf ("%u", (guint) field.value);

      set_key (self, field.label, number, (int) self->fields->len);
    }

  if (field.place == 0)
    g_string_append (g_string_append_c (g_string_append (self->signature, field.group), '\v'), field.label);
  g_string_append_c (g_string_append (g_string_append_c (self->signature, '\v'), field.unit), '\f');
  g_array_append_val (self->fields, field);
  self->kind = PP_LINES_VALUES;
}

void
pp_lines_row_add_word (PpLinesRow *self, const char *label, const char *word)
{
  if (*self->key == '\0' && pp_lines_word_is (label, PP_WORD_INDEX | PP_WORD_IDENTITY | PP_WORD_SOURCE))
    set_key (self, label, word, -1);
  else if (*word != '\0')
    g_string_append (self->remark->len > 0 ? g_string_append_c (self->remark, ' ') : self->remark, word);
}

gboolean
pp_lines_row_is_plain (const PpLinesRow *self)
{
  for (guint i = 0; i < self->fields->len; i++)
    if (*pp_lines_row_get (self, i)->label != '\0')
      return FALSE;
  return TRUE;
}
