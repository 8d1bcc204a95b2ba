/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pages/sensors/pp-period-row.h"

#include <glib/gi18n.h>

#include "app/kit/pp-prompts.h"
#include "app/kit/pp-widgets.h"
#include "app/pages/pp-outputs.h"
#include "app/pages/sensors/pp-readings.h"

struct _PpPeriodRow
{
  PpControl parent_instance;
  PpSubjectView *period;
  GtkWidget *button;

  PpBinding *binding;
};

G_DEFINE_FINAL_TYPE (PpPeriodRow, pp_period_row, PP_TYPE_CONTROL)

static void
on_read (GObject *connection, GAsyncResult *result, gpointer data)
{
  g_autoptr (GtkWidget) button = data;
  g_autoptr (GError) error = NULL;

  if (!pp_connection_finish (PP_CONNECTION (connection), result, NULL, &error)
      && gtk_widget_get_mapped (button))
    pp_toast (button, "%s", error->message);
}

static void
read_once (GtkWidget *button)
{
  pp_connection_run_async (pp_bound_connection (button), pp_command_new_read (pp_bound_channel (button)),
                           on_read, g_object_ref (button));
}

static void
pp_period_row_arrange (PpSubjectView *view, gpointer reading, PpBoard *board)
{
  PpPeriodRow *self = PP_PERIOD_ROW (view);
  g_autoptr (GPtrArray) periodic = pp_list_periodic_readings (reading);
  /* Translators: %s is a sensor, such as "Distance 0". */
  g_autofree char *name = g_strdup_printf (_ ("Read %s once"), pp_channel_get_label (reading));

  g_object_set (self->period, "channel", pp_channel_get_period (reading), "caption",
                periodic->len == 1 ? _ ("Period") : NULL, NULL);
  pp_set_accessible_label (self->button, "%s", name);
  gtk_widget_set_tooltip_text (self->button, name);
  pp_binding_set (self->binding, pp_subject_view_get_connection (view), reading);
}

static void
pp_period_row_class_init (PpPeriodRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  PP_SUBJECT_VIEW_CLASS (klass)->arrange = pp_period_row_arrange;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/pages/sensors/pp-period-row.ui");
  gtk_widget_class_bind_template_child (widget_class, PpPeriodRow, period);
  gtk_widget_class_bind_template_child (widget_class, PpPeriodRow, button);
  gtk_widget_class_bind_template_callback (widget_class, read_once);
}

static void
pp_period_row_init (PpPeriodRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->binding = pp_bind (self->button, NULL, NULL, PP_BIND_ONLINE | PP_BIND_TEXT, NULL, NULL);
}
