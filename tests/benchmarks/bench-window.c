/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pp-application.h"
#include "app/pp-renderer.h"
#include "app/scope/pp-plot.h"
#include "benchmarks/pp-bench-orders.h"

/* bench-window TARGET PROTOCOL BAUD PAGE: the real window, which also takes these orders:
 *   move VALUE   moves the first slider, and answers with the time, in nanoseconds, just before
 *   fill COUNT   pauses the plot on COUNT new samples, shared among its traces
 *   draw COUNT   draws COUNT frames, each of a slightly different view, and then answers */

static PpWindow *window;
static guint frames_left;

static gpointer
find_widget (GtkWidget *widget, GType type)
{
  gpointer found =
      G_TYPE_CHECK_INSTANCE_TYPE (widget, type) && !GTK_IS_SCROLLBAR (gtk_widget_get_parent (widget)) ? widget
                                                                                                      : NULL;

  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL && found == NULL;
       child = gtk_widget_get_next_sibling (child))
    if (gtk_widget_get_mapped (child))
      found = find_widget (child, type);
  return found;
}

static void
move (double value)
{
  GtkRange *range = find_widget (GTK_WIDGET (window), GTK_TYPE_RANGE);
  PpTime before = pp_time_now ();

  gtk_range_set_value (range, value);
  pp_benchmark_answer ("%" G_GINT64_FORMAT, before);
}

/* The same waves whatever their number of samples, so that the same pixels are drawn. */
static void
fill (PpPlot *plot, guint total)
{
  PpFigure *figure = pp_plot_begin_change (plot);
  PpTimebase *timebase = &figure->timebase;
  guint count = total / figure->traces->len;
  PpTime from = timebase->now;

  for (guint k = 0; k < figure->traces->len; k++)
    for (guint i = 0; i < count; i++)
      pp_channel_report (pp_figure_get_trace (figure, k)->channel, from + timebase->span * i / count,
                         500 + 400 * sin (2 * G_PI * (k + 1) * i / count));
  pp_timebase_set_paused (timebase, TRUE);
  timebase->to = timebase->origin = from + timebase->span;
  pp_plot_end_change (plot);
  pp_benchmark_answer ("filled");
}

static gboolean
on_tick (GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
  PpFigure *figure = pp_plot_get_figure (PP_PLOT (widget));
  PpTimebase *timebase = &figure->timebase;

  /* As in a live view, the traces move and the axes do not; but nothing is kept of the frame before. */
  for (guint i = 0; i < figure->traces->len; i++)
    pp_outline_clear (&pp_figure_get_trace (figure, i)->outline);
  timebase->to += frames_left % 2 == 0 ? PP_MS (7) : -PP_MS (7);
  timebase->origin = timebase->to;
  gtk_widget_queue_draw (widget);
  if (--frames_left > 0)
    return G_SOURCE_CONTINUE;
  pp_benchmark_answer ("drawn");
  return G_SOURCE_REMOVE;
}

static void
on_order (const char *const *words)
{
  guint number = words[1] != NULL ? (guint) g_ascii_strtoull (words[1], NULL, 10) : 0;

  if (g_str_equal (words[0], "move"))
    move (number);
  else if (g_str_equal (words[0], "fill"))
    fill (find_widget (GTK_WIDGET (window), PP_TYPE_PLOT), number);
  else
    {
      frames_left = number;
      gtk_widget_add_tick_callback (find_widget (GTK_WIDGET (window), PP_TYPE_PLOT), on_tick, NULL, NULL);
    }
}

static void
on_activate (PpApplication *application, char **argv)
{
  PpConnectionOptions options = { .protocol = argv[2], .baud = (guint) g_ascii_strtoull (argv[3], NULL, 10) };

  window = pp_application_new_window (application);
  pp_window_set_options (window, &options, argv[4]);
  pp_window_open_target (window, argv[1]);
  gtk_window_present (GTK_WINDOW (window));
  pp_benchmark_take_orders (pp_slot_get_connection (pp_window_get_slot (window)), on_order);
}

int
main (int argc, char **argv)
{
  g_autoptr (PpApplication) application = NULL;

  g_return_val_if_fail (argc == 5, 2);

  pp_renderer_choose_early ();
  gtk_init ();
  pp_renderer_choose_late ();
  application = pp_application_new ();
  g_signal_connect (application, "activate", G_CALLBACK (on_activate), argv);
  return g_application_run (G_APPLICATION (application), 0, NULL);
}
