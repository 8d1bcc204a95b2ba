/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/controls/pp-card.h"

#include "app/controls/pp-controls.h"
#include "app/kit/pp-widgets.h"

struct _PpCard
{
  GtkBox parent_instance;
  GtkWidget *heading;
  GtkWidget *title;
};

enum
{
  PROP_TITLE = 1
};

G_DEFINE_FINAL_TYPE (PpCard, pp_card, GTK_TYPE_BOX)

static void
pp_card_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  PpCard *self = PP_CARD (object);
  const char *title = g_value_get_string (value);

  gtk_label_set_text (GTK_LABEL (self->title), title);
  gtk_widget_set_visible (self->heading, title != NULL);
}

static void
pp_card_class_init (PpCardClass *klass)
{
  G_OBJECT_CLASS (klass)->set_property = pp_card_set_property;
  g_object_class_install_property (
      G_OBJECT_CLASS (klass), PROP_TITLE,
      g_param_spec_string ("title", NULL, NULL, NULL, G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS));
}

static void
pp_card_init (PpCard *self)
{
  g_object_set (self, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 8, NULL);
  gtk_widget_add_css_class (GTK_WIDGET (self), "card");
  gtk_widget_add_css_class (GTK_WIDGET (self), "padded");
  self->title =
      g_object_new (GTK_TYPE_LABEL, "xalign", 0.0F, "hexpand", TRUE, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
  gtk_widget_add_css_class (self->title, "heading");
  self->heading = g_object_new (GTK_TYPE_BOX, "spacing", 6, "visible", FALSE, NULL);
  gtk_widget_add_css_class (self->heading, "card-heading");
  gtk_box_append (GTK_BOX (self->heading), self->title);
  gtk_box_append (GTK_BOX (self), self->heading);
}

GtkWidget *
pp_card_new (const char *title)
{
  return g_object_new (PP_TYPE_CARD, "title", title, NULL);
}

GtkWidget *
pp_card_new_for_channel (PpChannel *channel)
{
  PpCard *self = PP_CARD (pp_card_new (pp_channel_get_label (channel)));

  gtk_widget_set_tooltip_text (self->title, pp_channel_get_name (channel));
  pp_card_add_suffix (self, pp_customize_button_new (channel));
  return GTK_WIDGET (self);
}

void
pp_card_add_suffix (PpCard *self, GtkWidget *widget)
{
  gtk_widget_set_valign (widget, GTK_ALIGN_CENTER);
  gtk_box_append (GTK_BOX (self->heading), widget);
}

GtkWidget *
pp_card_add_row (PpCard *self, const char *label, GtkWidget *control)
{
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 12);
  GtkWidget *text = pp_label_new (label, "row-label");

  gtk_label_set_wrap_mode (GTK_LABEL (text), PANGO_WRAP_WORD);
  gtk_widget_set_hexpand (text, !gtk_widget_compute_expand (control, GTK_ORIENTATION_HORIZONTAL));
  gtk_widget_set_valign (control, GTK_ALIGN_CENTER);
  gtk_box_append (GTK_BOX (row), text);
  gtk_box_append (GTK_BOX (row), control);
  gtk_box_append (GTK_BOX (self), row);
  return row;
}
