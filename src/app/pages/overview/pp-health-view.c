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
  GtkBox parent_instance;
  PpReadout *rate;
  PpReadout *round_trip;
  PpReadout *errors;
  GSource *alarm;
  PpTime counted_at; /* 0 while nothing is being counted */
  guint64 messages;
};

G_DEFINE_FINAL_TYPE (PpHealthView, pp_health_view, GTK_TYPE_BOX)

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
  GtkWidget *column = gtk_widget_get_parent (GTK_WIDGET (self->errors));
  g_autofree char *detail =
      g_strdup_printf (_ ("Damaged messages: %u\nErrors from the board: %u\nUnanswered requests: %u"),
                       (guint) health->damaged, (guint) health->board_errors, (guint) health->timeouts);

  show_number (self->errors, (double) count, 0, NULL);
  pp_set_css_class (GTK_WIDGET (self->errors), "warning", count > 0);
  if (g_strcmp0 (detail, gtk_widget_get_tooltip_text (column)) != 0)
    gtk_widget_set_tooltip_text (column, detail);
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
on_news (GtkWidget *widget, PpChannel *channel, gpointer data)
{
  gboolean online = pp_connection_get_state (pp_bound_connection (widget)) == PP_CONNECTION_READY;

  if (online != (PP_HEALTH_VIEW (widget)->counted_at != 0))
    measure (widget);
}

static PpReadout *
add_figure (PpHealthView *self, const char *name)
{
  GtkWidget *column =
      g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "hexpand", TRUE, NULL);
  GtkWidget *readout = pp_readout_new_plain (name);

  gtk_box_append (GTK_BOX (column), pp_label_new (name, "help"));
  gtk_box_append (GTK_BOX (column), readout);
  gtk_box_append (GTK_BOX (self), column);
  return PP_READOUT (readout);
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
  G_OBJECT_CLASS (klass)->finalize = pp_health_view_finalize;
}

static void
pp_health_view_init (PpHealthView *self)
{
  g_object_set (self, "spacing", 12, "homogeneous", TRUE, "valign", GTK_ALIGN_CENTER, NULL);
  gtk_widget_add_css_class (GTK_WIDGET (self), "health");
  self->rate = add_figure (self, _ ("Messages"));
  self->round_trip = add_figure (self, _ ("Round trip"));
  self->errors = add_figure (self, _ ("Errors"));
  self->alarm = pp_alarm_new (measure, self);
}

GtkWidget *
pp_health_view_new (PpConnection *connection)
{
  GtkWidget *self = g_object_new (PP_TYPE_HEALTH_VIEW, NULL);

  pp_bind (self, connection, NULL, PP_BIND_TEXT, on_news, NULL);
  return self;
}
