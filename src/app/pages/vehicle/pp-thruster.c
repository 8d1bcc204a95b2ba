/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pages/vehicle/pp-thruster.h"

#include <glib/gi18n.h>

#include "app/controls/pp-binding.h"
#include "app/controls/pp-drag-handle.h"
#include "app/controls/pp-format.h"
#include "app/controls/pp-readout.h"
#include "app/kit/pp-prompts.h"
#include "app/kit/pp-widgets.h"
#include "app/pages/vehicle/pp-throttle.h"

#define DOUBLE_TAP_MS 400

struct _PpThruster
{
  GtkBox parent_instance;
  GtkLabel *title;
  GtkWidget *entry;
  GtkWidget *button;
  GtkLabel *verb;
  GtkWidget *lever;
  guint reveal_id;
  gboolean edited; /* the entry holds what the user typed, which is not yet the neutral */
  gboolean showing;
};

G_DEFINE_FINAL_TYPE (PpThruster, pp_thruster, GTK_TYPE_BOX)

static gboolean
needs_confirming (PpThruster *self)
{
  return self->edited || isnan (pp_channel_get_raw (pp_bound_channel (self->entry)));
}

/* One button for both jobs keeps the focus when the job changes. */
static void
show_button (PpThruster *self)
{
  gboolean confirms = needs_confirming (self);
  GtkWidget *subject = confirms ? self->entry : self->lever;
  const char *verb = confirms ? _ ("Confirm") : _ ("Centre");

  gtk_widget_set_sensitive (
      self->button, pp_connection_can_write (pp_bound_connection (subject), pp_bound_channel (subject)));
  if (g_str_equal (verb, gtk_label_get_text (self->verb)))
    return;
  gtk_label_set_text (self->verb, verb);
  pp_set_css_class (self->button, "suggested-action", confirms);
  if (confirms)
    /* Translators: %s is a thruster, such as "Thruster 0". */
    pp_set_accessible_label (self->button, _ ("Confirm the neutral of %s"), gtk_label_get_text (self->title));
  else
    /* Translators: %s is a thruster, such as "Thruster 0". */
    pp_set_accessible_label (self->button, _ ("Centre %s"), gtk_label_get_text (self->title));
}

static void
show_neutral (GtkWidget *entry, PpChannel *neutral, gpointer data)
{
  PpThruster *self = data;
  gboolean confirmed = !isnan (pp_channel_get_raw (neutral));
  double raw = pp_channel_get_raw (confirmed ? neutral : pp_bound_channel (self->lever));
  g_autofree char *text =
      pp_format_value (pp_channel_get_value_type (neutral), pp_calibrate (neutral, raw), NULL);

  show_button (self);
  if (self->edited || g_str_equal (text, gtk_editable_get_text (GTK_EDITABLE (entry))))
    return;
  self->showing = TRUE;
  gtk_editable_set_text (GTK_EDITABLE (entry), text);
  self->showing = FALSE;
}

static void
show_thruster (GtkWidget *widget, PpChannel *thruster, gpointer data)
{
  pp_bind_refresh (PP_THRUSTER (widget)->entry);
}

static void
on_changed (PpThruster *self)
{
  if (self->showing)
    return;
  self->edited = TRUE;
  gtk_widget_remove_css_class (self->entry, "error");
  show_button (self);
}

static void
on_confirm (PpThruster *self)
{
  PpChannel *neutral = pp_bound_channel (self->entry);
  g_autofree char *text = pp_format_from_typed (pp_channel_get_value_type (neutral),
                                                gtk_editable_get_text (GTK_EDITABLE (self->entry)));
  g_auto (PpValue) value = { 0 };
  g_autoptr (GError) error = NULL;

  self->edited = !pp_channel_parse (neutral, text, &value, &error);
  pp_set_css_class (self->entry, "error", self->edited);
  pp_set_description (self->entry, self->edited ? error->message : pp_channel_get_spec (neutral)->help);
  if (self->edited)
    pp_toast (self->entry, "%s", error->message);
  else
    pp_connection_set_text (pp_bound_connection (self->entry), neutral, text);
}

static void
on_clicked (PpThruster *self)
{
  if (needs_confirming (self))
    on_confirm (self);
  else
    pp_thruster_centre (self);
}

static void
reveal_button (gpointer data)
{
  PpThruster *self = data;

  self->reveal_id = 0;
  if (needs_confirming (self) && gtk_widget_get_mapped (self->button))
    gtk_widget_grab_focus (self->button);
}

/* On a small screen, the button that unlocks a lever may be out of view. It must not slide under the second
 * half of a double tap. */
static void
on_lever_tapped (PpThruster *self)
{
  g_clear_handle_id (&self->reveal_id, g_source_remove);
  self->reveal_id = g_timeout_add_once (DOUBLE_TAP_MS, reveal_button, self);
}

static void
pp_thruster_dispose (GObject *object)
{
  g_clear_handle_id (&PP_THRUSTER (object)->reveal_id, g_source_remove);
  G_OBJECT_CLASS (pp_thruster_parent_class)->dispose (object);
}

static void
pp_thruster_class_init (PpThrusterClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = pp_thruster_dispose;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/pages/vehicle/pp-thruster.ui");
  gtk_widget_class_bind_template_child (widget_class, PpThruster, title);
  gtk_widget_class_bind_template_child (widget_class, PpThruster, entry);
  gtk_widget_class_bind_template_child (widget_class, PpThruster, button);
  gtk_widget_class_bind_template_child (widget_class, PpThruster, verb);
  gtk_widget_class_bind_template_callback (widget_class, on_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_confirm);
  gtk_widget_class_bind_template_callback (widget_class, on_clicked);
}

static void
pp_thruster_init (PpThruster *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWidget *
pp_thruster_new (PpConnection *connection, PpChannel *thruster, PpChannel *neutral)
{
  PpThruster *self = g_object_new (PP_TYPE_THRUSTER, NULL);
  const char *label = pp_channel_get_label (thruster);
  GtkWidget *readout = pp_readout_new (connection, thruster);
  GtkGesture *tap = gtk_gesture_click_new ();

  self->lever = pp_throttle_new (connection, thruster);
  g_signal_connect_swapped (tap, "released", G_CALLBACK (on_lever_tapped), self);
  gtk_widget_add_controller (self->lever, GTK_EVENT_CONTROLLER (tap));
  gtk_label_set_text (self->title, label);
  pp_readout_set_xalign (PP_READOUT (readout), 0.5F);
  gtk_box_insert_child_after (GTK_BOX (self), readout, GTK_WIDGET (self->title));
  gtk_box_insert_child_after (GTK_BOX (self), self->lever, readout);

  pp_set_accessible_label (self->entry, "%s", pp_channel_get_label (neutral));
  pp_set_description (self->entry, pp_channel_get_spec (neutral)->help);
  pp_bind (self->entry, connection, neutral, PP_BIND_WRITES, show_neutral, self);
  pp_bind (GTK_WIDGET (self), connection, thruster, PP_BIND_TEXT, show_thruster, NULL);
  return GTK_WIDGET (self);
}

void
pp_thruster_centre (PpThruster *self)
{
  pp_throttle_centre (PP_THROTTLE (self->lever));
}
