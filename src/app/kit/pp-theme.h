/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

/* The theme's colours, for drawing by hand. Fetch them at each drawing: they change with the style. */
typedef struct
{
  GdkRGBA text;
  GdkRGBA dim;    /* scale marks and captions */
  GdkRGBA track;  /* the empty part of a gauge */
  GdkRGBA accent; /* grey while the widget is insensitive or stale */
  GdkRGBA success;
  GdkRGBA warning;
  GdkRGBA error;
  GdkRGBA surface; /* opaque: a knob, or the face of a dial */
} PpPalette;

void pp_palette_get (GtkWidget *widget, PpPalette *palette);
void pp_cairo_set_color (cairo_t *cr, const GdkRGBA *color, double alpha);

/* Greys @widget, in its style and in its palette, because its value dates from before a loss. */
void pp_set_stale (GtkWidget *widget, gboolean stale);

/* Whether the window of @widget is in presentation mode, which calls for thick lines. */
gboolean pp_is_presenting (GtkWidget *widget);

/* Loads every style sheet and icon in the resources, once there is a display. */
void pp_theme_load (void);
