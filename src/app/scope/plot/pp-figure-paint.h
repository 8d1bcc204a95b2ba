/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/scope/plot/pp-figure.h"

/* Draws a figure as pp_figure_update() left it. */

/* All that stays the same until the next layout: background, grid and labels. It is opaque. */
void pp_figure_paint_backdrop (const PpFigure *self, cairo_t *cr);

/* The traces and what lies over them. The first is for the screen: @image has the figure's width and density,
 * and holds the rows that its device offset names. The second is for files. */
void pp_figure_rasterize (const PpFigure *self, cairo_surface_t *image);
void pp_figure_stroke (const PpFigure *self, cairo_t *cr);

/* The last step of pp_figure_update(). */
void pp_figure_prepare_strokes (PpFigure *self);
