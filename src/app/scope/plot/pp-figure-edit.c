/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/scope/plot/pp-figure-edit.h"

#include "app/scope/plot/pp-measure.h"

#define NARROWEST_BAND 1e-4
#define ZOOM_STEP 1.3 /* less than lies between any two round spans */

static void
move_band (PpFigure *self, double factor, double anchor, double distance)
{
  PpRange band = pp_range_move (self->band, factor, anchor, distance);
  double size = CLAMP (pp_range_get_size (band), NARROWEST_BAND, 1);
  double min = CLAMP (band.min, 0, 1 - size);

  self->band = (PpRange){ min, min + size };
}

static void
move_scale (PpFigure *self, PpScale *scale, double factor, double anchor, double distance)
{
  if (scale != NULL && !scale->logic)
    pp_figure_lock_scale (self, scale, pp_range_move (scale->range, factor, anchor, distance));
}

static gboolean
holds (const PpScale *scale, double y)
{
  return y >= scale->area.y && y < scale->area.y + scale->area.height;
}

/* The smallest round number of seconds that is not below @seconds. */
static double
round_span (double seconds)
{
  return pp_axis_time_ticks ((PpRange){ 0, seconds }, 1).step;
}

void
pp_figure_set_view (PpFigure *self, PpView view)
{
  self->view = view;
  pp_figure_regroup (self);
  pp_figure_update (self, self->width, self->height, 1);
  pp_figure_set_cursors (self, self->has_cursors);
}

void
pp_figure_pan (PpFigure *self, double distance)
{
  if (self->view == PP_VIEW_TIME)
    pp_timebase_pan (&self->timebase, distance);
  else if (self->view == PP_VIEW_SPECTRUM)
    move_band (self, 1, 0, distance);
  else
    move_scale (self, self->x_scale, 1, 0, distance);
}

void
pp_figure_zoom (PpFigure *self, double factor, double anchor)
{
  if (self->view == PP_VIEW_TIME)
    pp_timebase_set_span (&self->timebase, (double) self->timebase.span * factor, anchor);
  else if (self->view == PP_VIEW_SPECTRUM)
    move_band (self, factor, anchor, 0);
  else
    move_scale (self, self->x_scale, factor, anchor, 0);
}

void
pp_figure_step_zoom (PpFigure *self, gboolean in)
{
  double span = pp_time_to_seconds (self->timebase.span);
  double next = round_span (in ? span / 4 : span * ZOOM_STEP);

  while (in && round_span (next * ZOOM_STEP) * ZOOM_STEP <= span)
    next = round_span (next * ZOOM_STEP);
  if (self->view == PP_VIEW_TIME)
    pp_timebase_set_span (&self->timebase, next * 1e9, 0.5);
  else
    pp_figure_zoom (self, in ? 0.5 : 2, self->view == PP_VIEW_SPECTRUM && self->band.min == 0 ? 0 : 0.5);
}

void
pp_figure_show_all (PpFigure *self)
{
  if (self->view == PP_VIEW_TIME)
    pp_timebase_show_all (&self->timebase);
  self->band = (PpRange){ 0, 1 };
  pp_figure_set_locked (self, FALSE);
}

void
pp_figure_move_scales (PpFigure *self, double y, double factor, double distance)
{
  gboolean aimed = FALSE;

  for (guint i = 0; i < self->scales->len; i++)
    aimed |= holds (self->scales->pdata[i], y);
  for (guint i = 0; i < self->scales->len; i++)
    {
      PpScale *scale = self->scales->pdata[i];

      if (!aimed || holds (scale, y))
        move_scale (self, scale, factor, aimed ? 1 - (y - scale->area.y) / scale->area.height : 0.5,
                    distance);
    }
}

gboolean
pp_figure_lock_scale (PpFigure *self, PpScale *scale, PpRange range)
{
  if (!pp_range_is_usable (range))
    return FALSE;
  scale->range = range;
  scale->locked = TRUE;
  self->outdated = TRUE;
  return TRUE;
}

void
pp_figure_set_locked (PpFigure *self, gboolean locked)
{
  for (guint i = 0; i < self->scales->len; i++)
    {
      PpScale *scale = self->scales->pdata[i];

      scale->locked = locked && !scale->logic;
    }
  if (self->x_scale != NULL)
    self->x_scale->locked = locked;
}

gboolean
pp_figure_is_locked (const PpFigure *self)
{
  for (guint i = 0; i < self->scales->len; i++)
    if (((PpScale *) self->scales->pdata[i])->locked)
      return TRUE;
  return self->x_scale != NULL && self->x_scale->locked;
}

void
pp_figure_set_cursors (PpFigure *self, gboolean on)
{
  self->has_cursors = on;
  pp_figure_move_cursor (self, 0, 1.0 / 3);
  pp_figure_move_cursor (self, 1, 2.0 / 3);
}

void
pp_figure_move_cursor (PpFigure *self, guint cursor, double position)
{
  self->cursors[cursor] = pp_range_at (self->x, CLAMP (position, 0, 1));
}

void
pp_figure_set_source (PpFigure *self, const char *name)
{
  const PpTrace *source = pp_figure_find_trace (self, name);
  PpStretch stretch;
  PpStatistics statistics;
  double *level = &self->timebase.trigger.edge.level;

  if (source == NULL)
    return;
  g_free (self->source);
  self->source = g_strdup (pp_channel_get_name (source->channel));
  stretch = pp_figure_get_stretch (self, source);
  statistics = pp_measure_statistics (&stretch);
  if (pp_channel_get_value_type (source->channel)->kind == PP_KIND_BOOL)
    *level = 0.5;
  else
    *level = isnan (statistics.min) ? 0 : statistics.min / 2 + statistics.max / 2;
  pp_figure_rearm (self);
}

void
pp_figure_rearm (PpFigure *self)
{
  pp_timebase_set_paused (&self->timebase, FALSE);
  pp_trigger_arm (&self->timebase.trigger, self->timebase.now);
}
