/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pages/vehicle/pp-thruster.h"

#include <glib/gi18n.h>

#include "app/controls/pp-control.h"
#include "app/controls/pp-format.h"
#include "app/kit/pp-prompts.h"
#include "app/kit/pp-widgets.h"
#include "app/pages/pp-outputs.h"
#include "app/pages/vehicle/pp-throttle.h"

#define DOUBLE_TAP_MS 400

struct _PpThruster
{
  PpSubjectView parent_instance;
  PpControl *throttle;
  GtkWidget *entry;
  GtkWidget *button;
  GtkLabel *verb;

  PpBinding *thruster_binding;
  PpBinding *neutral_binding;
  guint reveal_id;
  gboolean edited; /* the entry holds what the user typed, which is not yet the neutral */
  gboolean showing;
  gboolean confirms; /* what the button does, rather than centre */
};

G_DEFINE_FINAL_TYPE (PpThruster, pp_thruster, PP_TYPE_SUBJECT_VIEW)

/* NULL for a thruster whose stop value is fixed. */
static PpChannel *
get_neutral (PpThruster *self)
{
  return pp_bound_channel (self->entry);
}

static void
describe_button (PpThruster *self, const char *thruster)
{
  gtk_label_set_text (self->verb, self->confirms ? _ ("Confirm") : _ ("Centre"));
  pp_set_css_class (self->button, "suggested-action", self->confirms);
  if (self->confirms)
    /* Translators: %s is a thruster, such as "Thruster 0". */
    pp_set_accessible_label (self->button, _ ("Confirm the neutral of %s"), thruster);
  else
    /* Translators: %s is a thruster, such as "Thruster 0". */
    pp_set_accessible_label (self->button, _ ("Centre %s"), thruster);
}

/* One button for both jobs keeps the focus when the job changes. */
static void
show_button (PpThruster *self)
{
  PpConnection *connection = pp_subject_view_get_connection (PP_SUBJECT_VIEW (self));
  PpChannel *thruster = pp_control_get_channel (self->throttle);
  PpChannel *neutral = get_neutral (self);
  gboolean confirms = neutral != NULL && (self->edited || isnan (pp_channel_get_raw (neutral)));

  gtk_widget_set_sensitive (self->button, pp_connection_can_write (connection, confirms ? neutral : thruster)
                                              && (confirms || !isnan (pp_channel_get_stop_raw (thruster))));
  if (confirms == self->confirms)
    return;
  self->confirms = confirms;
  describe_button (self, pp_channel_get_label (thruster));
}

/* Until a neutral is confirmed, the thruster's present value is offered. */
static void
show_neutral (GtkWidget *widget, PpChannel *changed, gpointer data)
{
  PpThruster *self = data;
  PpChannel *neutral = get_neutral (self);
  g_autofree char *text = NULL;
  double raw;

  show_button (self);
  if (neutral == NULL || self->edited)
    return;
  raw = pp_channel_get_raw (self->confirms ? pp_control_get_channel (self->throttle) : neutral);
  text = pp_format_value (pp_channel_get_value_type (neutral), pp_calibrate (neutral, raw), NULL);
  if (g_str_equal (text, gtk_editable_get_text (GTK_EDITABLE (self->entry))))
    return;
  self->showing = TRUE;
  gtk_editable_set_text (GTK_EDITABLE (self->entry), text);
  self->showing = FALSE;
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
  PpChannel *neutral = get_neutral (self);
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
  if (self->confirms)
    on_confirm (self);
  else
    pp_thruster_centre (self);
}

static void
reveal_button (gpointer data)
{
  PpThruster *self = data;

  self->reveal_id = 0;
  if (self->confirms && gtk_widget_get_mapped (self->button))
    gtk_widget_grab_focus (self->button);
}

/* On a small screen, the button that unlocks a throttle may be out of view. It must not slide under the
 * second half of a double tap. */
static void
on_throttle_tapped (PpThruster *self)
{
  g_clear_handle_id (&self->reveal_id, g_source_remove);
  self->reveal_id = g_timeout_add_once (DOUBLE_TAP_MS, reveal_button, self);
}

static void
pp_thruster_arrange (PpSubjectView *view, gpointer group, PpBoard *board)
{
  PpThruster *self = PP_THRUSTER (view);
  PpConnection *connection = pp_subject_view_get_connection (view);
  PpChannel *thruster = pp_group_find (group, PP_QUANTITY_THRUSTER);
  PpChannel *neutral = pp_find_output (group, PP_QUANTITY_THRUSTER_NEUTRAL);

  if (thruster == NULL)
    return; /* it is about to leave its list */
  pp_subject_view_set_subject (PP_SUBJECT_VIEW (self->throttle), thruster);
  gtk_widget_set_visible (self->entry, neutral != NULL);
  if (neutral != NULL)
    pp_set_accessible_label (self->entry, "%s", pp_channel_get_label (neutral));
  if (neutral != NULL && !self->edited)
    pp_set_description (self->entry, pp_channel_get_spec (neutral)->help);
  pp_binding_set_channel (self->neutral_binding, connection, neutral);
  pp_binding_set (self->thruster_binding, connection, thruster);
  describe_button (self, pp_channel_get_label (thruster));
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

  pp_subject_view_class_install_subject (PP_SUBJECT_VIEW_CLASS (klass), "group", PP_TYPE_GROUP);
  G_OBJECT_CLASS (klass)->dispose = pp_thruster_dispose;
  PP_SUBJECT_VIEW_CLASS (klass)->arrange = pp_thruster_arrange;
  g_type_ensure (PP_TYPE_THROTTLE);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/pages/vehicle/pp-thruster.ui");
  gtk_widget_class_bind_template_child (widget_class, PpThruster, throttle);
  gtk_widget_class_bind_template_child (widget_class, PpThruster, entry);
  gtk_widget_class_bind_template_child (widget_class, PpThruster, button);
  gtk_widget_class_bind_template_child (widget_class, PpThruster, verb);
  gtk_widget_class_bind_template_callback (widget_class, on_throttle_tapped);
  gtk_widget_class_bind_template_callback (widget_class, on_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_confirm);
  gtk_widget_class_bind_template_callback (widget_class, on_clicked);
}

static void
pp_thruster_init (PpThruster *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->neutral_binding = pp_bind (self->entry, NULL, NULL, PP_BIND_WRITES, show_neutral, self);
  self->thruster_binding = pp_bind (GTK_WIDGET (self), NULL, NULL, PP_BIND_TEXT, show_neutral, self);
}

void
pp_thruster_centre (PpThruster *self)
{
  pp_throttle_centre (PP_THROTTLE (self->throttle));
}
