/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/controls/pp-action-card.h"

#include "app/controls/pp-action-form.h"
#include "app/controls/pp-card.h"

struct _PpActionCard
{
  PpSubjectView parent_instance;
  PpCard *card;
  PpActionForm *form;
};

enum
{
  PROP_VERB = PP_SUBJECT_VIEW_PROP_SUBJECT + 1
};

G_DEFINE_FINAL_TYPE (PpActionCard, pp_action_card, PP_TYPE_SUBJECT_VIEW)

static void
pp_action_card_changed (PpSubjectView *view)
{
  PpAction *action = pp_subject_view_get_subject (view);

  if (action != NULL)
    g_object_set (PP_ACTION_CARD (view)->card, "title", pp_action_get_spec (action)->label, NULL);
}

static void
pp_action_card_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  if (id == PP_SUBJECT_VIEW_PROP_SUBJECT)
    pp_subject_view_set_subject (PP_SUBJECT_VIEW (object), g_value_get_object (value));
  else
    g_object_set_property (G_OBJECT (PP_ACTION_CARD (object)->form), "verb", value);
}

static void
pp_action_card_class_init (PpActionCardClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  pp_subject_view_class_install_subject (PP_SUBJECT_VIEW_CLASS (klass), "action", PP_TYPE_ACTION);
  G_OBJECT_CLASS (klass)->set_property = pp_action_card_set_property;
  PP_SUBJECT_VIEW_CLASS (klass)->changed = pp_action_card_changed;
  g_object_class_install_property (
      G_OBJECT_CLASS (klass), PROP_VERB,
      g_param_spec_string ("verb", NULL, NULL, NULL, G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS));
  g_type_ensure (PP_TYPE_ACTION_FORM);
  g_type_ensure (PP_TYPE_CARD);
  gtk_widget_class_set_layout_manager_type (widget_class, GTK_TYPE_BIN_LAYOUT);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/controls/pp-action-card.ui");
  gtk_widget_class_bind_template_child (widget_class, PpActionCard, card);
  gtk_widget_class_bind_template_child (widget_class, PpActionCard, form);
}

static void
pp_action_card_init (PpActionCard *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWidget *
pp_action_card_new (PpConnection *connection, PpAction *action, const char *verb)
{
  return g_object_new (PP_TYPE_ACTION_CARD, "connection", connection, "verb", verb, "action", action, NULL);
}
