/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/scope/plot/pp-figure.h"

/* Where the parts of a figure lie, and its labels. The caller frees every string. */

#define PP_FIGURE_PAD 6

/* Sets the areas and ticks from the size and the ranges. */
void pp_figure_lay_out (PpFigure *self);

/* Puts @text into the figure's layout, cut short at @limit when that is not -1, and returns its width. */
int pp_figure_set_text (const PpFigure *self, const char *text, int limit);

/* A position across the figure, as precise as @step. */
char *pp_figure_format_x (const PpFigure *self, double x, double step);

/* Names the traces of @scale, or with NULL all traces on as many rows as they need, from @y down. It only
 * measures when @cr is NULL. Returns the height. */
int pp_figure_draw_key (const PpFigure *self, cairo_t *cr, const PpScale *scale, int y);

/* The ranges of the axes, a line each, for screen readers. */
char *pp_figure_describe (const PpFigure *self);

static inline double
pp_figure_place_x (const PpFigure *self, double x)
{
  return self->area.x + pp_range_locate (self->x, x) * self->area.width;
}

static inline double
pp_scale_place_y (const PpScale *scale, double value)
{
  return scale->area.y + (1 - pp_range_locate (scale->range, value)) * scale->area.height;
}

/* The scale against which the trigger's level is shown; NULL when it is not. */
const PpScale *pp_figure_get_trigger_scale (const PpFigure *self);
