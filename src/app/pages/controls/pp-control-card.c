/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pages/controls/pp-control-card.h"

#include <glib/gi18n.h>

#include "app/kit/pp-widgets.h"

struct _PpControlCard
{
  PpControl parent_instance;
  GtkWidget *edit;
};

G_DEFINE_FINAL_TYPE (PpControlCard, pp_control_card, PP_TYPE_CONTROL)

static void
pp_control_card_describe (PpControl *control, PpChannel *channel)
{
  GtkWidget *edit = PP_CONTROL_CARD (control)->edit;

  gtk_actionable_set_action_target (GTK_ACTIONABLE (edit), "s", pp_channel_get_name (channel));
  gtk_actionable_set_action_name (GTK_ACTIONABLE (edit), "controls.edit");
  /* Translators: the label of a control. */
  pp_set_accessible_label (edit, _ ("Edit %s"), pp_channel_get_label (channel));
}

static void
pp_control_card_class_init (PpControlCardClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  PP_CONTROL_CLASS (klass)->describe = pp_control_card_describe;
  gtk_widget_class_set_layout_manager_type (widget_class, GTK_TYPE_BIN_LAYOUT);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/pages/controls/pp-control-card.ui");
  gtk_widget_class_bind_template_child (widget_class, PpControlCard, edit);
}

static void
pp_control_card_init (PpControlCard *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
