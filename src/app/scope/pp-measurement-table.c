/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/scope/pp-measurement-table.h"

#include <glib/gi18n.h>

#include "app/controls/pp-readout.h"
#include "app/kit/pp-widgets.h"
#include "app/scope/plot/pp-figure-layout.h"
#include "app/scope/plot/pp-measure.h"
#include "app/scope/pp-swatch.h"
#include "app/scope/pp-trace-selection.h"

#define RESOLUTION 2000 /* the table resolves this many values along an axis */

typedef enum
{
  NAME,
  CURSOR_1,
  CURSOR_2,
  DIFFERENCE,
  MINIMUM,
  MAXIMUM,
  MEAN,
  RMS,
  FREQUENCY,
  N_COLUMNS
} Column;

enum
{
  HEADING_ROW,
  AXIS_ROW,
  RATE_ROW,
  FIRST_TRACE_ROW
};

struct _PpMeasurementTable
{
  GtkGrid parent_instance;

  PpReadout *cells[FIRST_TRACE_ROW + PP_TRACE_SELECTION_MAX_SHOWN][N_COLUMNS];
  char *layout_key; /* the rows and columns that it has */
};

G_DEFINE_FINAL_TYPE (PpMeasurementTable, pp_measurement_table, GTK_TYPE_GRID)

static const char *const headings[N_COLUMNS] = {
  NULL,
  N_ ("Cursor 1"),
  N_ ("Cursor 2"),
  N_ ("Difference"),
  N_ ("Minimum"),
  N_ ("Maximum"),
  N_ ("Mean"),
  /* Translators: root mean square, the effective value of a signal */
  N_ ("RMS"),
  N_ ("Frequency"),
};

/* With no @style, the row stands for the X axis. */
static void
add_row (PpMeasurementTable *self, int row, const char *title, const guint *style, Column first, Column last)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 4);
  int chars = (int) MIN (g_utf8_strlen (title, -1), 20);

  if (style != NULL)
    {
      PpSwatch *swatch = g_object_new (PP_TYPE_SWATCH, NULL);

      pp_swatch_set_style (swatch, *style);
      gtk_box_append (GTK_BOX (box), GTK_WIDGET (swatch));
    }
  gtk_box_append (GTK_BOX (box),
                  g_object_new (GTK_TYPE_LABEL, "label", title, "xalign", 0.0F, "ellipsize",
                                PANGO_ELLIPSIZE_END, "width-chars", chars, "max-width-chars", 20, NULL));
  gtk_grid_attach (GTK_GRID (self), box, NAME, row, 1, 1);
  for (Column column = first; column <= last; column++)
    {
      g_autofree char *name = g_strdup_printf (_ ("%s: %s"), _ (headings[column]), title);
      GtkWidget *cell = pp_readout_new_plain (name);

      self->cells[row][column] = PP_READOUT (cell);
      pp_readout_set_xalign (PP_READOUT (cell), 1);
      gtk_grid_attach (GTK_GRID (self), cell, column, row, 1, 1);
    }
}

static void
make_rows (PpMeasurementTable *self, const PpFigure *figure, Column first, Column last)
{
  g_autoptr (GString) contents = g_string_new (NULL);

  g_string_printf (contents, "%d %d %d\n", first, last, figure->view);
  for (guint i = 0; i < figure->traces->len; i++)
    g_string_append_printf (contents, "%u %s\n", pp_figure_get_trace (figure, i)->style,
                            pp_channel_get_label (pp_figure_get_trace (figure, i)->channel));
  if (g_strcmp0 (contents->str, self->layout_key) == 0)
    return;
  g_free (self->layout_key);
  self->layout_key = g_strdup (contents->str);

  pp_remove_children (GTK_WIDGET (self));
  for (Column column = first; column <= last; column++)
    {
      GtkWidget *heading = g_object_new (GTK_TYPE_LABEL, "label", _ (headings[column]), "xalign", 1.0F, NULL);

      gtk_widget_add_css_class (heading, "column");
      /* All columns together only just fit a small screen. */
      if (first == CURSOR_1 && last == FREQUENCY)
        gtk_widget_set_hexpand (heading, TRUE);
      else
        gtk_widget_add_css_class (heading, "roomy");
      gtk_grid_attach (GTK_GRID (self), heading, column, HEADING_ROW, 1, 1);
    }
  if (first == CURSOR_1)
    add_row (self, AXIS_ROW, figure->view == PP_VIEW_TIME ? _ ("Time") : _ ("Frequency"), NULL, CURSOR_1,
             DIFFERENCE);
  if (first == CURSOR_1 && figure->view == PP_VIEW_TIME)
    add_row (self, RATE_ROW, "1/Δt", NULL, DIFFERENCE, DIFFERENCE);
  for (guint i = 0; i < figure->traces->len; i++)
    {
      const PpTrace *trace = pp_figure_get_trace (figure, i);

      add_row (self, FIRST_TRACE_ROW + (int) i, pp_channel_get_label (trace->channel), &trace->style, first,
               last);
    }
}

/* Takes @text. */
static void
set_cell (PpMeasurementTable *self, guint row, Column column, char *text)
{
  pp_readout_set_text (self->cells[row][column], text, NULL);
  g_free (text);
}

static double
get_step (const PpFigure *figure, const PpTrace *trace)
{
  const PpScale *scale = trace->scale != NULL ? trace->scale : figure->x_scale;

  if (figure->view == PP_VIEW_SPECTRUM)
    return pow (10, -pp_channel_get_value_type (trace->channel)->digits - 1);
  return pp_range_get_size (scale->range) / RESOLUTION;
}

/* A sample of whole numbers needs no decimals, though a mean of them does. */
static char *
format_sample (const PpTrace *trace, double value, double step)
{
  const PpType *type = pp_channel_get_value_type (trace->channel);

  return pp_axis_format (value, type->kind != PP_KIND_NUMBER && value == round (value) ? 1 : step,
                         type->unit);
}

static void
show_cursors (PpMeasurementTable *self, const PpFigure *figure)
{
  const double *at = figure->cursors;
  double x[] = { at[0], at[1], at[1] - at[0] };

  for (Column column = CURSOR_1; column <= DIFFERENCE; column++)
    set_cell (self, AXIS_ROW, column,
              pp_figure_format_x (figure, x[column - CURSOR_1], pp_range_get_size (figure->x) / RESOLUTION));
  if (figure->view == PP_VIEW_TIME)
    set_cell (self, RATE_ROW, DIFFERENCE, pp_axis_format_frequency (x[2] != 0 ? 1 / fabs (x[2]) : NAN));

  for (guint i = 0; i < figure->traces->len; i++)
    {
      const PpTrace *trace = pp_figure_get_trace (figure, i);
      double y[] = { pp_figure_read (figure, trace, at[0]), pp_figure_read (figure, trace, at[1]), 0 };

      y[2] = y[1] - y[0];
      for (Column column = CURSOR_1; column <= DIFFERENCE; column++)
        set_cell (self, FIRST_TRACE_ROW + i, column,
                  figure->view == PP_VIEW_TIME
                      ? format_sample (trace, y[column - CURSOR_1], get_step (figure, trace))
                      : pp_axis_format (y[column - CURSOR_1], 0.1, "dB"));
    }
}

static void
show_statistics (PpMeasurementTable *self, const PpFigure *figure, guint index)
{
  const PpTrace *trace = pp_figure_get_trace (figure, index);
  const char *unit = pp_channel_get_value_type (trace->channel)->unit;
  PpStretch stretch = pp_figure_get_stretch (figure, trace);
  PpStatistics statistics = pp_measure_statistics (&stretch);
  double step = get_step (figure, trace);
  guint row = FIRST_TRACE_ROW + index;

  if (figure->view == PP_VIEW_SPECTRUM)
    statistics.frequency = trace->spectrum.count > 0 ? trace->spectrum.peak : NAN;
  set_cell (self, row, MINIMUM, format_sample (trace, statistics.min, step));
  set_cell (self, row, MAXIMUM, format_sample (trace, statistics.max, step));
  set_cell (self, row, MEAN, pp_axis_format (statistics.mean, step, unit));
  set_cell (self, row, RMS, pp_axis_format (statistics.rms, step, unit));
  set_cell (self, row, FREQUENCY, pp_axis_format_frequency (statistics.frequency));
}

static void
pp_measurement_table_finalize (GObject *object)
{
  g_free (PP_MEASUREMENT_TABLE (object)->layout_key);
  G_OBJECT_CLASS (pp_measurement_table_parent_class)->finalize (object);
}

static void
pp_measurement_table_class_init (PpMeasurementTableClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = pp_measurement_table_finalize;
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (klass), "readings");
}

static void
pp_measurement_table_init (PpMeasurementTable *self)
{
}

GtkWidget *
pp_measurement_table_new (void)
{
  return g_object_new (PP_TYPE_MEASUREMENT_TABLE, NULL);
}

void
pp_measurement_table_show (PpMeasurementTable *self, const PpFigure *figure, gboolean cursors,
                           gboolean statistics)
{
  g_return_if_fail (cursors || statistics);

  make_rows (self, figure, cursors ? CURSOR_1 : MINIMUM, statistics ? FREQUENCY : DIFFERENCE);
  if (cursors)
    show_cursors (self, figure);
  for (guint i = 0; statistics && i < figure->traces->len; i++)
    show_statistics (self, figure, i);
}
