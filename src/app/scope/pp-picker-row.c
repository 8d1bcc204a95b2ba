/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/scope/pp-picker-row.h"

#include <glib/gi18n.h>

#include "app/kit/pp-prompts.h"
#include "app/kit/pp-widgets.h"

struct _PpPickerRow
{
  GtkCheckButton parent_instance;
  GtkLabel *label;
  GtkLabel *name;

  PpTraceSelection *selection;
  PpChannel *channel;
};

G_DEFINE_FINAL_TYPE (PpPickerRow, pp_picker_row, GTK_TYPE_CHECK_BUTTON)

static void
update (PpPickerRow *self)
{
  gtk_check_button_set_active (GTK_CHECK_BUTTON (self),
                               pp_trace_selection_is_shown (self->selection, self->channel));
}

static void
on_toggled (PpPickerRow *self)
{
  if (!pp_pick_trace (GTK_WIDGET (self), self->selection, self->channel,
                      gtk_check_button_get_active (GTK_CHECK_BUTTON (self))))
    update (self);
}

static void
pp_picker_row_finalize (GObject *object)
{
  PpPickerRow *self = PP_PICKER_ROW (object);

  g_object_unref (self->selection);
  g_object_unref (self->channel);
  G_OBJECT_CLASS (pp_picker_row_parent_class)->finalize (object);
}

static void
pp_picker_row_class_init (PpPickerRowClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->finalize = pp_picker_row_finalize;
  gtk_widget_class_set_template_from_resource (widget_class, "/org/pinpanel/Pinpanel/scope/pp-picker-row.ui");
  gtk_widget_class_bind_template_child (widget_class, PpPickerRow, label);
  gtk_widget_class_bind_template_child (widget_class, PpPickerRow, name);
  gtk_widget_class_bind_template_callback (widget_class, on_toggled);
}

static void
pp_picker_row_init (PpPickerRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWidget *
pp_picker_row_new (PpChannel *channel, PpTraceSelection *selection)
{
  PpPickerRow *self = g_object_new (PP_TYPE_PICKER_ROW, NULL);

  self->selection = g_object_ref (selection);
  self->channel = g_object_ref (channel);
  gtk_label_set_text (self->label, pp_channel_get_label (channel));
  gtk_label_set_text (self->name, pp_channel_get_name (channel));
  pp_set_accessible_label (GTK_WIDGET (self), "%s", pp_channel_get_label (channel));
  g_signal_connect_object (selection, "changed", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  update (self);
  return GTK_WIDGET (self);
}

gboolean
pp_pick_trace (GtkWidget *widget, PpTraceSelection *selection, PpChannel *channel, gboolean shown)
{
  if (pp_trace_selection_pick (selection, channel, shown))
    return TRUE;
  /* Translators: %d is 32 */
  pp_toast (widget, _ ("A plot holds %d channels at most. Hide one first."), PP_TRACE_SELECTION_MAX_SHOWN);
  return FALSE;
}
