/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/lines/pp-lines-names.h"

#include <glib/gi18n.h>

#include "base/pp-text.h"
#include "protocols/lines/pp-lines-words.h"

#define SHORT_LABEL 1 /* says too little without its group: "x" */
#define USUAL_DIGITS 2
#define MAX_DIGITS 6

enum
{
  TAG_LABELLED = G_MININT, /* far from the tags of other drivers, whose channels may still be on the board */
  TAG_HEADED
};

static PpLinesShape *
shape_at (GPtrArray *shapes, guint index)
{
  return shapes->pdata[index];
}

static PpLinesField *
field_at (const PpLinesShape *shape, guint column)
{
  return pp_lines_row_get (shape->row, column);
}

/* Takes @second. */
static char *
join (const char *first, char *second)
{
  g_autofree char *owned = second;

  return *first != '\0' && *second != '\0' ? g_strconcat (first, " ", second, NULL)
                                           : g_strconcat (first, second, NULL);
}

static gboolean
has_follower (const PpLinesShape *shape, guint column)
{
  return column + 1 < shape->row->fields->len && field_at (shape, column + 1)->place > 0;
}

/* The words that name a value, or none when only its place does. A @qualified one is set apart from its like
 * in other lines. */
static char *
dup_label (const PpLinesShape *shape, guint column, gboolean qualified)
{
  const PpLinesField *field = field_at (shape, column);
  gboolean sourced = *shape->source != '\0';
  gboolean grouped = qualified || g_utf8_strlen (field->label, -1) <= SHORT_LABEL;
  gboolean first_of_list = field->place == 0 && has_follower (shape, column)
                           && g_str_equal (field_at (shape, column + 1)->unit, field->unit);
  gboolean keyed = shape->hidden_field >= 0
                   && g_str_equal (field->label, field_at (shape, (guint) shape->hidden_field)->label);
  const char *label = keyed ? "" : field->label;
  char *words;

  if (shape->header != NULL)
    words = g_strdup (shape->header[column]);
  else if (*label == '\0' && shape->steady && *field->after != '\0')
    words = g_strdup (field->after);
  else if (*label == '\0')
    return sourced && shape->row->fields->len > 1U + keyed
               ? g_strdup_printf ("%s.%u", shape->source, column - keyed)
               : g_strdup (shape->source);
  else if (field->place > 0 && *field->unit != '\0'
           && !g_str_equal (field->unit, field_at (shape, column - 1)->unit)
           && !(field->listed && *field_at (shape, column - 1)->unit == '\0'))
    words = g_strconcat (label, " ", field->unit, NULL);
  else if (field->place > 0 && !field->listed && !qualified && !sourced && *field->unit == '\0')
    return g_strdup ("");
  else if (field->place > 0 || (first_of_list && field->listed))
    words = g_strdup_printf ("%s.%u", label, field->place);
  else
    words = g_strdup (label);
  return join (shape->source, grouped ? join (field->group, words) : words);
}

static char *
dup_plain_name (const PpLinesShape *shape, guint column)
{
  g_autofree char *label = dup_label (shape, column, FALSE);
  char *name = pp_name_from_label (label);

  return name != NULL ? name : g_strdup_printf ("value.%u", column);
}

static gboolean
has_label (const PpLinesShape *shape, const PpLinesField *wanted)
{
  for (guint i = 0; i < shape->row->fields->len; i++)
    if (g_str_equal (field_at (shape, i)->label, wanted->label)
        && g_str_equal (field_at (shape, i)->group, wanted->group))
      return TRUE;
  return FALSE;
}

/* Whether @other has the labels of the first @count values of @shape. */
static gboolean
has_labels (const PpLinesShape *other, const PpLinesShape *shape, guint count)
{
  for (guint i = 0; i < count; i++)
    if (!has_label (other, field_at (shape, i)))
      return FALSE;
  return TRUE;
}

/* Two values of one name are one signal when their lines differ only in what else they hold. Lines without
 * labels must not have taken turns. */
static gboolean
is_same_signal (const PpLinesShape *shape, guint column, const PpLinesShape *other, guint other_column)
{
  if (!g_str_equal (shape->source, other->source) || shape->ordinal != other->ordinal
      || !g_str_equal (field_at (shape, column)->unit, field_at (other, other_column)->unit))
    return FALSE;
  if (pp_lines_row_is_plain (shape->row) || pp_lines_row_is_plain (other->row))
    return other->last_time <= shape->first_time;
  return (has_labels (other, shape, column + 1) && has_labels (shape, other, other_column + 1))
         || has_labels (other, shape, shape->row->fields->len)
         || has_labels (shape, other, other->row->fields->len);
}

static gboolean
feeds (const PpLinesShape *shape, PpChannel *channel)
{
  for (guint column = 0; column < shape->row->fields->len; column++)
    if (shape->channels[column] == channel)
      return TRUE;
  return FALSE;
}

/* The first other shape with a value of the same plain name, at @found: one that is the @same_signal and has
 * a channel to share, or one that is not. */
static const PpLinesShape *
find_namesake (GPtrArray *shapes, const PpLinesShape *shape, guint column, gboolean same_signal, guint *found)
{
  for (guint i = 0; i < shapes->len; i++)
    {
      const PpLinesShape *other = shape_at (shapes, i);

      for (*found = 0; other != shape && *found < other->row->fields->len; (*found)++)
        if (g_str_equal (shape->names[column], other->names[*found])
            && is_same_signal (shape, column, other, *found) == same_signal
            && (!same_signal || (other->channels[*found] != NULL && !feeds (shape, other->channels[*found]))))
          return other;
    }
  return NULL;
}

/* The "Left" of "Left X: 1, Y: 2", which the values after the first share. */
static char *
dup_lead (const PpLinesShape *shape, guint column)
{
  for (guint i = column; i-- > 0;)
    {
      const char *label = field_at (shape, i)->label;
      const char *blank = strrchr (label, ' ');

      if (blank != NULL)
        return g_strndup (label, (gsize) (blank - label));
    }
  return NULL;
}

/* A label for a value whose plain name another signal has too. Where something sets both apart, neither keeps
 * the plain name; otherwise the first does. */
static char *
dup_distinct_label (const PpLinesShape *shape, guint column, const PpLinesShape *other, guint other_column)
{
  const PpLinesField *field = field_at (shape, column);
  gboolean taken = other->channels[other_column] != NULL;
  g_autofree char *lead = dup_lead (shape, column);
  g_autofree char *plain = dup_label (shape, column, FALSE);
  g_autofree char *qualified = dup_label (shape, column, TRUE);

  if (*qualified == '\0' || shape->ordinal != other->ordinal || !g_str_equal (qualified, plain))
    return g_steal_pointer (&qualified);
  if (lead != NULL)
    return join (lead, g_steal_pointer (&plain));
  if (!taken)
    return g_steal_pointer (&plain);
  if (!g_str_equal (field->unit, field_at (other, other_column)->unit))
    return join (plain, g_strdup (field->unit));
  return join (column > 0 ? field_at (shape, 0)->label : "", g_steal_pointer (&plain));
}

static gboolean
is_taken (PpBoard *board, GPtrArray *shapes, const char *name)
{
  PpChannel *channel = pp_board_find (board, name);

  for (guint i = 0; channel != NULL && i < shapes->len; i++)
    if (feeds (shape_at (shapes, i), channel))
      return TRUE;
  return channel != NULL && pp_channel_has (channel, PP_CHANNEL_OUTPUT);
}

/* Labels that differ only after their last dot, as "tilt.x" and "tilt.y" do, are readings of one sensor. */
static PpGroup *
declare_group (PpBoard *board, const char *name)
{
  const char *dot = strrchr (name, '.');
  g_autofree char *stem = g_strndup (name, dot != NULL ? (gsize) (dot - name) : strlen (name));
  GPtrArray *channels = pp_board_get_channels (board);
  guint number = 0;

  for (guint i = 0; i < channels->len; i++)
    {
      const char *other = pp_channel_get_name (channels->pdata[i]);
      PpGroup *group = pp_channel_get_group (channels->pdata[i]);

      if (pp_group_get_kind (group) != PP_GROUP_SENSOR)
        continue;
      if (g_str_equal (other, name)
          || (dot != NULL && g_str_has_prefix (other, stem) && strrchr (other, '.') == other + strlen (stem)))
        return pp_board_declare_group (board, PP_GROUP_SENSOR, pp_group_get_number (group), NULL, NULL);
      number = MAX (number, pp_group_get_number (group) + 1);
    }
  return pp_board_declare_group (board, PP_GROUP_SENSOR, number, NULL, NULL);
}

/* It follows the number, or stands in brackets at the end of the label. */
static char *
dup_unit (const PpLinesShape *shape, guint column, const char *label)
{
  const PpLinesField *field = field_at (shape, column);
  const char *bracket = strpbrk (label, "([");
  g_autofree char *inside = bracket != NULL ? g_strndup (bracket + 1, strcspn (bracket + 1, ")]")) : NULL;

  if (*field->unit != '\0')
    return pp_text_clean (field->unit, -1);
  if (shape->steady && *field->after != '\0' && *field->label != '\0'
      && !pp_lines_word_is (field->after, PP_WORD_STATE))
    return pp_text_clean (field->after, -1);
  return inside != NULL ? pp_lines_dup_unit (inside) : NULL;
}

static int
count_digits (const PpLinesShape *shape, guint column)
{
  const PpLinesField *field = field_at (shape, column);
  const char *point = memchr (shape->row->text + field->start, '.', field->end - field->start);

  return point != NULL ? (int) CLAMP (strspn (point + 1, G_CSET_DIGITS), USUAL_DIGITS, MAX_DIGITS)
                       : USUAL_DIGITS;
}

static guint
count_inputs (PpBoard *board)
{
  GPtrArray *channels = pp_board_get_channels (board);
  guint count = 0;

  for (guint i = 0; i < channels->len; i++)
    count += pp_channel_has (channels->pdata[i], PP_CHANNEL_INPUT);
  return count;
}

static PpChannel *
declare (PpBoard *board, GPtrArray *shapes, const PpLinesShape *shape, guint column, const char *words)
{
  g_autofree char *stem = pp_name_from_label (words);
  g_autofree char *name = NULL;
  g_autofree char *label = NULL;
  g_autofree char *unit = dup_unit (shape, column, words);
  PpChannelSpec spec = {
    .type = { .kind = PP_KIND_NUMBER, .digits = count_digits (shape, column), .unit = unit },
    .flags = PP_CHANNEL_INPUT | PP_CHANNEL_MAIN,
    .tag = shape->header != NULL ? TAG_HEADED : TAG_LABELLED,
  };

  for (guint number = stem != NULL ? 1 : column; name == NULL || is_taken (board, shapes, name); number++)
    {
      g_free (name);
      g_free (label);
      if (stem == NULL)
        name = g_strdup_printf ("value.%u", number);
      else
        name = number == 1 ? g_strdup (stem) : g_strdup_printf ("%s_%u", stem, number);
      /* Translators: %u is the place of a number in a printed line, from 0 */
      label = stem == NULL  ? g_strdup_printf (_ ("Value %u"), number)
              : number == 1 ? g_strdup (words)
                            : g_strdup_printf ("%s (%u)", words, number);
    }
  if (pp_board_find (board, name) == NULL && count_inputs (board) >= PP_LINES_MAX_CHANNELS)
    return NULL;
  spec.label = label;
  spec.group = declare_group (board, name);
  return pp_board_declare_named (board, &spec, name);
}

static PpChannel *
find_channel (PpBoard *board, GPtrArray *shapes, const PpLinesShape *shape, guint column)
{
  g_autofree char *label = NULL;
  guint other_column;
  const PpLinesShape *other = find_namesake (shapes, shape, column, TRUE, &other_column);

  if (other != NULL)
    return other->channels[other_column];
  other = find_namesake (shapes, shape, column, FALSE, &other_column);
  label = other != NULL ? dup_distinct_label (shape, column, other, other_column)
                        : dup_label (shape, column, FALSE);
  return declare (board, shapes, shape, column, label);
}

/* Where in its round a sketch was when the port opened must not decide who gets a contested name. So lines
 * without labels go first, the widest before the others. */
static int
compare_shapes (gconstpointer a, gconstpointer b, gpointer data)
{
  const PpLinesShape *first = *(PpLinesShape *const *) a;
  const PpLinesShape *second = *(PpLinesShape *const *) b;
  int order = pp_lines_row_is_plain (second->row) - pp_lines_row_is_plain (first->row);

  if (order == 0)
    order = (int) second->row->fields->len - (int) first->row->fields->len;
  return order != 0 ? order : strcmp (first->identity, second->identity);
}

gboolean
pp_lines_name_shapes (PpBoard *board, GPtrArray *shapes, guint first)
{
  gboolean room = TRUE;

  g_qsort_with_data (shapes->pdata + first, (int) (shapes->len - first), sizeof (gpointer), compare_shapes,
                     NULL);
  for (guint i = first; i < shapes->len; i++)
    for (guint column = 0; column < shape_at (shapes, i)->row->fields->len; column++)
      shape_at (shapes, i)->names[column] = dup_plain_name (shape_at (shapes, i), column);
  for (guint i = first; i < shapes->len; i++)
    for (guint column = 0; column < shape_at (shapes, i)->row->fields->len && room; column++)
      if ((int) column != shape_at (shapes, i)->hidden_field)
        {
          shape_at (shapes, i)->channels[column] = find_channel (board, shapes, shape_at (shapes, i), column);
          room = shape_at (shapes, i)->channels[column] != NULL;
        }
  return room;
}

void
pp_lines_vacate (PpBoard *board, GPtrArray *shapes, PpChannel *channel)
{
  PpChannel *successor = NULL;

  for (guint i = 0; i < shapes->len; i++)
    for (guint column = 0; column < shape_at (shapes, i)->row->fields->len; column++)
      if (shape_at (shapes, i)->channels[column] == channel)
        {
          if (successor == NULL)
            successor =
                declare (board, shapes, shape_at (shapes, i), column, pp_channel_get_spec (channel)->label);
          shape_at (shapes, i)->channels[column] = successor;
        }
  pp_board_remove (board, channel);
}

static gboolean
is_printed (PpChannel *channel)
{
  return pp_channel_get_spec (channel)->tag == TAG_LABELLED
         || pp_channel_get_spec (channel)->tag == TAG_HEADED;
}

void
pp_lines_keep_channels (PpBoard *board, PpTime now)
{
  GPtrArray *channels = pp_board_get_channels (board);

  for (guint i = 0; i < channels->len; i++)
    if (is_printed (channels->pdata[i]))
      {
        PpChannelSpec spec = *pp_channel_get_spec (channels->pdata[i]);

        spec.flags |= PP_CHANNEL_MAIN;
        pp_board_declare_group (board, PP_GROUP_SENSOR, pp_group_get_number (spec.group), NULL, NULL);
        pp_channel_mark_stale (
            pp_board_declare_named (board, &spec, pp_channel_get_name (channels->pdata[i])), now);
      }
}

void
pp_lines_remove_unfed (PpBoard *board, GPtrArray *shapes)
{
  GPtrArray *channels = pp_board_get_channels (board);

  for (guint i = channels->len; i-- > 0;)
    if (pp_channel_is_stale (channels->pdata[i]) && is_printed (channels->pdata[i])
        && !is_taken (board, shapes, pp_channel_get_name (channels->pdata[i])))
      pp_board_remove (board, channels->pdata[i]);
}

/* "Soil monitor" is a banner, where "soil air" and "Soil Air" may be labels. */
static gboolean
is_sentence (GStrv words)
{
  return words[0] != NULL && words[1] != NULL && g_ascii_isupper (words[0][0])
         && g_ascii_islower (words[0][1]) && g_ascii_islower (words[1][0]);
}

GStrv
pp_lines_parse_header (const char *line, guint count)
{
  gboolean spaced = strpbrk (line, ",\t;|") == NULL;
  g_auto (GStrv) words = g_strsplit_set (line + strspn (line, "#% "), spaced ? " " : ",\t;|", -1);
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_auto (GStrv) labels = NULL;

  for (char **word = words; *word != NULL; word++)
    {
      gsize size = strlen (g_strstrip (*word));

      if (size == 0)
        continue;
      /* "Starting..." and "Ready!" are messages. */
      if (!g_unichar_isalpha (g_utf8_get_char (*word)) || strchr (".!?", (*word)[size - 1]) != NULL)
        return NULL;
      if ((*word)[size - 1] == ':')
        (*word)[size - 1] = '\0';
      g_strv_builder_add (builder, *word);
    }
  labels = g_strv_builder_end (builder);
  if (g_strv_length (labels) != count
      || ((spaced || strstr (line, ", ") != NULL)
          && pp_lines_text_has (line, PP_WORD_BANNER | PP_WORD_FILLER))
      || (spaced && is_sentence (labels)))
    return NULL;
  return g_steal_pointer (&labels);
}

GStrv
pp_lines_recall_header (PpBoard *board, guint count)
{
  GPtrArray *channels = pp_board_get_channels (board);
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_auto (GStrv) labels = NULL;

  for (guint i = 0; i < channels->len; i++)
    if (pp_channel_get_spec (channels->pdata[i])->tag == TAG_HEADED)
      g_strv_builder_add (builder, pp_channel_get_spec (channels->pdata[i])->label);
  labels = g_strv_builder_end (builder);
  return g_strv_length (labels) == count ? g_steal_pointer (&labels) : NULL;
}
