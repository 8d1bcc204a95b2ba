/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/window/pp-file-view.h"

#include "app/kit/pp-callout.h"
#include "app/scope/pp-scope.h"

struct _PpFileView
{
  GtkBox parent_instance;
  GtkWidget *notices;
  AdwBin *scope_holder;
};

G_DEFINE_FINAL_TYPE (PpFileView, pp_file_view, GTK_TYPE_BOX)

static void
pp_file_view_class_init (PpFileViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class, "/org/pinpanel/Pinpanel/window/pp-file-view.ui");
  gtk_widget_class_bind_template_child (widget_class, PpFileView, notices);
  gtk_widget_class_bind_template_child (widget_class, PpFileView, scope_holder);
}

static void
pp_file_view_init (PpFileView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWidget *
pp_file_view_new (PpBoard *board)
{
  PpFileView *self = g_object_new (PP_TYPE_FILE_VIEW, NULL);
  GPtrArray *notices = pp_board_get_notices (board);

  for (guint i = 0; i < notices->len; i++)
    {
      const PpNotice *notice = notices->pdata[i];

      gtk_box_append (GTK_BOX (self->notices),
                      pp_callout_new (notice->text, notice->level == PP_NOTICE_WARNING));
    }
  gtk_widget_set_visible (self->notices, notices->len > 0);
  adw_bin_set_child (self->scope_holder, pp_scope_new (board, NULL));
  return GTK_WIDGET (self);
}
