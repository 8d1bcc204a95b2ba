/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/scope/plot/pp-trace-style.h"

#include <math.h>

/* The corners of each shape lie on two circles by turns. */
static const struct
{
  int corners;
  double start; /* in turns, clockwise from the top */
  double outer;
  double inner;
} shapes[PP_TRACE_SHAPES] = {
  { 16, 0, 1, 1 },          /* circle */
  { 4, 0.125, 1.25, 1.25 }, /* square */
  { 3, 0, 1.35, 1.35 },     /* triangle */
  { 4, 0, 1.3, 1.3 },       /* diamond */
  { 3, 0.5, 1.35, 1.35 },   /* triangle on its tip */
  { 10, 0, 1.45, 0.65 },    /* star */
  { 8, 0.125, 1.5, 0.5 },   /* cross */
};

/* Chosen to stay apart with each of the three kinds of colour blindness; the tests check it. */
static const guint32 colors[2][PP_TRACE_COLORS] = {
  { 0x223ac9, 0xd03203, 0x00aa4f, 0xa74f82, 0x151d2a, 0x4583f5, 0x770c0c, 0x5c1b7a },
  { 0x649ce0, 0xde8814, 0x27f49f, 0xbf90a4, 0xd1ffff, 0xfcf832, 0xe53e4b, 0x8761ff },
};

guint32
pp_trace_style_get_color (guint style, gboolean dark)
{
  return colors[dark ? 1 : 0][style % PP_TRACE_COLORS];
}

void
pp_trace_style_draw_marker (cairo_t *cr, guint style, gboolean dark, double x, double y, double radius)
{
  guint shape = style % PP_TRACE_SHAPES;

  cairo_new_path (cr);
  for (int i = 0; i < shapes[shape].corners; i++)
    {
      double angle = 2 * G_PI * (shapes[shape].start + (double) i / shapes[shape].corners);
      double reach = radius * (i % 2 == 0 ? shapes[shape].outer : shapes[shape].inner);

      cairo_line_to (cr, x + reach * sin (angle), y - reach * cos (angle));
    }
  pp_cairo_set_rgb (cr, pp_trace_style_get_color (style, dark), 1);
  cairo_fill (cr);
}

void
pp_cairo_set_rgb (cairo_t *cr, guint32 color, double alpha)
{
  cairo_set_source_rgba (cr, (color >> 16 & 0xff) / 255.0, (color >> 8 & 0xff) / 255.0,
                         (color & 0xff) / 255.0, alpha);
}
