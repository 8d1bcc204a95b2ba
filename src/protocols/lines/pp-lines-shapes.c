/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/lines/pp-lines-shapes.h"

#include <glib/gi18n.h>

#include "base/pp-text.h"

#define MAX_SHAPES PP_LINES_MAX_CHANNELS
#define SIGHTINGS 3
#define MAX_HELD (2 * PP_LINES_MAX_VALUES + 1) /* a sketch may print each value on a line of its own */
#define DAMAGE 0                               /* in place of a signature */

enum
{
  TAG_LABELLED,
  TAG_NUMBERED,
  TAG_HEADED
};

typedef struct
{
  char *line; /* what the words of the row point into */
  PpLinesRow row;
  PpChannel *channels[PP_LINES_MAX_VALUES];
} Shape;

typedef struct
{
  guint64 signature;
  guint64 plain_lines; /* how many had been taken by then */
  char *line;
  gsize length;
  PpTime time;
  gboolean counted; /* as damaged */
} Held;

struct _PpLinesShapes
{
  PpDriver *driver;
  Shape *plain; /* the one in which position alone tells some of the values apart */
  GPtrArray *labelled;
  guint latest; /* among the labelled */
  guint64 plain_lines;
  GArray *held;
  GStrv header;
  guint64 header_at; /* in plain lines */
};

static void
shape_free (gpointer data)
{
  g_free (((Shape *) data)->line);
  g_free (data);
}
static void
held_clear (gpointer data)
{
  g_free (((Held *) data)->line);
}
static Held *
held_at (PpLinesShapes *self, guint index)
{
  return &g_array_index (self->held, Held, index);
}
static inline gboolean
is_plain (const PpLinesRow *row)
{
  return row->labelled < row->count;
}

static inline gboolean
same_word (const PpLinesWord *a, const PpLinesWord *b)
{
  return a->length == b->length && (a->length == 0 || memcmp (a->text, b->text, a->length) == 0);
}

static inline gboolean
fits (const Shape *shape, const PpLinesRow *row)
{
  if (shape->row.count != row->count || shape->row.labelled != row->labelled)
    return FALSE;
  for (guint i = 0; row->labelled > 0 && i < row->count; i++)
    if (!same_word (&shape->row.fields[i].label, &row->fields[i].label)
        || !same_word (&shape->row.fields[i].unit, &row->fields[i].unit))
      return FALSE;
  return TRUE;
}

static inline Shape *
find_shape (PpLinesShapes *self, const PpLinesRow *row)
{
  if (is_plain (row))
    return self->plain != NULL && fits (self->plain, row) ? self->plain : NULL;
  for (guint tries = self->labelled->len; tries > 0; tries--)
    {
      if (fits (self->labelled->pdata[self->latest], row))
        return self->labelled->pdata[self->latest];
      self->latest = (self->latest + 1) % self->labelled->len;
    }
  return NULL;
}

static guint64
mix (guint64 hash, const PpLinesWord *word)
{
  for (gsize i = 0; i <= word->length; i++)
    hash = (hash ^ (i < word->length ? (guint8) word->text[i] : 0)) * 0x100000001b3;
  return hash;
}

static guint64
sign (const PpLinesRow *row)
{
  guint64 hash = 1;

  for (guint i = 0; i < row->count; i++)
    hash = mix (mix (hash, &row->fields[i].label), &row->fields[i].unit);
  return hash;
}

static void
hold (PpLinesShapes *self, Held held)
{
  if (self->held->len == MAX_HELD)
    g_array_remove_index (self->held, 0);
  g_array_append_val (self->held, held);
}

static guint
count_sightings (PpLinesShapes *self, guint64 signature)
{
  guint count = 0;

  for (guint i = 0; i < self->held->len; i++)
    count += held_at (self, i)->signature == signature;
  return count;
}

/* Where the run of held lines that proves the newest one's shape begins, or -1. Noise comes in many forms, so
 * nothing in that run may be damaged or one of a kind. */
static int
find_proof (PpLinesShapes *self, gboolean plain)
{
  int last = (int) self->held->len - 1;
  guint64 signature = held_at (self, last)->signature;
  guint sightings = 1;

  for (int i = last - 1; i >= 0; i--)
    {
      const Held *held = held_at (self, i);

      if (held->signature == DAMAGE || (plain && held->plain_lines != self->plain_lines)
          || count_sightings (self, held->signature) < 2)
        return -1;
      if (held->signature == signature
          && (++sightings == SIGHTINGS || (!pp_driver_is_ready (self->driver) && i == last - 1)))
        return i;
    }
  return -1;
}

/* A board that is met again without a reset does not print its header again. */
static GStrv
recall_header (PpLinesShapes *self)
{
  GPtrArray *channels = pp_board_get_channels (self->driver->board);
  g_autoptr (GStrvBuilder) labels = g_strv_builder_new ();

  for (guint i = 0; i < channels->len; i++)
    if (pp_channel_get_spec (channels->pdata[i])->tag == TAG_HEADED
        && pp_channel_has (channels->pdata[i], PP_CHANNEL_MAIN))
      g_strv_builder_add (labels, pp_channel_get_spec (channels->pdata[i])->label);
  return g_strv_builder_end (labels);
}

static gboolean
feeds (const Shape *shape, guint count, PpChannel *channel)
{
  for (guint i = 0; i < count; i++)
    if (shape->channels[i] == channel)
      return TRUE;
  return FALSE;
}

/* Labels that differ only after their last dot, as "tilt.x" and "tilt.y" do, are readings of one sensor. */
static PpGroup *
declare_group (PpBoard *board, const char *name)
{
  const char *dot = strrchr (name, '.');
  g_autofree char *stem = g_strndup (name, dot != NULL ? (gsize) (dot - name) : strlen (name));
  GPtrArray *channels = pp_board_get_channels (board);
  guint number = channels->len;

  for (guint i = channels->len; i-- > 0;)
    {
      const char *other = pp_channel_get_name (channels->pdata[i]);

      if (g_str_equal (other, name)
          || (dot != NULL && g_str_has_prefix (other, stem) && strrchr (other, '.') == other + strlen (stem)))
        number = pp_group_get_number (pp_channel_get_group (channels->pdata[i]));
    }
  return pp_board_declare_group (board, PP_GROUP_SENSOR, number, NULL, NULL);
}

static PpChannel *
declare (PpLinesShapes *self, const Shape *shape, guint column, const char *heading)
{
  PpBoard *board = self->driver->board;
  const PpLinesField *field = &shape->row.fields[column];
  g_autofree char *label =
      heading != NULL ? g_strdup (heading) : g_strndup (field->label.text, field->label.length);
  g_autofree char *unit = g_strndup (field->unit.text, field->unit.length);
  g_autofree char *stem = pp_lines_make_name (label);
  g_autofree char *name = NULL;
  g_autofree char *clean_unit = pp_text_clean (unit, -1);
  PpChannelSpec spec = {
    .type = { .kind = PP_KIND_NUMBER, .digits = 2, .unit = *unit != '\0' ? clean_unit : NULL },
    .flags = PP_CHANNEL_INPUT | PP_CHANNEL_MAIN,
    .tag = heading != NULL ? TAG_HEADED : TAG_LABELLED,
  };

  if (stem == NULL)
    {
      g_free (label);
      /* Translators: %u is the place of a number in a printed line, from 0 */
      label = g_strdup_printf (_ ("Value %u"), column);
      stem = g_strdup_printf ("value.%u", column);
      spec.tag = TAG_NUMBERED;
    }
  name = g_strdup (stem);
  for (guint twin = 2; feeds (shape, column, pp_board_find (board, name)); twin++)
    {
      g_free (name);
      name = g_strdup_printf ("%s_%u", stem, twin);
    }
  if (pp_board_find (board, name) == NULL && pp_board_get_channels (board)->len >= PP_LINES_MAX_CHANNELS)
    return NULL;
  spec.label = label;
  spec.group = declare_group (board, name);
  return pp_board_declare_named (board, &spec, name);
}

static void
replace_plain (PpLinesShapes *self, Shape *shape, PpTime time)
{
  for (guint i = 0; self->plain != NULL && i < self->plain->row.count; i++)
    if (!feeds (shape, shape->row.count, self->plain->channels[i]))
      pp_channel_mark_stale (self->plain->channels[i], time);
  g_clear_pointer (&self->plain, shape_free);
  self->plain = shape;
}

static gboolean
adopt (PpLinesShapes *self, const Held *held)
{
  Shape *shape = g_new0 (Shape, 1);
  g_auto (GStrv) header = self->header_at == self->plain_lines ? g_strdupv (self->header) : NULL;
  gboolean headed;

  shape->line = g_memdup2 (held->line, held->length + 1);
  pp_lines_parse (shape->line, held->length, &shape->row);
  if (header == NULL && !pp_driver_is_ready (self->driver))
    header = recall_header (self);
  headed = shape->row.labelled == 0 && header != NULL && g_strv_length (header) == shape->row.count;

  for (guint i = 0; i < shape->row.count; i++)
    if (self->labelled->len == MAX_SHAPES
        || (shape->channels[i] = declare (self, shape, i, headed ? header[i] : NULL)) == NULL)
      {
        shape_free (shape);
        return FALSE;
      }
  if (is_plain (&shape->row))
    replace_plain (self, shape, held->time);
  else
    g_ptr_array_add (self->labelled, shape);
  return TRUE;
}

/* Reports the held lines whose shapes are known by now, so that a new channel has its first samples. */
static void
release (PpLinesShapes *self)
{
  for (guint i = 0; i < self->held->len;)
    {
      const Held *held = held_at (self, i);
      const Shape *shape = NULL;
      PpLinesRow row;

      if (held->line != NULL && pp_lines_parse (held->line, held->length, &row) == PP_LINES_VALUES)
        shape = find_shape (self, &row);
      if (shape == NULL || (shape == self->plain && held->plain_lines != self->plain_lines))
        {
          i++;
          continue;
        }
      for (guint column = 0; column < row.count; column++)
        if (held->time >= pp_channel_get_time (shape->channels[column]))
          pp_channel_report (shape->channels[column], held->time, row.fields[column].value);
      if (held->counted)
        pp_driver_recount_as_valid (self->driver);
      g_array_remove_index (self->held, i);
    }
}

static PpLinesFate
consider (PpLinesShapes *self, const PpLinesRow *row, const char *line, gsize length, PpTime time)
{
  gboolean room = TRUE;
  int proof;

  hold (self, (Held){ sign (row), self->plain_lines, g_memdup2 (line, length + 1), length, time, FALSE });
  proof = find_proof (self, is_plain (row));
  if (proof < 0)
    {
      held_at (self, self->held->len - 1)->counted = pp_driver_is_ready (self->driver);
      return PP_LINES_HELD;
    }

  /* Shapes that take turns with this one come in with it, so that the board is whole when it is ready. */
  for (guint i = (guint) proof; i < self->held->len && room; i++)
    {
      const Held *held = held_at (self, i);
      PpLinesRow other;

      pp_lines_parse (held->line, held->length, &other);
      if (find_shape (self, &other) == NULL
          && (i == (guint) proof || !is_plain (&other) || self->plain == NULL))
        room = adopt (self, held);
    }
  release (self);
  pp_driver_ready (self->driver);
  return room ? PP_LINES_TAKEN : PP_LINES_FULL;
}

PpLinesShapes *
pp_lines_shapes_new (PpDriver *driver)
{
  PpLinesShapes *self = g_new0 (PpLinesShapes, 1);

  self->driver = driver;
  self->labelled = g_ptr_array_new_with_free_func (shape_free);
  self->held = g_array_new (FALSE, FALSE, sizeof (Held));
  g_array_set_clear_func (self->held, held_clear);
  return self;
}

void
pp_lines_shapes_free (PpLinesShapes *self)
{
  g_clear_pointer (&self->plain, shape_free);
  g_ptr_array_unref (self->labelled);
  g_array_unref (self->held);
  g_strfreev (self->header);
  g_free (self);
}

PpLinesFate
pp_lines_shapes_take (PpLinesShapes *self, const PpLinesRow *row, const char *line, gsize length, PpTime time)
{
  const Shape *shape = find_shape (self, row);

  if (G_UNLIKELY (shape == NULL))
    return consider (self, row, line, length, time);
  self->plain_lines += shape == self->plain;
  for (guint i = 0; i < row->count; i++)
    pp_channel_report (shape->channels[i], time, row->fields[i].value);
  return PP_LINES_TAKEN;
}

void
pp_lines_shapes_set_header (PpLinesShapes *self, GStrv labels)
{
  g_strfreev (self->header);
  self->header = labels;
  self->header_at = self->plain_lines;
}

void
pp_lines_shapes_note_damage (PpLinesShapes *self)
{
  if (self->held->len > 0 && held_at (self, self->held->len - 1)->signature != DAMAGE)
    hold (self, (Held){ DAMAGE });
}
