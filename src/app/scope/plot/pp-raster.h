/* SPDX-License-Identifier: MIT */

#pragma once

#include <glib.h>

/* Smooth lines, written straight into an image: stroking them with cairo costs some twenty times as much. */

/* A point whose y is NaN lifts the pen. */
typedef struct
{
  double x;
  double y;
} PpPoint;

/* Part of an opaque image of 0xffrrggbb pixels. Nothing is drawn outside it. */
typedef struct
{
  guint32 *pixels;
  gsize stride; /* in pixels */
  int width;
  int height;
} PpRaster;

typedef struct
{
  guint32 color; /* 0xrrggbb */
  double width;
  double shade; /* the opacity of the area below the line; 0 for none */
} PpPen;

/* Both take points as fractions of @raster, with y = 0 at its foot. Any finite or infinite y will do. */

/* A line whose x never falls, from 0 to 1. A lone point is a dot. */
void pp_raster_trace (const PpRaster *raster, const PpPen *pen, const PpPoint *points, guint count);

/* A line that may go anywhere. It has no shade. */
void pp_raster_path (const PpRaster *raster, const PpPen *pen, const PpPoint *points, guint count);

/* Keeps a fraction within what pixel arithmetic can hold, and so far out that no slope in view changes. */
static inline double
pp_raster_limit (double fraction)
{
  return CLAMP (fraction, -2000, 2000);
}
