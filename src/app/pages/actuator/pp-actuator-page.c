/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "app/controls/pp-channel-row.h"
#include "app/controls/pp-subject-view.h"
#include "app/pages/actuator/pp-rail.h"
#include "app/pages/pp-outputs.h"
#include "app/pages/pp-page.h"
#include "model/pp-live-list.h"

G_DECLARE_FINAL_TYPE (PpActuatorPage, pp_actuator_page, PP, ACTUATOR_PAGE, PpPage)

struct _PpActuatorPage
{
  PpPage parent_instance;
  GtkWidget *rail_card;
  PpSubjectView *position;
  PpSubjectView *length;
  PpSubjectView *rail;
  PpSubjectView *target;
  PpSubjectView *lower;
  PpSubjectView *upper;
  GtkWidget *limits_help;
  GtkWidget *settings;
  PpSubjectView *current;
  PpSubjectView *voltage;
};

static const PpOutputs actuators = { PP_GROUP_ACTUATOR, PP_QUANTITY_POSITION_TARGET };

G_DEFINE_FINAL_TYPE (PpActuatorPage, pp_actuator_page, PP_TYPE_PAGE)

static gboolean
offered (PpBoard *board)
{
  return pp_outputs_get_first (&actuators, board) != NULL;
}

/* The LED, and then the periods. */
static void
list_settings (PpBoard *board, GPtrArray *items, gpointer data)
{
  PpGroup *group = pp_outputs_get_first (&actuators, board);
  PpChannel *led = pp_group_find (group, PP_QUANTITY_LED);

  if (led != NULL)
    g_ptr_array_add (items, led);
  for (guint i = 0; group != NULL && i < pp_group_get_channels (group)->len; i++)
    if (pp_channel_get_quantity (pp_group_get_channels (group)->pdata[i]) == PP_QUANTITY_PERIOD)
      g_ptr_array_add (items, pp_group_get_channels (group)->pdata[i]);
}

static PpChannel *
show (PpSubjectView *control, PpGroup *group, PpQuantity quantity)
{
  PpChannel *channel = pp_group_find (group, quantity);

  pp_subject_view_set_subject (control, channel);
  return channel;
}

static void
pp_actuator_page_update (PpPage *page)
{
  PpActuatorPage *self = PP_ACTUATOR_PAGE (page);
  PpGroup *group = pp_outputs_get_first (&actuators, pp_page_get_board (page));
  PpChannel *position = show (self->position, group, PP_QUANTITY_POSITION);
  PpChannel *lower = show (self->lower, group, PP_QUANTITY_POSITION_MIN);
  PpChannel *upper = show (self->upper, group, PP_QUANTITY_POSITION_MAX);

  g_object_set (self->rail_card, "title", position != NULL ? pp_channel_get_label (position) : _ ("Position"),
                NULL);
  gtk_widget_set_visible (self->limits_help, lower != NULL || upper != NULL);
  pp_subject_view_set_subject (self->rail, group);
  show (self->length, group, PP_QUANTITY_POSITION_MM);
  pp_page_plot (page, position);
  pp_page_plot (page, show (self->target, group, PP_QUANTITY_POSITION_TARGET));
  pp_page_plot (page, show (self->current, group, PP_QUANTITY_CURRENT));
  pp_page_plot (page, show (self->voltage, group, PP_QUANTITY_VOLTAGE));
}

static void
pp_actuator_page_constructed (GObject *object)
{
  PpActuatorPage *self = PP_ACTUATOR_PAGE (object);

  G_OBJECT_CLASS (pp_actuator_page_parent_class)->constructed (object);
  pp_bind_views (self->settings, pp_live_list_new (pp_page_get_board (PP_PAGE (self)), list_settings, NULL),
                 PP_TYPE_CHANNEL_ROW, self);
}

static void
pp_actuator_page_class_init (PpActuatorPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->constructed = pp_actuator_page_constructed;
  PP_PAGE_CLASS (klass)->update = pp_actuator_page_update;
  g_type_ensure (PP_TYPE_RAIL);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/pages/actuator/pp-actuator-page.ui");
  gtk_widget_class_bind_template_child (widget_class, PpActuatorPage, rail_card);
  gtk_widget_class_bind_template_child (widget_class, PpActuatorPage, position);
  gtk_widget_class_bind_template_child (widget_class, PpActuatorPage, length);
  gtk_widget_class_bind_template_child (widget_class, PpActuatorPage, rail);
  gtk_widget_class_bind_template_child (widget_class, PpActuatorPage, target);
  gtk_widget_class_bind_template_child (widget_class, PpActuatorPage, lower);
  gtk_widget_class_bind_template_child (widget_class, PpActuatorPage, upper);
  gtk_widget_class_bind_template_child (widget_class, PpActuatorPage, limits_help);
  gtk_widget_class_bind_template_child (widget_class, PpActuatorPage, settings);
  gtk_widget_class_bind_template_child (widget_class, PpActuatorPage, current);
  gtk_widget_class_bind_template_child (widget_class, PpActuatorPage, voltage);
}

static void
pp_actuator_page_init (PpActuatorPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

const PpPageInfo pp_actuator_page_info = {
  .name = "actuator",
  .title = N_ ("Actuator"),
  .icon = "pp-actuator-symbolic",
  .order = 14,
  .offered = offered,
  .get_type = pp_actuator_page_get_type,
};
