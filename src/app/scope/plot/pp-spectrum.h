/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/scope/plot/pp-outline.h"

#define PP_SPECTRUM_MAX_SAMPLES 65536
#define PP_SPECTRUM_DEPTH_DB 120 /* nothing is shown further below the peak */

/* Amplitudes in dB: a sine of amplitude 1, in the channel's unit, reads 0. A zeroed spectrum is empty. */
typedef struct
{
  float *levels;
  guint count;    /* 0 with too few samples, or a constant value */
  double spacing; /* in Hz */
  double peak;    /* the strongest frequency */
} PpSpectrum;

void pp_spectrum_clear (PpSpectrum *self);

/* Takes the newest samples of @stretch that no gap divides, evens out their times, removes their mean, and
 * applies a Hann window. */
void pp_spectrum_compute (PpSpectrum *self, const PpStretch *stretch);

/* NaN outside the spectrum. */
double pp_spectrum_get_level (const PpSpectrum *self, double hertz);
