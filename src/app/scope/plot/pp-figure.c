/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/scope/plot/pp-figure.h"

#include "app/scope/plot/pp-figure-layout.h"
#include "app/scope/plot/pp-figure-paint.h"
#include "app/scope/plot/pp-measure.h"

#define MIN_INTEGER_SWING 4     /* so that the last digit's noise does not fill a lane */
#define TRIGGER_HYSTERESIS 0.02 /* of the axis */
#define FREQUENCY_DRIFT 0.04    /* of the sampling rate, which the spectrum's axis does not follow */

static const PpRange logic_range = { -0.08, 1.12 };

static void
scale_free (gpointer data)
{
  PpScale *scale = data;

  g_free (scale->key);
  g_free (scale->title);
  g_free (scale->unit);
  g_free (scale);
}

static void
trace_clear (gpointer data)
{
  PpTrace *trace = data;

  g_object_unref (trace->channel);
  pp_outline_clear (&trace->outline);
  pp_stroke_clear (&trace->stroke);
  pp_spectrum_clear (&trace->spectrum);
}

static gboolean
is_logic (PpChannel *channel)
{
  return pp_channel_get_value_type (channel)->kind == PP_KIND_BOOL;
}

static PpScale *
join_scale (PpFigure *self, const PpTrace *trace, gboolean across)
{
  PpChannel *channel = trace->channel;
  gboolean logic = is_logic (channel) && self->view == PP_VIEW_TIME;
  gboolean alone = logic || across || (self->lanes == PP_LANES_BY_CHANNEL && self->view != PP_VIEW_XY);
  g_autofree char *lane = pp_figure_dup_lane_key (channel);
  g_autofree char *key =
      g_strdup_printf ("%d %d %s %s", self->view, across, lane, alone ? pp_channel_get_name (channel) : "");
  PpScale *scale = g_hash_table_lookup (self->scales_by_key, key);
  g_autofree char *title = NULL;

  if (scale == NULL)
    {
      scale = g_new0 (PpScale, 1);
      scale->key = g_steal_pointer (&key);
      scale->unit =
          g_strdup (self->view == PP_VIEW_SPECTRUM ? "dB" : pp_channel_get_value_type (channel)->unit);
      scale->logic = logic;
      scale->range = logic ? logic_range : (PpRange){ 0, 1 };
      g_hash_table_insert (self->scales_by_key, scale->key, scale);
    }
  if (scale->title == NULL)
    scale->style = trace->style;
  if (scale->title == NULL && !across)
    g_ptr_array_add (self->scales, scale);
  title = g_steal_pointer (&scale->title);
  scale->title = g_strjoin (", ", title != NULL ? title : pp_channel_get_label (channel),
                            title != NULL ? pp_channel_get_label (channel) : NULL, NULL);
  return scale;
}

static void
forget_title (gpointer key, gpointer scale, gpointer data)
{
  g_clear_pointer (&((PpScale *) scale)->title, g_free);
}

static gboolean
is_idle (gpointer key, gpointer scale, gpointer data)
{
  return ((PpScale *) scale)->title == NULL && !((PpScale *) scale)->locked;
}

static void
change_range (PpFigure *self, PpRange *range, PpRange changed)
{
  self->outdated |= range->min != changed.min || range->max != changed.max;
  *range = changed;
}

/* An output is shown over its whole range, not only the part that was used. */
static void
include_trace (PpRange *range, PpRange data, PpChannel *channel)
{
  const PpType *type = pp_channel_get_value_type (channel);
  double lack = MIN_INTEGER_SWING - pp_range_get_size (data);

  if (pp_type_has_range (type) && pp_channel_has (channel, PP_CHANNEL_OUTPUT))
    {
      pp_range_include (&data, type->min);
      pp_range_include (&data, type->max);
    }
  else if (type->kind == PP_KIND_INTEGER && lack > 0 && data.min <= data.max)
    data = (PpRange){ data.min - lack / 2, data.max + lack / 2 };
  range->min = MIN (range->min, data.min);
  range->max = MAX (range->max, data.max);
}

static void
fit_scale (PpFigure *self, PpScale *scale)
{
  PpRange data = PP_RANGE_EMPTY;
  PpRange declared = PP_RANGE_EMPTY;

  if (scale->locked || scale->logic)
    return;
  for (guint i = 0; i < self->traces->len; i++)
    {
      const PpTrace *trace = pp_figure_get_trace (self, i);
      const PpType *type = pp_channel_get_value_type (trace->channel);

      if (scale == self->x_scale && trace->scale != NULL)
        include_trace (&data, trace->outline.x, pp_figure_find_trace (self, self->across)->channel);
      if (trace->scale != scale)
        continue;
      if (self->view == PP_VIEW_SPECTRUM)
        {
          data = (PpRange){ MIN (data.min, trace->outline.y.min), MAX (data.max, trace->outline.y.max) };
          continue;
        }
      include_trace (&data, trace->outline.y, trace->channel);
      if (pp_type_has_range (type) && pp_history_get_end (pp_channel_get_history (trace->channel)) == 0)
        declared = (PpRange){ type->min, type->max };
    }
  change_range (self, &scale->range, pp_axis_fit (scale->range, data.min <= data.max ? data : declared));
}

/* Cursors keep their place on the screen while the view is live, and on the data while it is paused. */
static void
follow_timebase (PpFigure *self)
{
  PpRange x = pp_timebase_get_range (&self->timebase);

  for (gsize i = 0; i < G_N_ELEMENTS (self->cursors) && !self->timebase.paused; i++)
    if (x.min != self->x.min || x.max != self->x.max)
      self->cursors[i] = pp_range_at (x, CLAMP (pp_range_locate (self->x, self->cursors[i]), 0, 1));
  change_range (self, &self->x, x);
}

static void
compute_spectra (PpFigure *self)
{
  double highest = 0;

  for (guint i = 0; i < self->traces->len; i++)
    {
      PpTrace *trace = pp_figure_get_trace (self, i);
      PpStretch stretch = pp_figure_get_stretch (self, trace);

      pp_spectrum_compute (&trace->spectrum, &stretch);
      if (trace->spectrum.count > 0)
        highest = MAX (highest, (trace->spectrum.count - 1) * trace->spectrum.spacing);
    }
  if (highest > 0 && fabs (highest / self->highest_frequency - 1) > FREQUENCY_DRIFT)
    self->highest_frequency = highest;
  change_range (
      self, &self->x,
      (PpRange){ self->band.min * self->highest_frequency, self->band.max * self->highest_frequency });
}

static void
outline_trace (PpFigure *self, PpTrace *trace, guint columns)
{
  PpStretch stretch = pp_figure_get_stretch (self, trace);

  if (self->view == PP_VIEW_TIME)
    pp_outline_over_time (&trace->outline, &stretch, columns);
  else if (self->view == PP_VIEW_SPECTRUM)
    pp_outline_of_values (&trace->outline, trace->spectrum.levels, trace->spectrum.count,
                          trace->spectrum.count > 0 ? trace->spectrum.spacing : 1, self->x, columns);
  else if (trace->scale != NULL)
    {
      PpStretch across = pp_figure_get_stretch (self, pp_figure_find_trace (self, self->across));

      pp_outline_of_pairs (&trace->outline, &across, &stretch);
    }
}

static void
include_history (PpChannel *channel, PpTime *oldest, PpTime *newest)
{
  PpHistory *history = pp_channel_get_history (channel);

  if (pp_history_get_first (history) == pp_history_get_end (history))
    return;
  *oldest = MIN (*oldest, pp_history_get_time (history, pp_history_get_first (history)));
  *newest = MAX (*newest, pp_history_get_time (history, pp_history_get_end (history) - 1));
}

PpFigure *
pp_figure_new (void)
{
  PpFigure *self = g_new0 (PpFigure, 1);
  PangoContext *context = pango_font_map_create_context (pango_cairo_font_map_get_default ());
  g_autoptr (PangoFontDescription) font = pango_font_description_from_string ("Sans 9");
  cairo_font_options_t *options = cairo_font_options_create ();

  /* Text must measure the same on the screen and in a file. */
  cairo_font_options_set_hint_metrics (options, CAIRO_HINT_METRICS_OFF);
  cairo_font_options_set_antialias (options, CAIRO_ANTIALIAS_GRAY);
  pango_cairo_context_set_font_options (context, options);
  cairo_font_options_destroy (options);
  self->text = pango_layout_new (context);
  g_object_unref (context);
  pango_layout_set_single_paragraph_mode (self->text, TRUE);
  pango_layout_set_ellipsize (self->text, PANGO_ELLIPSIZE_END);

  self->traces = g_array_new (FALSE, TRUE, sizeof (PpTrace));
  g_array_set_clear_func (self->traces, trace_clear);
  self->scales = g_ptr_array_new ();
  self->scales_by_key = g_hash_table_new_full (g_str_hash, g_str_equal, NULL, scale_free);
  self->band = self->x = (PpRange){ 0, 1 };
  self->highest_frequency = 100;
  pp_timebase_init (&self->timebase);
  pp_figure_set_look (self, &(PpLook){ .background = 0xffffff }, font);
  return self;
}

void
pp_figure_free (PpFigure *self)
{
  g_array_unref (self->traces);
  g_ptr_array_unref (self->scales);
  g_hash_table_unref (self->scales_by_key);
  g_object_unref (self->text);
  g_free (self->across);
  g_free (self->source);
  g_free (self);
}

void
pp_figure_set_look (PpFigure *self, const PpLook *look, const PangoFontDescription *font)
{
  self->look = *look;
  if (font != NULL)
    pango_layout_set_font_description (self->text, font);
  self->outdated = TRUE;
}

void
pp_figure_clear_traces (PpFigure *self)
{
  g_array_set_size (self->traces, 0);
}

void
pp_figure_add_trace (PpFigure *self, PpChannel *channel, guint style)
{
  PpTrace trace = { g_object_ref (channel), style };

  g_array_append_val (self->traces, trace);
}

void
pp_figure_regroup (PpFigure *self)
{
  const PpTrace *across = self->view == PP_VIEW_XY ? pp_figure_find_trace (self, self->across) : NULL;

  g_hash_table_foreach (self->scales_by_key, forget_title, NULL);
  g_ptr_array_set_size (self->scales, 0);
  self->x_scale = across != NULL ? join_scale (self, across, TRUE) : NULL;
  for (guint i = 0; i < self->traces->len; i++)
    {
      PpTrace *trace = pp_figure_get_trace (self, i);

      trace->scale = across == NULL || trace != across ? join_scale (self, trace, FALSE) : NULL;
    }
  g_hash_table_foreach_remove (self->scales_by_key, is_idle, NULL);
  self->outdated = TRUE;
}

/* The first of the quantities that are on one scale even when they have no unit. */
static PpQuantity
get_family (PpQuantity quantity)
{
  static const PpQuantity families[][2] = {
    { PP_QUANTITY_OTHER, PP_QUANTITY_PERIOD },
    { PP_QUANTITY_ANALOG, PP_QUANTITY_ANALOG_SMOOTH },
    { PP_QUANTITY_SERVO, PP_QUANTITY_SERVO_SPEED },
    { PP_QUANTITY_THRUSTER, PP_QUANTITY_THRUSTER_NEUTRAL },
    { PP_QUANTITY_ACCEL_X, PP_QUANTITY_ACCEL_Z },
    { PP_QUANTITY_GYRO_X, PP_QUANTITY_GYRO_Z },
    { PP_QUANTITY_MAG_X, PP_QUANTITY_MAG_Z },
    { PP_QUANTITY_QUATERNION_X, PP_QUANTITY_QUATERNION_W },
    { PP_QUANTITY_COLOR_RED, PP_QUANTITY_COLOR_WHITE },
    { PP_QUANTITY_POSITION, PP_QUANTITY_POSITION_MAX },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (families); i++)
    if (quantity >= families[i][0] && quantity <= families[i][1])
      return families[i][0];
  return quantity;
}

char *
pp_figure_dup_lane_key (PpChannel *channel)
{
  const char *unit = pp_channel_get_value_type (channel)->unit;
  PpQuantity quantity = pp_channel_get_quantity (channel);

  if (is_logic (channel))
    return g_strdup ("logic");
  if (unit != NULL && *unit != '\0')
    return g_strconcat ("unit:", unit, NULL);
  if (quantity == PP_QUANTITY_NUMBERED)
    return g_strconcat ("key:", pp_channel_get_spec (channel)->key, NULL);
  /* The counts of an encoder and those of an analog input have nothing in common. */
  return g_strdup_printf ("quantity:%d", get_family (quantity));
}

PpTrace *
pp_figure_find_trace (const PpFigure *self, const char *name)
{
  for (guint i = 0; name != NULL && i < self->traces->len; i++)
    if (g_str_equal (pp_channel_get_name (pp_figure_get_trace (self, i)->channel), name))
      return pp_figure_get_trace (self, i);
  return self->traces->len > 0 ? pp_figure_get_trace (self, 0) : NULL;
}

PpStretch
pp_figure_get_stretch (const PpFigure *self, const PpTrace *trace)
{
  const PpTimebase *timebase = &self->timebase;

  return (PpStretch){ pp_channel_get_history (trace->channel), pp_channel_is_stepped (trace->channel),
                      timebase->to - timebase->span, timebase->to, timebase->now };
}

double
pp_figure_read (const PpFigure *self, const PpTrace *trace, double x)
{
  PpStretch stretch = pp_figure_get_stretch (self, trace);

  if (self->view == PP_VIEW_SPECTRUM)
    return pp_spectrum_get_level (&trace->spectrum, x);
  return pp_measure_value (&stretch, self->timebase.origin + llround (x * 1e9));
}

void
pp_figure_advance (PpFigure *self, PpTime now)
{
  const PpTrace *source = pp_figure_find_trace (self, self->source);
  PpEdge *edge = &self->timebase.trigger.edge;
  PpTime oldest = PP_NEVER;
  PpTime newest = G_MININT64;

  for (guint i = 0; i < self->traces->len; i++)
    include_history (pp_figure_get_trace (self, i)->channel, &oldest, &newest);
  if (source != NULL)
    {
      /* Stepped values need no hysteresis against noise, and a shared axis may be far wider than this trace.
       */
      edge->stepped = pp_channel_is_stepped (source->channel);
      edge->hysteresis = 0;
      if (!edge->stepped && self->view == PP_VIEW_TIME && source->outline.y.min < source->outline.y.max)
        edge->hysteresis =
            MIN (pp_range_get_size (source->outline.y) * TRIGGER_HYSTERESIS,
                 fabs ((edge->falling ? source->outline.y.max : source->outline.y.min) - edge->level) / 2);
    }
  pp_timebase_advance (&self->timebase, oldest, newest, now,
                       source != NULL ? pp_channel_get_history (source->channel) : NULL);
}

void
pp_figure_open_recording (PpFigure *self, GPtrArray *channels)
{
  PpTime oldest = PP_NEVER;
  PpTime newest = G_MININT64;

  for (guint i = 0; i < channels->len; i++)
    include_history (channels->pdata[i], &oldest, &newest);
  if (oldest > newest)
    pp_timebase_open_recording (&self->timebase, 0, PP_TIMEBASE_USUAL_SPAN);
  else
    pp_timebase_open_recording (&self->timebase, oldest, newest);
}

void
pp_figure_update (PpFigure *self, int width, int height, int density)
{
  if (self->view == PP_VIEW_TIME)
    follow_timebase (self);
  else if (self->view == PP_VIEW_SPECTRUM)
    compute_spectra (self);

  for (guint i = 0; i < self->traces->len; i++)
    outline_trace (self, pp_figure_get_trace (self, i), (guint) MAX (width * density, 1));
  for (guint i = 0; i < self->scales->len; i++)
    fit_scale (self, self->scales->pdata[i]);
  if (self->x_scale != NULL)
    {
      fit_scale (self, self->x_scale);
      change_range (self, &self->x, self->x_scale->range);
    }
  for (guint i = 0; i < self->traces->len; i++)
    {
      PpTrace *trace = pp_figure_get_trace (self, i);

      if (trace->scale != NULL)
        pp_outline_place (&trace->outline, self->x_scale != NULL ? self->x : (PpRange){ 0, 1 },
                          trace->scale->range);
    }

  if (self->outdated || width != self->width || height != self->height || density != self->density)
    {
      self->density = density;
      self->width = width;
      self->height = height;
      pp_figure_lay_out (self);
      self->outdated = FALSE;
      self->layouts++;
    }
  pp_figure_prepare_strokes (self);
}
