/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/lines/pp-lines-shapes.h"

#include <math.h>

#include "protocols/lines/pp-lines-codec.h"
#include "protocols/lines/pp-lines-label.h"
#include "protocols/lines/pp-lines-learner.h"

#define MAX_SHAPES (2 * PP_LINES_MAX_CHANNELS)
#define OLDEST_SAMPLE PP_SECONDS (3600) /* in a line that holds several */

struct _PpLinesShapes
{
  PpBoard *board;
  PpLinesClock *clock;
  PpLinesLearner *learner;
  GPtrArray *all;
  GHashTable *by_identity;
  guint latest; /* the shape whose template fitted last */

  /* What the next line stands under. */
  char *title;
  char *header;
  guint64 section;
  gboolean after_words;
};

static void
shape_free (gpointer data)
{
  PpLinesShape *shape = data;

  for (guint i = 0; i < shape->row->fields->len; i++)
    g_free (shape->names[i]);
  pp_lines_row_unref (shape->row);
  g_clear_pointer (&shape->template, pp_lines_template_free);
  g_free (shape->identity);
  g_free (shape->source);
  g_strfreev (shape->header);
  g_free (shape);
}

/* Takes @text. */
static void
replace (char **place, char *text)
{
  g_free (*place);
  *place = text;
}

static inline void
report (PpLinesShape *shape, const double *values, PpTime time)
{
  for (guint i = 0; i < shape->row->fields->len; i++)
    if (G_LIKELY (shape->channels[i] != NULL))
      pp_channel_report (shape->channels[i], time, values[i]);
}

static void
report_row (PpLinesShapes *self, PpLinesShape *shape, const PpLinesSighting *sighting)
{
  const PpLinesRow *row = sighting->row;
  double values[PP_LINES_MAX_VALUES] = { 0 };
  PpTime time;

  for (guint i = 0; i < row->fields->len; i++)
    values[i] = pp_lines_row_get (row, i)->value;
  time = pp_lines_clock_stamp (self->clock, shape->channels, values, row->fields->len, row, sighting->time);
  for (guint i = 0; row->earlier != NULL && i < row->earlier->len; i++)
    {
      const PpLinesSample *sample = &g_array_index (row->earlier, PpLinesSample, i);
      double age = fmin (fmax ((row->stamp - sample->stamp) * (double) row->stamp_unit, 0), OLDEST_SAMPLE);

      report (shape, &sample->value, time - llround (age));
    }
  report (shape, values, time);
  shape->last_time = MAX (shape->last_time, sighting->time);
}

/* Lines take turns, so the search goes on from the last one's place. */
static inline gboolean
take_by_template (PpLinesShapes *self, const char *line, gsize length, PpTime time)
{
  double values[PP_LINES_MAX_VALUES];

  for (guint tries = self->all->len; tries > 0; tries--)
    {
      PpLinesShape *shape = self->all->pdata[self->latest];

      if (shape->template != NULL && pp_lines_template_match (shape->template, line, length, values))
        {
          shape->last_time = time;
          if (G_UNLIKELY (self->clock->name != NULL))
            time = pp_lines_clock_stamp (self->clock, shape->channels, values, shape->row->fields->len, NULL,
                                         time);
          report (shape, values, time);
          return TRUE;
        }
      self->latest = (self->latest + 1) % self->all->len;
    }
  return FALSE;
}

/* "Sensor 2" heads the lines after it, and so does the "Left" of "Left X: 1". The caller frees the title. */
static char *
dup_title (const PpLinesRow *row)
{
  const char *label = row->fields->len == 1 ? pp_lines_row_get (row, 0)->label : "";

  if (row->fields->len == 1 && row->key_field == 0)
    return g_strdup (row->key);
  return g_str_has_suffix (label, " X") || g_str_has_suffix (label, " x")
             ? g_strndup (label, strlen (label) - 2)
             : NULL;
}

static GStrv
find_header (PpLinesShapes *self, const PpLinesShape *shape, GPtrArray *sightings)
{
  guint count = shape->row->fields->len;
  GStrv header = NULL;

  if (!pp_lines_row_is_plain (shape->row) || *shape->source != '\0')
    return NULL;
  for (guint i = 0; i < sightings->len && header == NULL; i++)
    {
      const PpLinesSighting *sighting = sightings->pdata[i];

      if (sighting->header != NULL && g_string_equal (sighting->row->signature, shape->row->signature))
        header = pp_lines_parse_header (sighting->header, count);
    }
  return header == NULL && g_hash_table_size (self->by_identity) == 0
             ? pp_lines_recall_header (self->board, count)
             : header;
}

static PpLinesShape *
add_shape (PpLinesShapes *self, const PpLinesSighting *sighting, GPtrArray *sightings)
{
  PpLinesShape *shape = g_new (PpLinesShape, 1);
  const PpLinesRow *row = sighting->row;
  gboolean keyed = row->key_field >= 0 && strstr (sighting->source, row->key) != NULL;

  *shape = (PpLinesShape){
    .row = pp_lines_row_ref (sighting->row),
    .identity = pp_lines_sighting_dup_identity (sighting),
    .source = g_strdup (sighting->source),
    .ordinal = sighting->ordinal,
    .steady = TRUE,
    .hidden_field = keyed ? row->key_field : -1,
    .first_time = sighting->time,
  };
  shape->header = find_header (self, shape, sightings);
  g_hash_table_insert (self->by_identity, shape->identity, shape);
  g_ptr_array_add (self->all, shape);
  return shape;
}

/* The channels of a line without labels that has given way to another get no more values. */
static void
retire_replaced (PpLinesShapes *self, guint first)
{
  for (guint i = 0; i < first; i++)
    for (guint k = first; k < self->all->len; k++)
      {
        const PpLinesShape *old = self->all->pdata[i];
        const PpLinesShape *new = self->all->pdata[k];

        for (guint column = new->row->fields->len; column < old->row->fields->len; column++)
          if (old->channels[0] == new->channels[0] && old->last_time <= new->first_time
              && old->channels[column] != NULL)
            pp_channel_mark_stale (old->channels[column], new->first_time);
      }
}

/* Takes @proven, which may be NULL. */
static PpLinesFate
adopt (PpLinesShapes *self, GPtrArray *proven)
{
  g_autoptr (GPtrArray) sightings = proven;
  g_autoptr (GPtrArray) targets = g_ptr_array_new ();
  guint first = self->all->len;
  gboolean room;

  if (sightings == NULL || sightings->len == 0)
    return PP_LINES_HELD;
  for (guint i = 0; i < sightings->len; i++)
    {
      const PpLinesSighting *sighting = sightings->pdata[i];
      g_autofree char *identity = pp_lines_sighting_dup_identity (sighting);
      PpLinesShape *shape = g_hash_table_lookup (self->by_identity, identity);

      if (shape == NULL && self->all->len < MAX_SHAPES)
        shape = add_shape (self, sighting, sightings);
      if (shape != NULL)
        {
          shape->steady &= g_string_equal (shape->row->remark, sighting->row->remark);
          shape->last_time = sighting->time;
        }
      g_ptr_array_add (targets, shape);
    }

  room = pp_lines_name_shapes (self->board, self->all, first) && !g_ptr_array_find (targets, NULL, NULL);
  retire_replaced (self, first);
  for (guint i = 0; i < targets->len; i++)
    if (targets->pdata[i] != NULL)
      report_row (self, targets->pdata[i], sightings->pdata[i]);
  g_clear_pointer (&self->header, g_free);
  return room ? PP_LINES_TAKEN : PP_LINES_NO_ROOM;
}

/* "S512" and "M1 S512" are no titles, though "A1" and "BMP280" may be. */
static gboolean
is_reading (const char *words)
{
  for (const char *at = words; *at != '\0'; at++)
    if (g_ascii_isalpha (*at) && (at == words || at[-1] == ' ' || at[-1] == ',' || at[-1] == '\t')
        && at[1] != ' ' && fabs (g_ascii_strtod (at + 1, NULL)) > PP_LINES_LARGEST_INDEX)
      return TRUE;
  return FALSE;
}

static void
note_words (PpLinesShapes *self, const PpLinesRow *row)
{
  char *words = pp_lines_trim (row->text);

  self->section++;
  if (*words == '\0' || !isnan (row->stamp) || is_reading (words))
    {
      g_free (words);
      return;
    }
  replace (&self->title, words);
  replace (&self->header, g_strdup (row->text));
  self->after_words = TRUE;
}

/* Takes @row. */
static PpLinesFate
take_row (PpLinesShapes *self, PpLinesRow *row, PpTime time)
{
  g_autoptr (PpLinesSighting) sighting = g_new (PpLinesSighting, 1);
  g_autofree char *title = dup_title (row);
  g_autofree char *identity = NULL;
  gboolean has_values = row->kind == PP_LINES_VALUES;
  const PpLinesRule *rule;
  PpLinesShape *shape;
  PpLinesFate fate;

  *sighting = (PpLinesSighting){
    row, NULL, time, g_strdup (title == NULL ? self->title : ""), g_strdup (self->header), self->section
  };
  if (row->hides_numbers)
    sighting->loose = pp_lines_parse (row->text, strlen (row->text), PP_LINES_LOOSE);
  if (sighting->loose != NULL && sighting->loose->kind != PP_LINES_VALUES)
    g_clear_pointer (&sighting->loose, pp_lines_row_unref);
  rule = pp_lines_learner_recognize (self->learner, sighting);
  row = sighting->row;
  identity = pp_lines_sighting_dup_identity (sighting);
  shape = g_hash_table_lookup (self->by_identity, identity);

  if (row->kind != PP_LINES_VALUES)
    note_words (self, row);
  else if (title != NULL)
    replace (&self->title, g_strdup (title));
  if (shape == NULL && strpbrk (row->text, ":=") == NULL && row->kind == PP_LINES_VALUES
      && !pp_lines_row_is_plain (row))
    replace (&self->header, g_strdup (row->text));
  self->after_words = row->kind != PP_LINES_VALUES;

  if (shape != NULL)
    {
      report_row (self, shape, sighting);
      g_clear_pointer (&shape->template, pp_lines_template_free);
      if (pp_lines_rule_is_trivial (rule) && title == NULL)
        shape->template = pp_lines_template_new (row);
      return PP_LINES_TAKEN;
    }
  if (row->kind != PP_LINES_VALUES && sighting->loose == NULL)
    return PP_LINES_WORDS;
  fate =
      adopt (self, pp_lines_learner_hold (self->learner, g_steal_pointer (&sighting), self->all->len == 0));
  return fate == PP_LINES_HELD && !has_values ? PP_LINES_WORDS : fate;
}

PpLinesShapes *
pp_lines_shapes_new (PpBoard *board, PpLinesClock *clock)
{
  PpLinesShapes *self = g_new (PpLinesShapes, 1);

  *self = (PpLinesShapes){ .board = board,
                           .clock = clock,
                           .learner = pp_lines_learner_new (),
                           .all = g_ptr_array_new_with_free_func (shape_free),
                           .by_identity = g_hash_table_new (g_str_hash, g_str_equal),
                           .title = g_strdup ("") };
  return self;
}

void
pp_lines_shapes_free (PpLinesShapes *self)
{
  pp_lines_learner_free (self->learner);
  g_hash_table_unref (self->by_identity);
  g_ptr_array_unref (self->all);
  g_free (self->title);
  g_free (self->header);
  g_free (self);
}

PpLinesFate
pp_lines_shapes_take (PpLinesShapes *self, const char *line, gsize length, PpTime time, gboolean cut)
{
  g_autoptr (PpLinesRow) row = NULL;

  if (G_LIKELY (take_by_template (self, line, length, time)))
    return PP_LINES_TAKEN;
  if (length == 0)
    {
      self->section++;
      return PP_LINES_IGNORED;
    }

  row = pp_lines_parse (line, length, PP_LINES_TIGHT);
  /* The tail of "512,7" looks as valid as the whole; a label that repeats shows that nothing is missing. */
  if (cut && row->kind != PP_LINES_TEXT
      && (row->kind != PP_LINES_VALUES || *pp_lines_row_get (row, 0)->label == '\0'))
    return PP_LINES_IGNORED;

  switch (row->kind)
    {
    case PP_LINES_DAMAGED:
      pp_lines_learner_note_damage (self->learner);
      return PP_LINES_UNREADABLE;
    case PP_LINES_BOOT:
      pp_lines_learner_forget (self->learner);
      g_clear_pointer (&self->header, g_free);
      return PP_LINES_IGNORED;
    case PP_LINES_TOO_WIDE:
      return PP_LINES_NO_ROOM;
    default:
      return take_row (self, g_steal_pointer (&row), time);
    }
}

void
pp_lines_shapes_conclude (PpLinesShapes *self)
{
  if (self->all->len == 0)
    adopt (self, pp_lines_learner_conclude (self->learner, self->after_words));
}

GPtrArray *
pp_lines_shapes_get_all (PpLinesShapes *self)
{
  return self->all;
}
