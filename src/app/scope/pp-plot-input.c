/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/scope/pp-plot-input.h"

#include "app/scope/plot/pp-figure-edit.h"
#include "app/scope/plot/pp-figure-layout.h"

#define MOUSE_REACH 8 /* pixels from a cursor or the trigger's level within which it is grabbed */
#define TOUCH_REACH 24
#define DRAG_THRESHOLD 6
#define WHEEL_ZOOM 1.25
#define KEY_ZOOM 1.5
#define PAN_STEP 0.1
#define CURSOR_STEP 0.005
#define NO_LANE (-1)

typedef enum
{
  TARGET_CURSOR_1,
  TARGET_CURSOR_2,
  TARGET_LEVEL,
  TARGET_AXIS,
  TARGET_VIEW,
  TARGET_NOTHING,
} DragTarget;

struct _PpPlotInput
{
  PpPlot *plot;
  PpPoint pointer;
  DragTarget target;
  gboolean moving;
  PpPoint start;
  PpPoint offset; /* as far as the drag has been followed */
  double pinch;
};

static double
locate (const PpFigure *figure, double x)
{
  return (x - figure->area.x) / MAX (figure->area.width, 1);
}

static gboolean
is_over_axis (const PpFigure *figure, double x)
{
  return locate (figure, x) < 0 || locate (figure, x) > 1;
}

static int
get_lane_height (const PpFigure *figure, double y)
{
  for (guint i = 0; i < figure->scales->len; i++)
    {
      const cairo_rectangle_int_t *area = &((PpScale *) figure->scales->pdata[i])->area;

      if (y >= area->y && y < area->y + area->height)
        return area->height;
    }
  return MAX (figure->area.height, 1);
}

static DragTarget
find_target (const PpFigure *figure, double x, double y, double reach)
{
  const PpScale *scale = pp_figure_get_trigger_scale (figure);
  double first = fabs (pp_figure_place_x (figure, figure->cursors[0]) - x);
  double second = fabs (pp_figure_place_x (figure, figure->cursors[1]) - x);

  if (figure->has_cursors && figure->view != PP_VIEW_XY && MIN (first, second) <= reach)
    return first < second ? TARGET_CURSOR_1 : TARGET_CURSOR_2;
  if (scale != NULL && x >= figure->area.x
      && fabs (pp_scale_place_y (
                   scale, CLAMP (figure->timebase.trigger.edge.level, scale->range.min, scale->range.max))
               - y)
             <= reach)
    return TARGET_LEVEL;
  return is_over_axis (figure, x) ? TARGET_AXIS : TARGET_VIEW;
}

static void
on_motion (PpPlotInput *input, double x, double y)
{
  static const char *const shapes[] = { "col-resize", "col-resize", "row-resize", "ns-resize", NULL };

  input->pointer = (PpPoint){ x, y };
  if (!input->moving)
    gtk_widget_set_cursor_from_name (
        GTK_WIDGET (input->plot), shapes[find_target (pp_plot_get_figure (input->plot), x, y, MOUSE_REACH)]);
}

static void
on_drag_begin (PpPlotInput *input, double x, double y, GtkGesture *gesture)
{
  gboolean touch = gtk_gesture_single_get_current_sequence (GTK_GESTURE_SINGLE (gesture)) != NULL;

  gtk_widget_grab_focus (GTK_WIDGET (input->plot));
  input->target = find_target (pp_plot_get_figure (input->plot), x, y, touch ? TOUCH_REACH : MOUSE_REACH);
  input->start = (PpPoint){ x, y };
  input->offset = (PpPoint){ 0, 0 };
}

static void
drag_level (PpFigure *figure, double y)
{
  const PpScale *scale = pp_figure_get_trigger_scale (figure);

  if (scale == NULL)
    return;
  figure->timebase.trigger.edge.level =
      pp_range_at (scale->range, CLAMP (1 - (y - scale->area.y) / scale->area.height, 0, 1));
  figure->timebase.trigger.edge.armed = FALSE;
}

static void
on_drag_update (PpPlotInput *input, double dx, double dy, GtkGesture *gesture)
{
  PpFigure *figure;

  /* A click that slips must not pause the view. */
  if (input->target == TARGET_NOTHING
      || (!input->moving && input->target >= TARGET_AXIS && hypot (dx, dy) < DRAG_THRESHOLD))
    return;
  input->moving = TRUE;
  figure = pp_plot_begin_change (input->plot);
  if (input->target <= TARGET_CURSOR_2)
    pp_figure_move_cursor (figure, input->target, locate (figure, input->start.x + dx));
  else if (input->target == TARGET_LEVEL)
    drag_level (figure, input->start.y + dy);
  else if (input->target == TARGET_VIEW)
    pp_figure_pan (figure, (input->offset.x - dx) / MAX (figure->area.width, 1));
  if (input->target == TARGET_AXIS || (input->target == TARGET_VIEW && figure->view == PP_VIEW_XY))
    pp_figure_move_scales (figure, input->start.y, 1,
                           (dy - input->offset.y) / get_lane_height (figure, input->start.y));
  input->offset = (PpPoint){ dx, dy };
  pp_plot_end_change (input->plot);
}

static void
on_drag_end (PpPlotInput *input)
{
  input->moving = FALSE;
}

static void
on_pressed (PpPlotInput *input, int count)
{
  PpFigure *figure;

  if (count != 2)
    return;
  figure = pp_plot_begin_change (input->plot);
  if (figure->timebase.recorded || figure->view != PP_VIEW_TIME)
    pp_figure_show_all (figure);
  pp_figure_set_locked (figure, FALSE);
  pp_timebase_set_paused (&figure->timebase, FALSE);
  pp_plot_end_change (input->plot);
}

static void
zoom_at (PpPlotInput *input, PpPoint point, double factor, gboolean upright)
{
  PpFigure *figure = pp_plot_begin_change (input->plot);

  upright |= is_over_axis (figure, point.x);
  if (upright || figure->view == PP_VIEW_XY)
    pp_figure_move_scales (figure, point.y, factor, 0);
  if (!upright)
    pp_figure_zoom (figure, factor, locate (figure, point.x));
  pp_plot_end_change (input->plot);
}

static void
on_pinch_begin (PpPlotInput *input)
{
  input->pinch = 1;
  input->target = TARGET_NOTHING;
}

static void
on_pinch (PpPlotInput *input, double scale, GtkGesture *gesture)
{
  PpPoint centre;
  GdkRectangle fingers;

  if (scale <= 0 || !gtk_gesture_get_bounding_box (gesture, &fingers)
      || !gtk_gesture_get_bounding_box_center (gesture, &centre.x, &centre.y))
    return;
  zoom_at (input, centre, input->pinch / scale, fingers.height > 2 * MAX (fingers.width, TOUCH_REACH));
  input->pinch = scale;
}

static gboolean
on_scroll (PpPlotInput *input, double dx, double dy, GtkEventController *controller)
{
  GdkModifierType state = gtk_event_controller_get_current_event_state (controller);
  double clicks = fabs (dx) > fabs (dy) ? dx : dy;

  if (gtk_event_controller_scroll_get_unit (GTK_EVENT_CONTROLLER_SCROLL (controller))
      == GDK_SCROLL_UNIT_SURFACE)
    clicks /= 20;
  if (fabs (dx) > fabs (dy) || (state & GDK_SHIFT_MASK))
    {
      pp_figure_pan (pp_plot_begin_change (input->plot), clicks * PAN_STEP);
      pp_plot_end_change (input->plot);
    }
  else
    zoom_at (input, input->pointer, pow (WHEEL_ZOOM, clicks), (state & GDK_CONTROL_MASK) != 0);
  return GDK_EVENT_STOP;
}

static void
press_arrow (PpFigure *figure, int direction, GdkModifierType state)
{
  guint cursor = state & GDK_CONTROL_MASK ? 1 : 0;

  if (!(state & (GDK_SHIFT_MASK | GDK_CONTROL_MASK)))
    pp_figure_pan (figure, direction * PAN_STEP);
  else if (figure->has_cursors)
    pp_figure_move_cursor (figure, cursor,
                           pp_range_locate (figure->x, figure->cursors[cursor]) + direction * CURSOR_STEP);
}

static gboolean
press_key (PpFigure *figure, guint key, GdkModifierType state)
{
  gboolean across = key == GDK_KEY_Left || key == GDK_KEY_Right;

  if ((state & GDK_ALT_MASK) || ((state & GDK_CONTROL_MASK) && !across))
    return FALSE;
  if (across)
    press_arrow (figure, key == GDK_KEY_Left ? -1 : 1, state);
  else if (key == GDK_KEY_Up || key == GDK_KEY_Down)
    pp_figure_move_scales (figure, NO_LANE, 1, key == GDK_KEY_Up ? PAN_STEP : -PAN_STEP);
  else if (key == GDK_KEY_Page_Up || key == GDK_KEY_Page_Down)
    pp_figure_move_scales (figure, NO_LANE, key == GDK_KEY_Page_Up ? 1 / KEY_ZOOM : KEY_ZOOM, 0);
  else if (key == GDK_KEY_plus || key == GDK_KEY_equal || key == GDK_KEY_KP_Add)
    pp_figure_step_zoom (figure, TRUE);
  else if (key == GDK_KEY_minus || key == GDK_KEY_KP_Subtract)
    pp_figure_step_zoom (figure, FALSE);
  else if (key == GDK_KEY_space)
    pp_timebase_set_paused (&figure->timebase, !figure->timebase.paused);
  else if (key == GDK_KEY_End && !figure->timebase.recorded)
    pp_timebase_set_paused (&figure->timebase, FALSE);
  else if (key == GDK_KEY_Home || key == GDK_KEY_End)
    pp_timebase_pan (&figure->timebase, key == GDK_KEY_Home ? -INFINITY : INFINITY);
  else if (key == GDK_KEY_0 || key == GDK_KEY_KP_0)
    pp_figure_show_all (figure);
  else if (key == GDK_KEY_l)
    pp_figure_set_locked (figure, !pp_figure_is_locked (figure));
  else
    return FALSE;
  return TRUE;
}

static gboolean
on_key (PpPlotInput *input, guint key, guint code, GdkModifierType state)
{
  gboolean handled = press_key (pp_plot_begin_change (input->plot), gdk_keyval_to_lower (key), state);

  pp_plot_end_change (input->plot);
  return handled;
}

PpPlotInput *
pp_plot_input_new (PpPlot *plot)
{
  PpPlotInput *input = g_new0 (PpPlotInput, 1);
  gpointer motion = gtk_event_controller_motion_new ();
  gpointer drag = gtk_gesture_drag_new ();
  gpointer click = gtk_gesture_click_new ();
  gpointer pinch = gtk_gesture_zoom_new ();
  gpointer scroll = gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES);
  gpointer keys = gtk_event_controller_key_new ();
  GtkEventController *controllers[] = { motion, drag, click, pinch, scroll, keys };

  input->plot = plot;
  g_signal_connect_swapped (motion, "enter", G_CALLBACK (on_motion), input);
  g_signal_connect_swapped (motion, "motion", G_CALLBACK (on_motion), input);
  g_signal_connect_swapped (drag, "drag-begin", G_CALLBACK (on_drag_begin), input);
  g_signal_connect_swapped (drag, "drag-update", G_CALLBACK (on_drag_update), input);
  g_signal_connect_swapped (drag, "drag-end", G_CALLBACK (on_drag_end), input);
  g_signal_connect_swapped (click, "pressed", G_CALLBACK (on_pressed), input);
  g_signal_connect_swapped (pinch, "begin", G_CALLBACK (on_pinch_begin), input);
  g_signal_connect_swapped (pinch, "scale-changed", G_CALLBACK (on_pinch), input);
  g_signal_connect_swapped (scroll, "scroll", G_CALLBACK (on_scroll), input);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_key), input);
  for (gsize i = 0; i < G_N_ELEMENTS (controllers); i++)
    gtk_widget_add_controller (GTK_WIDGET (plot), controllers[i]);
  return input;
}

void
pp_plot_input_free (PpPlotInput *self)
{
  g_free (self);
}
