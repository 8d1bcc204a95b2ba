/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/scope/plot/pp-raster.h"

#include <math.h>

/* A trace is cut into strips a quarter of a pixel wide, in each of which it covers one span of heights. The
 * spans are widened by a round pen, and a pixel's coverage is then the mean over its four strips. The loops
 * over four strips are written so that compilers make single vector instructions of them. */
#define STRIPS 4
#define MAX_PEN_WIDTH 16
#define PAD (MAX_PEN_WIDTH * STRIPS / 2)
#define FAR 1e9F
#define OPAQUE 0xff000000U

typedef struct
{
  float top[STRIPS];
  float foot[STRIPS];
} Column;

typedef struct
{
  float *top; /* both have PAD more strips at either end */
  float *foot;
  int count;
} Strips;

static inline float
lesser (float a, float b)
{
  return a < b ? a : b;
}

static inline float
greater (float a, float b)
{
  return a > b ? a : b;
}

/* @alpha is out of 256. */
static inline void
blend (guint32 *pixel, guint32 color, guint alpha)
{
  guint32 red_blue = (color & 0xff00ff) * alpha + (*pixel & 0xff00ff) * (256 - alpha);
  guint32 green = (color & 0xff00) * alpha + (*pixel & 0xff00) * (256 - alpha);

  *pixel = OPAQUE | (((red_blue & 0xff00ff00) | (green & 0xff0000)) >> 8);
}

static inline void
cover (const Strips *strips, int strip, float a, float b)
{
  strips->top[strip] = lesser (strips->top[strip], lesser (a, b));
  strips->foot[strip] = greater (strips->foot[strip], greater (a, b));
}

static void
cut_into_strips (const Strips *strips, int height, const PpPoint *points, guint count)
{
  float x0 = 0;
  float y0 = NAN;
  int strip = 0;

  for (guint i = 0; i < count; i++)
    {
      float x = (float) (CLAMP (points[i].x, 0, 1) * strips->count);
      float y = (float) ((1 - pp_raster_limit (points[i].y)) * height);
      int last = (int) x;

      if (isnan (y) || isnan (y0))
        y0 = y;
      else if (strip < last)
        {
          float slope = (y - y0) / (x - x0);
          float next = y0 + slope * ((float) (strip + 1) - x0);

          for (; strip < last; strip++)
            {
              cover (strips, strip, y0, next);
              y0 = next;
              next += slope;
            }
        }
      if (!isnan (y))
        cover (strips, last, y0, y);
      strip = last;
      x0 = x;
      y0 = y;
    }
}

static inline Column
widen (const float *top, const float *foot, const float *bulges, int reach)
{
  Column column;

  for (int k = 0; k < STRIPS; k++)
    {
      column.top[k] = top[k] - bulges[0];
      column.foot[k] = foot[k] + bulges[0];
    }
  for (int step = 1; step <= reach; step++)
    for (int k = 0; k < STRIPS; k++)
      {
        column.top[k] = lesser (column.top[k], lesser (top[k - step], top[k + step]) - bulges[step]);
        column.foot[k] = greater (column.foot[k], greater (foot[k - step], foot[k + step]) + bulges[step]);
      }
  return column;
}

static inline void
blend_rows (guint32 *pixels, gsize stride, const Column *column, guint32 color, int from, int to)
{
  for (int y = from; y < to; y++)
    {
      float shares[STRIPS];

      for (int k = 0; k < STRIPS; k++)
        shares[k] =
            greater (lesser (column->foot[k], (float) y + 1) - greater (column->top[k], (float) y), 0);
      blend (&pixels[y * stride], color,
             (guint) (int) (((shares[0] + shares[2]) + (shares[1] + shares[3])) * (256.0F / STRIPS)));
    }
}

static inline float
least (const float *values)
{
  return lesser (lesser (values[0], values[2]), lesser (values[1], values[3]));
}

static inline float
greatest (const float *values)
{
  return greater (greater (values[0], values[2]), greater (values[1], values[3]));
}

static inline int
row_of (float y, int height)
{
  return (int) lesser (greater (y, 0), (float) height);
}

static inline void
paint_column (const PpRaster *raster, guint32 *pixels, const Column *column, guint32 color)
{
  gsize stride = raster->stride;
  int from = row_of (least (column->top), raster->height);
  int to = row_of (greatest (column->foot) + 1, raster->height);
  int solid_from = row_of (greatest (column->top) + 1, raster->height);
  int solid_to = row_of (least (column->foot), raster->height);

  if (solid_to - solid_from > 2)
    {
      blend_rows (pixels, stride, column, color, from, solid_from);
      for (int y = solid_from; y < solid_to; y++)
        pixels[y * stride] = OPAQUE | color;
      from = solid_to;
    }
  blend_rows (pixels, stride, column, color, from, to);
}

void
pp_raster_trace (const PpRaster *raster, const PpPen *pen, const PpPoint *points, guint count)
{
  int padded = raster->width * STRIPS + 2 * PAD + STRIPS;
  g_autofree float *memory = g_new (float, 2 * (gsize) padded);
  Strips strips = { memory + PAD, memory + padded + PAD, raster->width * STRIPS };
  float radius = (float) CLAMP (pen->width, 1, MAX_PEN_WIDTH) / 2;
  int reach = (int) (radius * STRIPS - 0.25F);
  float bulges[PAD];

  if (count == 0)
    return;
  for (int step = 0; step <= reach; step++)
    bulges[step] = sqrtf (radius * radius - (float) (step * step) / (STRIPS * STRIPS));
  for (int i = 0; i < padded; i += STRIPS)
    for (int k = 0; k < STRIPS; k++)
      memory[i + k] = FAR;
  for (int i = padded; i < 2 * padded; i += STRIPS)
    for (int k = 0; k < STRIPS; k++)
      memory[i + k] = -FAR;
  cut_into_strips (&strips, raster->height, points, count);

  for (int x = 0; x < raster->width; x++)
    {
      Column column = widen (strips.top + x * STRIPS, strips.foot + x * STRIPS, bulges, reach);

      if (pen->shade > 0)
        for (int y = row_of (least (column.top) + radius, raster->height); y < raster->height; y++)
          blend (&raster->pixels[y * raster->stride + x], pen->color, (guint) (pen->shade * 256));
      paint_column (raster, raster->pixels + x, &column, pen->color);
    }
}

/* Walks a segment along its longer direction, u, with a run of pixels across it, in v, at each step. */
static void
draw_segment (const PpRaster *raster, const PpPen *pen, PpPoint a, PpPoint b)
{
  gboolean steep = fabs (b.y - a.y) > fabs (b.x - a.x);
  double u0 = steep ? a.y : a.x, u1 = steep ? b.y : b.x;
  double v0 = steep ? a.x : a.y, v1 = steep ? b.x : b.y;
  int u_size = steep ? raster->height : raster->width, v_size = steep ? raster->width : raster->height;
  gsize u_stride = steep ? raster->stride : 1, v_stride = steep ? 1 : raster->stride;
  double slope = u1 != u0 ? (v1 - v0) / (u1 - u0) : 0;
  double half = pen->width / 2 * sqrt (1 + slope * slope);
  double cap = u1 == u0 ? pen->width / 2 : 0;
  int end = row_of ((float) (MAX (u0, u1) + cap + 0.5), u_size);

  for (int u = row_of ((float) (MIN (u0, u1) - cap + 0.5), u_size); u < end; u++)
    {
      double middle = v0 + slope * (u + 0.5 - u0);
      float from = (float) (middle - half), to = (float) (middle + half);

      for (int v = row_of (from, v_size); v < row_of (to + 1, v_size); v++)
        blend (&raster->pixels[u * u_stride + v * v_stride], pen->color,
               (guint) (greater (lesser (to, (float) v + 1) - greater (from, (float) v), 0) * 256));
    }
}

void
pp_raster_path (const PpRaster *raster, const PpPen *pen, const PpPoint *points, guint count)
{
  PpPoint before = { 0, NAN };

  for (guint i = 0; i < count; i++)
    {
      PpPoint point = { pp_raster_limit (points[i].x) * raster->width,
                        (1 - pp_raster_limit (points[i].y)) * raster->height };

      if (!isnan (point.y) && isnan (before.y))
        draw_segment (raster, pen, point, point);
      else if (fabs (point.x - before.x) + fabs (point.y - before.y) < 1)
        continue;
      else if (!isnan (point.y))
        draw_segment (raster, pen, before, point);
      before = point;
    }
}
