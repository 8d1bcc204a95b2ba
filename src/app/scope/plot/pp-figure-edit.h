/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/scope/plot/pp-figure.h"

/* What the user can do to a figure. Across, these move the time, the band of a spectrum, or the X axis;
 * @factor multiplies what is in view, and positions and distances are fractions of the area. */

void pp_figure_set_view (PpFigure *self, PpView view);
void pp_figure_pan (PpFigure *self, double distance);
void pp_figure_zoom (PpFigure *self, double factor, double anchor);

/* Zooms to the next of 1, 2 and 5 times a power of ten, or of the clock's steps. */
void pp_figure_step_zoom (PpFigure *self, gboolean in);
void pp_figure_show_all (PpFigure *self);

/* Moves and locks the axes of the lane at the height @y; all axes, when no lane is there. */
void pp_figure_move_scales (PpFigure *self, double y, double factor, double distance);

/* FALSE, with nothing changed, when @range is not usable. */
gboolean pp_figure_lock_scale (PpFigure *self, PpScale *scale, PpRange range);
void pp_figure_set_locked (PpFigure *self, gboolean locked);
gboolean pp_figure_is_locked (const PpFigure *self);

/* Cursors begin at a third and at two thirds of the view, and are moved only within it. */
void pp_figure_set_cursors (PpFigure *self, gboolean on);
void pp_figure_move_cursor (PpFigure *self, guint cursor, double position);

/* Takes @name, which may be NULL, for the trigger's source, and the middle of its swing for the level. */
void pp_figure_set_source (PpFigure *self, const char *name);

/* Call it after changing the trigger's settings. It also ends a pause. */
void pp_figure_rearm (PpFigure *self);
