/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "model/pp-history.h"

#include <math.h>

#include "base/pp-limits.h"

/* Samples lie in chunks. Over each chunk stands a four-way tree of summaries, stored as a heap, whose leaves
 * cover LEAF_SAMPLES each. It is brought up to date only when somebody draws, so appending is two stores. */
#define CHUNK_SAMPLES 4096
#define LEAF_SAMPLES 16
#define FAN_OUT 4
#define FIRST_LEAF (1 + 4 + 16 + 64)
#define N_NODES (FIRST_LEAF + CHUNK_SAMPLES / LEAF_SAMPLES)

typedef struct
{
  PpTime time;
  double value;
} Sample;

typedef struct
{
  PpTime from;
  PpTime to;
  PpSpan span;
} Node;

typedef struct
{
  GList age; /* in full_chunks, once a newer chunk follows; its data is the owner */
  Sample *samples;
  Node *nodes;
  guint length;
  guint capacity;
  guint summarized;
} Chunk;

struct _PpHistory
{
  GPtrArray *chunks;
  Chunk *newest;
  guint64 first;
  guint64 end;
  PpTime latest;
  double gain;
  double offset;
};

typedef struct
{
  PpTime from;
  PpTime to;
  PpTime column;
  double per_time;
  PpSpan *spans;
  guint n_spans;
} View;

static const PpSpan empty_span = { INFINITY, -INFINITY, NAN, 0 };
static const gsize chunk_bytes = sizeof (Chunk) + CHUNK_SAMPLES * sizeof (Sample) + N_NODES * sizeof (Node);

static GQueue full_chunks = G_QUEUE_INIT;
static gsize budget = PP_DEFAULT_HISTORY_BYTES;
static gsize used;

static gsize
chunk_cost (const Chunk *chunk)
{
  return chunk_bytes * chunk->capacity / CHUNK_SAMPLES;
}

static void
chunk_free (gpointer data)
{
  Chunk *chunk = data;

  if (chunk->age.data != NULL)
    g_queue_unlink (&full_chunks, &chunk->age);
  used -= chunk_cost (chunk);
  g_free (chunk->samples);
  g_free (chunk->nodes);
  g_free (chunk);
}

static void
make_room (gsize wanted)
{
  while (used + wanted > budget && full_chunks.head != NULL)
    {
      PpHistory *owner = full_chunks.head->data;

      owner->first += CHUNK_SAMPLES;
      g_ptr_array_remove_index (owner->chunks, 0);
    }
}

/* Most channels get a handful of samples, so a history's first chunk starts small. */
static Chunk *
grow (PpHistory *self)
{
  Chunk *chunk = self->newest;
  guint capacity = chunk == NULL ? LEAF_SAMPLES : MIN (chunk->capacity * FAN_OUT, CHUNK_SAMPLES);

  if (chunk == NULL || chunk->length == CHUNK_SAMPLES)
    {
      if (chunk != NULL)
        {
          chunk->age.data = self;
          g_queue_push_tail_link (&full_chunks, &chunk->age);
        }
      chunk = self->newest = g_new0 (Chunk, 1);
      g_ptr_array_add (self->chunks, chunk);
    }

  used -= chunk_cost (chunk);
  chunk->capacity = capacity;
  make_room (chunk_cost (chunk));
  used += chunk_cost (chunk);
  chunk->samples = g_renew (Sample, chunk->samples, capacity);
  return chunk;
}

static inline void
add_sample (PpSpan *span, double value)
{
  /* Both comparisons are false for a gap. */
  span->min = value < span->min ? value : span->min;
  span->max = value > span->max ? value : span->max;
  span->last = value;
  span->count++;
}

static inline void
add_span (PpSpan *span, const PpSpan *later)
{
  span->min = MIN (span->min, later->min);
  span->max = MAX (span->max, later->max);
  span->last = later->last;
  span->count += later->count;
}

static void
refresh_node (Chunk *chunk, guint index, guint start, guint size)
{
  Node *node = &chunk->nodes[index];
  guint end = MIN (start + size, chunk->length);

  if (end <= chunk->summarized)
    return;

  *node = (Node){ chunk->samples[start].time, chunk->samples[end - 1].time, empty_span };
  if (size == LEAF_SAMPLES)
    for (guint i = start; i < end; i++)
      add_sample (&node->span, chunk->samples[i].value);
  else
    for (guint child = index * FAN_OUT + 1; start < end; child++, start += size / FAN_OUT)
      {
        refresh_node (chunk, child, start, size / FAN_OUT);
        add_span (&node->span, &chunk->nodes[child].span);
      }
}

static inline PpSpan *
span_at (const View *view, PpTime time)
{
  guint column = (guint) ((double) (time - view->from) * view->per_time);

  return &view->spans[MIN (column, view->n_spans - 1)];
}

static void
visit_samples (const View *view, const Chunk *chunk, guint start, guint end)
{
  for (guint i = start; i < end; i++)
    {
      const Sample *sample = &chunk->samples[i];

      if (sample->time >= view->from && sample->time < view->to)
        add_sample (span_at (view, sample->time), sample->value);
    }
}

static void
visit_node (const View *view, const Chunk *chunk, guint index, guint start, guint size)
{
  const Node *node = &chunk->nodes[index];
  guint end = MIN (start + size, chunk->length);

  if (node->to < view->from || node->from >= view->to)
    return;

  if (node->to - node->from <= view->column && node->from >= view->from && node->to < view->to)
    add_span (span_at (view, node->from + (node->to - node->from) / 2), &node->span);
  else if (size == LEAF_SAMPLES)
    visit_samples (view, chunk, start, end);
  else
    for (guint child = index * FAN_OUT + 1; start < end; child++, start += size / FAN_OUT)
      visit_node (view, chunk, child, start, size / FAN_OUT);
}

static inline const Sample *
sample_at (const PpHistory *self, guint64 index)
{
  const Chunk *chunk = g_ptr_array_index (self->chunks, (index - self->first) / CHUNK_SAMPLES);

  return &chunk->samples[index % CHUNK_SAMPLES];
}

PpHistory *
pp_history_new (void)
{
  PpHistory *self = g_new0 (PpHistory, 1);

  self->chunks = g_ptr_array_new_with_free_func (chunk_free);
  self->latest = G_MININT64;
  self->gain = 1;
  return self;
}

void
pp_history_free (PpHistory *self)
{
  g_ptr_array_unref (self->chunks);
  g_free (self);
}

void
pp_history_append (PpHistory *self, PpTime time, double raw)
{
  Chunk *chunk = self->newest;

  if (G_UNLIKELY (chunk == NULL || chunk->length == chunk->capacity))
    chunk = grow (self);
  self->latest = MAX (self->latest, time);
  chunk->samples[chunk->length++] = (Sample){ self->latest, raw };
  self->end++;
}

void
pp_history_set_scale (PpHistory *self, double gain, double offset)
{
  self->gain = gain;
  self->offset = offset;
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
  return pp_history_get_raw (self, index) * self->gain + self->offset;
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
pp_history_summarize (PpHistory *self, PpTime from, PpTime to, PpSpan *spans, guint n_spans)
{
  View view = { from, to, 0, 0, spans, n_spans };

  for (guint i = 0; i < n_spans; i++)
    spans[i] = empty_span;
  if (n_spans == 0 || to <= from)
    return;
  view.column = (to - from) / n_spans;
  view.per_time = n_spans / (double) (to - from);

  for (guint64 i = (pp_history_find (self, from) - self->first) / CHUNK_SAMPLES; i < self->chunks->len; i++)
    {
      Chunk *chunk = g_ptr_array_index (self->chunks, i);

      if (chunk->samples[0].time >= to)
        break;
      if (chunk->capacity < CHUNK_SAMPLES)
        {
          visit_samples (&view, chunk, 0, chunk->length);
          continue;
        }
      if (chunk->nodes == NULL)
        chunk->nodes = g_new (Node, N_NODES);
      refresh_node (chunk, 0, 0, CHUNK_SAMPLES);
      chunk->summarized = chunk->length;
      visit_node (&view, chunk, 0, 0, CHUNK_SAMPLES);
    }

  if (self->gain == 1 && self->offset == 0)
    return;
  for (guint i = 0; i < n_spans; i++)
    if (spans[i].min <= spans[i].max)
      {
        double a = spans[i].min * self->gain + self->offset;
        double b = spans[i].max * self->gain + self->offset;

        spans[i] =
            (PpSpan){ MIN (a, b), MAX (a, b), spans[i].last * self->gain + self->offset, spans[i].count };
      }
}

void
pp_history_set_budget (gsize bytes)
{
  budget = bytes;
  make_room (0);
}

gsize
pp_history_get_budget (void)
{
  return budget;
}

gsize
pp_history_get_bytes_used (void)
{
  return used;
}
