/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/window/pp-status-page.h"

#include <glib/gi18n.h>

struct _PpStatusPage
{
  AdwBin parent_instance;
  AdwStatusPage *page;
  GtkLabel *text;
  GtkWidget *progress;
  GtkWidget *cancel;
  GtkWidget *remedies;
  GtkWidget *retry;
};

G_DEFINE_FINAL_TYPE (PpStatusPage, pp_status_page, ADW_TYPE_BIN)

static void
show (PpStatusPage *self, const char *title, const char *text, gboolean failed)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);

  adw_status_page_set_icon_name (self->page, failed ? "dialog-warning-symbolic" : "pp-board-symbolic");
  adw_status_page_set_title (self->page, title);
  gtk_label_set_label (self->text, valid);
  gtk_label_set_selectable (self->text, failed);
  gtk_widget_set_visible (self->cancel, !failed);
  gtk_widget_set_visible (self->remedies, failed);
}

static void
pp_status_page_class_init (PpStatusPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/window/pp-status-page.ui");
  gtk_widget_class_bind_template_child (widget_class, PpStatusPage, page);
  gtk_widget_class_bind_template_child (widget_class, PpStatusPage, text);
  gtk_widget_class_bind_template_child (widget_class, PpStatusPage, progress);
  gtk_widget_class_bind_template_child (widget_class, PpStatusPage, cancel);
  gtk_widget_class_bind_template_child (widget_class, PpStatusPage, remedies);
  gtk_widget_class_bind_template_child (widget_class, PpStatusPage, retry);
}

static void
pp_status_page_init (PpStatusPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWidget *
pp_status_page_new (void)
{
  return g_object_new (PP_TYPE_STATUS_PAGE, NULL);
}

/* Nothing here is animated: a kiosk may wait on this page for days. */
void
pp_status_page_show_progress (PpStatusPage *self, PpConnection *connection)
{
  double progress = pp_connection_get_progress (connection);
  gboolean absent = pp_connection_get_error (connection) != NULL;

  show (self, absent ? _ ("Waiting for the board") : _ ("Connecting…"), pp_connection_get_status (connection),
        FALSE);
  gtk_widget_set_visible (self->progress, progress >= 0);
  gtk_progress_bar_set_fraction (GTK_PROGRESS_BAR (self->progress), CLAMP (progress, 0, 1));
}

void
pp_status_page_show_opening (PpStatusPage *self)
{
  show (self, _ ("Opening…"), "", FALSE);
  adw_status_page_set_icon_name (self->page, "pp-scope-symbolic");
  gtk_widget_set_visible (self->progress, FALSE);
  gtk_widget_set_visible (self->cancel, FALSE);
}

void
pp_status_page_show_failure (PpStatusPage *self, const char *title, const char *message)
{
  show (self, title, message, TRUE);
  gtk_widget_set_visible (self->progress, FALSE);
  gtk_widget_grab_focus (self->retry);
}
