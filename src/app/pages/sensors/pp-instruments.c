/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pages/sensors/pp-instruments.h"

#include <glib/gi18n.h>

#include "app/controls/pp-binding.h"
#include "app/controls/pp-format.h"
#include "app/controls/pp-readout.h"
#include "app/instruments/pp-attitude.h"
#include "app/instruments/pp-compass.h"
#include "app/instruments/pp-distance-gauge.h"
#include "app/kit/pp-number.h"
#include "app/kit/pp-widgets.h"

#define SONAR_REACH_CM 400

typedef struct
{
  PpChannel *axes[3]; /* the indicator's bindings keep them alive */
  GtkWidget *roll;
  GtkWidget *pitch;
} Attitude;

static void
add_instrument (GtkWidget *card, GtkWidget *instrument, const char *name)
{
  gtk_widget_set_vexpand (instrument, TRUE);
  pp_set_accessible_label (instrument, "%s", name);
  gtk_box_append (GTK_BOX (card), instrument);
}

static GtkWidget *
make_hero (GtkWidget *readout)
{
  gtk_widget_add_css_class (readout, "hero");
  pp_readout_set_xalign (PP_READOUT (readout), 0.5F);
  return readout;
}

static void
show_distance (GtkWidget *gauge, PpChannel *channel, gpointer data)
{
  pp_distance_gauge_set_distance (PP_DISTANCE_GAUGE (gauge), pp_channel_get_value (channel));
}

/* Before the first report nothing is known; after it, an unknown distance is news. */
static void
show_reading (GtkWidget *readout, PpChannel *channel, gpointer data)
{
  gboolean silent = isnan (pp_channel_get_value (channel)) && pp_channel_get_report_count (channel) > 0;
  g_autofree char *text = pp_format_channel (channel);

  pp_readout_set_text (PP_READOUT (readout), silent ? _ ("No echo") : text,
                       silent ? NULL : pp_channel_get_value_type (channel)->unit);
}

void
pp_card_add_distance (GtkWidget *card, PpConnection *connection, PpChannel *distance)
{
  double reach = pp_channel_get_value_type (distance)->max;
  GtkWidget *gauge = pp_distance_gauge_new (reach > 0 ? reach : SONAR_REACH_CM);
  GtkWidget *readout = pp_readout_new_plain (pp_channel_get_label (distance));

  pp_bind (gauge, connection, distance, 0, show_distance, NULL);
  pp_bind (readout, connection, distance, PP_BIND_TEXT, show_reading, NULL);
  gtk_box_append (GTK_BOX (card), make_hero (readout));
  add_instrument (card, gauge, pp_channel_get_label (distance));
}

/* An offset corrects for declination; a gain is another unit, in which the rose is not marked. */
static void
show_heading (GtkWidget *compass, PpChannel *channel, gpointer data)
{
  const PpChannelCustom *custom = pp_channel_get_custom (channel);

  pp_compass_set_heading (PP_COMPASS (compass), fabs (custom->gain) == 1 ? pp_channel_get_value (channel)
                                                                         : pp_channel_get_raw (channel));
}

void
pp_card_add_compass (GtkWidget *card, PpConnection *connection, PpChannel *heading)
{
  GtkWidget *compass = pp_compass_new ();

  pp_bind (compass, connection, heading, 0, show_heading, NULL);
  gtk_box_append (GTK_BOX (card), make_hero (pp_readout_new (connection, heading)));
  add_instrument (card, compass, pp_channel_get_label (heading));
}

/* Each axis in the sensor's own scale, since the user may have given only some of them another unit. */
static double
get_axis (PpChannel *axis)
{
  return pp_channel_get_value (axis) / fabs (pp_channel_get_custom (axis)->gain);
}

static void
find_angles (const Attitude *attitude, double *roll, double *pitch)
{
  double x = get_axis (attitude->axes[0]);
  double y = get_axis (attitude->axes[1]);
  double z = get_axis (attitude->axes[2]);
  gboolean felt = x != 0 || y != 0 || z != 0;

  *roll = felt ? PP_DEGREES (atan2 (y, z)) : PP_UNKNOWN;
  *pitch = felt ? PP_DEGREES (atan2 (x, hypot (y, z))) : PP_UNKNOWN;
}

static void
show_attitude (GtkWidget *indicator, PpChannel *channel, gpointer attitude)
{
  double roll, pitch;

  find_angles (attitude, &roll, &pitch);
  pp_attitude_set (PP_ATTITUDE (indicator), roll, pitch);
}

static void
show_angles (GtkWidget *indicator, PpChannel *channel, gpointer data)
{
  const Attitude *attitude = data;
  GtkWidget *readouts[] = { attitude->roll, attitude->pitch };
  double angles[2];

  find_angles (attitude, &angles[0], &angles[1]);
  for (guint i = 0; i < 2; i++)
    {
      g_autofree char *text = pp_format_number (angles[i], 0);

      pp_readout_set_text (PP_READOUT (readouts[i]), text, "°");
      pp_set_css_class (readouts[i], "stale", pp_channel_is_stale (channel));
    }
}

static GtkWidget *
add_angle (GtkWidget *row, const char *label)
{
  GtkWidget *box = g_object_new (GTK_TYPE_BOX, "spacing", 8, "halign", GTK_ALIGN_CENTER, NULL);
  GtkWidget *readout = pp_readout_new_plain (label);

  gtk_widget_add_css_class (readout, "title-3");
  pp_readout_set_text (PP_READOUT (readout), "-180", "°");
  gtk_box_append (GTK_BOX (box), pp_label_new (label, "row-label"));
  gtk_box_append (GTK_BOX (box), readout);
  gtk_box_append (GTK_BOX (row), box);
  return readout;
}

void
pp_card_add_attitude (GtkWidget *card, PpConnection *connection, PpChannel *const axes[3])
{
  GtkWidget *indicator = pp_attitude_new ();
  GtkWidget *row = g_object_new (GTK_TYPE_BOX, "homogeneous", TRUE, NULL);
  Attitude *attitude = g_new (Attitude, 1);

  memcpy (attitude->axes, axes, sizeof attitude->axes);
  /* Translators: the sideways tilt of a vehicle. */
  attitude->roll = add_angle (row, _ ("Roll"));
  /* Translators: the nose-up tilt of a vehicle. */
  attitude->pitch = add_angle (row, _ ("Pitch"));
  g_object_set_data_full (G_OBJECT (indicator), "pp-attitude", attitude, g_free);
  for (guint i = 0; i < 3; i++)
    pp_bind (indicator, connection, axes[i], 0, show_attitude, attitude);
  pp_bind (indicator, connection, axes[2], PP_BIND_TEXT, show_angles, attitude);
  gtk_box_append (GTK_BOX (card), row);
  add_instrument (card, indicator, _ ("Attitude"));
}
