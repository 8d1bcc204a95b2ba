/* SPDX-License-Identifier: MIT */

/* The actions on the board's port, and the choice of a sketch's own clock. */

#include "config.h"

#include <glib/gi18n.h>

#include "app/kit/pp-prompts.h"
#include "app/window/pp-window-private.h"
#include "base/pp-time-column.h"
#include "profile/pp-profile-sketch.h"

static PpConnection *
get_connection (gpointer self)
{
  return pp_slot_get_connection (PP_WINDOW (self)->slot);
}

static void
on_reset (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  pp_connection_reset_board (get_connection (self));
}

static void
on_release (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  pp_connection_release_port (get_connection (self));
}

static void
on_take_up (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  pp_connection_take_up_port (get_connection (self));
}

static void
on_clock (GSimpleAction *action, GVariant *state, gpointer self)
{
  PpConnection *connection = get_connection (self);
  const char *clock = pp_board_get_fact (pp_connection_get_board (connection), PP_FACT_CLOCK);

  pp_profile_set_time (pp_connection_get_profile (connection), g_variant_get_boolean (state) ? clock : NULL);
  pp_window_update_port_actions (self);
}

static void
offer_clock (PpWindow *self, const char *clock)
{
  PpTime unit;
  g_autofree char *column = pp_time_column_parse (clock, &unit, NULL);
  /* Translators: the name of a value that a sketch prints, then a unit such as "ms". */
  g_autofree char *text = g_strdup_printf (_ ("“%s” looks like the sketch’s clock, in %s"), column,
                                           pp_time_unit_get_symbol (unit));

  self->clock_offered = TRUE;
  pp_toast_with_button (GTK_WIDGET (self), text, FALSE, _ ("Use as Time"), "win.sketch-clock", NULL);
}

void
pp_window_add_port_actions (PpWindow *self)
{
  static const GActionEntry entries[] = {
    { "reset-board", on_reset },
    { "release-port", on_release },
    { "take-up-port", on_take_up },
    { "sketch-clock", NULL, NULL, "false", on_clock },
  };

  g_action_map_add_action_entries (G_ACTION_MAP (self), entries, G_N_ELEMENTS (entries), self);
}

void
pp_window_update_port_actions (PpWindow *self)
{
  PpConnection *connection =
      self->board_view != NULL && !pp_slot_is_closing (self->slot) ? get_connection (self) : NULL;
  gboolean open = connection != NULL && pp_connection_get_state (connection) != PP_CONNECTION_CLOSED;
  gboolean released = open && pp_connection_is_released (connection);
  const char *clock = open ? pp_board_get_fact (pp_connection_get_board (connection), PP_FACT_CLOCK) : NULL;
  g_autofree char *chosen = open ? pp_profile_dup_time (pp_connection_get_profile (connection)) : NULL;
  gboolean named = open && pp_slot_get_options (self->slot)->time != NULL;

  pp_window_enable_action (self, "reset-board", open && !released);
  pp_window_enable_action (self, "release-port", open && !released);
  pp_window_enable_action (self, "take-up-port", released);
  pp_window_enable_action (self, "sketch-clock", !named && (clock != NULL || chosen != NULL));
  g_simple_action_set_state (
      G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (self), "sketch-clock")),
      g_variant_new_boolean (named || chosen != NULL));

  self->clock_offered = connection != NULL && (self->clock_offered || named || chosen != NULL);
  if (clock != NULL && !self->clock_offered)
    offer_clock (self, clock);
}
