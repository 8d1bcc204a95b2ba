/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/lines/pp-lines-rule.h"

#include <math.h>

#include "protocols/lines/pp-lines-words.h"

#define MAX_TURNS 8
#define MAX_SIGHTINGS 64 /* that a form may stay in doubt for */
#define LONGEST_DOUBT PP_SECONDS (12)
#define SHORTEST_PAUSE PP_MS (50)
#define PAUSE_RATIO 4

/* Values that only their order tells apart must differ by this much more than each of them moves. */
#define APART_RATIO 8
#define APART_SHARE 0.05
#define APART_IF_STILL 5

static const PpLinesSighting *
sighting_at (GPtrArray *sightings, guint index)
{
  return sightings->pdata[index];
}

/* Returns whether @sighting begins a run. */
static gboolean
advance (PpLinesRule *self, const PpLinesSighting *sighting)
{
  PpTime gap = sighting->time - self->time;
  gboolean first = self->time == 0;
  gboolean begins = self->by_pauses ? gap >= SHORTEST_PAUSE && self->gap >= 0 && gap > PAUSE_RATIO * self->gap
                                    : sighting->section != self->section;

  self->ordinal = first || begins ? 0 : self->ordinal + 1;
  self->section = sighting->section;
  self->time = sighting->time;
  self->gap = first ? -1 : gap;
  return begins && !first;
}

/* Each line's place in its run; NULL unless they come in short runs. */
static GArray *
count_turns (GPtrArray *sightings, gboolean by_pauses)
{
  g_autoptr (GArray) ordinals = g_array_new (FALSE, FALSE, sizeof (guint));
  PpLinesRule counter = { .by_pauses = by_pauses };
  gboolean several = FALSE;

  for (guint i = 0; i < sightings->len && counter.ordinal < MAX_TURNS; i++)
    {
      several |= advance (&counter, sighting_at (sightings, i));
      g_array_append_val (ordinals, counter.ordinal);
    }
  return several && counter.ordinal < MAX_TURNS ? g_steal_pointer (&ordinals) : NULL;
}

/* "LED on" and "LED off" say what the sketch does, not whose values follow. */
static const char *
unless_state (const char *words)
{
  return pp_lines_text_has (words, PP_WORD_STATE) ? "" : words;
}

static char *
dup_source (const PpLinesRule *self, const PpLinesSighting *sighting)
{
  const PpLinesRow *row = sighting->row;
  const char *parts[] = { self->by_title ? unless_state (sighting->title) : "",
                          self->by_key && g_strcmp0 (row->key, self->usual_key) != 0 ? row->key : "",
                          self->by_remark ? unless_state (row->remark->str) : "" };
  GString *source = g_string_new (NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (parts); i++)
    if (*parts[i] != '\0')
      g_string_append (source->len > 0 ? g_string_append_c (source, ' ') : source, parts[i]);
  return g_string_free (source, FALSE);
}

static GPtrArray *
list_sources (const PpLinesRule *rule, GPtrArray *sightings, GArray *ordinals)
{
  GPtrArray *sources = g_ptr_array_new_with_free_func (g_free);

  for (guint i = 0; i < sightings->len; i++)
    {
      g_autofree char *source = dup_source (rule, sighting_at (sightings, i));

      g_ptr_array_add (sources, g_strdup_printf ("%s\v%u", source,
                                                 ordinals != NULL ? g_array_index (ordinals, guint, i) : 0));
    }
  return sources;
}

/* How many different sources @rule finds among the last @count of @sightings. */
static guint
count_sources (PpLinesRule rule, GPtrArray *sightings, guint count)
{
  g_autoptr (GHashTable) sources = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (guint i = sightings->len - count; i < sightings->len; i++)
    g_hash_table_add (sources, dup_source (&rule, sighting_at (sightings, i)));
  return g_hash_table_size (sources);
}

static double
value_at (GPtrArray *sightings, guint index)
{
  const PpLinesRow *row = sighting_at (sightings, index)->row;

  return pp_lines_row_get (row, row->fields->len - 1)->value;
}

static gboolean
values_differ (GPtrArray *sightings)
{
  for (guint i = 1; i < sightings->len; i++)
    if (value_at (sightings, i) != value_at (sightings, 0))
      return TRUE;
  return FALSE;
}

/* Whether the lines of a round are several signals, rather than samples of one, or of a ramp. */
static gboolean
are_apart (GPtrArray *sightings, guint period)
{
  guint first = sightings->len - period;
  double lowest = INFINITY;
  double highest = -INFINITY;
  double drift = 0;
  guint even_steps = 0;

  for (guint i = first; i < sightings->len; i++)
    {
      double value = value_at (sightings, i);

      lowest = fmin (lowest, value);
      highest = fmax (highest, value);
      drift = fmax (drift, fabs (value - value_at (sightings, i - period)));
      even_steps += i >= first + 2
                    && fabs (value - 2 * value_at (sightings, i - 1) + value_at (sightings, i - 2)) < 1e-9;
    }
  return highest - lowest > APART_RATIO * drift && highest - lowest > APART_SHARE * fmax (highest, -lowest)
         && (drift > 0 || highest - lowest >= APART_IF_STILL) && (period < 3 || even_steps < period - 2);
}

/* An id need not take turns: it is enough that it stays, or comes back. A counter does neither. */
static void
judge_sure_key (PpLinesRule *rule, GPtrArray *sightings)
{
  guint keys = count_sources ((PpLinesRule){ .by_key = TRUE }, sightings, sightings->len);
  const PpLinesRow *row = sighting_at (sightings, 0)->row;

  rule->by_key = row->key_is_sure && keys < sightings->len && (row->key_field < 0 || row->fields->len > 1);
  rule->usual_key = rule->by_key && keys == 1 ? g_strdup (row->key) : NULL;
}

static gboolean
is_worth_waiting (GPtrArray *sightings, GPtrArray *sources)
{
  guint earliest;

  g_ptr_array_find_with_equal_func (sources, sources->pdata[sources->len - 1], g_str_equal, &earliest);
  return sightings->len < MAX_SIGHTINGS
         && (sighting_at (sightings, sightings->len - 1)->time - sighting_at (sightings, 0)->time
                 < LONGEST_DOUBT
             || (earliest + 1 < sources->len && sightings->len < 3 * MAX_TURNS) || sightings->len < 3);
}

/* A reading that flickers can repeat itself by chance. So two rounds will do only if nothing but the first
 * run went before them, and never for a number that may be a reading. */
static guint
find_round (GPtrArray *sightings, GPtrArray *sources, GArray *ordinals)
{
  const PpLinesRow *row = sighting_at (sightings, 0)->row;
  guint period = pp_lines_find_period (sources, 2);
  guint first_run = 1;

  while (ordinals != NULL && first_run < ordinals->len && g_array_index (ordinals, guint, first_run) > 0)
    first_run++;
  return period > 1 && (sources->len > 2 * period + first_run || (row->key_field >= 0 && !row->key_is_sure))
             ? pp_lines_find_period (sources, 3)
             : period;
}

guint
pp_lines_find_period (GPtrArray *texts, guint rounds)
{
  for (guint period = 1; rounds * period <= texts->len; period++)
    {
      guint i = texts->len - (rounds - 1) * period;

      while (i < texts->len && g_str_equal (texts->pdata[i], texts->pdata[i - period]))
        i++;
      if (i == texts->len)
        return period;
    }
  return 0;
}

PpLinesRule *
pp_lines_rule_find (GPtrArray *sightings)
{
  const PpLinesRow *row = sighting_at (sightings, 0)->row;
  gboolean keyed = row->key_field < 0 || row->fields->len > 1;
  g_autoptr (GArray) sections = count_turns (sightings, FALSE);
  g_autoptr (GArray) pauses =
      sections == NULL && pp_lines_row_is_plain (row) ? count_turns (sightings, TRUE) : NULL;
  GArray *ordinals = sections != NULL ? sections : pauses;
  g_autoptr (GPtrArray) sources = list_sources (&(PpLinesRule){ TRUE, TRUE, keyed }, sightings, ordinals);
  guint period = find_round (sightings, sources, ordinals);
  PpLinesRule rule = { 0 };

  if (period == 0 && is_worth_waiting (sightings, sources)
      && !(row->key_is_sure && sightings->len > 2 * MAX_TURNS))
    return NULL;

  judge_sure_key (&rule, sightings);
  if (period > 1)
    {
      rule.by_key |= keyed && count_sources ((PpLinesRule){ .by_key = TRUE }, sightings, period) > 1
                     && (row->key_is_sure || values_differ (sightings));
      rule.by_title = count_sources ((PpLinesRule){ .by_title = TRUE }, sightings, period)
                      > count_sources (rule, sightings, period);
      rule.by_remark = count_sources ((PpLinesRule){ .by_remark = TRUE }, sightings, period)
                       > count_sources (rule, sightings, period);
    }
  if (period > 1 && ordinals != NULL && count_sources (rule, sightings, period) < period
      && are_apart (sightings, period))
    {
      for (guint i = sightings->len - period; i < sightings->len; i++)
        rule.turns = MAX (rule.turns, g_array_index (ordinals, guint, i) + 1);
      rule.by_pauses = pauses != NULL;
    }
  return g_memdup2 (&rule, sizeof rule);
}

void
pp_lines_rule_apply (PpLinesRule *self, PpLinesSighting *sighting)
{
  advance (self, sighting);
  sighting->source = dup_source (self, sighting);
  sighting->ordinal = self->turns > 0 ? self->ordinal % self->turns : 0;
}

void
pp_lines_rule_free (PpLinesRule *self)
{
  g_free (self->usual_key);
  g_free (self);
}

void
pp_lines_sighting_free (PpLinesSighting *self)
{
  g_clear_pointer (&self->row, pp_lines_row_unref);
  g_clear_pointer (&self->loose, pp_lines_row_unref);
  g_free (self->title);
  g_free (self->header);
  g_free (self->source);
  g_free (self);
}
