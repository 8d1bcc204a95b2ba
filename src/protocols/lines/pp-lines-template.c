/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/lines/pp-lines-template.h"

#include "protocols/lines/pp-lines-number.h"

typedef struct
{
  const char *text;
  gsize length;
  gboolean padded; /* blanks may follow it */
} Piece;

struct _PpLinesTemplate
{
  char *text;
  guint count;
  Piece pieces[]; /* one before each number, and one after the last */
};

PpLinesTemplate *
pp_lines_template_new (const PpLinesRow *row)
{
  guint count = row->fields->len;
  PpLinesTemplate *self;
  guint from = 0;

  if (count == 0 || pp_lines_row_get (row, 0)->end == 0 || !isnan (row->stamp))
    return NULL;

  self = g_malloc (sizeof (PpLinesTemplate) + (count + 1) * sizeof (Piece));
  self->text = g_strdup (row->text);
  self->count = count;
  for (guint i = 0; i <= count; i++)
    {
      Piece *piece = &self->pieces[i];
      gsize to = i < count ? pp_lines_row_get (row, i)->start : strlen (self->text);

      *piece = (Piece){ self->text + from, to - from };
      /* A sketch may pad its numbers to a width. One blank stays where nothing else parts two of them. */
      while (i < count && piece->length > (i > 0) && piece->text[piece->length - 1] == ' ')
        piece->length--;
      piece->padded = piece->length == 0 || !g_ascii_isalnum (piece->text[piece->length - 1])
                      || piece->length < to - from;
      from = i < count ? pp_lines_row_get (row, i)->end : 0;
    }
  return self;
}

void
pp_lines_template_free (PpLinesTemplate *self)
{
  g_free (self->text);
  g_free (self);
}

gboolean
pp_lines_template_match (const PpLinesTemplate *self, const char *line, gsize length, double *values)
{
  const char *end = line + length;
  const char *at = line;

  for (guint i = 0;; i++)
    {
      const Piece *piece = &self->pieces[i];

      if (piece->length > (gsize) (end - at))
        return FALSE;
      for (gsize k = 0; k < piece->length; k++)
        if (*at++ != piece->text[k])
          return FALSE;
      if (i == self->count)
        return at == end;

      /* "A0" is not "A 0". */
      if (piece->length > 0 && g_ascii_isalnum (at[-1]) && piece->padded != (*at == ' '))
        return FALSE;
      while (*at == ' ')
        at++;
      at = pp_lines_read_number (at, &values[i]);
      if (at == NULL)
        return FALSE;
    }
}
