/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/controls/pp-channel-row.h"

#include "app/controls/pp-auto-control.h"
#include "app/controls/pp-customize-button.h"
#include "app/controls/pp-subject-view.h"
#include "app/kit/pp-widgets.h"

enum
{
  PROP_CUSTOMIZABLE = 1,
  PROP_STACKED,
  PROP_CAPTION
};

struct _PpChannelRow
{
  PpControl parent_instance;
  GtkWidget *label;
  GtkWidget *input;
  PpSubjectView *customize;
  gboolean customizable;
  gboolean stacked;
  char *caption;
};

G_DEFINE_FINAL_TYPE (PpChannelRow, pp_channel_row, PP_TYPE_CONTROL)

static void
pp_channel_row_describe (PpControl *control, PpChannel *channel)
{
  PpChannelRow *self = PP_CHANNEL_ROW (control);
  gboolean captioned = self->caption != NULL && pp_channel_get_custom (channel)->label == NULL;
  gboolean wide;

  gtk_label_set_text (GTK_LABEL (self->label), captioned ? self->caption : pp_channel_get_label (channel));
  pp_subject_view_set_subject (PP_SUBJECT_VIEW (self->input), channel);
  pp_subject_view_set_subject (self->customize, self->customizable ? channel : NULL);
  gtk_widget_set_tooltip_text (self->label, self->customizable ? pp_channel_get_name (channel) : NULL);
  wide = gtk_widget_compute_expand (self->input, GTK_ORIENTATION_HORIZONTAL);
  gtk_widget_set_hexpand (self->label, !wide);
  gtk_orientable_set_orientation (GTK_ORIENTABLE (gtk_widget_get_layout_manager (GTK_WIDGET (self))),
                                  wide && self->stacked ? GTK_ORIENTATION_VERTICAL
                                                        : GTK_ORIENTATION_HORIZONTAL);
  pp_set_css_class (GTK_WIDGET (self), "stacked", wide && self->stacked);
}

static void
pp_channel_row_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  PpChannelRow *self = PP_CHANNEL_ROW (object);

  if (id == PROP_CUSTOMIZABLE)
    self->customizable = g_value_get_boolean (value);
  else if (id == PROP_STACKED)
    self->stacked = g_value_get_boolean (value);
  else
    {
      g_free (self->caption);
      self->caption = g_value_dup_string (value);
    }
  PP_SUBJECT_VIEW_GET_CLASS (object)->changed (PP_SUBJECT_VIEW (object));
}

static void
pp_channel_row_finalize (GObject *object)
{
  g_free (PP_CHANNEL_ROW (object)->caption);
  G_OBJECT_CLASS (pp_channel_row_parent_class)->finalize (object);
}

static void
pp_channel_row_class_init (PpChannelRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GParamFlags flags = G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS;

  object_class->set_property = pp_channel_row_set_property;
  object_class->finalize = pp_channel_row_finalize;
  PP_CONTROL_CLASS (klass)->describe = pp_channel_row_describe;
  g_object_class_install_property (object_class, PROP_CUSTOMIZABLE,
                                   g_param_spec_boolean ("customizable", NULL, NULL, FALSE, flags));
  g_object_class_install_property (object_class, PROP_STACKED,
                                   g_param_spec_boolean ("stacked", NULL, NULL, FALSE, flags));
  g_object_class_install_property (object_class, PROP_CAPTION,
                                   g_param_spec_string ("caption", NULL, NULL, NULL, flags));
  g_type_ensure (PP_TYPE_AUTO_CONTROL);
  g_type_ensure (PP_TYPE_CUSTOMIZE_BUTTON);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/controls/pp-channel-row.ui");
  gtk_widget_class_bind_template_child (widget_class, PpChannelRow, label);
  gtk_widget_class_bind_template_child (widget_class, PpChannelRow, input);
  gtk_widget_class_bind_template_child (widget_class, PpChannelRow, customize);
}

static void
pp_channel_row_init (PpChannelRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWidget *
pp_channel_row_create_stacked (gpointer channel, gpointer owner)
{
  GtkWidget *row = pp_subject_view_new (PP_TYPE_CHANNEL_ROW, owner, channel);

  g_object_set (row, "stacked", TRUE, NULL);
  return row;
}
