/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

/* An opaque picture that is painted anew over the same backdrop at each frame. Without a GPU a frame costs
 * mostly its passes over memory, so there the picture is never whole: each band is painted when the renderer
 * gets to it, and is still in the processor's cache when that copies it. */
typedef struct _PpCanvas PpCanvas;

/* Paints onto @image, whose device offset tells which rows it holds. It may be called long after
 * pp_canvas_append(), but not once the canvas is closed. */
typedef void (*PpCanvasFunc) (gpointer data, cairo_surface_t *image);

/* Keeps a copy of the ARGB32 @backdrop. */
PpCanvas *pp_canvas_new (cairo_surface_t *backdrop, PpCanvasFunc func, gpointer data);
void pp_canvas_close (PpCanvas *self);

/* Shows it as the whole of @widget. Without @in_bands, the function gets all rows at once. */
void pp_canvas_append (PpCanvas *self, GtkWidget *widget, GtkSnapshot *snapshot, gboolean in_bands);
