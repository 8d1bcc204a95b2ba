/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

#include "app/instruments/pp-drawn-range.h"

/* A sonar's beam, lit as far as its echo. The scale gives the near distances the most room. */
#define PP_TYPE_DISTANCE_GAUGE (pp_distance_gauge_get_type ())
G_DECLARE_FINAL_TYPE (PpDistanceGauge, pp_distance_gauge, PP, DISTANCE_GAUGE, PpDrawnRange)

void pp_distance_gauge_set_full_scale (PpDistanceGauge *self, double full_scale);

/* @distance is unknown when there is no echo. */
void pp_distance_gauge_set_distance (PpDistanceGauge *self, double distance);
