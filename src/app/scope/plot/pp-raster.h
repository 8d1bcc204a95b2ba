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

/* An area of an opaque image of 0xffrrggbb pixels, of which some rows are in memory. Nothing else is drawn.
 */
typedef struct
{
  guint32 *pixels; /* from first_row on */
  gsize stride;    /* in pixels */
  int width;
  int height;
  int first_row;
  int end_row;
} PpRaster;

typedef struct
{
  guint32 color; /* 0xrrggbb */
  double width;
  double shade; /* the opacity of the area below the line; 0 for none */
} PpPen;

/* A line that is ready to be painted, a few rows at a time. A zeroed one is empty. */
typedef struct
{
  PpPen pen;
  int width;
  int coarseness; /* how many bits of precision a tall area has cost */
  int n_blocks;
  struct _PpStrokeBlock *blocks;
  struct _PpStrokeRows *rows;
} PpStroke;

/* Points are fractions of the area, with y = 0 at its foot. Any finite or infinite y will do. */

/* A line whose x never falls, from 0 to 1. A lone point is a dot. */
void pp_stroke_set (PpStroke *self, const PpPen *pen, const PpPoint *points, guint count, int width,
                    int height);
void pp_stroke_clear (PpStroke *self);

/* Paints nothing of a stroke that was made for another width. */
void pp_raster_stroke (const PpRaster *raster, const PpStroke *stroke);

/* A line that may go anywhere. It has no shade. */
void pp_raster_path (const PpRaster *raster, const PpPen *pen, const PpPoint *points, guint count);

/* Keeps a fraction within what pixel arithmetic can hold, and so far out that no slope in view changes. */
static inline double
pp_raster_limit (double fraction)
{
  return CLAMP (fraction, -2000, 2000);
}
