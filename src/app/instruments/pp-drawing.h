/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/kit/pp-theme.h"

/* What the widgets that draw with cairo share. Each takes its size and its font from CSS. */

#define PP_RADIANS(degrees) ((degrees) *G_PI / 180)
#define PP_DEGREES(radians) ((radians) *180 / G_PI)

typedef struct
{
  GtkWidget *widget;
  cairo_t *cr;
  PpPalette palette;
  double width;
  double height;
  double line; /* the width of a thin line, which presentation mode doubles */
} PpDrawing;

void pp_drawing_begin (PpDrawing *drawing, GtkWidget *widget, GtkSnapshot *snapshot);
void pp_drawing_end (PpDrawing *drawing);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PpDrawing, pp_drawing_end)

/* These add to the path. Angles are in radians, clockwise from straight up, about the origin. */
void pp_drawing_circle (PpDrawing *drawing, double x, double y, double radius);
void pp_drawing_arc (PpDrawing *drawing, double radius, double from, double to);
void pp_drawing_ray (PpDrawing *drawing, double angle, double from_radius, double to_radius);
void pp_drawing_box (PpDrawing *drawing, double x, double y, double width, double height, double radius);

/* These use the path up. A stroke's @lines counts thin lines. */
void pp_drawing_fill (PpDrawing *drawing, const GdkRGBA *color, double alpha);
void pp_drawing_stroke (PpDrawing *drawing, const GdkRGBA *color, double lines);

/* Centred on the point. */
void pp_drawing_text (PpDrawing *drawing, double x, double y, const char *text, const GdkRGBA *color);

/* The part of a control that is taken hold of. */
void pp_drawing_knob (PpDrawing *drawing, double x, double y, double radius, const GdkRGBA *color);

/* Stores @value, which may be unknown, and redraws @widget, if it differs. Returns whether it did. */
gboolean pp_drawing_update (GtkWidget *widget, double *shown, double value);

/* Colours as channels hold them: 0xrrggbb. */
GdkRGBA pp_color_to_rgba (guint color);
guint pp_color_from_hsv (double hue_degrees, double saturation, double value);
