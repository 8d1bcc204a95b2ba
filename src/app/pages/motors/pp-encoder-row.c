/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pages/motors/pp-encoder-row.h"

struct _PpEncoderRow
{
  PpSubjectView parent_instance;
  PpSubjectView *count;
  PpSubjectView *rate;
};

G_DEFINE_FINAL_TYPE (PpEncoderRow, pp_encoder_row, PP_TYPE_SUBJECT_VIEW)

static void
pp_encoder_row_arrange (PpSubjectView *view, gpointer group, PpBoard *board)
{
  PpEncoderRow *self = PP_ENCODER_ROW (view);

  pp_subject_view_set_subject (self->count, pp_group_find (group, PP_QUANTITY_ENCODER));
  pp_subject_view_set_subject (self->rate, pp_group_find (group, PP_QUANTITY_ENCODER_RATE));
}

static void
pp_encoder_row_class_init (PpEncoderRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  pp_subject_view_class_install_subject (PP_SUBJECT_VIEW_CLASS (klass), "group", PP_TYPE_GROUP);
  PP_SUBJECT_VIEW_CLASS (klass)->arrange = pp_encoder_row_arrange;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/pages/motors/pp-encoder-row.ui");
  gtk_widget_class_bind_template_child (widget_class, PpEncoderRow, count);
  gtk_widget_class_bind_template_child (widget_class, PpEncoderRow, rate);
}

static void
pp_encoder_row_init (PpEncoderRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
