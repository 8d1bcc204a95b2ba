/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/scope/pp-plot.h"

#include <adwaita.h>

#include "app/kit/pp-redraw-budget.h"
#include "app/kit/pp-theme.h"
#include "app/kit/pp-widgets.h"
#include "app/scope/plot/pp-figure-layout.h"
#include "app/scope/plot/pp-figure-paint.h"
#include "app/scope/pp-canvas.h"
#include "app/scope/pp-plot-input.h"

#define MIN_MOVE 0.25    /* pixels */
#define FRAME PP_MS (20) /* anything more frequent follows the frame clock */
#define MAX_INTERVAL PP_MS (100)
#define XY_INTERVAL PP_MS (33)
#define PROBLEM_WIDTH 0.7 /* of the plot's */
#define PROBLEM_PADDING 8
#define KEEP_AWAKE PP_MS (300) /* how long it keeps polling after the last change */

/* What decides the picture, apart from the settings. */
typedef struct
{
  PpTime to;
  PpTime reach;    /* the end of the view, or the present if that is earlier */
  guint64 samples; /* up to the end of the view */
  gboolean busy;   /* some are in view */
} DataState;

struct _PpPlot
{
  GtkWidget parent_instance;

  PpTraceSelection *selection;
  PpFigure *figure;
  PpPlotInput *input;
  PpTime now; /* it stands still while the board is lost, so that its last seconds stay in view */

  DataState drawn;
  PpTime changed_at;
  PpTime stepped_at;
  guint tick;
  GSource *alarm;
  gboolean armed;

  gboolean styled;
  PpCanvas *canvas;
  guint64 backdrop_layout;
  char *problem; /* as drawn */
};

enum
{
  CHANGED,
  DRAWN,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE (PpPlot, pp_plot, GTK_TYPE_WIDGET)

static gboolean on_tick (GtkWidget *widget, GdkFrameClock *clock, gpointer data);

static void
advance (PpPlot *self)
{
  PpConnection *connection = pp_trace_selection_get_connection (self->selection);

  if (connection != NULL && pp_connection_get_state (connection) == PP_CONNECTION_READY)
    self->now = pp_time_now ();
  pp_figure_advance (self->figure, self->now);
}

static DataState
get_data_state (PpPlot *self)
{
  const PpTimebase *timebase = &self->figure->timebase;
  DataState data = { timebase->to, MIN (timebase->to, timebase->now) };

  for (guint i = 0; i < self->figure->traces->len; i++)
    {
      PpHistory *history = pp_channel_get_history (pp_figure_get_trace (self->figure, i)->channel);
      guint64 end = pp_history_find (history, timebase->to + 1);

      data.samples += end;
      data.busy |= end > pp_history_get_first (history)
                   && pp_history_get_time (history, end - 1) >= timebase->to - timebase->span;
    }
  return data;
}

/* Why there is nothing to draw, if every channel has a reason. */
static const char *
find_problem (PpPlot *self)
{
  const char *problem = NULL;

  for (guint i = 0; i < self->figure->traces->len; i++)
    {
      PpChannel *channel = pp_figure_get_trace (self->figure, i)->channel;

      problem = pp_channel_get_problem (channel);
      if (problem == NULL || !isnan (pp_channel_get_raw (channel)))
        return NULL;
    }
  return problem;
}

static double
get_pixel_time (PpPlot *self)
{
  return (double) self->figure->timebase.span / MAX (gtk_widget_get_width (GTK_WIDGET (self)), 1);
}

static PpTime
get_interval (PpPlot *self)
{
  if (self->figure->view == PP_VIEW_TIME)
    return MIN ((PpTime) (get_pixel_time (self) / 2), MAX_INTERVAL);
  return self->figure->view == PP_VIEW_XY ? XY_INTERVAL : MAX_INTERVAL;
}

static gboolean
can_be_seen (PpPlot *self)
{
  GtkWidget *widget = GTK_WIDGET (self);
  GdkSurface *surface =
      gtk_widget_get_mapped (widget) ? gtk_native_get_surface (gtk_widget_get_native (widget)) : NULL;

  return GDK_IS_TOPLEVEL (surface)
         && !(gdk_toplevel_get_state (GDK_TOPLEVEL (surface)) & GDK_TOPLEVEL_STATE_MINIMIZED);
}

/* Has step() called at @when: 0 is every frame, and PP_NEVER only once the board has updated. */
static void
schedule (PpPlot *self, PpTime when)
{
  if (when == 0 && self->tick == 0)
    self->tick = gtk_widget_add_tick_callback (GTK_WIDGET (self), on_tick, NULL, NULL);
  else if (when != 0 && self->tick != 0)
    {
      gtk_widget_remove_tick_callback (GTK_WIDGET (self), self->tick);
      self->tick = 0;
    }
  if (self->armed || (when != 0 && when != PP_NEVER))
    pp_alarm_set (self->alarm, when != 0 ? when : PP_NEVER);
  self->armed = when != 0 && when != PP_NEVER;
}

static void
step (PpPlot *self)
{
  const PpTimebase *timebase = &self->figure->timebase;
  gboolean was_paused = timebase->paused;
  PpTime interval = get_interval (self);
  DataState data;
  double moved;

  if (!can_be_seen (self))
    {
      schedule (self, PP_NEVER);
      return;
    }
  if (pp_time_now () < pp_redraw_budget_get_rest_end ())
    {
      schedule (self, pp_redraw_budget_get_rest_end ());
      return;
    }
  self->stepped_at = pp_time_now ();
  advance (self);
  data = get_data_state (self);
  moved = data.busy || self->drawn.busy
              ? (double) MAX (ABS (data.to - self->drawn.to), ABS (data.reach - self->drawn.reach))
              : 0;
  if (data.samples != self->drawn.samples || moved >= MIN_MOVE * get_pixel_time (self)
      || g_strcmp0 (find_problem (self), self->problem) != 0)
    {
      self->changed_at = self->stepped_at;
      gtk_widget_queue_draw (GTK_WIDGET (self));
    }
  if (timebase->paused != was_paused)
    g_signal_emit (self, signals[CHANGED], 0);

  if (self->stepped_at - self->changed_at < KEEP_AWAKE)
    schedule (self, interval < FRAME ? 0 : self->stepped_at + interval);
  else
    schedule (self, moved > 0 && data.reach == self->now ? self->stepped_at + MAX_INTERVAL : PP_NEVER);
}

static gboolean
on_tick (GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
  step (PP_PLOT (widget));
  return G_SOURCE_CONTINUE;
}

static gboolean
on_alarm (gpointer data)
{
  step (data);
  return G_SOURCE_CONTINUE;
}

static void
wake (PpPlot *self)
{
  if (self->tick == 0 && !self->armed && gtk_widget_get_mapped (GTK_WIDGET (self)) && can_be_seen (self))
    schedule (self, MAX (self->stepped_at + MAX_INTERVAL, pp_time_now ()));
}

static void
on_selection_changed (PpPlot *self)
{
  GArray *listed = pp_trace_selection_get_listed (self->selection);

  pp_figure_clear_traces (self->figure);
  for (guint i = 0; i < listed->len; i++)
    if (g_array_index (listed, PpLegendEntry, i).shown)
      pp_figure_add_trace (self->figure, g_array_index (listed, PpLegendEntry, i).channel,
                           g_array_index (listed, PpLegendEntry, i).style);
  pp_figure_regroup (self->figure);
  pp_plot_end_change (self);
}

static guint32
flatten (const GdkRGBA *color, const GdkRGBA *under)
{
  float channels[] = { color->red * color->alpha + under->red * (1 - color->alpha),
                       color->green * color->alpha + under->green * (1 - color->alpha),
                       color->blue * color->alpha + under->blue * (1 - color->alpha) };
  guint32 packed = 0;

  for (gsize i = 0; i < G_N_ELEMENTS (channels); i++)
    packed = packed << 8 | (guint32) lroundf (CLAMP (channels[i], 0, 1) * 255);
  return packed;
}

static void
read_style (PpPlot *self)
{
  GtkWidget *widget = GTK_WIDGET (self);
  PangoContext *context = gtk_widget_get_pango_context (widget);
  PpPalette palette;

  pp_palette_get (widget, &palette);
  pp_figure_set_look (self->figure,
                      &(PpLook){ .background = flatten (&palette.surface, &palette.surface),
                                 .text = flatten (&palette.text, &palette.surface),
                                 .dark = palette.surface.green < 0.5F,
                                 .bold = pp_is_presenting (widget) },
                      pango_context_get_font_description (context));
  self->styled = TRUE;
}

static void
paint_traces (gpointer figure, cairo_surface_t *image)
{
  pp_figure_rasterize (figure, image);
}

static void
paint_backdrop (PpPlot *self)
{
  PpFigure *figure = self->figure;
  g_autofree char *description = pp_figure_describe (figure);
  cairo_surface_t *backdrop = cairo_image_surface_create (
      CAIRO_FORMAT_ARGB32, figure->width * figure->density, figure->height * figure->density);
  cairo_t *cr;

  cairo_surface_set_device_scale (backdrop, figure->density, figure->density);
  cr = cairo_create (backdrop);
  pp_figure_paint_backdrop (figure, cr);
  cairo_destroy (cr);
  g_clear_pointer (&self->canvas, pp_canvas_close);
  self->canvas = pp_canvas_new (backdrop, paint_traces, figure);
  cairo_surface_destroy (backdrop);
  self->backdrop_layout = figure->layouts;
  pp_set_description (GTK_WIDGET (self), self->problem != NULL ? self->problem : description);
}

static void
append_problem (PpPlot *self, GtkSnapshot *snapshot, int width, int height)
{
  g_autoptr (PangoLayout) layout = gtk_widget_create_pango_layout (GTK_WIDGET (self), self->problem);
  PangoRectangle box;
  PpPalette palette;

  pp_palette_get (GTK_WIDGET (self), &palette);
  pango_layout_set_width (layout, (int) (width * PROBLEM_WIDTH) * PANGO_SCALE);
  pango_layout_set_alignment (layout, PANGO_ALIGN_CENTER);
  pango_layout_get_pixel_extents (layout, NULL, &box);
  gtk_snapshot_translate (snapshot,
                          &GRAPHENE_POINT_INIT (roundf ((width - box.width) / 2.0F) - box.x,
                                                roundf ((height - box.height) / 2.0F) - PROBLEM_PADDING));
  gtk_snapshot_append_color (
      snapshot, &palette.surface,
      &GRAPHENE_RECT_INIT (box.x - PROBLEM_PADDING, 0, box.width + 2 * PROBLEM_PADDING, box.height));
  gtk_snapshot_append_layout (snapshot, layout, &palette.text);
}

static void
pp_plot_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  PpPlot *self = PP_PLOT (widget);
  int width = gtk_widget_get_width (widget);
  int height = gtk_widget_get_height (widget);
  int density = gtk_widget_get_scale_factor (widget);

  if (width <= 0 || height <= 0)
    return;
  if (!self->styled)
    read_style (self);
  pp_figure_update (self->figure, width, height, density);
  if (g_strcmp0 (find_problem (self), self->problem) != 0)
    {
      g_free (self->problem);
      self->problem = g_strdup (find_problem (self));
      g_clear_pointer (&self->canvas, pp_canvas_close);
    }
  if (self->canvas == NULL || self->backdrop_layout != self->figure->layouts)
    paint_backdrop (self);
  pp_canvas_append (self->canvas, widget, snapshot, self->figure->view != PP_VIEW_XY);
  if (self->problem != NULL)
    append_problem (self, snapshot, width, height);
  self->drawn = get_data_state (self);
  g_signal_emit (self, signals[DRAWN], 0);
}

static void
pp_plot_css_changed (GtkWidget *widget, GtkCssStyleChange *change)
{
  GTK_WIDGET_CLASS (pp_plot_parent_class)->css_changed (widget, change);
  PP_PLOT (widget)->styled = FALSE;
  gtk_widget_queue_draw (widget);
}

static void
pp_plot_map (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (pp_plot_parent_class)->map (widget);
  pp_redraw_budget_watch (widget);
  advance (PP_PLOT (widget));
  gtk_widget_queue_draw (widget);
  step (PP_PLOT (widget));
}

static void
pp_plot_unmap (GtkWidget *widget)
{
  PpPlot *self = PP_PLOT (widget);

  schedule (self, PP_NEVER);
  g_clear_pointer (&self->canvas, pp_canvas_close);
  GTK_WIDGET_CLASS (pp_plot_parent_class)->unmap (widget);
}

static void
pp_plot_finalize (GObject *object)
{
  PpPlot *self = PP_PLOT (object);

  pp_alarm_free (self->alarm);
  g_clear_pointer (&self->canvas, pp_canvas_close);
  pp_figure_free (self->figure);
  pp_plot_input_free (self->input);
  g_clear_object (&self->selection);
  g_free (self->problem);
  G_OBJECT_CLASS (pp_plot_parent_class)->finalize (object);
}

static void
pp_plot_class_init (PpPlotClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = pp_plot_finalize;
  widget_class->snapshot = pp_plot_snapshot;
  widget_class->css_changed = pp_plot_css_changed;
  widget_class->map = pp_plot_map;
  widget_class->unmap = pp_plot_unmap;
  gtk_widget_class_set_css_name (widget_class, "plot");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);
  signals[CHANGED] =
      g_signal_new ("changed", PP_TYPE_PLOT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  signals[DRAWN] =
      g_signal_new ("drawn", PP_TYPE_PLOT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
pp_plot_init (PpPlot *self)
{
  self->figure = pp_figure_new ();
  self->alarm = pp_alarm_new (on_alarm, self);
  self->now = pp_time_now ();
  self->input = pp_plot_input_new (self);
  gtk_widget_set_focusable (GTK_WIDGET (self), TRUE);
}

void
pp_plot_set_selection (PpPlot *self, PpTraceSelection *selection)
{
  PpBoard *board = pp_trace_selection_get_board (selection);

  g_return_if_fail (self->selection == NULL);

  self->selection = g_object_ref (selection);
  if (pp_trace_selection_get_connection (selection) == NULL)
    pp_figure_open_recording (self->figure, pp_board_get_channels (board));
  g_signal_connect_object (board, "updated", G_CALLBACK (wake), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (selection, "changed", G_CALLBACK (on_selection_changed), self, G_CONNECT_SWAPPED);
  on_selection_changed (self);
}

PpFigure *
pp_plot_get_figure (PpPlot *self)
{
  return self->figure;
}

PpFigure *
pp_plot_begin_change (PpPlot *self)
{
  advance (self);
  return self->figure;
}

void
pp_plot_end_change (PpPlot *self)
{
  advance (self);
  gtk_widget_queue_draw (GTK_WIDGET (self));
  wake (self);
  g_signal_emit (self, signals[CHANGED], 0);
}
