/* SPDX-License-Identifier: MIT */

#pragma once

#include "base/pp-time.h"

/* The samples of one channel, oldest first. A sample whose value is NaN marks a gap.
 *
 * The histories of a pool share one memory budget; past it their oldest samples go. An index keeps naming
 * the same sample for as long as it lives, so a reader follows a history by remembering where it got to. */
typedef struct _PpHistory PpHistory;

/* All live boards are in one pool. A file has its own, so that it takes nothing from them, and so that a
 * thread can fill it: a pool and its histories belong to one thread at a time. */
typedef struct _PpHistoryPool PpHistoryPool;

/* What fell into one pixel column. */
typedef struct
{
  double min; /* above max when no known sample fell here */
  double max;
  double last; /* NaN when the column ends in a gap */
  guint count; /* of samples, gaps included; with none, what follows means nothing */
  double first;
  PpTime from; /* the times of the first and the last */
  PpTime to;
} PpSpan;

typedef struct
{
  PpTime time;
  double value;
} PpSample;

/* Sums over known samples: of weights, of weighted values and of weighted squares. */
typedef struct
{
  double weight;
  double sum;
  double squares;
} PpMoments;

typedef struct
{
  double min; /* above max when no sample is known */
  double max;
  PpMoments by_count; /* each sample weighs 1 */
  PpMoments by_time;  /* each weighs the nanoseconds until the next, and so the last nothing */
} PpTotals;

PpHistory *pp_history_new (void);
void pp_history_free (PpHistory *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpHistory, pp_history_free)

PpHistoryPool *pp_history_pool_new (void);
void pp_history_pool_unref (PpHistoryPool *pool);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpHistoryPool, pp_history_pool_unref)

/* Moves a new history out of the pool of live boards. */
void pp_history_join_pool (PpHistory *self, PpHistoryPool *pool);

/* Replaces the samples with those of @source. It is quick, since the two share nearly all of their memory. */
void pp_history_copy (PpHistory *self, const PpHistory *source);

/* For a reader that must miss nothing: the samples from *@index on stay, even past the budget. The reader has
 * to keep raising it. */
void pp_history_add_mark (PpHistory *self, guint64 *index);
void pp_history_remove_mark (PpHistory *self, const guint64 *index);

/* A @time before the newest sample's is raised to it. */
void pp_history_append (PpHistory *self, PpTime time, double raw);

/* Samples are kept raw; every reader below gets raw * gain + offset. */
void pp_history_set_scale (PpHistory *self, double gain, double offset);

/* Changes with the scale, and no two histories have the same. */
guint64 pp_history_get_edition (const PpHistory *self);

/* The samples alive are first <= index < end. */
guint64 pp_history_get_first (const PpHistory *self);
guint64 pp_history_get_end (const PpHistory *self);
PpTime pp_history_get_time (const PpHistory *self, guint64 index);
double pp_history_get_value (const PpHistory *self, guint64 index);
double pp_history_get_raw (const PpHistory *self, guint64 index);

/* Copies @count samples, all alive, from @index on. */
void pp_history_read (const PpHistory *self, guint64 index, guint count, PpSample *samples);

/* The index of the first sample at or after @time; the end when there is none. */
guint64 pp_history_find (const PpHistory *self, PpTime time);

/* Fills @spans with @from <= time < @to cut into @n_spans columns. The cost follows @n_spans, not the number
 * of samples. No extreme is missed, though one may land in the column beside its own. */
void pp_history_summarize (PpHistory *self, PpTime from, PpTime to, PpSpan *spans, guint n_spans);

/* The totals of the samples @first <= index < @end, from kept sums for all but a few thousand of them. */
PpTotals pp_history_total (PpHistory *self, guint64 first, guint64 end);

/* Does now the work that the two above would do when they first meet a long history. */
void pp_history_prepare (PpHistory *self);

void pp_history_set_budget (gsize bytes);         /* of each pool */
gboolean pp_history_read_budget (GError **error); /* from the environment, if it is set there */
gsize pp_history_get_budget (void);
gsize pp_history_get_bytes_used (void); /* by live boards */
