/* SPDX-License-Identifier: MIT */

#pragma once

#include <cairo.h>
#include <glib.h>

/* A style is a number that gives a trace both a colour and a shape, so that colour never stands alone. No two
 * of the first PP_TRACE_COLORS * PP_TRACE_SHAPES are the same. */
#define PP_TRACE_COLORS 8
#define PP_TRACE_SHAPES 7

/* 0xrrggbb, for a light or a dark background. */
guint32 pp_trace_style_get_color (guint style, gboolean dark);

/* Fills the style's shape, about @radius in size, in its colour. */
void pp_trace_style_draw_marker (cairo_t *cr, guint style, gboolean dark, double x, double y, double radius);

void pp_cairo_set_rgb (cairo_t *cr, guint32 color, double alpha);
