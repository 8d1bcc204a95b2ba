/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/scope/pp-pause-button.h"

#include <glib/gi18n.h>

#include "app/kit/pp-widgets.h"
#include "app/scope/pp-plot.h"

struct _PpPauseButton
{
  GtkToggleButton parent_instance;
};

G_DEFINE_FINAL_TYPE (PpPauseButton, pp_pause_button, GTK_TYPE_TOGGLE_BUTTON)

static void
update (PpPlot *plot, GtkButton *button)
{
  const PpTimebase *timebase = &pp_plot_get_figure (plot)->timebase;
  const char *icon = timebase->paused ? "media-playback-start-symbolic" : "media-playback-pause-symbolic";

  gtk_widget_set_visible (GTK_WIDGET (button), !timebase->recorded);
  if (g_strcmp0 (icon, gtk_button_get_icon_name (button)) != 0)
    gtk_button_set_icon_name (button, icon);
}

static void
pp_pause_button_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  PpPauseButton *self = PP_PAUSE_BUTTON (object);

  g_signal_connect_object (g_value_get_object (value), "changed", G_CALLBACK (update), self, 0);
}

static void
pp_pause_button_class_init (PpPauseButtonClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);

  object_class->set_property = pp_pause_button_set_property;
  g_object_class_install_property (
      object_class, 1,
      g_param_spec_object ("plot", NULL, NULL, PP_TYPE_PLOT, G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS));
}

static void
pp_pause_button_init (PpPauseButton *self)
{
  g_object_set (self, "has-frame", FALSE, "action-name", "plot.paused", "tooltip-text", _ ("Pause plot"),
                "valign", GTK_ALIGN_CENTER, NULL);
  pp_set_accessible_label (GTK_WIDGET (self), "%s", _ ("Pause plot"));
}
