/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/scope/pp-legend.h"

#include "app/kit/pp-list-binding.h"
#include "app/kit/pp-widgets.h"
#include "app/scope/pp-channel-picker.h"
#include "app/scope/pp-legend-chip.h"
#include "model/pp-live-list.h"

struct _PpLegend
{
  GtkBox parent_instance;
  GtkWidget *pick_button;
  GtkWidget *chips;

  PpTraceSelection *selection;
  GListStore *channels;
};

G_DEFINE_FINAL_TYPE (PpLegend, pp_legend, GTK_TYPE_BOX)

static GtkWidget *
create_chip (gpointer channel, gpointer self)
{
  return pp_legend_chip_new (channel, PP_LEGEND (self)->selection);
}

static void
create_picker (GtkMenuButton *button, gpointer self)
{
  if (gtk_menu_button_get_popover (button) == NULL)
    gtk_menu_button_set_popover (button, pp_channel_picker_new (PP_LEGEND (self)->selection));
}

static void
list_channels (PpLegend *self)
{
  GArray *listed = pp_trace_selection_get_listed (self->selection);
  g_autoptr (GPtrArray) channels = g_ptr_array_new ();

  for (guint i = 0; i < listed->len; i++)
    g_ptr_array_add (channels, g_array_index (listed, PpLegendEntry, i).channel);
  pp_list_store_sync (self->channels, channels);
}

static void
pp_legend_finalize (GObject *object)
{
  PpLegend *self = PP_LEGEND (object);

  g_clear_object (&self->selection);
  g_object_unref (self->channels);
  G_OBJECT_CLASS (pp_legend_parent_class)->finalize (object);
}

static void
pp_legend_class_init (PpLegendClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->finalize = pp_legend_finalize;
  gtk_widget_class_set_css_name (widget_class, "legend");
  gtk_widget_class_set_template_from_resource (widget_class, "/org/pinpanel/Pinpanel/scope/pp-legend.ui");
  gtk_widget_class_bind_template_child (widget_class, PpLegend, pick_button);
  gtk_widget_class_bind_template_child (widget_class, PpLegend, chips);
}

static void
pp_legend_init (PpLegend *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->channels = g_list_store_new (PP_TYPE_CHANNEL);
  pp_bind_list (self->chips, G_LIST_MODEL (g_object_ref (self->channels)), create_chip, self);
  gtk_menu_button_set_create_popup_func (GTK_MENU_BUTTON (self->pick_button), create_picker, self, NULL);
  pp_set_accessible_label (self->pick_button, "%s", gtk_widget_get_tooltip_text (self->pick_button));
}

void
pp_legend_set_selection (PpLegend *self, PpTraceSelection *selection)
{
  g_return_if_fail (self->selection == NULL);

  self->selection = g_object_ref (selection);
  g_signal_connect_object (selection, "changed", G_CALLBACK (list_channels), self, G_CONNECT_SWAPPED);
  list_channels (self);
}
