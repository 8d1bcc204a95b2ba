/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/lines/pp-lines-label.h"

#include "protocols/lines/pp-lines-words.h"

#define OPENERS "([{<\"'"

/* A stretch of words, and the sign that ended it: a separator, ':', '=' or NUL. */
typedef struct
{
  char *words;
  char ending;
  gboolean glued; /* it follows a ':' or an '=' with no blank between */
} Phrase;

static void
phrase_clear (gpointer phrase)
{
  g_free (((Phrase *) phrase)->words);
}

static gboolean
is_mark (char c)
{
  return c == ':' || c == '=';
}

/* With @keep_commas, those of "pitch, roll" stay inside a phrase. */
static GArray *
split_phrases (const char *start, const char *end, gboolean keep_commas)
{
  GArray *phrases = g_array_new (FALSE, FALSE, sizeof (Phrase));
  const char *from = start;

  g_array_set_clear_func (phrases, phrase_clear);
  for (const char *at = start; at <= end; at++)
    {
      g_autofree char *text = NULL;
      Phrase phrase;

      if (at < end && (strchr (",\t;|:=", *at) == NULL || (*at == ',' && keep_commas)))
        continue;
      text = g_strndup (from, (gsize) (at - from));
      phrase = (Phrase){ pp_lines_trim (text), at < end ? *at : '\0',
                         from > start && is_mark (from[-1]) && *from != ' ' };
      if (*phrase.words != '\0')
        g_array_append_val (phrases, phrase);
      else
        g_free (phrase.words);
      from = at + 1;
    }
  return phrases;
}

static char *
drop_fillers (const char *text)
{
  g_auto (GStrv) words = g_strsplit (text, " ", -1);
  guint count = g_strv_length (words);
  guint first = 0;

  while (count > 0 && pp_lines_word_is (words[count - 1], PP_WORD_FILLER))
    g_clear_pointer (&words[--count], g_free);
  while (first < count && pp_lines_word_is (words[first], PP_WORD_FILLER))
    first++;
  return g_strjoinv (" ", words + first);
}

/* In "mode: AUTO speed", the first word is the value of the label before. Cuts it off, and returns it. */
static char *
take_leading_value (Phrase *phrase)
{
  char *blank = strchr (phrase->words, ' ');
  g_autofree char *word = blank != NULL ? g_strndup (phrase->words, (gsize) (blank - phrase->words)) : NULL;
  char *rest;

  if (word == NULL
      || !(phrase->glued || blank[1] == ' ' || pp_lines_word_is (word, PP_WORD_STATE)
           || (strlen (word) > 2 && strpbrk (word, G_CSET_a_2_z) == NULL)))
    return NULL;
  rest = pp_lines_trim (blank);
  g_free (phrase->words);
  phrase->words = rest;
  return g_steal_pointer (&word);
}

/* Takes the phrases before the label at @count, and returns the group that they form, or NULL. At the start
 * of a line any words do; further on, only those before a colon. */
static const char *
read_group (PpLinesRow *row, GArray *phrases, guint count)
{
  g_autoptr (GString) group = g_string_new (NULL);

  for (guint i = 0; i < count; i++)
    {
      Phrase *phrase = &g_array_index (phrases, Phrase, i);
      Phrase *next = i + 1 < phrases->len ? phrase + 1 : NULL;
      gboolean has_word = is_mark (phrase->ending) && next != NULL;
      g_autofree char *word =
          has_word && (i + 1 == count || is_mark (next->ending)) ? take_leading_value (next) : NULL;

      if (word != NULL)
        pp_lines_row_add_word (row, phrase->words, word);
      else if (has_word && i + 1 < count && !is_mark (next->ending))
        pp_lines_row_add_word (row, phrase->words, g_array_index (phrases, Phrase, ++i).words);
      else if (count < phrases->len && (row->fields->len == 0 || is_mark (phrase->ending)))
        g_string_append (group->len > 0 ? g_string_append_c (group, ' ') : group, phrase->words);
      else
        pp_lines_row_add_word (row, "", phrase->words);
    }
  return group->len > 0 ? pp_lines_row_keep (row, group->str, NULL) : NULL;
}

/* Words that a separator parts from the number are its label in "temp,21,rh,40", but not in "1,ON,2". */
static gboolean
is_label (const Phrase *phrase, const PpLinesField *previous)
{
  return previous == NULL || phrase->ending == '\0' || is_mark (phrase->ending)
         || (*previous->label != '\0' && strlen (phrase->words) > 1
             && !pp_lines_word_is (phrase->words, PP_WORD_STATE));
}

gboolean
pp_lines_read_label (PpLinesRow *row, const char *start, const char *end, PpLinesField *field)
{
  const PpLinesField *previous = row->fields->len > 0 ? pp_lines_row_get (row, row->fields->len - 1) : NULL;
  const char *last = end;
  g_autoptr (GArray) phrases = NULL;
  const Phrase *label;
  gboolean marked;
  guint commas = 0;

  while (last > start && strchr (" \t>" OPENERS, last[-1]) != NULL)
    field->listed |= strchr (OPENERS, *--last) != NULL;
  marked = last > start && is_mark (last[-1]);
  phrases = split_phrases (start, end, marked && previous == NULL && strpbrk (start, ":=") == last - 1);
  label = phrases->len > 0 ? &g_array_index (phrases, Phrase, phrases->len - 1) : NULL;
  if (label != NULL && !is_label (label, previous))
    label = NULL;

  field->group = read_group (row, phrases, phrases->len - (label != NULL));
  if (field->group == NULL && previous != NULL)
    field->group = previous->group;
  if (label != NULL)
    {
      g_autofree char *words = marked ? g_strdup (label->words) : drop_fillers (label->words);

      field->label = pp_lines_row_keep (row, words, NULL);
      field->listed |= !marked || (field->group != NULL && *field->group != '\0');
    }
  if (previous != NULL && (field->label == NULL || *field->label == '\0'))
    {
      field->label = previous->label;
      field->place = previous->place + 1;
      field->listed = previous->listed;
    }

  /* An empty cell moves the values after it, so it makes another form of line. */
  for (const char *at = start; at < end && label == NULL; at++)
    if (*at == ',' && ++commas > 1)
      g_string_append_c (row->signature, ',');
  return marked;
}

void
pp_lines_read_remark (PpLinesRow *row, const char *start, const char *end)
{
  g_autoptr (GArray) phrases = split_phrases (start, end, FALSE);

  read_group (row, phrases, phrases->len);
}

static const char *
keep_trimmed (PpLinesRow *row, const char *start, gsize length)
{
  g_autofree char *text = g_strndup (start, length);
  g_autofree char *words = pp_lines_trim (text);

  return pp_lines_row_keep (row, words, NULL);
}

/* With fewer or more names than values, the last name is the label, and the others are its group. */
static void
share_out_labels (PpLinesRow *row)
{
  const char *label = pp_lines_row_get (row, 0)->label;
  const char *list = strchr (label, ',');
  g_auto (GStrv) names = NULL;
  guint count = 1;

  if (list == NULL)
    return;
  while (list > label && strchr (" ([", list[-1]) == NULL)
    list--;
  while (count < row->fields->len && pp_lines_row_get (row, count)->place == count)
    count++;
  names = g_strsplit (list, ",", -1);
  if (g_strv_length (names) != count)
    list = strrchr (label, ',');
  for (guint i = 0; i < count; i++)
    {
      PpLinesField *field = pp_lines_row_get (row, i);
      const char *name = *list == ',' ? list : names[i];

      field->label = keep_trimmed (row, name, strlen (name));
      field->place = *list == ',' ? field->place : 0;
      if (list > label)
        field->group = keep_trimmed (row, label, (gsize) (list - label));
    }
}

static gboolean
is_axis (const PpLinesField *field, char axis)
{
  gsize length = strlen (field->label);

  return length > 0 && g_ascii_tolower (field->label[length - 1]) == axis;
}

/* The one unit of "1, 2, 3 g" and "X: 1 Y: 2 Z: 3 g" is that of all three. */
static void
share_out_unit (PpLinesRow *row, guint last)
{
  PpLinesField *field = pp_lines_row_get (row, last);
  gboolean axes = is_axis (field - 2, 'x') && is_axis (field - 1, 'y') && is_axis (field, 'z');
  guint count = axes ? 2 : *field->label != '\0' && field->place >= 2 ? field->place : 0;

  for (guint i = 1; i <= count; i++)
    if (*(field - i)->unit != '\0')
      return;
  for (guint i = 1; i <= count; i++)
    (field - i)->unit = field->unit;
}

void
pp_lines_share_out (PpLinesRow *row)
{
  for (guint i = 2; i < row->fields->len; i++)
    share_out_unit (row, i);
  if (row->fields->len > 0)
    share_out_labels (row);
}

char *
pp_lines_trim (const char *text)
{
  const char *first = NULL;
  const char *last = NULL;

  for (const char *at = text; *at != '\0'; at = g_utf8_next_char (at))
    if (g_unichar_isalnum (g_utf8_get_char (at)))
      {
        first = first != NULL ? first : at;
        last = g_utf8_next_char (at);
      }
  if (first == NULL)
    return g_strdup ("");

  /* Signs that belong to the words stay: "Hum. %", "[INFO] temp" and "Distance (mm)". */
  if (first > text && strchr ("([", first[-1]) != NULL && strpbrk (first, ")]") != NULL)
    first--;
  for (const char *at = last; *at != '\0'; at++)
    if (*at == '%' || (strchr (")]", *at) != NULL && strpbrk (first, "([") != NULL))
      last = at + 1;
  return g_strndup (first, (gsize) (last - first));
}
