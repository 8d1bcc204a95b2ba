/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/scope/pp-legend.h"

#include <adwaita.h>
#include <glib/gi18n.h>

#include "app/kit/pp-widgets.h"
#include "app/scope/plot/pp-trace-style.h"
#include "app/scope/pp-channel-picker.h"

#define MAX_LABEL_CHARS 24

struct _PpLegend
{
  GtkBox parent_instance;

  PpTraceSelection *selection;
  GtkWidget *chips;
  char *made_for; /* the names, labels and styles that the chips show */
};

G_DEFINE_FINAL_TYPE (PpLegend, pp_legend, GTK_TYPE_BOX)

static void
draw_swatch (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer style)
{
  pp_trace_style_draw_marker (cr, GPOINTER_TO_UINT (style),
                              adw_style_manager_get_dark (adw_style_manager_get_default ()), width / 2.0,
                              height / 2.0, width / 3.0);
}

static void
on_toggled (GtkToggleButton *chip, PpLegend *self)
{
  PpChannel *channel = g_object_get_data (G_OBJECT (chip), "pp-channel");

  if (!pp_channel_picker_pick (GTK_WIDGET (self), self->selection, channel,
                               gtk_toggle_button_get_active (chip)))
    gtk_toggle_button_set_active (chip, FALSE);
}

static GtkWidget *
chip_new (PpLegend *self, const PpListed *item)
{
  const char *text = pp_channel_get_label (item->channel);
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 4);
  GtkWidget *label = gtk_label_new (text);
  GtkWidget *chip =
      g_object_new (GTK_TYPE_TOGGLE_BUTTON, "child", box, "has-frame", FALSE, "active", item->shown, "valign",
                    GTK_ALIGN_CENTER, "tooltip-text", pp_channel_get_name (item->channel), NULL);

  if (g_utf8_strlen (text, -1) > MAX_LABEL_CHARS)
    g_object_set (label, "ellipsize", PANGO_ELLIPSIZE_END, "width-chars", MAX_LABEL_CHARS, "max-width-chars",
                  MAX_LABEL_CHARS, NULL);
  gtk_box_append (GTK_BOX (box), pp_swatch_new (item->style));
  gtk_box_append (GTK_BOX (box), label);
  gtk_widget_add_css_class (chip, "chip");
  /* Translators: a button that shows or hides a trace; %s is a channel, such as "Analog 0" */
  pp_set_accessible_label (chip, _ ("Plot %s"), text);
  g_object_set_data_full (G_OBJECT (chip), "pp-channel", g_object_ref (item->channel), g_object_unref);
  g_signal_connect (chip, "toggled", G_CALLBACK (on_toggled), self);
  return chip;
}

static void
on_changed (PpLegend *self)
{
  GArray *listed = pp_trace_selection_get_listed (self->selection);
  const PpListed *items = (const PpListed *) listed->data;
  g_autoptr (GString) contents = g_string_new (NULL);
  GtkWidget *chip;

  for (guint i = 0; i < listed->len; i++)
    g_string_append_printf (contents, "%p %u %s\n", items[i].channel, items[i].style,
                            pp_channel_get_label (items[i].channel));
  if (g_strcmp0 (contents->str, self->made_for) != 0)
    {
      g_free (self->made_for);
      self->made_for = g_strdup (contents->str);
      pp_remove_children (self->chips);
      for (guint i = 0; i < listed->len; i++)
        gtk_box_append (GTK_BOX (self->chips), chip_new (self, &items[i]));
    }
  chip = gtk_widget_get_first_child (self->chips);
  for (guint i = 0; i < listed->len; i++, chip = gtk_widget_get_next_sibling (chip))
    gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (chip), items[i].shown);
}

static void
pp_legend_finalize (GObject *object)
{
  g_object_unref (PP_LEGEND (object)->selection);
  g_free (PP_LEGEND (object)->made_for);
  G_OBJECT_CLASS (pp_legend_parent_class)->finalize (object);
}

static void
pp_legend_class_init (PpLegendClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = pp_legend_finalize;
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (klass), "legend");
}

static void
pp_legend_init (PpLegend *self)
{
  self->chips = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 2);
}

GtkWidget *
pp_legend_new (PpTraceSelection *selection)
{
  PpLegend *self = g_object_new (PP_TYPE_LEGEND, "spacing", 2, "hexpand", TRUE, NULL);
  GtkWidget *viewport = g_object_new (GTK_TYPE_VIEWPORT, "child", self->chips, "scroll-to-focus", TRUE, NULL);

  self->selection = g_object_ref (selection);
  gtk_box_append (GTK_BOX (self), pp_channel_picker_new (selection));
  gtk_box_append (GTK_BOX (self), g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", viewport, "hexpand", TRUE,
                                                "focusable", FALSE, "hscrollbar-policy", GTK_POLICY_EXTERNAL,
                                                "vscrollbar-policy", GTK_POLICY_NEVER, NULL));
  g_signal_connect_object (selection, "changed", G_CALLBACK (on_changed), self, G_CONNECT_SWAPPED);
  on_changed (self);
  return GTK_WIDGET (self);
}

GtkWidget *
pp_swatch_new (guint style)
{
  GtkWidget *swatch = g_object_new (GTK_TYPE_DRAWING_AREA, "valign", GTK_ALIGN_CENTER, "accessible-role",
                                    GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);

  gtk_widget_add_css_class (swatch, "swatch");
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (swatch), draw_swatch, GUINT_TO_POINTER (style), NULL);
  g_signal_connect_object (adw_style_manager_get_default (), "notify::dark",
                           G_CALLBACK (gtk_widget_queue_draw), swatch, G_CONNECT_SWAPPED);
  return swatch;
}
