/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "app/kit/pp-prompts.h"
#include "app/kit/pp-widgets.h"
#include "app/window/pp-window-private.h"

static char *
dup_title (PpWindow *self, PpConnection *connection)
{
  if (self->board_view != NULL)
    {
      PpBoard *board = pp_connection_get_board (connection);
      const char *name = pp_board_get_fact (board, PP_FACT_NAME);

      return g_strjoin (" · ", name != NULL ? name : pp_connection_get_target (connection),
                        pp_board_get_fact (board, PP_FACT_CHIP), NULL);
    }
  if (self->path != NULL)
    return g_filename_display_basename (self->path);
  if (pp_slot_get_target (self->slot) != NULL)
    return g_filename_display_name (pp_slot_get_target (self->slot));
  return g_strdup (g_get_application_name ());
}

/* Also gives the style class of the dot beside the words. */
static const char *
describe_state (PpSlot *slot, const char **style)
{
  PpConnection *connection = pp_slot_get_connection (slot);
  PpConnectionState state = pp_connection_get_state (connection);

  *style = "waiting";
  if (pp_slot_is_closing (slot))
    return _ ("Stopping…");
  if (state == PP_CONNECTION_CONNECTING)
    return _ ("Connecting…");
  if (state == PP_CONNECTION_WAITING)
    return pp_connection_is_released (connection) ? _ ("Port released") : _ ("Waiting for the board");
  *style = "halted";
  if (state == PP_CONNECTION_CLOSED)
    return _ ("Not connected");
  if (pp_connection_is_stopped (connection))
    return _ ("Stopped");
  *style = "live";
  return _ ("Connected");
}

void
pp_window_update_status (PpWindow *self)
{
  PpConnection *connection = pp_slot_get_connection (self->slot);
  gboolean closing = pp_slot_is_closing (self->slot);
  g_autofree char *title = dup_title (self, connection);
  PpConnectionState state = connection != NULL ? pp_connection_get_state (connection) : PP_CONNECTION_CLOSED;
  gboolean lost = self->board_view != NULL && state != PP_CONNECTION_READY && !closing;
  gboolean stopped = self->board_view != NULL && !closing && pp_connection_is_stopped (connection);
  const char *lock = state == PP_CONNECTION_READY && !closing ? pp_connection_get_lock (connection) : NULL;

  gtk_window_set_title (GTK_WINDOW (self), title);
  gtk_label_set_text (self->title, title);
  gtk_widget_set_visible (self->state_box, connection != NULL);
  gtk_widget_set_visible (self->record_button, self->board_view != NULL);
  pp_set_css_class (self->stop_button, "idle", connection == NULL);
  if (connection != NULL)
    {
      const char *style;

      gtk_label_set_text (self->state_label, describe_state (self->slot, &style));
      gtk_widget_set_css_classes (self->state_box, (const char *[]){ "state", style, NULL });
    }
  if (state == PP_CONNECTION_READY && !closing && self->lost)
    pp_toast (GTK_WIDGET (self),
              _ ("The board is back. Its set-up was restored, but nothing was set in motion."));
  self->lost = lost;
  gtk_widget_set_visible (self->link_button, state == PP_CONNECTION_CLOSED);
  gtk_widget_set_visible (self->take_up_button, lost && pp_connection_is_released (connection));
  pp_banner_show (self->link_banner, lost ? pp_connection_get_status (connection) : NULL);
  pp_banner_show (self->profile_banner, lock);
  pp_banner_show (self->stop_banner, stopped ? _ ("Stopped. Outputs are locked until you resume.") : NULL);
}
