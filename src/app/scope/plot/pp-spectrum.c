/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/scope/plot/pp-spectrum.h"

#include <kiss_fftr.h>

#define MIN_SAMPLES 8
#define MIN_STEPPED_POINTS 2048
#define PADDING 4 /* more bins than samples, so that a peak between two is not cut short */

/* The newest run of known samples, in @samples, which has room for one more than the most that are taken. */
static PpSample *
read_run (const PpStretch *stretch, PpSample *samples, guint64 first, guint *count)
{
  guint end = *count;
  guint start;

  pp_history_read (stretch->history, first, end, samples);
  if (stretch->stepped)
    {
      samples[0].time = MAX (samples[0].time, stretch->from);
      samples[end] =
          (PpSample){ MAX (MIN (stretch->to, stretch->now), samples[end - 1].time), samples[end - 1].value };
      end++;
    }
  while (end > 0 && isnan (samples[end - 1].value))
    end--;
  for (start = end; start > 0 && !isnan (samples[start - 1].value);)
    start--;
  *count = end - start;
  return samples + start;
}

/* Fills @even with @n_even values at even times, less the first, which keeps a large offset out of floats. */
static void
resample (const PpSample *run, guint count, gboolean stepped, float *even, guint n_even)
{
  double interval = (double) (run[count - 1].time - run[0].time) / (n_even - 1);
  const PpSample *at = run;

  for (guint i = 0; i < n_even; i++)
    {
      PpTime time = run[0].time + (PpTime) (i * interval + 0.5);
      double value;

      while (at + 2 < run + count && at[1].time <= time)
        at++;
      value = at->value;
      if (!stepped && at[1].time > at->time)
        value += (at[1].value - value) * (double) (time - at->time) / (double) (at[1].time - at->time);
      even[i] = (float) CLAMP (value - run[0].value, -1e15, 1e15);
    }
}

/* Returns the sum of the window. */
static double
apply_window (float *values, guint count)
{
  g_autofree float *window = g_new (float, count);
  double weight = 0;
  double sum = 0;

  for (guint i = 0; i < count; i++)
    {
      window[i] = 0.5F - 0.5F * cosf (2 * (float) G_PI * ((float) i + 0.5F) / (float) count);
      weight += window[i];
      sum += (double) window[i] * values[i];
    }
  for (guint i = 0; i < count; i++)
    values[i] = (float) (values[i] - sum / weight) * window[i];
  return weight;
}

/* Planning costs more than transforming, and the size seldom changes. */
static kiss_fftr_cfg
get_plan (guint size)
{
  static kiss_fftr_cfg plans[32];
  kiss_fftr_cfg *plan = &plans[g_bit_storage (size)];

  if (*plan == NULL)
    *plan = kiss_fftr_alloc ((int) size, 0, NULL, NULL);
  return *plan;
}

static void
transform (PpSpectrum *self, const float *values, guint size, double weight)
{
  g_autofree kiss_fft_cpx *bins = g_new (kiss_fft_cpx, size / 2 + 1);
  double gain = 4 / (weight * weight);
  guint top = 0;
  float floor_level;
  double shift = 0;

  kiss_fftr (get_plan (size), values, bins);
  self->count = size / 2 + 1;
  self->levels = g_renew (float, self->levels, self->count);
  for (guint i = 0; i < self->count; i++)
    {
      self->levels[i] =
          10 * log10f ((float) (gain * ((double) bins[i].r * bins[i].r + (double) bins[i].i * bins[i].i)));
      top = self->levels[i] > self->levels[top] ? i : top;
    }
  floor_level = self->levels[top] - PP_SPECTRUM_DEPTH_DB;
  for (guint i = 0; i < self->count; i++)
    self->levels[i] = MAX (self->levels[i], floor_level);

  /* The top of the parabola through the three highest bins. */
  if (top > 0 && top + 1 < self->count)
    shift = 0.5 * (self->levels[top - 1] - self->levels[top + 1])
            / (self->levels[top - 1] - 2 * self->levels[top] + self->levels[top + 1]);
  self->peak = (top + shift) * self->spacing;
  if (!isfinite (floor_level))
    self->count = 0;
}

void
pp_spectrum_clear (PpSpectrum *self)
{
  g_free (self->levels);
  *self = (PpSpectrum){ 0 };
}

void
pp_spectrum_compute (PpSpectrum *self, const PpStretch *stretch)
{
  guint64 first = pp_history_find (stretch->history, stretch->from);
  guint64 end = pp_history_find (stretch->history, stretch->to + 1);
  g_autofree PpSample *samples = NULL;
  g_autofree float *values = NULL;
  const PpSample *run;
  guint count, n_even, size;

  self->count = 0;
  if (stretch->stepped && first > pp_history_get_first (stretch->history))
    first--;
  count = (guint) MIN (end - first, PP_SPECTRUM_MAX_SAMPLES);
  if (count == 0)
    return;
  samples = g_new (PpSample, count + 1);
  run = read_run (stretch, samples, end - count, &count);
  if (count < (stretch->stepped ? 2 : MIN_SAMPLES) || run[count - 1].time == run[0].time)
    return;

  n_even = stretch->stepped ? CLAMP (count * 8, MIN_STEPPED_POINTS, PP_SPECTRUM_MAX_SAMPLES) : count;
  size = MIN (1U << g_bit_storage (n_even * PADDING - 1), PP_SPECTRUM_MAX_SAMPLES);
  values = g_new0 (float, size);
  resample (run, count, stretch->stepped, values, n_even);
  self->spacing = (n_even - 1) / pp_time_to_seconds (run[count - 1].time - run[0].time) / size;
  transform (self, values, size, apply_window (values, n_even));
}

double
pp_spectrum_get_level (const PpSpectrum *self, double hertz)
{
  double bin = self->count > 0 ? round (hertz / self->spacing) : -1;

  return bin >= 0 && bin < self->count ? self->levels[(guint) bin] : NAN;
}
