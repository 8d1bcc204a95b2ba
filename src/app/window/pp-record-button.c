/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/window/pp-record-button.h"

#include <glib/gi18n.h>

#include "app/kit/pp-widgets.h"
#include "hub/pp-slot.h"

struct _PpRecordButton
{
  GtkButton parent_instance;
  GtkWidget *icon;
  GtkWidget *label;

  PpSlot *slot;
  GSource *clock;
  gboolean compact;
};

enum
{
  PROP_SLOT = 1,
  PROP_COMPACT
};

G_DEFINE_FINAL_TYPE (PpRecordButton, pp_record_button, GTK_TYPE_BUTTON)

static gboolean
show_length (gpointer data)
{
  PpRecordButton *self = data;
  PpTime origin = pp_recorder_get_origin (pp_slot_get_recorder (self->slot));
  int seconds = (int) ((pp_time_now () - origin) / PP_SECONDS (1));
  g_autofree char *text = g_strdup_printf ("%d:%02d", seconds / 60, seconds % 60);

  gtk_label_set_text (GTK_LABEL (self->label), text);
  pp_alarm_set (self->clock, origin + PP_SECONDS (seconds + 1));
  return G_SOURCE_CONTINUE;
}

static void
update (PpRecordButton *self)
{
  gboolean recording = self->slot != NULL && pp_slot_get_recorder (self->slot) != NULL;
  const char *name = recording ? _ ("End Recording") : _ ("Record");

  pp_set_accessible_label (GTK_WIDGET (self), "%s", name);
  gtk_widget_set_tooltip_text (GTK_WIDGET (self), name);
  pp_set_css_class (GTK_WIDGET (self), "recording", recording);
  gtk_widget_set_visible (self->label, recording || !self->compact);
  gtk_widget_set_visible (self->icon, !recording || !self->compact);
  gtk_label_set_text (GTK_LABEL (self->label), name);
  pp_alarm_set (self->clock, PP_NEVER);
  if (recording)
    show_length (self);
}

static void
pp_record_button_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  PpRecordButton *self = PP_RECORD_BUTTON (object);

  if (id == PROP_COMPACT)
    self->compact = g_value_get_boolean (value);
  else if (g_set_object (&self->slot, g_value_get_object (value)))
    {
      g_signal_connect_object (self->slot, "recording-started", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
      g_signal_connect_object (self->slot, "recording-closing", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
    }
  update (self);
}

static void
pp_record_button_dispose (GObject *object)
{
  PpRecordButton *self = PP_RECORD_BUTTON (object);

  g_clear_pointer (&self->clock, pp_alarm_free);
  g_clear_object (&self->slot);
  G_OBJECT_CLASS (pp_record_button_parent_class)->dispose (object);
}

static void
pp_record_button_class_init (PpRecordButtonClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);
  GParamFlags flags = G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS;

  object_class->set_property = pp_record_button_set_property;
  object_class->dispose = pp_record_button_dispose;
  g_object_class_install_property (object_class, PROP_SLOT,
                                   g_param_spec_object ("slot", NULL, NULL, PP_TYPE_SLOT, flags));
  g_object_class_install_property (object_class, PROP_COMPACT,
                                   g_param_spec_boolean ("compact", NULL, NULL, FALSE, flags));
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/window/pp-record-button.ui");
  gtk_widget_class_bind_template_child (widget_class, PpRecordButton, icon);
  gtk_widget_class_bind_template_child (widget_class, PpRecordButton, label);
}

static void
pp_record_button_init (PpRecordButton *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->clock = pp_alarm_new (show_length, self);
}
