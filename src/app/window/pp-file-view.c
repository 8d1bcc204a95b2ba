/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/window/pp-file-view.h"

#include <glib/gi18n.h>

#include "app/kit/pp-callout.h"
#include "app/scope/pp-scope.h"
#include "app/window/pp-import-form.h"

struct _PpFileView
{
  GtkBox parent_instance;
  GtkWidget *content;
  GtkWidget *notices;
  GtkWidget *change;
  AdwBin *scope_holder;
  AdwBin *form_holder;

  PpCsvImport *import;
};

static guint read_again_signal;

G_DEFINE_FINAL_TYPE (PpFileView, pp_file_view, GTK_TYPE_BOX)

static void
on_chosen (PpFileView *self, const PpCsvOptions *options)
{
  g_signal_emit (self, read_again_signal, 0, options);
}

static void
on_cancelled (PpFileView *self)
{
  if (adw_bin_get_child (self->scope_holder) == NULL)
    {
      gtk_widget_activate_action (GTK_WIDGET (self), "win.disconnect", NULL);
      return;
    }
  gtk_widget_set_visible (self->content, TRUE);
  gtk_widget_child_focus (self->content, GTK_DIR_TAB_FORWARD);
  gtk_widget_set_visible (GTK_WIDGET (self->form_holder), FALSE);
}

static void
show_form (PpFileView *self, const char *cause)
{
  GtkWidget *form = pp_import_form_new (self->import, cause);

  g_signal_connect_object (form, "chosen", G_CALLBACK (on_chosen), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (form, "cancelled", G_CALLBACK (on_cancelled), self, G_CONNECT_SWAPPED);
  g_signal_connect (form, "map", G_CALLBACK (gtk_widget_grab_focus), NULL);
  adw_bin_set_child (self->form_holder, form);
  gtk_widget_set_visible (GTK_WIDGET (self->form_holder), TRUE);
  gtk_widget_set_visible (self->content, FALSE);
}

static void
on_change (PpFileView *self)
{
  show_form (self, NULL);
}

/* They share one box, to leave a small screen to the plot. */
static void
show_notices (PpFileView *self, PpBoard *board)
{
  static const char *const changeable[] = { PP_CSV_NOTICE_TIME, PP_CSV_NOTICE_SORTED,
                                            PP_CSV_NOTICE_DECIMAL_MARK, NULL };
  GPtrArray *notices = pp_board_get_notices (board);
  g_autoptr (GString) text = g_string_new (NULL);
  gboolean is_warning = FALSE;

  /* The user may have chosen wrongly too. */
  gboolean can_change = self->import->names != NULL && pp_csv_import_has_options (self->import);

  for (guint i = 0; i < notices->len; i++)
    {
      const PpNotice *notice = notices->pdata[i];

      g_string_append (i > 0 ? g_string_append_c (text, '\n') : text, notice->text);
      is_warning |= notice->level == PP_NOTICE_WARNING;
      can_change |= g_strv_contains (changeable, notice->id);
    }
  g_object_set (self->notices, "text", text->len > 0 ? text->str : _ ("The table is read as you chose."),
                "warning", is_warning, "visible", text->len > 0 || can_change, NULL);
  gtk_widget_set_visible (self->change, can_change);
}

static void
pp_file_view_finalize (GObject *object)
{
  g_clear_pointer (&PP_FILE_VIEW (object)->import, pp_csv_import_unref);
  G_OBJECT_CLASS (pp_file_view_parent_class)->finalize (object);
}

static void
pp_file_view_class_init (PpFileViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = pp_file_view_finalize;
  read_again_signal = g_signal_new ("read-again", PP_TYPE_FILE_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                    G_TYPE_NONE, 1, G_TYPE_POINTER);
  g_type_ensure (PP_TYPE_CALLOUT);
  gtk_widget_class_set_template_from_resource (widget_class, "/org/pinpanel/Pinpanel/window/pp-file-view.ui");
  gtk_widget_class_bind_template_child (widget_class, PpFileView, content);
  gtk_widget_class_bind_template_child (widget_class, PpFileView, change);
  gtk_widget_class_bind_template_child (widget_class, PpFileView, notices);
  gtk_widget_class_bind_template_child (widget_class, PpFileView, scope_holder);
  gtk_widget_class_bind_template_child (widget_class, PpFileView, form_holder);
  gtk_widget_class_bind_template_callback (widget_class, on_change);
  gtk_widget_class_bind_template_callback (widget_class, gtk_widget_hide);
}

static void
pp_file_view_init (PpFileView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWidget *
pp_file_view_new (PpBoard *board, PpCsvImport *import)
{
  PpFileView *self = g_object_new (PP_TYPE_FILE_VIEW, NULL);

  self->import = pp_csv_import_ref (import);
  show_notices (self, board);
  adw_bin_set_child (self->scope_holder, pp_scope_new (board, NULL));
  return GTK_WIDGET (self);
}

GtkWidget *
pp_file_view_new_question (PpCsvImport *import, const char *cause)
{
  PpFileView *self = g_object_new (PP_TYPE_FILE_VIEW, NULL);

  self->import = pp_csv_import_ref (import);
  show_form (self, cause);
  return GTK_WIDGET (self);
}
