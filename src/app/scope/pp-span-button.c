/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/scope/pp-span-button.h"

#include <glib/gi18n.h>

#include "app/kit/pp-widgets.h"
#include "app/scope/pp-plot.h"

struct _PpSpanButton
{
  AdwBin parent_instance;
  GtkMenuButton *button;
};

G_DEFINE_FINAL_TYPE (PpSpanButton, pp_span_button, ADW_TYPE_BIN)

static const int spans_ms[] = { 10, 100, 1000, 5000, 10000, 30000, 60000, 600000, 3600000 };

static void
show_span (PpPlot *plot, GtkMenuButton *button)
{
  g_autofree char *text =
      pp_axis_format_duration (pp_time_to_seconds (pp_plot_get_figure (plot)->timebase.span));

  if (g_strcmp0 (text, gtk_menu_button_get_label (button)) == 0)
    return;
  gtk_menu_button_set_label (button, text);
  pp_set_accessible_label (GTK_WIDGET (button), "%s", _ ("Time span"));
  pp_set_description (GTK_WIDGET (button), text);
}

/* The menu is made when it is first opened, to keep start-up fast. */
static void
create_span_menu (GtkMenuButton *button, gpointer data)
{
  g_autoptr (GMenu) menu = g_menu_new ();

  if (gtk_menu_button_get_menu_model (button) != NULL)
    return;
  for (gsize i = 0; i < G_N_ELEMENTS (spans_ms); i++)
    {
      g_autofree char *label = pp_axis_format_duration (spans_ms[i] / 1000.0);
      g_autofree char *action = g_strdup_printf ("plot.span(%d)", spans_ms[i]);

      g_menu_append (menu, label, action);
    }
  g_menu_append (menu, _ ("Show All"), "plot.show-all");
  gtk_menu_button_set_menu_model (button, G_MENU_MODEL (menu));
}

static void
pp_span_button_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  PpSpanButton *self = PP_SPAN_BUTTON (object);

  g_signal_connect_object (g_value_get_object (value), "changed", G_CALLBACK (show_span), self->button, 0);
}

static void
pp_span_button_class_init (PpSpanButtonClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);

  object_class->set_property = pp_span_button_set_property;
  g_object_class_install_property (
      object_class, 1,
      g_param_spec_object ("plot", NULL, NULL, PP_TYPE_PLOT, G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS));
}

static void
pp_span_button_init (PpSpanButton *self)
{
  self->button = g_object_new (GTK_TYPE_MENU_BUTTON, "has-frame", FALSE, "tooltip-text", _ ("Time span"),
                               "valign", GTK_ALIGN_CENTER, NULL);
  gtk_widget_add_css_class (GTK_WIDGET (self), "span");
  gtk_menu_button_set_create_popup_func (self->button, create_span_menu, NULL, NULL);
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (self->button));
}
