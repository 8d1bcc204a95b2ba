/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pages/overview/pp-health-view.h"

#include <glib/gi18n.h>

#include "app/controls/pp-binding.h"
#include "app/controls/pp-readout.h"
#include "app/kit/pp-number.h"
#include "app/kit/pp-widgets.h"

#define INTERVAL PP_SECONDS (1)
#define FIRST_INTERVAL PP_MS (400)

struct _PpHealthView
{
  PpSubjectView parent_instance;
  PpReadout *rate;
  PpReadout *round_trip;
  PpReadout *errors;
  GtkWidget *errors_column;
  PpBinding *binding;
  GSource *alarm;
  PpTime counted_at; /* 0 while nothing is being counted */
  guint64 messages;
};

G_DEFINE_FINAL_TYPE (PpHealthView, pp_health_view, PP_TYPE_SUBJECT_VIEW)

static void
show_number (PpReadout *readout, double number, int digits, const char *unit)
{
  g_autofree char *text = pp_format_number (number, digits);

  pp_readout_set_text (readout, text, isnan (number) ? NULL : unit);
}

static void
show_errors (PpHealthView *self, const PpHealth *health)
{
  guint64 count = health->damaged + health->board_errors + health->timeouts;
  g_autofree char *detail =
      g_strdup_printf (_ ("Damaged messages: %u\nErrors from the board: %u\nUnanswered requests: %u"),
                       (guint) health->damaged, (guint) health->board_errors, (guint) health->timeouts);

  show_number (self->errors, (double) count, 0, NULL);
  pp_set_css_class (GTK_WIDGET (self->errors), "warning", count > 0);
  if (g_strcmp0 (detail, gtk_widget_get_tooltip_text (self->errors_column)) != 0)
    gtk_widget_set_tooltip_text (self->errors_column, detail);
}

static gboolean
measure (gpointer data)
{
  PpHealthView *self = data;
  PpConnection *connection = pp_bound_connection (data);
  const PpHealth *health = pp_connection_get_health (connection);
  gboolean online = pp_connection_get_state (connection) == PP_CONNECTION_READY;
  gboolean counted = online && self->counted_at != 0 && health->messages >= self->messages;
  PpTime now = pp_time_now ();

  show_number (self->rate,
               counted ? (double) (health->messages - self->messages)
                             / pp_time_to_seconds (now - self->counted_at)
                       : PP_UNKNOWN,
               /* Translators: a unit: messages a second. */
               0, _ ("/s"));
  show_number (self->round_trip,
               online && health->round_trip > 0 ? pp_time_to_seconds (health->round_trip) * 1000 : PP_UNKNOWN,
               1, "ms");
  show_errors (self, health);
  self->messages = health->messages;
  self->counted_at = online && gtk_widget_get_mapped (data) ? now : 0;
  pp_alarm_set (self->alarm, self->counted_at != 0 ? now + (counted ? INTERVAL : FIRST_INTERVAL) : PP_NEVER);
  return G_SOURCE_CONTINUE;
}

static void
on_updated (GtkWidget *widget, PpChannel *channel, gpointer data)
{
  gboolean online = pp_connection_get_state (pp_bound_connection (widget)) == PP_CONNECTION_READY;

  if (online != (PP_HEALTH_VIEW (widget)->counted_at != 0))
    measure (widget);
}

static void
pp_health_view_changed (PpSubjectView *view)
{
  PpHealthView *self = PP_HEALTH_VIEW (view);

  self->counted_at = 0;
  pp_alarm_set (self->alarm, PP_NEVER);
  pp_binding_set (self->binding, pp_subject_view_get_connection (view), NULL);
}

static void
pp_health_view_finalize (GObject *object)
{
  pp_alarm_free (PP_HEALTH_VIEW (object)->alarm);
  G_OBJECT_CLASS (pp_health_view_parent_class)->finalize (object);
}

static void
pp_health_view_class_init (PpHealthViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = pp_health_view_finalize;
  PP_SUBJECT_VIEW_CLASS (klass)->changed = pp_health_view_changed;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/pages/overview/pp-health-view.ui");
  gtk_widget_class_bind_template_child (widget_class, PpHealthView, rate);
  gtk_widget_class_bind_template_child (widget_class, PpHealthView, round_trip);
  gtk_widget_class_bind_template_child (widget_class, PpHealthView, errors);
  gtk_widget_class_bind_template_child (widget_class, PpHealthView, errors_column);
}

static void
pp_health_view_init (PpHealthView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->alarm = pp_alarm_new (measure, self);
  self->binding = pp_bind (GTK_WIDGET (self), NULL, NULL, PP_BIND_TEXT, on_updated, NULL);
}
