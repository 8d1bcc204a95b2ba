/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/scope/plot/pp-outline.h"

/* Each is NaN when it cannot be measured. */
typedef struct
{
  double min;
  double max;
  double mean; /* over samples; over time where the stretch is stepped */
  double rms;
  double frequency; /* of a signal that crosses its middle at a steady pace, in Hz */
} PpStatistics;

/* Reads a bounded number of samples, however long @stretch is. */
PpStatistics pp_measure_statistics (const PpStretch *stretch);

/* The value as it is drawn at @time, which may lie outside @stretch; NaN in a gap. */
double pp_measure_value (const PpStretch *stretch, PpTime time);
