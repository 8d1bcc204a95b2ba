/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/controls/pp-customize-button.h"

#include <glib/gi18n.h>

#include "app/kit/pp-widgets.h"

struct _PpCustomizeButton
{
  PpControl parent_instance;
  GtkWidget *button;
};

G_DEFINE_FINAL_TYPE (PpCustomizeButton, pp_customize_button, PP_TYPE_CONTROL)

static void
pp_customize_button_describe (PpControl *control, PpChannel *channel)
{
  PpCustomizeButton *self = PP_CUSTOMIZE_BUTTON (control);
  /* Translators: %s is a channel, such as "Servo 0". */
  g_autofree char *name = g_strdup_printf (_ ("Customise %s"), pp_channel_get_label (channel));

  gtk_widget_set_tooltip_text (self->button, name);
  pp_set_accessible_label (self->button, "%s", name);
  gtk_actionable_set_action_target (GTK_ACTIONABLE (self->button), "s", pp_channel_get_name (channel));
  gtk_actionable_set_action_name (GTK_ACTIONABLE (self->button), "win.customize");
}

static void
pp_customize_button_class_init (PpCustomizeButtonClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  PP_CONTROL_CLASS (klass)->describe = pp_customize_button_describe;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/controls/pp-customize-button.ui");
  gtk_widget_class_bind_template_child (widget_class, PpCustomizeButton, button);
}

static void
pp_customize_button_init (PpCustomizeButton *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
