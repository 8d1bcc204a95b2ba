/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocols/lines/pp-lines-row.h"

/* A line of values, and what stood around it. */
typedef struct
{
  PpLinesRow *row;
  PpLinesRow *loose; /* its loose reading, or NULL when that is no different */
  PpTime time;
  char *title;     /* the last line of words before it */
  char *header;    /* the last line that could name its columns, or NULL */
  guint64 section; /* how many lines without values have come before it */

  /* Once it is known how lines of its form are told apart: what tells this one, or NULL until then. */
  char *source;
  guint ordinal;
} PpLinesSighting;

void pp_lines_sighting_free (PpLinesSighting *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpLinesSighting, pp_lines_sighting_free)

/* How the lines of one form are told apart, where they take turns for several sources. A zeroed rule gives
 * them all to one. */
typedef struct
{
  gboolean by_title;  /* "Front:" and "Rear:" before the lines */
  gboolean by_remark; /* "21 inside" and "12 outside" */
  gboolean by_key;    /* "id=1 temp=21" and "id=2 temp=12" */
  char *usual_key;    /* the only one at first, which names nothing; or NULL */
  guint turns;        /* above 0: nothing but their order does, and so many come in a row */
  gboolean by_pauses; /* each such run follows a pause, rather than a line of words */

  /* The run so far. */
  guint ordinal;
  guint64 section;
  PpTime time;
  PpTime gap;
} PpLinesRule;

void pp_lines_rule_free (PpLinesRule *self);

/* The rule for the form of @sightings, which are in order; NULL while more of them are needed to tell. */
PpLinesRule *pp_lines_rule_find (GPtrArray *sightings);

/* Sets the source and the ordinal of @sighting, the next of that form. */
void pp_lines_rule_apply (PpLinesRule *self, PpLinesSighting *sighting);

static inline gboolean
pp_lines_rule_is_trivial (const PpLinesRule *self)
{
  return !self->by_title && !self->by_remark && !self->by_key && self->turns == 0;
}

/* The least number of steps after which the end of @texts repeats, for so many whole @rounds; or 0. */
guint pp_lines_find_period (GPtrArray *texts, guint rounds);
