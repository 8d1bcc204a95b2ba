/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pages/sensors/pp-axes-table.h"

#include <glib/gi18n.h>

#include "app/controls/pp-readout.h"
#include "app/kit/pp-widgets.h"
#include "app/pages/sensors/pp-readings.h"

#define N_COLUMNS 2

typedef struct
{
  GtkLabel *title;
  PpSubjectView *readouts[PP_N_AXES];
} Column;

struct _PpAxesTable
{
  PpControl parent_instance;
  GtkGrid *grid;

  Column columns[N_COLUMNS];
};

static const struct
{
  PpQuantity x;
  const char *title;
  guint column;
} vectors[] = {
  { PP_QUANTITY_ACCEL_X, N_ ("Acceleration"), 0 },
  { PP_QUANTITY_GYRO_X, N_ ("Rotation"), 1 },
  { PP_QUANTITY_MAG_X, N_ ("Magnetic field"), 0 },
};

G_DEFINE_FINAL_TYPE (PpAxesTable, pp_axes_table, PP_TYPE_CONTROL)

static gboolean
show_column (PpAxesTable *self, guint number, PpChannel *instrument)
{
  PpChannel *axes[PP_N_AXES];
  const char *title = NULL;

  for (gsize i = 0; i < G_N_ELEMENTS (vectors) && title == NULL; i++)
    if (vectors[i].column == number && pp_find_axes (instrument, vectors[i].x, axes)
        && pp_reading_get_instrument (axes[0]) == instrument)
      title = _ (vectors[i].title);
  pp_show_text (self->columns[number].title, title);
  for (guint axis = 0; axis < PP_N_AXES; axis++)
    pp_subject_view_set_subject (self->columns[number].readouts[axis], title != NULL ? axes[axis] : NULL);
  return title != NULL;
}

static void
pp_axes_table_arrange (PpSubjectView *view, gpointer instrument, PpBoard *board)
{
  PpAxesTable *self = PP_AXES_TABLE (view);
  gboolean any = FALSE;

  for (guint i = 0; i < N_COLUMNS; i++)
    any |= show_column (self, i, instrument);
  gtk_widget_set_visible (GTK_WIDGET (self), any);
}

static void
pp_axes_table_class_init (PpAxesTableClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  PP_SUBJECT_VIEW_CLASS (klass)->arrange = pp_axes_table_arrange;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/pages/sensors/pp-axes-table.ui");
  gtk_widget_class_bind_template_child (widget_class, PpAxesTable, grid);
}

static void
pp_axes_table_init (PpAxesTable *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  for (int i = 0; i < N_COLUMNS; i++)
    {
      Column *column = &self->columns[i];

      column->title =
          g_object_new (GTK_TYPE_LABEL, "xalign", 1.0F, "hexpand", TRUE, "ellipsize", PANGO_ELLIPSIZE_END,
                        "css-classes", (const char *[]){ "dim-label", "caption", NULL }, NULL);
      gtk_grid_attach (self->grid, GTK_WIDGET (column->title), i + 1, 0, 1, 1);
      for (int axis = 0; axis < PP_N_AXES; axis++)
        {
          GtkWidget *readout = pp_subject_view_new (PP_TYPE_READOUT, self, NULL);

          pp_readout_set_xalign (PP_READOUT (readout), 1);
          gtk_grid_attach (self->grid, readout, i + 1, axis + 1, 1, 1);
          column->readouts[axis] = PP_SUBJECT_VIEW (readout);
        }
    }
}
