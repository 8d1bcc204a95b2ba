/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pages/sensors/pp-attitude-card.h"

#include <glib/gi18n.h>

#include "app/controls/pp-readout.h"
#include "app/instruments/pp-attitude.h"
#include "app/instruments/pp-drawing.h"
#include "app/kit/pp-number.h"
#include "app/kit/pp-widgets.h"
#include "app/pages/sensors/pp-axes-table.h"
#include "app/pages/sensors/pp-period-list.h"
#include "app/pages/sensors/pp-readings.h"

struct _PpAttitudeCard
{
  PpControl parent_instance;
  GtkWidget *card;
  GtkWidget *roll;
  GtkWidget *pitch;
  GtkWidget *indicator;

  PpChannel *axes[PP_N_AXES]; /* their bindings keep them alive */
  PpBinding *axis_bindings[PP_N_AXES];
  PpBinding *text_binding;
};

G_DEFINE_FINAL_TYPE (PpAttitudeCard, pp_attitude_card, PP_TYPE_CONTROL)

/* Each axis in the sensor's own scale, since the user may have given only some of them another unit. */
static double
get_axis (PpChannel *axis)
{
  return axis != NULL ? pp_channel_get_value (axis) / fabs (pp_channel_get_custom (axis)->gain) : PP_UNKNOWN;
}

static void
find_angles (PpAttitudeCard *self, double *roll, double *pitch)
{
  double x = get_axis (self->axes[0]);
  double y = get_axis (self->axes[1]);
  double z = get_axis (self->axes[2]);
  gboolean has_gravity = x != 0 || y != 0 || z != 0;

  *roll = has_gravity ? PP_DEGREES (atan2 (y, z)) : PP_UNKNOWN;
  *pitch = has_gravity ? PP_DEGREES (atan2 (x, hypot (y, z))) : PP_UNKNOWN;
}

static void
show_attitude (GtkWidget *indicator, PpChannel *channel, gpointer self)
{
  double roll, pitch;

  find_angles (self, &roll, &pitch);
  pp_attitude_set (PP_ATTITUDE (indicator), roll, pitch);
}

static void
show_angle (GtkWidget *readout, double degrees, gboolean stale)
{
  g_autofree char *text = pp_format_number (degrees, 0);

  pp_readout_set_text (PP_READOUT (readout), text, "°");
  pp_set_css_class (readout, "stale", stale);
}

static void
show_angles (GtkWidget *indicator, PpChannel *channel, gpointer data)
{
  PpAttitudeCard *self = data;
  double roll, pitch;

  find_angles (self, &roll, &pitch);
  show_angle (self->roll, roll, pp_channel_is_stale (channel));
  show_angle (self->pitch, pitch, pp_channel_is_stale (channel));
}

static void
pp_attitude_card_arrange (PpSubjectView *view, gpointer x, PpBoard *board)
{
  PpAttitudeCard *self = PP_ATTITUDE_CARD (view);
  PpConnection *connection = pp_subject_view_get_connection (view);
  const char *title = pp_group_get_label (pp_channel_get_group (x));

  g_object_set (self->card, "title", title != NULL ? title : _ ("Attitude"), NULL);
  pp_find_axes (x, PP_QUANTITY_ACCEL_X, self->axes);
  for (guint i = 0; i < PP_N_AXES; i++)
    pp_binding_set_channel (self->axis_bindings[i], connection, self->axes[i]);
  pp_binding_set_channel (self->text_binding, connection, self->axes[PP_N_AXES - 1]);
}

static void
pp_attitude_card_class_init (PpAttitudeCardClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  PP_SUBJECT_VIEW_CLASS (klass)->arrange = pp_attitude_card_arrange;
  gtk_widget_class_set_layout_manager_type (widget_class, GTK_TYPE_BIN_LAYOUT);
  g_type_ensure (PP_TYPE_ATTITUDE);
  g_type_ensure (PP_TYPE_AXES_TABLE);
  g_type_ensure (PP_TYPE_PERIOD_LIST);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/pages/sensors/pp-attitude-card.ui");
  gtk_widget_class_bind_template_child (widget_class, PpAttitudeCard, card);
  gtk_widget_class_bind_template_child (widget_class, PpAttitudeCard, roll);
  gtk_widget_class_bind_template_child (widget_class, PpAttitudeCard, pitch);
  gtk_widget_class_bind_template_child (widget_class, PpAttitudeCard, indicator);
}

static void
pp_attitude_card_init (PpAttitudeCard *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  for (guint i = 0; i < PP_N_AXES; i++)
    self->axis_bindings[i] = pp_bind (self->indicator, NULL, NULL, 0, show_attitude, self);
  self->text_binding = pp_bind (self->indicator, NULL, NULL, PP_BIND_TEXT, show_angles, self);

  /* A read-out keeps the room of its widest text. */
  show_angle (self->roll, -180, FALSE);
  show_angle (self->pitch, -180, FALSE);
}
