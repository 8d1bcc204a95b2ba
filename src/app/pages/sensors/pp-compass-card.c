/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pages/sensors/pp-compass-card.h"

#include "app/instruments/pp-compass.h"
#include "app/kit/pp-widgets.h"
#include "app/pages/sensors/pp-axes-table.h"
#include "app/pages/sensors/pp-period-list.h"

struct _PpCompassCard
{
  PpControl parent_instance;
  GtkWidget *compass;

  PpBinding *binding;
};

G_DEFINE_FINAL_TYPE (PpCompassCard, pp_compass_card, PP_TYPE_CONTROL)

/* An offset corrects for declination; a gain is another unit, in which the rose is not marked. */
static void
show_heading (GtkWidget *compass, PpChannel *channel, gpointer data)
{
  const PpChannelCustom *custom = pp_channel_get_custom (channel);

  pp_compass_set_heading (PP_COMPASS (compass), fabs (custom->gain) == 1 ? pp_channel_get_value (channel)
                                                                         : pp_channel_get_raw (channel));
}

static void
pp_compass_card_describe (PpControl *control, PpChannel *heading)
{
  PpCompassCard *self = PP_COMPASS_CARD (control);

  pp_set_accessible_label (self->compass, "%s", pp_channel_get_label (heading));
  pp_binding_set (self->binding, pp_subject_view_get_connection (PP_SUBJECT_VIEW (self)), heading);
}

static void
pp_compass_card_class_init (PpCompassCardClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  PP_CONTROL_CLASS (klass)->describe = pp_compass_card_describe;
  gtk_widget_class_set_layout_manager_type (widget_class, GTK_TYPE_BIN_LAYOUT);
  g_type_ensure (PP_TYPE_AXES_TABLE);
  g_type_ensure (PP_TYPE_COMPASS);
  g_type_ensure (PP_TYPE_PERIOD_LIST);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/pages/sensors/pp-compass-card.ui");
  gtk_widget_class_bind_template_child (widget_class, PpCompassCard, compass);
}

static void
pp_compass_card_init (PpCompassCard *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->binding = pp_bind (self->compass, NULL, NULL, 0, show_heading, NULL);
}
