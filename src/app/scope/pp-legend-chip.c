/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/scope/pp-legend-chip.h"

#include <glib/gi18n.h>

#include "app/kit/pp-widgets.h"
#include "app/scope/pp-picker-row.h"
#include "app/scope/pp-swatch.h"

#define MAX_LABEL_CHARS 24

struct _PpLegendChip
{
  GtkToggleButton parent_instance;
  PpSwatch *swatch;
  GtkLabel *label;

  PpTraceSelection *selection;
  PpChannel *channel;
};

G_DEFINE_FINAL_TYPE (PpLegendChip, pp_legend_chip, GTK_TYPE_TOGGLE_BUTTON)

static void
on_toggled (PpLegendChip *self)
{
  GtkToggleButton *button = GTK_TOGGLE_BUTTON (self);

  if (!pp_pick_trace (GTK_WIDGET (self), self->selection, self->channel,
                      gtk_toggle_button_get_active (button)))
    gtk_toggle_button_set_active (button, FALSE);
}

static void
update (PpLegendChip *self)
{
  const PpLegendEntry *entry = pp_trace_selection_find (self->selection, self->channel);
  const char *text = pp_channel_get_label (self->channel);
  int chars = g_utf8_strlen (text, -1) > MAX_LABEL_CHARS ? MAX_LABEL_CHARS : -1;

  if (entry == NULL)
    return;
  g_object_set (self->label, "label", text, "ellipsize",
                chars > 0 ? PANGO_ELLIPSIZE_END : PANGO_ELLIPSIZE_NONE, "width-chars", chars,
                "max-width-chars", chars, NULL);
  /* Translators: a button that shows or hides a trace; %s is a channel, such as "Analog 0" */
  pp_set_accessible_label (GTK_WIDGET (self), _ ("Plot %s"), text);
  pp_swatch_set_style (self->swatch, entry->style);
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (self), entry->shown);
}

static void
pp_legend_chip_finalize (GObject *object)
{
  PpLegendChip *self = PP_LEGEND_CHIP (object);

  g_object_unref (self->selection);
  g_object_unref (self->channel);
  G_OBJECT_CLASS (pp_legend_chip_parent_class)->finalize (object);
}

static void
pp_legend_chip_class_init (PpLegendChipClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->finalize = pp_legend_chip_finalize;
  g_type_ensure (PP_TYPE_SWATCH);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/scope/pp-legend-chip.ui");
  gtk_widget_class_bind_template_child (widget_class, PpLegendChip, swatch);
  gtk_widget_class_bind_template_child (widget_class, PpLegendChip, label);
  gtk_widget_class_bind_template_callback (widget_class, on_toggled);
}

static void
pp_legend_chip_init (PpLegendChip *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWidget *
pp_legend_chip_new (PpChannel *channel, PpTraceSelection *selection)
{
  PpLegendChip *self =
      g_object_new (PP_TYPE_LEGEND_CHIP, "tooltip-text", pp_channel_get_name (channel), NULL);

  self->selection = g_object_ref (selection);
  self->channel = g_object_ref (channel);
  g_signal_connect_object (selection, "changed", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  update (self);
  return GTK_WIDGET (self);
}
