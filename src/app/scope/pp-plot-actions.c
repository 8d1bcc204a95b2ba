/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/scope/pp-plot-actions.h"

#include <glib/gi18n.h>

#include "app/kit/pp-prompts.h"
#include "app/scope/plot/pp-figure-edit.h"

typedef enum
{
  PAUSED,
  LOCKED,
  CURSORS,
  TRIGGER,
  VIEW,
  LANES,
  MODE,
  FALLING,
  SPAN,
  ZOOM_IN,
  ZOOM_OUT,
  SHOW_ALL,
  NEXT_EDGE,
  CENTRE_LEVEL,
  N_COMMANDS
} Command;

static const char *const names[N_COMMANDS] = { "paused",   "locked",   "cursors",   "trigger",     "view",
                                               "lanes",    "mode",     "falling",   "span",        "zoom-in",
                                               "zoom-out", "show-all", "next-edge", "centre-level" };

static GVariant *
get_state (const PpFigure *figure, Command command)
{
  const PpTimebase *timebase = &figure->timebase;
  const gint64 states[ZOOM_IN] = {
    [PAUSED] = timebase->paused,
    [LOCKED] = pp_figure_is_locked (figure),
    [CURSORS] = figure->has_cursors,
    [TRIGGER] = timebase->trigger.mode != PP_TRIGGER_OFF,
    [VIEW] = figure->view,
    [LANES] = figure->lanes,
    [MODE] = timebase->trigger.mode,
    [FALLING] = timebase->trigger.edge.falling,
    [SPAN] = MIN (timebase->span / PP_MS (1), G_MAXINT32),
  };

  return command < VIEW ? g_variant_new_boolean (states[command] != 0)
                        : g_variant_new_int32 ((gint32) states[command]);
}

static gboolean
is_enabled (const PpFigure *figure, Command command)
{
  if (command == CURSORS || command == LANES)
    return figure->view != PP_VIEW_XY;
  return (command != PAUSED && command != MODE) || !figure->timebase.recorded;
}

static void
seek_edge (PpPlot *plot, PpFigure *figure)
{
  const PpTrace *source = pp_figure_find_trace (figure, figure->source);

  if (source == NULL || !pp_timebase_seek_edge (&figure->timebase, pp_channel_get_history (source->channel)))
    pp_toast (GTK_WIDGET (plot), _ ("There is no such edge after the middle of the view."));
}

static void
run (PpPlot *plot, PpFigure *figure, Command command, int number)
{
  PpTrigger *trigger = &figure->timebase.trigger;

  switch (command)
    {
    case PAUSED:
      pp_timebase_set_paused (&figure->timebase, !figure->timebase.paused);
      break;
    case LOCKED:
      pp_figure_set_locked (figure, !pp_figure_is_locked (figure));
      break;
    case CURSORS:
      pp_figure_set_cursors (figure, !figure->has_cursors);
      break;
    case TRIGGER:
      trigger->mode = trigger->mode == PP_TRIGGER_OFF ? PP_TRIGGER_AUTO : PP_TRIGGER_OFF;
      if (figure->source == NULL)
        pp_figure_set_source (figure, NULL);
      pp_figure_rearm (figure);
      break;
    case VIEW:
      pp_figure_set_view (figure, CLAMP (number, PP_VIEW_TIME, PP_VIEW_XY));
      break;
    case LANES:
      figure->lanes = CLAMP (number, PP_LANES_BY_UNIT, PP_LANES_OVERLAID);
      pp_figure_regroup (figure);
      break;
    case MODE:
      trigger->mode = CLAMP (number, PP_TRIGGER_OFF, PP_TRIGGER_SINGLE);
      pp_figure_rearm (figure);
      break;
    case FALLING:
      trigger->edge.falling = number != 0;
      pp_figure_rearm (figure);
      break;
    case SPAN:
      pp_timebase_set_span (&figure->timebase, (double) PP_MS (number), 0.5);
      break;
    case SHOW_ALL:
      pp_figure_show_all (figure);
      break;
    case NEXT_EDGE:
      seek_edge (plot, figure);
      break;
    case CENTRE_LEVEL:
      pp_figure_set_source (figure, figure->source);
      break;
    default:
      pp_figure_step_zoom (figure, command == ZOOM_IN);
    }
}

static void
on_activate (GAction *action, GVariant *parameter, PpPlot *plot)
{
  Command command = 0;

  while (command < CENTRE_LEVEL && !g_str_equal (names[command], g_action_get_name (action)))
    command++;
  run (plot, pp_plot_begin_change (plot), command, parameter != NULL ? g_variant_get_int32 (parameter) : 0);
  pp_plot_end_change (plot);
}

static void
show_states (PpPlot *plot, GActionMap *actions)
{
  for (Command command = 0; command < ZOOM_IN; command++)
    {
      GSimpleAction *action = G_SIMPLE_ACTION (g_action_map_lookup_action (actions, names[command]));

      g_simple_action_set_state (action, get_state (pp_plot_get_figure (plot), command));
      g_simple_action_set_enabled (action, is_enabled (pp_plot_get_figure (plot), command));
    }
}

void
pp_plot_add_actions (PpPlot *plot, GtkWidget *owner)
{
  g_autoptr (GSimpleActionGroup) actions = g_simple_action_group_new ();

  for (Command command = 0; command < N_COMMANDS; command++)
    {
      g_autoptr (GSimpleAction) action =
          command < ZOOM_IN
              ? g_simple_action_new_stateful (names[command], command < VIEW ? NULL : G_VARIANT_TYPE_INT32,
                                              get_state (pp_plot_get_figure (plot), command))
              : g_simple_action_new (names[command], NULL);

      g_signal_connect_object (action, "activate", G_CALLBACK (on_activate), plot, 0);
      g_action_map_add_action (G_ACTION_MAP (actions), G_ACTION (action));
    }
  show_states (plot, G_ACTION_MAP (actions));
  g_signal_connect_object (plot, "changed", G_CALLBACK (show_states), actions, 0);
  gtk_widget_insert_action_group (owner, "plot", G_ACTION_GROUP (actions));
}
