/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/controls/pp-tile.h"

#include "app/controls/pp-auto-control.h"
#include "app/controls/pp-card.h"
#include "app/controls/pp-lamp.h"
#include "app/controls/pp-meter.h"
#include "app/controls/pp-readout.h"
#include "app/controls/pp-subject-view.h"

enum
{
  PROP_FOOTER = 1
};

struct _PpTile
{
  PpControl parent_instance;
  GtkBox *card;
  PpSubjectView *lamp;
  PpSubjectView *readout;
  PpSubjectView *meter;
  PpSubjectView *input;
};

G_DEFINE_FINAL_TYPE (PpTile, pp_tile, PP_TYPE_CONTROL)

static void
pp_tile_describe (PpControl *control, PpChannel *channel)
{
  PpTile *self = PP_TILE (control);
  const PpType *type = pp_channel_get_value_type (channel);
  gboolean output = pp_channel_has (channel, PP_CHANNEL_OUTPUT);

  pp_subject_view_set_subject (self->lamp, type->kind == PP_KIND_BOOL ? channel : NULL);
  pp_subject_view_set_subject (self->readout, type->kind != PP_KIND_BOOL ? channel : NULL);
  pp_subject_view_set_subject (self->meter, !output && pp_type_is_numeric (type) ? channel : NULL);
  pp_subject_view_set_subject (self->input, output ? channel : NULL);
}

static void
pp_tile_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  gtk_box_append (PP_TILE (object)->card, g_value_get_object (value));
}

static void
pp_tile_class_init (PpTileClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  PP_CONTROL_CLASS (klass)->describe = pp_tile_describe;
  G_OBJECT_CLASS (klass)->set_property = pp_tile_set_property;
  g_object_class_install_property (
      G_OBJECT_CLASS (klass), PROP_FOOTER,
      g_param_spec_object ("footer", NULL, NULL, GTK_TYPE_WIDGET, G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS));
  g_type_ensure (PP_TYPE_AUTO_CONTROL);
  g_type_ensure (PP_TYPE_CARD);
  g_type_ensure (PP_TYPE_LAMP);
  g_type_ensure (PP_TYPE_METER);
  g_type_ensure (PP_TYPE_READOUT);
  gtk_widget_class_set_layout_manager_type (widget_class, GTK_TYPE_BIN_LAYOUT);
  gtk_widget_class_set_template_from_resource (widget_class, "/org/pinpanel/Pinpanel/controls/pp-tile.ui");
  gtk_widget_class_bind_template_child (widget_class, PpTile, card);
  gtk_widget_class_bind_template_child (widget_class, PpTile, lamp);
  gtk_widget_class_bind_template_child (widget_class, PpTile, readout);
  gtk_widget_class_bind_template_child (widget_class, PpTile, meter);
  gtk_widget_class_bind_template_child (widget_class, PpTile, input);
}

static void
pp_tile_init (PpTile *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWidget *
pp_tile_new (PpConnection *connection, PpChannel *channel)
{
  return g_object_new (PP_TYPE_TILE, "connection", connection, "channel", channel, NULL);
}
