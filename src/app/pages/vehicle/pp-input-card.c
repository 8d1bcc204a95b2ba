/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pages/vehicle/pp-input-card.h"

#include <glib/gi18n.h>

#include "app/controls/pp-action-button.h"

struct _PpInputCard
{
  PpSubjectView parent_instance;
  PpActionButton *restart;
  PpSubjectView *raw;
  PpSubjectView *smooth;
};

G_DEFINE_FINAL_TYPE (PpInputCard, pp_input_card, PP_TYPE_SUBJECT_VIEW)

static void
pp_input_card_arrange (PpSubjectView *view, gpointer group, PpBoard *board)
{
  PpInputCard *self = PP_INPUT_CARD (view);
  PpChannel *raw = pp_group_find (group, PP_QUANTITY_ANALOG);
  PpChannel *smooth = pp_group_find (group, PP_QUANTITY_ANALOG_SMOOTH);

  if (raw == NULL)
    return; /* the card is about to leave its list */
  pp_subject_view_set_subject (self->raw, raw);
  pp_subject_view_set_subject (self->smooth, smooth);
  pp_subject_view_set_subject (PP_SUBJECT_VIEW (self->restart),
                               smooth != NULL ? pp_board_find_action (board, "analog.clear") : NULL);
  pp_action_button_set_number (self->restart, pp_channel_get_index (raw));
  /* Translators: %s is an input, such as "Input 0". */
  pp_action_button_set_name (self->restart, _ ("Restart the average of %s"), pp_channel_get_label (raw));
}

static void
pp_input_card_class_init (PpInputCardClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  pp_subject_view_class_install_subject (PP_SUBJECT_VIEW_CLASS (klass), "group", PP_TYPE_GROUP);
  PP_SUBJECT_VIEW_CLASS (klass)->arrange = pp_input_card_arrange;
  gtk_widget_class_set_layout_manager_type (widget_class, GTK_TYPE_BIN_LAYOUT);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/pages/vehicle/pp-input-card.ui");
  gtk_widget_class_bind_template_child (widget_class, PpInputCard, restart);
  gtk_widget_class_bind_template_child (widget_class, PpInputCard, raw);
  gtk_widget_class_bind_template_child (widget_class, PpInputCard, smooth);
}

static void
pp_input_card_init (PpInputCard *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
