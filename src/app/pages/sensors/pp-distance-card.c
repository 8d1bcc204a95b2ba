/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pages/sensors/pp-distance-card.h"

#include <glib/gi18n.h>

#include "app/controls/pp-format.h"
#include "app/controls/pp-readout.h"
#include "app/instruments/pp-distance-gauge.h"
#include "app/kit/pp-widgets.h"
#include "app/pages/sensors/pp-period-list.h"

#define SONAR_REACH_CM 400

struct _PpDistanceCard
{
  PpControl parent_instance;
  GtkWidget *readout;
  GtkWidget *gauge;
  PpSubjectView *echo;

  PpBinding *readout_binding;
  PpBinding *gauge_binding;
};

G_DEFINE_FINAL_TYPE (PpDistanceCard, pp_distance_card, PP_TYPE_CONTROL)

static void
show_distance (GtkWidget *gauge, PpChannel *channel, gpointer data)
{
  pp_distance_gauge_set_distance (PP_DISTANCE_GAUGE (gauge), pp_channel_get_value (channel));
}

/* After the first report, an unknown distance means that no echo came. */
static void
show_reading (GtkWidget *readout, PpChannel *channel, gpointer data)
{
  gboolean no_echo = isnan (pp_channel_get_value (channel)) && pp_channel_get_report_count (channel) > 0;
  g_autofree char *text = pp_format_channel (channel);

  pp_readout_set_text (PP_READOUT (readout), no_echo ? _ ("No echo") : text,
                       no_echo ? NULL : pp_channel_get_value_type (channel)->unit);
}

static void
pp_distance_card_arrange (PpSubjectView *view, gpointer distance, PpBoard *board)
{
  PpDistanceCard *self = PP_DISTANCE_CARD (view);
  double reach = pp_channel_get_value_type (distance)->max;

  pp_distance_gauge_set_full_scale (PP_DISTANCE_GAUGE (self->gauge), reach > 0 ? reach : SONAR_REACH_CM);
  pp_set_accessible_label (self->readout, "%s", pp_channel_get_label (distance));
  pp_set_accessible_label (self->gauge, "%s", pp_channel_get_label (distance));
  pp_binding_set (self->readout_binding, pp_subject_view_get_connection (view), distance);
  pp_binding_set (self->gauge_binding, pp_subject_view_get_connection (view), distance);
  pp_subject_view_set_subject (self->echo,
                               pp_group_find_at (pp_channel_get_group (distance), PP_QUANTITY_DISTANCE_ECHO,
                                                 pp_channel_get_index (distance)));
}

static void
pp_distance_card_class_init (PpDistanceCardClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  PP_SUBJECT_VIEW_CLASS (klass)->arrange = pp_distance_card_arrange;
  gtk_widget_class_set_layout_manager_type (widget_class, GTK_TYPE_BIN_LAYOUT);
  g_type_ensure (PP_TYPE_DISTANCE_GAUGE);
  g_type_ensure (PP_TYPE_PERIOD_LIST);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/pages/sensors/pp-distance-card.ui");
  gtk_widget_class_bind_template_child (widget_class, PpDistanceCard, readout);
  gtk_widget_class_bind_template_child (widget_class, PpDistanceCard, gauge);
  gtk_widget_class_bind_template_child (widget_class, PpDistanceCard, echo);
}

static void
pp_distance_card_init (PpDistanceCard *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->readout_binding = pp_bind (self->readout, NULL, NULL, PP_BIND_TEXT, show_reading, NULL);
  self->gauge_binding = pp_bind (self->gauge, NULL, NULL, 0, show_distance, NULL);
}
