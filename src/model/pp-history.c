/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "model/pp-history.h"

#include <glib/gi18n.h>
#include <math.h>

#include "base/pp-error.h"
#include "base/pp-limits.h"

/* Samples lie in chunks. Over each chunk stands a four-way tree of summaries, stored as a heap, whose leaves
 * cover LEAF_SAMPLES each. It is brought up to date only when somebody draws, so appending is two stores. */
#define CHUNK_SAMPLES 4096
#define LEAF_SAMPLES 16
#define SCANNED_SAMPLES 256
#define FAN_OUT 4
#define AHEAD ((gsize) 4) /* chunks */
#define FIRST_LEAF (1 + 4 + 16 + 64)
#define N_NODES (FIRST_LEAF + CHUNK_SAMPLES / LEAF_SAMPLES)

typedef struct
{
  GList age; /* in its pool's full_chunks, once a newer chunk follows; its data is the owner */
  PpHistoryPool *pool;
  PpSample *samples; /* counted references; only those of a full chunk are ever shared */
  PpSpan *nodes;
  guint length;
  guint capacity;
  guint summarized;
  gboolean totalled; /* once it is full, and somebody has asked */
  PpTotals totals;
} Chunk;

struct _PpHistoryPool
{
  GQueue full_chunks;
  gsize used;
};

struct _PpHistory
{
  PpHistoryPool *pool;
  GSList *marks;
  GPtrArray *chunks;
  Chunk *newest;
  guint64 first;
  guint64 end;
  PpTime latest;
  double gain;
  double offset;
  guint64 edition;
};

typedef struct
{
  PpTime from;
  PpTime to;
  double column; /* its length in time */
  double per_time;
  PpSpan *spans;
  guint n_spans;
} View;

static const PpSpan empty_span = { INFINITY, -INFINITY, NAN, 0 };
static const PpTotals empty_totals = { INFINITY, -INFINITY };
static const gsize chunk_bytes =
    sizeof (Chunk) + CHUNK_SAMPLES * sizeof (PpSample) + N_NODES * sizeof (PpSpan);

static PpHistoryPool live_pool;
static gsize budget = PP_DEFAULT_HISTORY_BYTES;
static gsize editions; /* atomic */

static gsize
cost_of (guint capacity)
{
  return chunk_bytes * capacity / CHUNK_SAMPLES;
}

static void
chunk_free (gpointer data)
{
  Chunk *chunk = data;

  if (chunk->age.data != NULL)
    g_queue_unlink (&chunk->pool->full_chunks, &chunk->age);
  chunk->pool->used -= cost_of (chunk->capacity);
  g_atomic_rc_box_release (chunk->samples);
  g_free (chunk->nodes);
  g_free (chunk);
}

static gboolean
may_drop (const PpHistory *self, guint count)
{
  for (const GSList *at = self->marks; at != NULL; at = at->next)
    if (*(const guint64 *) at->data < self->first + count)
      return FALSE;
  return TRUE;
}

static void
make_room (PpHistoryPool *pool, gsize wanted)
{
  for (GList *at = pool->full_chunks.head; at != NULL && pool->used + wanted > budget;)
    {
      PpHistory *owner = at->data;

      at = at->next;
      if (!may_drop (owner, CHUNK_SAMPLES))
        continue;
      owner->first += CHUNK_SAMPLES;
      g_ptr_array_remove_index (owner->chunks, 0);
    }
}

static Chunk *
add_chunk (PpHistory *self)
{
  if (self->newest != NULL)
    {
      self->newest->age.data = self;
      g_queue_push_tail_link (&self->pool->full_chunks, &self->newest->age);
    }
  self->newest = g_new0 (Chunk, 1);
  self->newest->pool = self->pool;
  g_ptr_array_add (self->chunks, self->newest);
  return self->newest;
}

/* Takes @samples. */
static void
set_samples (Chunk *chunk, PpSample *samples, guint capacity)
{
  if (chunk->samples != NULL)
    g_atomic_rc_box_release (chunk->samples);
  chunk->pool->used += cost_of (capacity) - cost_of (chunk->capacity);
  chunk->samples = samples;
  chunk->capacity = capacity;
}

static PpSample *
copy_samples (const Chunk *chunk, guint capacity)
{
  PpSample *samples = g_atomic_rc_box_alloc (capacity * sizeof (PpSample));

  if (chunk->length > 0)
    memcpy (samples, chunk->samples, chunk->length * sizeof (PpSample));
  return samples;
}

static void
drop_older_half (PpHistory *self, Chunk *chunk)
{
  chunk->length /= 2;
  memcpy (chunk->samples, chunk->samples + chunk->length, chunk->length * sizeof (PpSample));
  self->first += chunk->length;
}

/* Most channels get a handful of samples, so a history's first chunk starts small. */
static G_GNUC_NO_INLINE Chunk *
grow (PpHistory *self)
{
  Chunk *chunk = self->newest;
  guint capacity = chunk == NULL ? LEAF_SAMPLES : MIN (chunk->capacity * FAN_OUT, CHUNK_SAMPLES);
  gsize more;

  if (chunk == NULL || chunk->length == CHUNK_SAMPLES)
    chunk = add_chunk (self);

  more = cost_of (capacity) - cost_of (chunk->capacity);
  make_room (self->pool, more);
  /* Very many channels can use the budget up before any of them has filled a chunk. */
  if (self->pool->used + more > budget && chunk->length > 0 && may_drop (self, chunk->length / 2))
    drop_older_half (self, chunk);
  else
    set_samples (chunk, copy_samples (chunk, capacity), capacity);
  return chunk;
}

/* Sums up the samples from @first on that lie before both @end and the time @until; there is at least one. */
static inline PpSpan
scan (const PpSample *first, const PpSample *end, PpTime until)
{
  const PpSample *at = first;
  double min = INFINITY;
  double max = -INFINITY;

  do
    {
      /* Both comparisons are false for a gap. */
      min = at->value < min ? at->value : min;
      max = at->value > max ? at->value : max;
      at++;
    }
  while (at < end && at->time < until);
  return (PpSpan){ min, max, at[-1].value, (guint) (at - first), first->value, first->time, at[-1].time };
}

static inline void
add_span (PpSpan *span, const PpSpan *later)
{
  if (span->count == 0)
    {
      *span = *later;
      return;
    }
  span->min = MIN (span->min, later->min);
  span->max = MAX (span->max, later->max);
  span->last = later->last;
  span->count += later->count;
  span->to = later->to;
}

static void
refresh_node (Chunk *chunk, guint index, guint start, guint size)
{
  PpSpan *node = &chunk->nodes[index];
  guint end = MIN (start + size, chunk->length);

  if (end <= chunk->summarized)
    return;

  if (size == LEAF_SAMPLES)
    {
      *node = scan (chunk->samples + start, chunk->samples + end, PP_NEVER);
      return;
    }
  node->count = 0;
  for (guint child = index * FAN_OUT + 1; start < end; child++, start += size / FAN_OUT)
    {
      refresh_node (chunk, child, start, size / FAN_OUT);
      add_span (node, &chunk->nodes[child]);
    }
}

static inline void
refresh_chunk (Chunk *chunk)
{
  if (chunk->nodes == NULL)
    chunk->nodes = g_new (PpSpan, N_NODES);
  refresh_node (chunk, 0, 0, CHUNK_SAMPLES);
  chunk->summarized = chunk->length;
}

static inline guint
column_at (const View *view, PpTime time)
{
  return MIN ((guint) ((double) (time - view->from) * view->per_time), view->n_spans - 1);
}

static void
visit_samples (const View *view, const Chunk *chunk, guint start, guint end)
{
  const PpSample *at = chunk->samples + start;
  const PpSample *stop = chunk->samples + end;

  while (at < stop && at->time < view->from)
    at++;
  while (at < stop && at->time < view->to)
    {
      guint column = column_at (view, at->time);
      PpSpan run = scan (at, stop, MIN (view->from + (PpTime) ((column + 1) * view->column), view->to));

      add_span (&view->spans[column], &run);
      at += run.count;
    }
}

static void
visit_node (const View *view, const Chunk *chunk, guint index, guint start, guint size)
{
  const PpSpan *node = &chunk->nodes[index];
  guint end = MIN (start + size, chunk->length);
  double length = (double) (node->to - node->from);

  if (node->to < view->from || node->from >= view->to)
    return;

  if (length <= view->column && node->from >= view->from && node->to < view->to)
    add_span (&view->spans[column_at (view, node->from + (node->to - node->from) / 2)], node);
  /* Where a column holds under half a leaf, no summary below this one will be narrow enough. */
  else if (size == LEAF_SAMPLES
           || (size <= SCANNED_SAMPLES && length * LEAF_SAMPLES > 2 * size * view->column))
    visit_samples (view, chunk, start, end);
  else
    for (guint child = index * FAN_OUT + 1; start < end; child++, start += size / FAN_OUT)
      visit_node (view, chunk, child, start, size / FAN_OUT);
}

/* A long view reads only the top of each chunk's tree, and would mostly wait for memory. */
static inline void
look_ahead (Chunk *const *chunks)
{
  const PpSpan *nodes = chunks[AHEAD]->nodes;

  __builtin_prefetch (&chunks[2 * AHEAD]->nodes);
  __builtin_prefetch (&chunks[2 * AHEAD]->summarized);
  for (int i = 0; nodes != NULL && i <= FAN_OUT + 1; i++)
    __builtin_prefetch (nodes + i);
}

static inline Chunk *
chunk_at (const PpHistory *self, guint64 index, guint *offset)
{
  *offset = (guint) ((index - self->first) % CHUNK_SAMPLES);
  return g_ptr_array_index (self->chunks, (index - self->first) / CHUNK_SAMPLES);
}

static inline const PpSample *
sample_at (const PpHistory *self, guint64 index)
{
  guint offset;
  const Chunk *chunk = chunk_at (self, index, &offset);

  return &chunk->samples[offset];
}

static inline double
scale (const PpHistory *self, double raw)
{
  return raw * self->gain + self->offset;
}

static void
scale_extremes (const PpHistory *self, double *min, double *max)
{
  double a = scale (self, *min);
  double b = scale (self, *max);

  if (*min > *max)
    return;
  *min = MIN (a, b);
  *max = MAX (a, b);
}

static inline void
add_value (PpMoments *moments, double value, double weight)
{
  moments->weight += weight;
  moments->sum += weight * value;
  moments->squares += weight * value * value;
}

static void
add_moments (const PpHistory *self, PpMoments *moments, const PpMoments *raw)
{
  moments->weight += raw->weight;
  moments->sum += self->gain * raw->sum + self->offset * raw->weight;
  moments->squares += self->gain * (self->gain * raw->squares + 2 * self->offset * raw->sum)
                      + self->offset * self->offset * raw->weight;
}

static PpTotals
total_samples (const PpSample *samples, guint count)
{
  PpTotals totals = empty_totals;

  for (guint i = 0; i < count; i++)
    {
      double value = samples[i].value;

      if (isnan (value))
        continue;
      totals.min = MIN (totals.min, value);
      totals.max = MAX (totals.max, value);
      add_value (&totals.by_count, value, 1);
      if (i + 1 < count)
        add_value (&totals.by_time, value, (double) (samples[i + 1].time - samples[i].time));
    }
  return totals;
}

static PpTotals
total_chunk (Chunk *chunk, guint offset, guint count)
{
  if (count < CHUNK_SAMPLES)
    return total_samples (chunk->samples + offset, count);
  if (!chunk->totalled)
    chunk->totals = total_samples (chunk->samples, count);
  chunk->totalled = TRUE;
  return chunk->totals;
}

PpHistory *
pp_history_new (void)
{
  PpHistory *self = g_new0 (PpHistory, 1);

  self->pool = &live_pool;
  self->chunks = g_ptr_array_new_with_free_func (chunk_free);
  self->latest = G_MININT64;
  pp_history_set_scale (self, 1, 0);
  return self;
}

void
pp_history_free (PpHistory *self)
{
  g_ptr_array_unref (self->chunks);
  if (self->pool != &live_pool)
    pp_history_pool_unref (self->pool);
  g_free (self);
}

PpHistoryPool *
pp_history_pool_new (void)
{
  return g_rc_box_new0 (PpHistoryPool);
}

void
pp_history_pool_unref (PpHistoryPool *pool)
{
  g_rc_box_release (pool);
}

void
pp_history_join_pool (PpHistory *self, PpHistoryPool *pool)
{
  g_return_if_fail (self->newest == NULL && self->pool == &live_pool);

  self->pool = g_rc_box_acquire (pool);
}

void
pp_history_copy (PpHistory *self, const PpHistory *source)
{
  g_ptr_array_set_size (self->chunks, 0);
  self->newest = NULL;
  for (guint i = 0; i < source->chunks->len; i++)
    {
      const Chunk *original = source->chunks->pdata[i];
      Chunk *chunk = add_chunk (self);

      set_samples (chunk,
                   original->length == CHUNK_SAMPLES ? g_atomic_rc_box_acquire (original->samples)
                                                     : copy_samples (original, original->capacity),
                   original->capacity);
      chunk->length = original->length;
    }
  self->first = source->first;
  self->end = source->end;
  self->latest = source->latest;
}

void
pp_history_add_mark (PpHistory *self, guint64 *index)
{
  self->marks = g_slist_prepend (self->marks, index);
}

void
pp_history_remove_mark (PpHistory *self, const guint64 *index)
{
  self->marks = g_slist_remove (self->marks, index);
}

void
pp_history_append (PpHistory *self, PpTime time, double raw)
{
  Chunk *chunk = self->newest;

  if (G_UNLIKELY (chunk == NULL || chunk->length == chunk->capacity))
    chunk = grow (self);
  self->latest = MAX (self->latest, time);
  chunk->samples[chunk->length++] = (PpSample){ self->latest, raw };
  self->end++;
}

void
pp_history_set_scale (PpHistory *self, double gain, double offset)
{
  self->gain = gain;
  self->offset = offset;
  self->edition = (guint64) g_atomic_pointer_add (&editions, 1) + 1;
}

guint64
pp_history_get_edition (const PpHistory *self)
{
  return self->edition;
}

guint64
pp_history_get_first (const PpHistory *self)
{
  return self->first;
}

guint64
pp_history_get_end (const PpHistory *self)
{
  return self->end;
}

PpTime
pp_history_get_time (const PpHistory *self, guint64 index)
{
  g_return_val_if_fail (index >= self->first && index < self->end, 0);

  return sample_at (self, index)->time;
}

double
pp_history_get_raw (const PpHistory *self, guint64 index)
{
  g_return_val_if_fail (index >= self->first && index < self->end, NAN);

  return sample_at (self, index)->value;
}

double
pp_history_get_value (const PpHistory *self, guint64 index)
{
  return scale (self, pp_history_get_raw (self, index));
}

void
pp_history_read (const PpHistory *self, guint64 index, guint count, PpSample *samples)
{
  g_return_if_fail (index >= self->first && index + count <= self->end);

  while (count > 0)
    {
      guint offset;
      const Chunk *chunk = chunk_at (self, index, &offset);
      guint run = MIN (count, chunk->length - offset);

      for (const PpSample *at = chunk->samples + offset, *end = at + run; at < end; at++)
        *samples++ = (PpSample){ at->time, scale (self, at->value) };
      index += run;
      count -= run;
    }
}

guint64
pp_history_find (const PpHistory *self, PpTime time)
{
  guint64 low = self->first;
  guint64 high = self->end;

  while (low < high)
    {
      guint64 middle = low + (high - low) / 2;

      if (sample_at (self, middle)->time < time)
        low = middle + 1;
      else
        high = middle;
    }
  return low;
}

void
pp_history_prepare (PpHistory *self)
{
  for (guint i = 0; i < self->chunks->len; i++)
    if (((Chunk *) self->chunks->pdata[i])->length == CHUNK_SAMPLES)
      {
        refresh_chunk (self->chunks->pdata[i]);
        total_chunk (self->chunks->pdata[i], 0, CHUNK_SAMPLES);
      }
}

void
pp_history_summarize (PpHistory *self, PpTime from, PpTime to, PpSpan *spans, guint n_spans)
{
  View view = { from, to, 0, 0, spans, n_spans };
  guint64 end;

  for (guint i = 0; i < n_spans; i++)
    spans[i] = empty_span;
  if (n_spans == 0 || to <= from)
    return;
  view.column = (double) (to - from) / n_spans;
  view.per_time = n_spans / (double) (to - from);

  end = (pp_history_find (self, to) - self->first + CHUNK_SAMPLES - 1) / CHUNK_SAMPLES;
  for (guint64 i = (pp_history_find (self, from) - self->first) / CHUNK_SAMPLES; i < end; i++)
    {
      Chunk *chunk = g_ptr_array_index (self->chunks, i);

      if (i + 2 * AHEAD < end)
        look_ahead ((Chunk *const *) self->chunks->pdata + i);
      if (chunk->capacity < CHUNK_SAMPLES)
        {
          visit_samples (&view, chunk, 0, chunk->length);
          continue;
        }
      refresh_chunk (chunk);
      visit_node (&view, chunk, 0, 0, CHUNK_SAMPLES);
    }

  if (self->gain == 1 && self->offset == 0)
    return;
  for (guint i = 0; i < n_spans; i++)
    {
      scale_extremes (self, &spans[i].min, &spans[i].max);
      spans[i].first = scale (self, spans[i].first);
      spans[i].last = scale (self, spans[i].last);
    }
}

PpTotals
pp_history_total (PpHistory *self, guint64 first, guint64 end)
{
  PpTotals totals = empty_totals;

  g_return_val_if_fail (first >= self->first && end <= self->end, totals);

  while (first < end)
    {
      guint offset;
      Chunk *chunk = chunk_at (self, first, &offset);
      guint count = (guint) MIN (end - first, chunk->length - offset);
      PpTotals part = total_chunk (chunk, offset, count);
      const PpSample *last = &chunk->samples[offset + count - 1];

      first += count;
      if (first < end && !isnan (last->value))
        add_value (&part.by_time, last->value, (double) (sample_at (self, first)->time - last->time));
      totals.min = MIN (totals.min, part.min);
      totals.max = MAX (totals.max, part.max);
      add_moments (self, &totals.by_count, &part.by_count);
      add_moments (self, &totals.by_time, &part.by_time);
    }
  scale_extremes (self, &totals.min, &totals.max);
  return totals;
}

void
pp_history_set_budget (gsize bytes)
{
  budget = bytes;
  make_room (&live_pool, 0);
}

gboolean
pp_history_read_budget (GError **error)
{
  const char *text = g_getenv ("PINPANEL_HISTORY_MIB");
  guint64 mib = 0;

  if (text == NULL || *text == '\0')
    return TRUE;
  if (!g_ascii_string_to_unsigned (text, 10, PP_MIN_HISTORY_MIB, MIN (PP_MAX_HISTORY_MIB, G_MAXSIZE >> 20),
                                   &mib, NULL))
    return pp_fail (error, PP_ERROR_USAGE, _ ("PINPANEL_HISTORY_MIB must be a whole number from %d to %d"),
                    PP_MIN_HISTORY_MIB, PP_MAX_HISTORY_MIB);
  pp_history_set_budget ((gsize) mib << 20);
  return TRUE;
}

gsize
pp_history_get_budget (void)
{
  return budget;
}

gsize
pp_history_get_bytes_used (void)
{
  return live_pool.used;
}
