/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/lines/pp-lines-learner.h"

#include <math.h>

#define MAX_HELD 512 /* a sketch may print each value on a line of its own */
#define MAX_RULES 256
#define SIGHTINGS 3
#define SIGHTINGS_AMID_DAMAGE 5
#define JUDGED_SIGHTINGS 16
#define SIGHTINGS_OF_A_DUMP 8
#define SIGHTINGS_OF_A_FLOOD 64
#define SHORTEST_SPAN PP_MS (250) /* lines that repeat only within a burst are a boot log's */
#define SLOW_COUNTER_SPAN PP_SECONDS (8)

typedef struct
{
  PpLinesSighting *sighting;
  guint form; /* hashes of its identity, and of that of its loose reading or 0 */
  guint loose_form;
  guint damaged; /* lines just before it */
} Held;

struct _PpLinesLearner
{
  GArray *held;
  GHashTable *rules; /* by signature */
  guint damaged;     /* lines since the last that was held */
};

static Held *
held_at (PpLinesLearner *self, guint index)
{
  return &g_array_index (self->held, Held, index);
}

static void
held_clear (gpointer held)
{
  g_clear_pointer (&((Held *) held)->sighting, pp_lines_sighting_free);
}

static void
hash_forms (Held *held)
{
  g_autofree char *identity = pp_lines_sighting_dup_identity (held->sighting);
  const PpLinesRow *loose = held->sighting->loose;

  held->form = g_str_hash (identity) | 1;
  held->loose_form =
      loose != NULL && held->sighting->source == NULL ? g_str_hash (loose->signature->str) | 1 : 0;
}

static void
take_loosely (PpLinesSighting *sighting)
{
  pp_lines_row_unref (sighting->row);
  sighting->row = g_steal_pointer (&sighting->loose);
}

/* The held sightings of @form, borrowed. */
static GPtrArray *
list_sightings (PpLinesLearner *self, guint form)
{
  GPtrArray *sightings = g_ptr_array_new ();

  for (guint i = 0; i < self->held->len; i++)
    if (held_at (self, i)->form == form)
      g_ptr_array_add (sightings, held_at (self, i)->sighting);
  return sightings;
}

static guint
count_sightings (PpLinesLearner *self, guint form)
{
  guint count = 0;

  for (guint i = 0; i < self->held->len; i++)
    count += held_at (self, i)->form == form;
  return count;
}

static PpTime
get_span (GPtrArray *sightings)
{
  return ((PpLinesSighting *) sightings->pdata[sightings->len - 1])->time
         - ((PpLinesSighting *) sightings->pdata[0])->time;
}

/* The largest of the numbers that the tight reading does not take as values. A fraction is no index either.
 */
static double
get_largest_hidden (const PpLinesSighting *sighting)
{
  double largest = 0;
  guint shown = 0;

  for (guint i = 0; i < sighting->loose->fields->len; i++)
    {
      const PpLinesField *field = pp_lines_row_get (sighting->loose, i);

      if (shown < sighting->row->fields->len
          && pp_lines_row_get (sighting->row, shown)->start == field->start)
        shown++;
      else
        largest = fmax (largest, field->value == floor (field->value) ? fabs (field->value) : INFINITY);
    }
  return largest;
}

/* Numbers inside labels are values if they keep changing, as a counter or a reading does, and not if they go
 * round, or are small and come back, as those of several sensors do. Returns FALSE while that is in doubt. */
static gboolean
settle_reading (PpLinesLearner *self, guint loose_form)
{
  g_autoptr (GPtrArray) sightings = g_ptr_array_new ();
  g_autoptr (GPtrArray) forms = g_ptr_array_new ();
  g_autoptr (GHashTable) different = g_hash_table_new (g_str_hash, g_str_equal);
  double largest = 0;
  guint kinds;

  for (guint i = 0; i < self->held->len; i++)
    if (held_at (self, i)->loose_form == loose_form)
      {
        PpLinesSighting *sighting = held_at (self, i)->sighting;
        char *form =
            sighting->row->kind == PP_LINES_VALUES ? sighting->row->signature->str : sighting->row->text;

        g_ptr_array_add (sightings, sighting);
        g_ptr_array_add (forms, form);
        g_hash_table_add (different, form);
        largest = fmax (largest, get_largest_hidden (sighting));
      }
  kinds = g_hash_table_size (different);
  if (kinds == 1 || pp_lines_find_period (forms, 2) == kinds
      || (largest <= PP_LINES_LARGEST_INDEX && kinds < forms->len))
    return TRUE;
  /* The second round may have begun. */
  if (forms->len <= SIGHTINGS
      || (kinds < forms->len && forms->len < 2 * kinds && g_str_equal (forms->pdata[0], forms->pdata[kinds]))
      || (largest <= PP_LINES_LARGEST_INDEX && get_span (sightings) < SLOW_COUNTER_SPAN)
      || (forms->len < SIGHTINGS_OF_A_FLOOD && get_span (sightings) < SHORTEST_SPAN))
    return FALSE;

  for (guint i = 0; i < self->held->len; i++)
    if (held_at (self, i)->loose_form == loose_form)
      {
        take_loosely (held_at (self, i)->sighting);
        hash_forms (held_at (self, i));
      }
  return TRUE;
}

/* Noise comes in many forms, some of them often. Amid damage, a form must come several times with no damaged
 * line between, and of late have been no rarer than those. */
static gboolean
stands_out (PpLinesLearner *self, guint form)
{
  guint sightings = 0;
  guint unbroken = 0;
  guint damaged = 0;
  guint since = 0;

  for (guint i = self->held->len; i-- > 0 && sightings < JUDGED_SIGHTINGS;)
    {
      if (held_at (self, i)->form == form)
        {
          damaged = sightings++ > 0 ? damaged + since : 0;
          unbroken += damaged == 0;
          since = 0;
        }
      since += held_at (self, i)->damaged;
    }
  return damaged == 0 || (unbroken >= SIGHTINGS_AMID_DAMAGE && damaged <= sightings);
}

/* "Starting in 3" may be a banner's countdown. */
static gboolean
counts_down (GPtrArray *sightings)
{
  const PpLinesRow *first = ((PpLinesSighting *) sightings->pdata[0])->row;

  for (guint i = 0; i < sightings->len; i++)
    if (pp_lines_row_get (((PpLinesSighting *) sightings->pdata[i])->row, 0)->value
        != pp_lines_row_get (first, 0)->value - i)
      return FALSE;
  return first->fields->len == 1 && pp_lines_row_get (first, 0)->listed
         && pp_lines_row_get (first, 0)->value <= 10;
}

static gboolean
repeats (GPtrArray *sightings, guint needed)
{
  return sightings->len >= needed && ((PpLinesSighting *) sightings->pdata[0])->row->kind == PP_LINES_VALUES
         && (get_span (sightings) >= SHORTEST_SPAN || sightings->len >= SIGHTINGS_OF_A_FLOOD)
         && !counts_down (sightings);
}

/* Finds the rule for the form of @sightings, unless it has one. Returns FALSE while that is in doubt. */
static gboolean
find_rule (GHashTable *found, GPtrArray *sightings)
{
  const PpLinesSighting *first = sightings->pdata[0];
  PpLinesRule *rule = first->source == NULL ? pp_lines_rule_find (sightings) : NULL;

  if (rule != NULL)
    g_hash_table_insert (found, g_strdup (first->row->signature->str), rule);
  return rule != NULL || first->source != NULL;
}

static GHashTable *
rules_new (void)
{
  return g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) pp_lines_rule_free);
}

/* Puts the @found rules in force, and takes out the lines that they, or the @proven forms, make signals of.
 */
static GPtrArray *
release (PpLinesLearner *self, GHashTable *found, GHashTable *proven)
{
  GPtrArray *released = g_ptr_array_new_with_free_func ((GDestroyNotify) pp_lines_sighting_free);
  g_autoptr (GArray) changed = g_array_new (FALSE, FALSE, sizeof (guint));
  GHashTableIter iter;
  gpointer signature;
  gpointer rule;

  for (g_hash_table_iter_init (&iter, found); g_hash_table_iter_next (&iter, &signature, &rule);)
    {
      g_hash_table_insert (self->rules, signature, rule);
      g_hash_table_iter_steal (&iter);
    }
  for (guint i = 0; i < self->held->len; i++)
    if (held_at (self, i)->sighting->source == NULL
        && pp_lines_learner_recognize (self, held_at (self, i)->sighting) != NULL)
      {
        hash_forms (held_at (self, i));
        g_array_append_val (changed, held_at (self, i)->form);
      }
  for (guint i = 0; i < changed->len; i++)
    if (count_sightings (self, g_array_index (changed, guint, i)) > 1)
      g_hash_table_add (proven, GUINT_TO_POINTER (g_array_index (changed, guint, i)));

  for (guint i = 0; i < self->held->len;)
    if (held_at (self, i)->sighting->source != NULL
        && g_hash_table_contains (proven, GUINT_TO_POINTER (held_at (self, i)->form)))
      {
        g_ptr_array_add (released, g_steal_pointer (&held_at (self, i)->sighting));
        g_array_remove_index (self->held, i);
      }
    else
      i++;
  return released;
}

/* Proves the form of the last line. Those that have taken turns with it, since its sighting @since, come in
 * with it, so that the board is whole when it is ready, and their names can be chosen together. With
 * @patient, it waits for any of them that are in doubt. */
static GPtrArray *
prove (PpLinesLearner *self, const PpLinesSighting *since, gboolean patient)
{
  g_autoptr (GHashTable) found = rules_new ();
  g_autoptr (GHashTable) proven = g_hash_table_new (NULL, NULL);

  for (guint i = self->held->len - 1; held_at (self, i)->sighting != since; i--)
    {
      gpointer form = GUINT_TO_POINTER (held_at (self, i)->form);
      g_autoptr (GPtrArray) sightings = NULL;

      if (g_hash_table_contains (proven, form) || held_at (self, i)->sighting->row->kind != PP_LINES_VALUES)
        continue;
      sightings = list_sightings (self, held_at (self, i)->form);
      if (sightings->len > 1 && stands_out (self, held_at (self, i)->form) && find_rule (found, sightings))
        g_hash_table_add (proven, form);
      else if (patient || i + 1 == self->held->len)
        return NULL;
    }
  return g_hash_table_size (self->rules) < MAX_RULES ? release (self, found, proven) : NULL;
}

PpLinesLearner *
pp_lines_learner_new (void)
{
  PpLinesLearner *self = g_new (PpLinesLearner, 1);

  *self = (PpLinesLearner){ g_array_new (FALSE, FALSE, sizeof (Held)), rules_new () };
  g_array_set_clear_func (self->held, held_clear);
  return self;
}

void
pp_lines_learner_free (PpLinesLearner *self)
{
  g_array_unref (self->held);
  g_hash_table_unref (self->rules);
  g_free (self);
}

GPtrArray *
pp_lines_learner_hold (PpLinesLearner *self, PpLinesSighting *sighting, gboolean awaited)
{
  Held held = { sighting, .damaged = self->damaged };
  guint needed = awaited ? SIGHTINGS - 1 : SIGHTINGS;
  g_autoptr (GPtrArray) sightings = NULL;
  const PpLinesSighting *since;

  self->damaged = 0;
  hash_forms (&held);
  if (self->held->len == MAX_HELD)
    g_array_remove_index (self->held, 0);
  g_array_append_val (self->held, held);
  if (held.loose_form != 0 && !settle_reading (self, held.loose_form))
    return NULL;

  sightings = list_sightings (self, held_at (self, self->held->len - 1)->form);
  if (!repeats (sightings, needed))
    return NULL;

  since = sightings->pdata[sightings->len / 2 - 1];

  /* The others get as long again as it took, and at least two more rounds. */
  g_ptr_array_set_size (sightings, (int) MIN (sightings->len / 2, sightings->len - 2));
  return prove (self, since, !repeats (sightings, needed + 1));
}

GPtrArray *
pp_lines_learner_conclude (PpLinesLearner *self, gboolean concluded)
{
  g_autoptr (GPtrArray) sightings =
      self->held->len > 0 ? list_sightings (self, held_at (self, self->held->len - 1)->form) : NULL;

  return sightings != NULL && sightings->len >= (concluded ? SIGHTINGS_OF_A_DUMP : 2)
                 && ((PpLinesSighting *) sightings->pdata[0])->row->kind == PP_LINES_VALUES
                 && !counts_down (sightings) && get_span (sightings) < SHORTEST_SPAN
             ? prove (self, sightings->pdata[0], FALSE)
             : NULL;
}

const PpLinesRule *
pp_lines_learner_recognize (PpLinesLearner *self, PpLinesSighting *sighting)
{
  PpLinesRule *rule = g_hash_table_lookup (self->rules, sighting->row->signature->str);

  if (rule == NULL && sighting->loose != NULL
      && (rule = g_hash_table_lookup (self->rules, sighting->loose->signature->str)) != NULL)
    take_loosely (sighting);
  if (rule != NULL)
    pp_lines_rule_apply (rule, sighting);
  return rule;
}

void
pp_lines_learner_note_damage (PpLinesLearner *self)
{
  self->damaged++;
}

void
pp_lines_learner_forget (PpLinesLearner *self)
{
  g_array_set_size (self->held, 0);
}

char *
pp_lines_sighting_dup_identity (const PpLinesSighting *sighting)
{
  return g_strdup_printf ("%s\n%s\n%u", sighting->row->signature->str,
                          sighting->source != NULL ? sighting->source : "\v", sighting->ordinal);
}
