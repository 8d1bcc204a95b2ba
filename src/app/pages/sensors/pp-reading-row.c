/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pages/sensors/pp-reading-row.h"

#include <glib/gi18n.h>

#include "app/controls/pp-readout.h"
#include "app/kit/pp-number.h"
#include "app/kit/pp-widgets.h"

struct _PpReadingRow
{
  PpControl parent_instance;
  PpSubjectView *row;
  PpSubjectView *meter;
  GtkWidget *bumper;

  PpBinding *bumper_binding;
};

G_DEFINE_FINAL_TYPE (PpReadingRow, pp_reading_row, PP_TYPE_CONTROL)

static void
show_bump (GtkWidget *bumper, PpChannel *channel, gpointer data)
{
  double value = pp_channel_get_value (channel);

  pp_set_css_class (bumper, "pressed", value > 0);
  pp_readout_set_text (PP_READOUT (bumper),
                       isnan (value) ? PP_UNKNOWN_TEXT
                       : value > 0   ? _ ("Pressed")
                                     : _ ("Released"),
                       NULL);
}

static void
pp_reading_row_describe (PpControl *control, PpChannel *channel)
{
  PpReadingRow *self = PP_READING_ROW (control);
  PpKind kind = pp_channel_get_value_type (channel)->kind;
  gboolean bumper = kind == PP_KIND_BOOL && pp_channel_get_quantity (channel) == PP_QUANTITY_BUMP;

  pp_subject_view_set_subject (self->row, bumper ? NULL : channel);
  pp_subject_view_set_subject (self->meter,
                               kind == PP_KIND_NUMBER || kind == PP_KIND_INTEGER ? channel : NULL);
  pp_set_accessible_label (self->bumper, "%s", pp_channel_get_label (channel));
  pp_binding_set_channel (self->bumper_binding, pp_subject_view_get_connection (PP_SUBJECT_VIEW (self)),
                          bumper ? channel : NULL);
}

static void
pp_reading_row_class_init (PpReadingRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  PP_CONTROL_CLASS (klass)->describe = pp_reading_row_describe;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/pages/sensors/pp-reading-row.ui");
  gtk_widget_class_bind_template_child (widget_class, PpReadingRow, row);
  gtk_widget_class_bind_template_child (widget_class, PpReadingRow, meter);
  gtk_widget_class_bind_template_child (widget_class, PpReadingRow, bumper);
}

static void
pp_reading_row_init (PpReadingRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->bumper_binding = pp_bind (self->bumper, NULL, NULL, 0, show_bump, NULL);
}
