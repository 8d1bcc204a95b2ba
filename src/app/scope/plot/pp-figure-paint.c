/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/scope/plot/pp-figure-paint.h"

#include <glib/gi18n.h>

#include "app/scope/plot/pp-figure-layout.h"
#include "app/scope/plot/pp-trace-style.h"

#define PEN_WIDTH 1.6
#define BOLD_PEN_WIDTH 4.0
#define LOGIC_SHADE 0.18
#define MARKERS 2 /* along each trace */

static void
set_ink (const PpFigure *self, cairo_t *cr, double usual, double bold)
{
  pp_cairo_set_rgb (cr, self->look.text, self->look.bold ? bold : usual);
}

/* @align is the share of the text that lies before @x; it is kept within the figure. */
static void
show_text (const PpFigure *self, cairo_t *cr, const char *text, int limit, double x, double y, double align)
{
  int width = pp_figure_set_text (self, text, limit);

  cairo_move_to (cr, round (MAX (MIN (x - width * align, self->width - width - 2), 2)), round (y));
  pango_cairo_show_layout (cr, self->text);
  cairo_new_path (cr);
}

static void
paint_grid (const PpFigure *self, cairo_t *cr, const PpScale *scale)
{
  const cairo_rectangle_int_t *area = &scale->area;

  set_ink (self, cr, 0.09, 0.22);
  for (guint i = 0; i < self->x_ticks.count; i++)
    cairo_rectangle (
        cr, MIN (floor (pp_figure_place_x (self, pp_ticks_at (self->x_ticks, i))), area->x + area->width - 1),
        area->y, 1, area->height);
  for (guint i = 0; i < scale->ticks.count; i++)
    cairo_rectangle (cr, area->x, floor (pp_scale_place_y (scale, pp_ticks_at (scale->ticks, i))),
                     area->width, 1);
  cairo_fill (cr);

  set_ink (self, cr, 0.25, 0.7);
  cairo_rectangle (cr, area->x - 1, area->y, 1, area->height);
  if (!scale->logic)
    cairo_rectangle (cr, area->x - 1, area->y + area->height, area->width + 1, 1);
  cairo_fill (cr);
}

static void
paint_labels (const PpFigure *self, cairo_t *cr, const PpScale *scale)
{
  int line = self->line_height;
  double top = scale->area.y - line * 0.2;
  double foot = scale->area.y + scale->area.height - line * 0.8;
  double align = scale->label_x < scale->area.x;
  double taken = INFINITY;

  set_ink (self, cr, 0.72, 1);
  if (scale->logic)
    {
      if (scale->area.height >= line * 0.6)
        show_text (self, cr, scale->title, self->width / 5, scale->label_x, (top + foot) / 2, 1);
      return;
    }
  /* Axes side by side are told apart by the marker of their first trace. */
  if (self->overlaid)
    {
      pp_trace_style_draw_marker (cr, scale->style, self->look.dark,
                                  scale->label_x + line * (0.4 - 0.8 * align), scale->area.y + line * 0.3,
                                  line * 0.26);
      top += line;
      set_ink (self, cr, 0.72, 1);
    }
  for (guint i = 0; i < scale->ticks.count; i++)
    {
      double value = pp_ticks_at (scale->ticks, i);
      double wanted = pp_scale_place_y (scale, value) - line / 2.0;
      double y = MIN (MAX (wanted, top), foot);
      g_autofree char *label = pp_axis_format (value, scale->ticks.step, scale->unit);

      if (y > taken - line * 0.8 || y - wanted > line * 0.5)
        continue;
      show_text (self, cr, label, self->width / 4, scale->label_x, y, align);
      taken = y;
    }
}

static void
paint_x_labels (const PpFigure *self, cairo_t *cr)
{
  int y = self->area.y + self->area.height + PP_FIGURE_PAD / 2 + 1;

  set_ink (self, cr, 0.72, 1);
  for (guint i = 0; i < self->x_ticks.count; i++)
    {
      double x = pp_ticks_at (self->x_ticks, i);
      g_autofree char *label = pp_figure_format_x (self, x, self->x_ticks.step);

      show_text (self, cr, label, -1, pp_figure_place_x (self, x), y, 0.5);
    }
  set_ink (self, cr, 1, 1);
  if (self->x_scale != NULL)
    show_text (self, cr, self->x_scale->title, self->area.width, self->area.x + self->area.width / 2.0,
               y + self->line_height, 0.5);
}

static PpPen
get_pen (const PpFigure *self, const PpTrace *trace, double density)
{
  double width = self->look.bold ? BOLD_PEN_WIDTH : PEN_WIDTH;

  return (PpPen){ pp_trace_style_get_color (trace->style, self->look.dark), width * density,
                  trace->scale->logic ? LOGIC_SHADE : 0 };
}

static gboolean
shares_lane (const PpFigure *self, const PpTrace *trace)
{
  for (guint i = 0; i < self->traces->len; i++)
    if (pp_figure_get_trace (self, i) != trace && pp_figure_get_trace (self, i)->scale == trace->scale)
      return TRUE;
  return !trace->scale->logic && (self->overlaid || (!self->captioned && self->scales->len > 1));
}

/* The overlay is painted once for each band of the picture. */
static gboolean
is_near (const PpFigure *self, cairo_t *cr, double y)
{
  double left, top, right, foot;

  cairo_clip_extents (cr, &left, &top, &right, &foot);
  return y > top - self->line_height && y < foot + self->line_height;
}

static void
paint_marker (const PpFigure *self, cairo_t *cr, const PpTrace *trace, PpPoint point)
{
  const cairo_rectangle_int_t *area = &trace->scale->area;
  double y = area->y + (1 - point.y) * area->height;

  if (point.x >= 0 && point.x <= 1 && point.y >= 0 && point.y <= 1 && is_near (self, cr, y))
    pp_trace_style_draw_marker (cr, trace->style, self->look.dark, area->x + point.x * area->width, y,
                                self->look.bold ? 8 : 4.2);
}

/* Markers travel with their trace, each trace's at other moments than the rest. */
static void
paint_markers (const PpFigure *self, cairo_t *cr)
{
  PpTime period = self->timebase.span / MARKERS;
  gboolean travels = self->view == PP_VIEW_TIME && self->timebase.trigger.mode == PP_TRIGGER_OFF;
  double travelled = travels ? (double) (self->timebase.to % period) / (double) period : 0;

  for (guint i = 0; i < self->traces->len; i++)
    {
      const PpTrace *trace = pp_figure_get_trace (self, i);
      double phase = (i + 0.5) / self->traces->len - travelled;

      if (trace->scale == NULL || trace->outline.count == 0)
        continue;
      if (self->view == PP_VIEW_XY)
        paint_marker (self, cr, trace, trace->outline.points[0]);
      else if (shares_lane (self, trace))
        for (int k = 0; k < MARKERS; k++)
          {
            double x = (k + phase - floor (phase)) / MARKERS;

            paint_marker (self, cr, trace, (PpPoint){ x, pp_outline_get_y (&trace->outline, x) });
          }
    }
}

static void
paint_tag (const PpFigure *self, cairo_t *cr, const char *text, guint32 color, double x, double y)
{
  int size = self->line_height;

  if (!is_near (self, cr, y))
    return;
  pp_cairo_set_rgb (cr, color, 1);
  cairo_arc (cr, x, y, size * 0.58, 0, 2 * G_PI);
  cairo_fill (cr);
  pp_cairo_set_rgb (cr, self->look.background, 1);
  show_text (self, cr, text, -1, x, y - size / 2.0, 0.5);
}

static void
paint_cursors (const PpFigure *self, cairo_t *cr)
{
  for (guint i = 0; i < G_N_ELEMENTS (self->cursors); i++)
    {
      double x = floor (pp_figure_place_x (self, self->cursors[i]));

      if (x < self->area.x || x > self->area.x + self->area.width)
        continue;
      set_ink (self, cr, 0.8, 1);
      cairo_rectangle (cr, x, self->area.y, self->look.bold ? 2 : 1, self->area.height);
      cairo_fill (cr);
      paint_tag (self, cr, i == 0 ? "1" : "2", self->look.text, x + 0.5,
                 self->area.y + self->line_height * 0.4);
    }
}

static void
paint_trigger (const PpFigure *self, cairo_t *cr, const PpScale *scale)
{
  const PpTrigger *trigger = &self->timebase.trigger;
  guint32 color =
      pp_trace_style_get_color (pp_figure_find_trace (self, self->source)->style, self->look.dark);
  double level = CLAMP (trigger->edge.level, scale->range.min, scale->range.max);
  double y = floor (pp_scale_place_y (scale, level));

  pp_cairo_set_rgb (cr, color, 0.8);
  for (int x = 0; x < self->area.width - 5 && is_near (self, cr, y); x += 10)
    cairo_rectangle (cr, self->area.x + x, y, 5, 1);
  if (trigger->shown != PP_NEVER && self->x.min < 0 && self->x.max > 0)
    for (int down = 0; down < self->area.height - 5; down += 10)
      cairo_rectangle (cr, floor (pp_figure_place_x (self, 0)), self->area.y + down, 1, 5);
  cairo_fill (cr);
  paint_tag (self, cr, "T", color, self->area.x + self->area.width - self->line_height * 0.3, y + 0.5);
}

static void
paint_overlay (const PpFigure *self, cairo_t *cr)
{
  paint_markers (self, cr);
  if (pp_figure_get_trigger_scale (self) != NULL)
    paint_trigger (self, cr, pp_figure_get_trigger_scale (self));
  if (self->has_cursors && self->view != PP_VIEW_XY && self->scales->len > 0)
    paint_cursors (self, cr);
}

/* With @closed, each run of the line is dropped to the foot of the area at both ends. */
static void
add_path (cairo_t *cr, const PpTrace *trace, gboolean closed)
{
  const cairo_rectangle_int_t *area = &trace->scale->area;
  const PpPoint *points = trace->outline.points;

  for (guint i = 0; i < trace->outline.count; i++)
    {
      double x = area->x + pp_raster_limit (points[i].x) * area->width;
      double y = area->y + (1 - pp_raster_limit (points[i].y)) * area->height;

      if (isnan (y))
        continue;
      if (i == 0 || isnan (points[i - 1].y))
        cairo_move_to (cr, x, closed ? area->y + area->height : y);
      cairo_line_to (cr, x, y);
      if (closed && (i + 1 == trace->outline.count || isnan (points[i + 1].y)))
        cairo_line_to (cr, x, area->y + area->height);
    }
}

void
pp_figure_paint_backdrop (const PpFigure *self, cairo_t *cr)
{
  gboolean gridded = FALSE;

  pp_cairo_set_rgb (cr, self->look.background, 1);
  cairo_paint (cr);
  if (self->scales->len == 0)
    {
      set_ink (self, cr, 0.72, 1);
      show_text (self, cr,
                 self->view == PP_VIEW_XY ? _ ("Pick two channels to plot") : _ ("Pick a channel to plot"),
                 self->width, self->width / 2.0, (self->height - self->line_height) / 2.0, 0.5);
      return;
    }

  if (self->look.keyed && !self->captioned)
    pp_figure_draw_key (self, cr, NULL, PP_FIGURE_PAD);
  for (guint i = 0; i < self->scales->len; i++)
    {
      const PpScale *scale = self->scales->pdata[i];

      if (scale->logic || !self->overlaid || !gridded)
        paint_grid (self, cr, scale);
      gridded |= !scale->logic;
      if (scale->label_x > 0)
        paint_labels (self, cr, scale);
      if (self->captioned && !scale->logic)
        pp_figure_draw_key (self, cr, scale, scale->area.y - self->line_height - 2);
    }
  paint_x_labels (self, cr);
}

void
pp_figure_prepare_strokes (PpFigure *self)
{
  for (guint i = 0; i < self->traces->len && self->view != PP_VIEW_XY; i++)
    {
      PpTrace *trace = pp_figure_get_trace (self, i);
      PpPen pen = get_pen (self, trace, self->density);

      pp_stroke_set (&trace->stroke, &pen, trace->outline.points, trace->outline.count,
                     trace->scale->area.width * self->density, trace->scale->area.height * self->density);
    }
}

/* FALSE when no row of @area is in @image. */
static gboolean
find_raster (const PpFigure *self, cairo_surface_t *image, const cairo_rectangle_int_t *area,
             PpRaster *raster)
{
  gsize stride = (gsize) cairo_image_surface_get_stride (image) / sizeof (guint32);
  double offset;
  int top;

  cairo_surface_get_device_offset (image, NULL, &offset);
  top = area->y * self->density + (int) offset;
  *raster =
      (PpRaster){ NULL, stride, area->width * self->density, area->height * self->density, MAX (-top, 0) };
  raster->end_row = MIN (raster->height, cairo_image_surface_get_height (image) - top);
  if (raster->first_row >= raster->end_row
      || (area->x + area->width) * self->density > cairo_image_surface_get_width (image))
    return FALSE;
  raster->pixels = (guint32 *) cairo_image_surface_get_data (image) + MAX (top, 0) * stride
                   + (gsize) area->x * self->density;
  return TRUE;
}

void
pp_figure_rasterize (const PpFigure *self, cairo_surface_t *image)
{
  cairo_t *cr;

  cairo_surface_flush (image);
  for (guint i = 0; i < self->traces->len; i++)
    {
      const PpTrace *trace = pp_figure_get_trace (self, i);
      PpRaster raster;
      PpPen pen;

      if (trace->scale == NULL || !find_raster (self, image, &trace->scale->area, &raster))
        continue;
      pen = get_pen (self, trace, self->density);
      if (self->view == PP_VIEW_XY)
        pp_raster_path (&raster, &pen, trace->outline.points, trace->outline.count);
      else
        pp_raster_stroke (&raster, &trace->stroke);
    }
  cairo_surface_mark_dirty (image);

  cr = cairo_create (image);
  paint_overlay (self, cr);
  cairo_destroy (cr);
}

void
pp_figure_stroke (const PpFigure *self, cairo_t *cr)
{
  for (guint i = 0; i < self->traces->len; i++)
    {
      const PpTrace *trace = pp_figure_get_trace (self, i);
      PpPen pen;

      if (trace->scale == NULL)
        continue;
      pen = get_pen (self, trace, 1);
      cairo_save (cr);
      cairo_rectangle (cr, trace->scale->area.x, trace->scale->area.y, trace->scale->area.width,
                       trace->scale->area.height);
      cairo_clip (cr);
      if (pen.shade > 0)
        {
          add_path (cr, trace, TRUE);
          pp_cairo_set_rgb (cr, pen.color, pen.shade);
          cairo_fill (cr);
        }
      add_path (cr, trace, FALSE);
      pp_cairo_set_rgb (cr, pen.color, 1);
      cairo_set_line_width (cr, pen.width);
      cairo_set_line_cap (cr, CAIRO_LINE_CAP_ROUND);
      cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
      cairo_stroke (cr);
      cairo_restore (cr);
    }
  paint_overlay (self, cr);
}
