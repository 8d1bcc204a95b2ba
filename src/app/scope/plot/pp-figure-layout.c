/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/scope/plot/pp-figure-layout.h"

#include <glib/gi18n.h>

#include "app/scope/plot/pp-trace-style.h"

/* Sizes in lines of text. */
#define LOWEST_LANE 2.2
#define LOWEST_CAPTIONED_LANE 4.0
#define LOGIC_LANE 1.4
#define HIGHEST_LOGIC_LANE 12.0
#define MIN_GUTTER 3.0
#define ROW_SPACING 2.2

#define CROWD 4 /* traces */
#define LANE_GAP 8
#define GUTTER_STEP 12 /* a label that gains a digit seldom moves the whole plot */

static PpScale *
get_scale (const PpFigure *self, guint index)
{
  return self->scales->pdata[index];
}

/* A crowded lane may be twice as high as the others. */
static int
get_weight (const PpFigure *self, const PpScale *scale)
{
  int count = 0;

  for (guint i = 0; i < self->traces->len; i++)
    count += pp_figure_get_trace (self, i)->scale == scale;
  return scale->logic ? 0 : count >= CROWD ? 2 : 1;
}

static void
stack_lanes (PpFigure *self)
{
  int line = self->line_height;
  int room = self->area.height;
  int y = self->area.y;
  int n_logic = 0;
  int weights = 0;
  gboolean weighted;
  int n_lanes;
  int logic;
  int lane;
  int caption;

  for (guint i = 0; i < self->scales->len; i++)
    {
      n_logic += get_scale (self, i)->logic;
      weights += get_weight (self, get_scale (self, i));
    }
  n_lanes = (int) self->scales->len - n_logic;
  logic = n_lanes > 0 ? MIN ((int) (line * LOGIC_LANE), room * 2 / 3 / MAX (n_logic, 1))
                      : MIN ((int) (line * HIGHEST_LOGIC_LANE), room / MAX (n_logic, 1));
  room -= logic * n_logic - (n_logic == 0 ? LANE_GAP : 0);

  self->overlaid = n_lanes > 1
                   && (self->lanes == PP_LANES_OVERLAID || self->view == PP_VIEW_XY
                       || (double) room / n_lanes - LANE_GAP < line * LOWEST_LANE);
  if (self->overlaid)
    n_lanes = 1;
  lane = room / MAX (n_lanes, 1);
  self->captioned = n_lanes > 1 && lane >= line * (LOWEST_CAPTIONED_LANE + 1);
  caption = self->captioned ? line + 2 : 0;
  weighted = self->captioned && room >= weights * line * (LOWEST_CAPTIONED_LANE + 1);

  for (guint i = 0; i < self->scales->len; i++)
    if (!get_scale (self, i)->logic)
      {
        if (weighted)
          lane = room / MAX (weights, 1) * get_weight (self, get_scale (self, i));
        get_scale (self, i)->area =
            (cairo_rectangle_int_t){ 0, y + caption, 0, MAX (lane - caption - LANE_GAP, 1) };
        y += self->overlaid ? 0 : lane;
      }
  y = self->area.y + self->area.height - logic * n_logic;
  for (guint i = 0; i < self->scales->len; i++)
    if (get_scale (self, i)->logic)
      {
        get_scale (self, i)->area =
            (cairo_rectangle_int_t){ 0, y + logic / 6, 0, MAX (logic - logic / 6, 1) };
        y += logic;
      }
}

/* Sets its ticks, and returns the width of its labels. */
static int
label_scale (const PpFigure *self, PpScale *scale)
{
  double parts = MAX (scale->area.height / (self->line_height * ROW_SPACING), 2);
  int width = 0;

  if (scale->logic)
    return pp_figure_set_text (self, scale->title, self->width / 5);
  /* A single label gives no sense of the scale. */
  scale->ticks = pp_axis_ticks (scale->range, parts);
  if (scale->ticks.count < 2)
    scale->ticks = pp_axis_ticks (scale->range, parts * 2.5);
  for (guint i = 0; i < scale->ticks.count; i += MAX (scale->ticks.count - 1, 1))
    {
      g_autofree char *label = pp_axis_format (pp_ticks_at (scale->ticks, i), scale->ticks.step, scale->unit);

      width = MAX (width, pp_figure_set_text (self, label, self->width / 4));
    }
  return width;
}

static int
round_gutter (int width)
{
  return (width + GUTTER_STEP - 1) / GUTTER_STEP * GUTTER_STEP + PP_FIGURE_PAD;
}

/* Overlaid scales after the first have their labels on the right, for as long as there is room. */
static void
place_gutters (PpFigure *self)
{
  int left = (int) (self->line_height * MIN_GUTTER);
  int right = 0;
  gboolean first = TRUE;

  for (guint i = 0; i < self->scales->len; i++)
    {
      PpScale *scale = get_scale (self, i);
      int width = label_scale (self, scale);

      scale->label_x = -1;
      if (scale->logic || !self->overlaid || first)
        left = MAX (left, width);
      else if (right + width > self->width / 3)
        scale->label_x = 0;
      else
        {
          scale->label_x = right + PP_FIGURE_PAD;
          right += round_gutter (width);
        }
      first &= scale->logic;
    }
  self->area.x = round_gutter (left) + PP_FIGURE_PAD;
  self->area.width = MAX (self->width - self->area.x - MAX (right, PP_FIGURE_PAD) - PP_FIGURE_PAD, 1);

  for (guint i = 0; i < self->scales->len; i++)
    {
      PpScale *scale = get_scale (self, i);

      scale->area.x = self->area.x;
      scale->area.width = self->area.width;
      if (scale->label_x < 0)
        scale->label_x = self->area.x - PP_FIGURE_PAD;
      else if (scale->label_x > 0)
        scale->label_x += self->area.x + self->area.width;
    }
}

static void
place_x_ticks (PpFigure *self)
{
  g_autofree char *low = pp_figure_format_x (self, self->x.min, pp_range_get_size (self->x) / 10);
  g_autofree char *high = pp_figure_format_x (self, self->x.max, pp_range_get_size (self->x) / 10);
  int low_width = pp_figure_set_text (self, low, -1);
  int high_width = pp_figure_set_text (self, high, -1);
  double parts = MIN (self->area.width / (MAX (low_width, high_width) + 1.5 * self->line_height), 12);

  self->x_ticks =
      self->view == PP_VIEW_TIME ? pp_axis_time_ticks (self->x, parts) : pp_axis_ticks (self->x, parts);
}

static void
describe_range (GString *text, const char *title, char *min, char *max)
{
  if (text->len > 0)
    g_string_append_c (text, '\n');
  /* Translators: an axis and its two ends, as in "Time: −10 s to 0 s" */
  g_string_append_printf (text, _ ("%s: %s to %s"), title, min, max);
  g_free (min);
  g_free (max);
}

void
pp_figure_lay_out (PpFigure *self)
{
  int foot;

  pp_figure_set_text (self, "0", -1);
  pango_layout_get_pixel_size (self->text, NULL, &self->line_height);
  foot = self->line_height * (self->x_scale != NULL ? 2 : 1) + PP_FIGURE_PAD + 2;
  self->area.y = PP_FIGURE_PAD;
  self->area.height = MAX (self->height - self->area.y - foot, 1);
  stack_lanes (self);
  /* Captions are a legend already. */
  if (self->look.keyed && !self->captioned)
    {
      self->area.y += pp_figure_draw_key (self, NULL, NULL, 0) + PP_FIGURE_PAD;
      self->area.height = MAX (self->height - self->area.y - foot, 1);
      stack_lanes (self);
    }
  place_gutters (self);
  place_x_ticks (self);
}

int
pp_figure_set_text (const PpFigure *self, const char *text, int limit)
{
  int width;

  pango_layout_set_text (self->text, text, -1);
  pango_layout_set_width (self->text, -1);
  pango_layout_get_pixel_size (self->text, &width, NULL);
  if (limit < 0 || width <= limit)
    return width;
  /* Only text that is too long gets a width, which would move right-to-left text to its far end. */
  pango_layout_set_width (self->text, limit * PANGO_SCALE);
  return limit;
}

char *
pp_figure_format_x (const PpFigure *self, double x, double step)
{
  if (self->view == PP_VIEW_TIME)
    return pp_axis_format_time (x, step, self->x);
  if (self->view == PP_VIEW_XY)
    return pp_axis_format (x, step, self->x_scale != NULL ? self->x_scale->unit : NULL);
  return self->x.max >= 2000 ? pp_axis_format (x / 1000, step / 1000, "kHz") : pp_axis_format (x, step, "Hz");
}

int
pp_figure_draw_key (const PpFigure *self, cairo_t *cr, const PpScale *scale, int y)
{
  int line = self->line_height;
  int start = scale != NULL ? scale->area.x : 2 * PP_FIGURE_PAD;
  int end = self->width - PP_FIGURE_PAD;
  int x = start;
  int top = y;

  for (guint i = 0; i < self->traces->len; i++)
    {
      const PpTrace *trace = pp_figure_get_trace (self, i);
      int width;

      if (trace->scale == NULL || (scale != NULL && trace->scale != scale))
        continue;
      width = line
              + pp_figure_set_text (self, pp_channel_get_label (trace->channel), MAX (end - start - line, 0));
      if (x + width > end && scale != NULL)
        break;
      if (x + width > end)
        {
          x = start;
          y += line;
        }
      if (cr != NULL)
        {
          pp_trace_style_draw_marker (cr, trace->style, self->look.dark, x + line * 0.35, y + line * 0.5,
                                      line * 0.26);
          pp_cairo_set_rgb (cr, self->look.text, 1);
          cairo_move_to (cr, x + line, y);
          pango_cairo_show_layout (cr, self->text);
        }
      x += width + line;
    }
  return y + line - top;
}

char *
pp_figure_describe (const PpFigure *self)
{
  GString *text = g_string_new (NULL);
  double step = pp_range_get_size (self->x) / 100;
  const char *title = self->view == PP_VIEW_SPECTRUM ? _ ("Frequency") : _ ("Time");

  describe_range (text, self->x_scale != NULL ? self->x_scale->title : title,
                  pp_figure_format_x (self, self->x.min, MIN (step, 1)),
                  pp_figure_format_x (self, self->x.max, MIN (step, 1)));
  for (guint i = 0; i < self->scales->len; i++)
    {
      const PpScale *scale = get_scale (self, i);

      step = pp_range_get_size (scale->range) / 25;
      if (scale->logic)
        describe_range (text, scale->title, g_strdup ("0"), g_strdup ("1"));
      else
        describe_range (text, scale->title, pp_axis_format (scale->range.min, step, scale->unit),
                        pp_axis_format (scale->range.max, step, scale->unit));
    }
  return g_string_free (text, FALSE);
}

const PpScale *
pp_figure_get_trigger_scale (const PpFigure *self)
{
  const PpTrace *source = pp_figure_find_trace (self, self->source);

  return source != NULL && self->view == PP_VIEW_TIME && self->timebase.trigger.mode != PP_TRIGGER_OFF
             ? source->scale
             : NULL;
}
