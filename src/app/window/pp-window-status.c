/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "app/kit/pp-prompts.h"
#include "app/kit/pp-widgets.h"
#include "app/window/pp-window-private.h"

static char *
dup_title (PpWindow *self)
{
  if (self->board_view != NULL)
    {
      PpBoard *board = pp_connection_get_board (self->connection);
      const char *name = pp_board_get_fact (board, PP_FACT_NAME);

      return g_strjoin (" · ", name != NULL ? name : pp_connection_get_target (self->connection),
                        pp_board_get_fact (board, PP_FACT_CHIP), NULL);
    }
  if (self->subject == PP_SUBJECT_FILE)
    return g_filename_display_basename (self->location);
  if (self->subject == PP_SUBJECT_TARGET)
    return g_filename_display_name (self->location);
  return g_strdup (g_get_application_name ());
}

/* Also gives the style class of the dot beside the words. */
static const char *
describe_state (PpWindow *self, const char **style)
{
  PpConnectionState state = pp_connection_get_state (self->connection);

  *style = "waiting";
  if (self->leaving)
    return _ ("Stopping…");
  if (state == PP_CONNECTION_CONNECTING)
    return _ ("Connecting…");
  if (state == PP_CONNECTION_WAITING)
    return _ ("Waiting for the board");
  *style = "halted";
  if (state == PP_CONNECTION_CLOSED)
    return _ ("Not connected");
  if (pp_connection_is_stopped (self->connection))
    return _ ("Stopped");
  *style = "live";
  return _ ("Connected");
}

/* A banner out of sight is out of the accessibility tree too. */
static void
reveal (GtkRevealer *banner, gboolean shown)
{
  gtk_widget_set_visible (GTK_WIDGET (banner), shown);
  gtk_revealer_set_reveal_child (banner, shown);
}

void
pp_window_update_status (PpWindow *self)
{
  g_autofree char *title = dup_title (self);
  PpConnectionState state =
      self->connection != NULL ? pp_connection_get_state (self->connection) : PP_CONNECTION_CLOSED;
  gboolean lost = self->board_view != NULL && state != PP_CONNECTION_READY && !self->leaving;

  gtk_window_set_title (GTK_WINDOW (self), title);
  gtk_label_set_text (self->title, title);
  gtk_widget_set_visible (self->state_box, self->connection != NULL);
  gtk_widget_set_visible (GTK_WIDGET (self->record_button), self->board_view != NULL);
  pp_set_css_class (self->stop_button, "destructive-action", self->connection != NULL);
  if (self->connection != NULL)
    {
      const char *style;

      gtk_label_set_text (self->state_label, describe_state (self, &style));
      gtk_widget_set_css_classes (self->state_box, (const char *[]){ "state", style, NULL });
    }
  if (state == PP_CONNECTION_READY && !self->leaving && gtk_revealer_get_reveal_child (self->link_banner))
    pp_toast (GTK_WIDGET (self),
              _ ("The board is back. Its set-up was restored, but nothing was set in motion."));
  if (lost)
    gtk_label_set_text (self->link_label, pp_connection_get_status (self->connection));
  gtk_widget_set_visible (self->link_button, state == PP_CONNECTION_CLOSED);
  reveal (self->link_banner, lost);
  reveal (self->stop_banner,
          self->board_view != NULL && !self->leaving && pp_connection_is_stopped (self->connection));
}

/* The page keeps its builder, so that its parts can be found again. */
static GObject *
get_part (PpWindow *self, const char *name)
{
  GtkWidget *shown = adw_bin_get_child (self->view);
  GtkBuilder *builder = shown != NULL ? g_object_get_data (G_OBJECT (shown), "pp-status-parts") : NULL;

  if (builder == NULL)
    {
      builder = gtk_builder_new_from_resource ("/org/pinpanel/Pinpanel/shell/status.ui");
      shown = adw_bin_new ();
      adw_bin_set_child (ADW_BIN (shown), GTK_WIDGET (gtk_builder_get_object (builder, "page")));
      g_object_set_data_full (G_OBJECT (shown), "pp-status-parts", builder, g_object_unref);
      adw_bin_set_child (self->view, shown);
    }
  return gtk_builder_get_object (builder, name);
}

static void
show_status_page (PpWindow *self, const char *icon, const char *title, const char *text, gboolean failed)
{
  g_autofree char *valid = g_utf8_make_valid (text != NULL ? text : "", -1);

  g_object_set (get_part (self, "page"), "icon-name", icon, "title", title, NULL);
  g_object_set (get_part (self, "text"), "label", valid, "selectable", failed, NULL);
  g_object_set (get_part (self, "cancel"), "visible", !failed, NULL);
  g_object_set (get_part (self, "ways-on"), "visible", failed, NULL);
  g_object_set (get_part (self, "progress"), "visible", FALSE, NULL);
}

/* Nothing here is animated: a kiosk may wait on this page for days. */
void
pp_window_show_progress (PpWindow *self)
{
  double progress = pp_connection_get_progress (self->connection);
  gboolean absent = pp_connection_get_error (self->connection) != NULL;

  show_status_page (self, "pp-board-symbolic", absent ? _ ("Waiting for the board") : _ ("Connecting…"),
                    pp_connection_get_status (self->connection), FALSE);
  g_object_set (get_part (self, "progress"), "visible", progress >= 0, "fraction", CLAMP (progress, 0, 1),
                NULL);
}

void
pp_window_show_failure (PpWindow *self, const char *message)
{
  show_status_page (self, "dialog-warning-symbolic",
                    self->subject == PP_SUBJECT_FILE ? _ ("Could not open the file")
                                                     : _ ("Could not connect"),
                    message, TRUE);
  gtk_widget_grab_focus (GTK_WIDGET (get_part (self, "retry")));
}
