/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pages/sensors/pp-period-list.h"

#include "app/pages/sensors/pp-period-row.h"
#include "app/pages/sensors/pp-readings.h"
#include "model/pp-live-list.h"

struct _PpPeriodList
{
  PpControl parent_instance;
  GtkWidget *rows;

  GListStore *readings; /* the box of rows owns it */
};

G_DEFINE_FINAL_TYPE (PpPeriodList, pp_period_list, PP_TYPE_CONTROL)

static void
pp_period_list_arrange (PpSubjectView *view, gpointer reading, PpBoard *board)
{
  PpPeriodList *self = PP_PERIOD_LIST (view);
  g_autoptr (GPtrArray) periodic = pp_list_periodic_readings (reading);

  pp_list_store_sync (self->readings, periodic);
  gtk_widget_set_visible (GTK_WIDGET (self), periodic->len > 0);
}

static void
pp_period_list_class_init (PpPeriodListClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  PP_SUBJECT_VIEW_CLASS (klass)->arrange = pp_period_list_arrange;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/pages/sensors/pp-period-list.ui");
  gtk_widget_class_bind_template_child (widget_class, PpPeriodList, rows);
}

static void
pp_period_list_init (PpPeriodList *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->readings = g_list_store_new (PP_TYPE_CHANNEL);
  pp_bind_views (self->rows, G_LIST_MODEL (self->readings), PP_TYPE_PERIOD_ROW, self);
}
