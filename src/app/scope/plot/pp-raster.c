/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/scope/plot/pp-raster.h"

#include <math.h>

/* A trace is cut into strips a quarter of a pixel wide, in each of which it covers one span of heights. The
 * spans are widened by a round pen, and a pixel's coverage is then the mean over its four strips. Four pixels
 * of a row are painted at once, with the vector types of gcc and clang. */
#define STRIPS 4
#define BLOCK 4
#define BLOCK_STRIPS (BLOCK * STRIPS)
#define FINEST_STEPS (256 / STRIPS) /* of height in a pixel, so that its strips add up to an opacity */
#define MAX_PEN_WIDTH 16
#define PAD (MAX_PEN_WIDTH * STRIPS / 2)
#define FAR 1e9F
#define OPAQUE 0xff000000U

typedef guint32 Pixels __attribute__ ((vector_size (16)));
typedef guint16 Channels __attribute__ ((vector_size (16)));
typedef gint16 Lanes __attribute__ ((vector_size (16)));

typedef struct _PpStrokeRows
{
  int from;
  int to;
} Rows;

typedef struct
{
  float top[BLOCK_STRIPS];
  float foot[BLOCK_STRIPS];
} Spans;

/* The same in steps. */
typedef struct _PpStrokeBlock
{
  Lanes top[2];
  Lanes foot[2];
} Block;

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

static inline void
widen (Spans *spans, const float *top, const float *foot, const float *bulges, int reach)
{
  for (int k = 0; k < BLOCK_STRIPS; k++)
    {
      spans->top[k] = top[k] - bulges[0];
      spans->foot[k] = foot[k] + bulges[0];
    }
  for (int step = 1; step <= reach; step++)
    for (int k = 0; k < BLOCK_STRIPS; k++)
      {
        spans->top[k] = lesser (spans->top[k], lesser (top[k - step], top[k + step]) - bulges[step]);
        spans->foot[k] = greater (spans->foot[k], greater (foot[k - step], foot[k + step]) + bulges[step]);
      }
}

static inline int
row_of (float y, int height)
{
  return (int) lesser (greater (y, 0), (float) height);
}

static inline Lanes
lanes_min (Lanes a, Lanes b)
{
  for (int k = 0; k < 8; k++)
    a[k] = MIN (a[k], b[k]);
  return a;
}

static inline Lanes
lanes_max (Lanes a, Lanes b)
{
  for (int k = 0; k < 8; k++)
    a[k] = MAX (a[k], b[k]);
  return a;
}

/* Each half gets two strips of each pixel, in the lanes where that pixel lies. */
static inline void
to_lanes (const float *heights, float steps, int height, Lanes *halves)
{
  gint16 whole[BLOCK_STRIPS];
  Pixels left, right;

  for (int k = 0; k < BLOCK_STRIPS; k++)
    whole[k] = (gint16) (int) (lesser (greater (heights[k], 0), (float) height) * steps + 0.5F);
  memcpy (&left, whole, sizeof left);
  memcpy (&right, whole + 8, sizeof right);
  halves[0] = (Lanes) (Pixels){ left[0], left[2], right[0], right[2] };
  halves[1] = (Lanes) (Pixels){ left[1], left[3], right[1], right[3] };
}

static inline Lanes
overlap (Lanes top, Lanes foot, Lanes above, Lanes below)
{
  return lanes_max (lanes_min (foot, below) - lanes_max (top, above), (Lanes){ 0 });
}

static inline void
paint_rows (guint32 *row, gsize stride, Block block, int coarseness, Channels color, Rows rows)
{
  Lanes step = (Lanes){ 0 } + (gint16) (FINEST_STEPS >> coarseness);
  Lanes above = step * (gint16) rows.from;

  for (int y = rows.from; y < rows.to; y++, row += stride, above += step)
    {
      Pixels pairs = (Pixels) (overlap (block.top[0], block.foot[0], above, above + step)
                               + overlap (block.top[1], block.foot[1], above, above + step));
      Channels alpha = (Channels) (pairs + (pairs << 16 | pairs >> 16)) << coarseness;
      Channels pixels;

      memcpy (&pixels, row, sizeof pixels);
      pixels = (((pixels << 8) + ((color & 0xff) - (pixels & 0xff)) * alpha) >> 8)
               | (((pixels & 0xff00) + ((color >> 8) - (pixels >> 8)) * alpha) & 0xff00);
      memcpy (row, &pixels, sizeof pixels);
    }
}

static inline Rows
find_rows (const Spans *spans, int height)
{
  float top = FAR;
  float foot = -FAR;
  float tops[STRIPS], feet[STRIPS];

  for (int k = 0; k < STRIPS; k++)
    {
      tops[k] =
          lesser (lesser (spans->top[k], spans->top[k + 4]), lesser (spans->top[k + 8], spans->top[k + 12]));
      feet[k] = greater (greater (spans->foot[k], spans->foot[k + 4]),
                         greater (spans->foot[k + 8], spans->foot[k + 12]));
    }
  for (int k = 0; k < STRIPS; k++)
    {
      top = lesser (top, tops[k]);
      foot = greater (foot, feet[k]);
    }
  return (Rows){ row_of (top, height), row_of (foot + 1, height) };
}

/* The last block steps back to fit, and leaves out what the one before has. */
static inline int
block_x (int index, int width)
{
  return MIN (index * BLOCK, width - BLOCK);
}

static inline guint32 *
pixel_at (const PpRaster *raster, int x, int y)
{
  return raster->pixels + (y - raster->first_row) * raster->stride + x;
}

static void
shade (const PpRaster *raster, const PpStroke *stroke)
{
  int steps = FINEST_STEPS >> stroke->coarseness;

  for (int i = 0; i < stroke->n_blocks * BLOCK; i++)
    {
      const Lanes *top = stroke->blocks[i / BLOCK].top;
      Lanes least = lanes_min (top[0], top[1]);
      int lane = i % BLOCK * 2;
      int middle = (MIN (least[lane], least[lane + 1]) + (int) (stroke->pen.width / 2 * steps)) / steps;
      int x = block_x (i / BLOCK, raster->width) + i % BLOCK;

      for (int y = MAX (middle, raster->first_row); y < raster->end_row; y++)
        blend (pixel_at (raster, x, y), stroke->pen.color, (guint) (stroke->pen.shade * 256));
    }
}

void
pp_stroke_set (PpStroke *self, const PpPen *pen, const PpPoint *points, guint count, int width, int height)
{
  int padded = width * STRIPS + 2 * PAD + STRIPS;
  g_autofree float *memory = g_new (float, 2 * (gsize) padded);
  Strips strips = { memory + PAD, memory + padded + PAD, width * STRIPS };
  float radius = (float) CLAMP (pen->width, 1, MAX_PEN_WIDTH) / 2;
  int reach = (int) (radius * STRIPS - 0.25F);
  float bulges[PAD];

  pp_stroke_clear (self);
  self->pen = *pen;
  self->width = width;
  self->n_blocks = count > 0 && width >= BLOCK && height < G_MAXINT16 ? (width + BLOCK - 1) / BLOCK : 0;
  if (self->n_blocks == 0)
    return;
  while ((FINEST_STEPS >> self->coarseness) * height > G_MAXINT16)
    self->coarseness++;
  self->blocks = g_aligned_alloc (self->n_blocks, sizeof (Block), sizeof (Block));
  self->rows = g_new (Rows, self->n_blocks);
  for (int step = 0; step <= reach; step++)
    bulges[step] = sqrtf (radius * radius - (float) (step * step) / (STRIPS * STRIPS));
  for (int i = 0; i < padded; i += STRIPS)
    for (int k = 0; k < STRIPS; k++)
      memory[i + k] = FAR;
  for (int i = padded; i < 2 * padded; i += STRIPS)
    for (int k = 0; k < STRIPS; k++)
      memory[i + k] = -FAR;
  cut_into_strips (&strips, height, points, count);

  for (int i = 0; i < self->n_blocks; i++)
    {
      gsize first = (gsize) block_x (i, width) * STRIPS;
      Spans spans;

      widen (&spans, strips.top + first, strips.foot + first, bulges, reach);
      for (gsize k = 0; first + k < (gsize) i * BLOCK_STRIPS; k++)
        spans.top[k] = FAR;
      to_lanes (spans.top, (float) (FINEST_STEPS >> self->coarseness), height, self->blocks[i].top);
      to_lanes (spans.foot, (float) (FINEST_STEPS >> self->coarseness), height, self->blocks[i].foot);
      self->rows[i] = find_rows (&spans, height);
    }
}

void
pp_stroke_clear (PpStroke *self)
{
  g_aligned_free (self->blocks);
  g_free (self->rows);
  *self = (PpStroke){ 0 };
}

void
pp_raster_stroke (const PpRaster *raster, const PpStroke *stroke)
{
  Channels color = (Channels) ((Pixels){ 0 } + (OPAQUE | stroke->pen.color));
  int first_row = raster->first_row;
  int end_row = raster->end_row;

  if (stroke->width != raster->width)
    return;
  if (stroke->pen.shade > 0)
    shade (raster, stroke);
  for (int i = 0, count = stroke->n_blocks; i < count; i++)
    {
      Rows rows = { MAX (stroke->rows[i].from, first_row), MIN (stroke->rows[i].to, end_row) };

      if (rows.from < rows.to)
        paint_rows (pixel_at (raster, block_x (i, raster->width), rows.from), raster->stride,
                    stroke->blocks[i], stroke->coarseness, color, rows);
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
  double slope = u1 != u0 ? (v1 - v0) / (u1 - u0) : 0;
  double half = pen->width / 2 * sqrt (1 + slope * slope);
  double cap = u1 == u0 ? pen->width / 2 : 0;
  int end = row_of ((float) (MAX (u0, u1) + cap + 0.5), u_size);

  for (int u = row_of ((float) (MIN (u0, u1) - cap + 0.5), u_size); u < end; u++)
    {
      double middle = v0 + slope * (u + 0.5 - u0);
      float from = (float) (middle - half), to = (float) (middle + half);

      for (int v = row_of (from, v_size); v < row_of (to + 1, v_size); v++)
        if ((steep ? u : v) >= raster->first_row && (steep ? u : v) < raster->end_row)
          blend (steep ? pixel_at (raster, v, u) : pixel_at (raster, u, v), pen->color,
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
