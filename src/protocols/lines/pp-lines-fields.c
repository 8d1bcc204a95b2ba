/* SPDX-License-Identifier: MIT */

/* Any other line: numbers, with whatever words and signs stand around them. */

#include "config.h"

#include "protocols/lines/pp-lines-codec.h"
#include "protocols/lines/pp-lines-label.h"
#include "protocols/lines/pp-lines-number.h"
#include "protocols/lines/pp-lines-words.h"

#define MAX_UNIT_BYTES 8 /* of one that is not known */
#define SEPARATORS ",\t;|"

typedef struct
{
  PpLinesRow *row;
  const char *body;
  PpLinesReading reading;
  const char *from; /* the end of the last value and its unit */
} Scan;

static const char *
skip_blanks (const char *at)
{
  return at + strspn (at, " ");
}

static gboolean
is_mark (const char *at)
{
  at = skip_blanks (at);
  return *at == ':' || *at == '=';
}

static gboolean
begins_number (const char *at)
{
  at += *at == '-' || *at == '+';
  return pp_lines_is_digit (at[*at == '.']);
}

/* A word may hold digits, and dots and hyphens between its characters. */
static const char *
skip_word (const char *at)
{
  while (pp_lines_is_letter (at) || pp_lines_is_digit (*at)
         || ((*at == '.' || *at == '-') && g_ascii_isalnum (at[1])))
    at = g_utf8_next_char (at);
  return at;
}

static gboolean
has_letter (const char *start, const char *end)
{
  for (; start < end; start = g_utf8_next_char (start))
    if (pp_lines_is_letter (start))
      return TRUE;
  return FALSE;
}

static gboolean
follows_mark (const Scan *self, const char *start)
{
  while (start > self->from && strchr (" \t([{<>\"'", start[-1]) != NULL)
    start--;
  return start > self->from && is_mark (start - 1) && (start - 1 > self->from || self->row->fields->len > 0);
}

/* Whether the number from @start to @end is part of a label, as in "Sensor 2: 21", "0:512" and "[2] 21". */
static gboolean
is_in_label (const Scan *self, const char *start, const char *end)
{
  const char *phrase = start;
  const char *stop = end + strcspn (end, SEPARATORS ":=");
  const char *unit_end = pp_lines_skip_unit (end);
  double next;

  if (follows_mark (self, start))
    return FALSE;
  if (*end == ']' && start > self->body && start[-1] == '[' && begins_number (skip_blanks (end + 1)))
    return TRUE;
  if (!is_mark (stop))
    return FALSE;

  while (phrase > self->from && strchr (SEPARATORS, phrase[-1]) == NULL)
    phrase--;
  if (has_letter (phrase, start))
    return TRUE;

  /* Three numbers between colons are all values. */
  if (stop == end && *end == ':' && (stop = pp_lines_read_number (end + 1, &next)) != NULL)
    return *stop != ':';

  /* "12V rail" is a label, but "66.1°F  Heat index" begins with a value. */
  return is_mark (unit_end)
         || (*end != ' ' && memchr (start, '.', (gsize) (end - start)) == NULL
             && !g_str_has_prefix (unit_end, "  "));
}

/* Whether the unit from @start to @end, which follows a blank, is rather the next label or its first word. */
static gboolean
begins_label (const PpLinesField *field, gboolean marked, const char *start, const char *end)
{
  const char *next = skip_blanks (end);
  gboolean labelled = field->label != NULL && *field->label != '\0';

  if (is_mark (end) || pp_lines_is_digit (*end) || *end == '_' || *end == '[' || *end == '(')
    return TRUE;
  if (begins_number (next))
    return labelled && !marked;
  if (next != end + 1 || !labelled || !is_mark (next + strcspn (next, SEPARATORS ":=" G_CSET_DIGITS)))
    return FALSE;

  /* "V in: 5 V out: 3", "Bus: 5 A phase: 2" and "max x: 5 min x: 1" */
  if (end - start == 1 && g_ascii_isupper (*start))
    return g_ascii_isupper (*field->label) && (g_ascii_islower (*next) || field->label[1] == ' ');
  return g_ascii_strncasecmp (start, "min ", strlen ("min ")) == 0 || g_str_has_prefix (start, "in ");
}

/* Returns where the text after the value and its unit begins. */
static const char *
read_unit (Scan *self, const char *at, gboolean marked, PpLinesField *field)
{
  const char *start = at + (*at == ' ');
  const char *end = pp_lines_skip_unit (start);
  gboolean scale = *end == ' ' && (end[1] == 'C' || end[1] == 'F') && !g_ascii_isalnum (end[2])
                   && !is_mark (end + 2) && g_str_has_prefix (start, "deg");
  g_autofree char *word = g_strndup (start, (gsize) (end - start) + (scale ? 2 : 0));
  g_autofree char *unit = pp_lines_dup_unit (word);
  gboolean is_short = strlen (word) <= MAX_UNIT_BYTES;

  if (end == start
      || (start == at ? is_mark (end) || begins_number (end) : begins_label (field, marked, start, end)))
    return at;
  if (unit != NULL || (start == at && is_short))
    field->unit = pp_lines_row_keep (self->row, unit != NULL ? unit : word, NULL);
  else if (strchr (SEPARATORS, *skip_blanks (end)) != NULL
           && (marked ? is_short : !begins_number (end + (*end != '\0')) || field->label == NULL))
    {
      field->after = pp_lines_row_keep (self->row, word, NULL);
      pp_lines_row_add_word (self->row, "", word);
    }
  else
    return at;
  return start + strlen (word);
}

/* Words in brackets after a value are about it, as in "12 (mm)", and no part of the next label. */
static const char *
read_aside (Scan *self, const char *at, PpLinesField *field)
{
  const char *start = skip_blanks (at);
  const char *end = *start == '(' || *start == '[' ? start + strcspn (start, ")]:=") : NULL;
  g_autofree char *words = NULL;
  g_autofree char *unit = NULL;

  if (end == NULL || (*end != ')' && *end != ']') || is_mark (end + 1))
    return at;
  words = g_strndup (start + 1, (gsize) (end - start - 1));
  unit = pp_lines_dup_unit (words);
  if (unit != NULL && field->unit == NULL)
    field->unit = pp_lines_row_keep (self->row, unit, NULL);
  else if (strpbrk (words, G_CSET_DIGITS) != NULL && strpbrk (words, "*^/") == NULL)
    return at;
  else
    pp_lines_row_add_word (self->row, "", words);
  return end + 1;
}

static const char *
take_value (Scan *self, const char *start, const char *end, double value)
{
  PpLinesField field = { .value = value,
                         .start = (guint) (start - self->body),
                         .end = (guint) (end - self->body) };
  gboolean marked = pp_lines_read_label (self->row, self->from, start, &field);

  self->from = read_unit (self, end, marked || (field.place > 0 && !field.listed), &field);
  self->from = read_aside (self, self->from, &field);
  pp_lines_row_add (self->row, field);
  return self->from;
}

/* "S512" is a word, or loosely a label and its value. Returns where to go on. */
static const char *
scan_word (Scan *self, const char *start)
{
  const char *end = skip_word (start);
  const char *digits = start;

  while (pp_lines_is_letter (digits))
    digits = g_utf8_next_char (digits);
  if (!begins_number (digits) || *digits == '.' || is_mark (end))
    return end;
  self->row->hides_numbers = TRUE;
  return self->reading == PP_LINES_LOOSE ? digits : end;
}

static const char *
scan_number (Scan *self, const char *start, const char *end, double value)
{
  /* More digits after its letters make it a code, such as 3FFA01, unless they go with a label: "X1Y2". */
  const char *rest = pp_lines_skip_unit (end);
  gboolean is_code = rest > end && pp_lines_is_digit (*rest) && !is_mark (skip_word (rest));

  if (g_ascii_isalpha (*start) && is_mark (end + strcspn (end, SEPARATORS ":="))
      && !follows_mark (self, start))
    return end;
  if (!is_code && !is_in_label (self, start, end))
    return take_value (self, start, end, value);
  self->row->hides_numbers = TRUE;
  return self->reading == PP_LINES_LOOSE ? take_value (self, start, end, value) : skip_word (end);
}

void
pp_lines_parse_fields (PpLinesRow *row, const char *body, PpLinesReading reading)
{
  Scan self = { row, body, reading, body };
  const char *at = body;

  while (*at != '\0' && row->kind != PP_LINES_TOO_WIDE)
    {
      /* In "10-20" and "wait...5" the sign and the point belong to no number. */
      gboolean attached =
          at > body && (pp_lines_is_digit (at[-1]) || at[-1] == '.') && strchr ("+-.", *at) != NULL;
      double value;
      const char *end = attached ? NULL : pp_lines_read_number (at, &value);

      if (end != NULL)
        at = scan_number (&self, at, end, value);
      else if (pp_lines_is_letter (at))
        at = scan_word (&self, at);
      else
        at = g_utf8_next_char (at);
    }
  pp_lines_read_remark (row, self.from, at);
  pp_lines_share_out (row);
}
