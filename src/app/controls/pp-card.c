/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/controls/pp-card.h"

#include "app/controls/pp-control.h"
#include "app/controls/pp-customize-button.h"
#include "app/controls/pp-subject-view.h"

struct _PpCard
{
  GtkBox parent_instance;
  GtkWidget *heading;
  GtkLabel *title;
  PpControl *customize;
};

enum
{
  PROP_TITLE = 1,
  PROP_CHANNEL
};

static GtkBuildableIface *parent_buildable;

static void pp_card_buildable_init (GtkBuildableIface *iface);

G_DEFINE_FINAL_TYPE_WITH_CODE (PpCard, pp_card, GTK_TYPE_BOX,
                               G_IMPLEMENT_INTERFACE (GTK_TYPE_BUILDABLE, pp_card_buildable_init))

static void
set_title (PpCard *self, const char *title)
{
  gtk_label_set_text (self->title, title);
  gtk_widget_set_visible (self->heading, title != NULL);
}

static void
on_label_changed (PpCard *self)
{
  PpChannel *channel = pp_control_get_channel (self->customize);

  set_title (self, channel != NULL ? pp_channel_get_label (channel) : NULL);
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->title),
                               channel != NULL ? pp_channel_get_name (channel) : NULL);
}

static void
pp_card_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  PpCard *self = PP_CARD (object);

  if (id == PROP_TITLE)
    set_title (self, g_value_get_string (value));
  else
    pp_subject_view_set_subject (PP_SUBJECT_VIEW (self->customize), g_value_get_object (value));
}

static void
pp_card_add_child (GtkBuildable *buildable, GtkBuilder *builder, GObject *child, const char *type)
{
  if (g_strcmp0 (type, "suffix") == 0)
    {
      gtk_widget_set_valign (GTK_WIDGET (child), GTK_ALIGN_CENTER);
      gtk_box_append (GTK_BOX (PP_CARD (buildable)->heading), GTK_WIDGET (child));
    }
  else
    parent_buildable->add_child (buildable, builder, child, type);
}

static void
pp_card_buildable_init (GtkBuildableIface *iface)
{
  parent_buildable = g_type_interface_peek_parent (iface);
  iface->add_child = pp_card_add_child;
}

static void
pp_card_class_init (PpCardClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GParamFlags flags = G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS;

  object_class->set_property = pp_card_set_property;
  g_object_class_install_property (object_class, PROP_TITLE,
                                   g_param_spec_string ("title", NULL, NULL, NULL, flags));
  g_object_class_install_property (object_class, PROP_CHANNEL,
                                   g_param_spec_object ("channel", NULL, NULL, PP_TYPE_CHANNEL, flags));
  g_type_ensure (PP_TYPE_CUSTOMIZE_BUTTON);
  gtk_widget_class_set_template_from_resource (widget_class, "/org/pinpanel/Pinpanel/controls/pp-card.ui");
  gtk_widget_class_bind_template_child (widget_class, PpCard, heading);
  gtk_widget_class_bind_template_child (widget_class, PpCard, title);
  gtk_widget_class_bind_template_child (widget_class, PpCard, customize);
  gtk_widget_class_bind_template_callback (widget_class, on_label_changed);
}

static void
pp_card_init (PpCard *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
