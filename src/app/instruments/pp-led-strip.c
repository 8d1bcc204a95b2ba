/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/instruments/pp-led-strip.h"

#include "app/kit/pp-drag.h"
#include "app/kit/pp-number.h"
#include "app/kit/pp-theme.h"
#include "app/kit/pp-widgets.h"

#define PADDING 6
#define SMALLEST_PITCH 28
#define LARGEST_PITCH 56
#define NUMBER_HEIGHT 16 /* a short strip has each pixel's number under it */
#define MOST_NUMBERED 32

struct _PpLedStrip
{
  PpDrawnRange parent_instance;
  double *colors;
  guint count;
  guint cursor;
  guint anchor;
  GtkBitset *selection;
  GtkBitset *kept; /* what stays selected beside the run from the anchor to the cursor */
};

typedef struct
{
  guint columns;
  guint rows;
  double pitch;
  double row_height;
  double left;
} Grid;

static guint selection_changed_signal;

G_DEFINE_FINAL_TYPE (PpLedStrip, pp_led_strip, PP_TYPE_DRAWN_RANGE)

/* A strip that wraps does so at a round number, to be counted along. */
static Grid
get_grid (PpLedStrip *self, int width)
{
  gboolean numbered = self->count <= MOST_NUMBERED;
  guint fitting = (guint) MAX ((width - 2 * PADDING) / SMALLEST_PITCH, 1);
  guint round_to = self->count % 5 == 0 ? 5 : 4;
  Grid grid;

  g_assert (self->count > 0);
  grid.columns = self->count <= fitting ? self->count
                 : fitting < round_to   ? fitting
                                        : fitting - fitting % round_to;
  grid.rows = (self->count + grid.columns - 1) / grid.columns;
  if (numbered)
    grid.columns = (self->count + grid.rows - 1) / grid.rows;
  grid.pitch = CLAMP (floor ((width - 2.0 * PADDING) / grid.columns), SMALLEST_PITCH, LARGEST_PITCH);
  /* The height must not grow with the width, or GTK could not find the least of it. */
  grid.row_height = numbered ? 40 + NUMBER_HEIGHT : SMALLEST_PITCH;
  grid.left = floor ((width - grid.pitch * grid.columns) / 2);
  return grid;
}

static GtkSizeRequestMode
pp_led_strip_get_request_mode (GtkWidget *widget)
{
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void
pp_led_strip_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum, int *natural,
                      int *minimum_baseline, int *natural_baseline)
{
  Grid grid = get_grid (PP_LED_STRIP (widget), for_size >= 0 ? for_size : G_MAXINT16);

  *minimum = *natural =
      2 * PADDING
      + (int) (orientation == GTK_ORIENTATION_VERTICAL ? grid.rows * grid.row_height : 5 * SMALLEST_PITCH);
}

static void
draw_led (PpDrawing *drawing, double x, double y, double radius, double color)
{
  static const GdkRGBA white = { 1, 1, 1, 1 };
  GdkRGBA light = pp_color_to_rgba (isnan (color) ? 0 : (guint) color);
  double level = MAX (light.red, MAX (light.green, light.blue));

  if (isnan (color))
    {
      cairo_set_dash (drawing->cr, (double[]){ 1, 4 }, 2, 0);
      pp_drawing_circle (drawing, x, y, radius);
      pp_drawing_stroke (drawing, &(GdkRGBA){ 1, 1, 1, 0.55F }, 1.25);
      cairo_set_dash (drawing->cr, NULL, 0, 0);
      return;
    }
  if (level > 0)
    {
      cairo_pattern_t *glow = cairo_pattern_create_radial (x, y, radius * 0.8, x, y, radius * 1.75);

      cairo_pattern_add_color_stop_rgba (glow, 0, light.red, light.green, light.blue, 0.65 * level);
      cairo_pattern_add_color_stop_rgba (glow, 1, light.red, light.green, light.blue, 0);
      cairo_set_source (drawing->cr, glow);
      pp_drawing_circle (drawing, x, y, radius * 1.75);
      cairo_fill (drawing->cr);
      cairo_pattern_destroy (glow);
    }
  pp_drawing_circle (drawing, x, y, radius);
  pp_drawing_fill (drawing, &light, 1);
  pp_drawing_circle (drawing, x, y, radius);
  pp_drawing_stroke (drawing, &(GdkRGBA){ 1, 1, 1, 0.22F }, 1);
  pp_drawing_circle (drawing, x - radius * 0.3, y - radius * 0.3, radius * 0.28);
  pp_drawing_fill (drawing, &white, 0.12 + 0.35 * level);
}

/* Neighbours in a row share one outline. */
static void
draw_selection (PpLedStrip *self, PpDrawing *drawing, const Grid *grid)
{
  for (guint first = 0, last; first < self->count; first = last + 1)
    {
      guint row = first / grid->columns;

      last = first;
      if (!gtk_bitset_contains (self->selection, first))
        continue;
      while ((last + 1) % grid->columns != 0 && gtk_bitset_contains (self->selection, last + 1))
        last++;
      pp_drawing_box (drawing, grid->left + first % grid->columns * grid->pitch + 0.5,
                      PADDING + row * grid->row_height + 1.5, (last - first + 1) * grid->pitch - 1,
                      grid->row_height - 3, 8);
    }
  pp_cairo_set_color (drawing->cr, &drawing->palette.text, 0.1);
  cairo_fill_preserve (drawing->cr);
  pp_drawing_stroke (drawing, &drawing->palette.dim, 1);
}

static void
pp_led_strip_draw (GtkWidget *widget, PpDrawing *drawing)
{
  PpLedStrip *self = PP_LED_STRIP (widget);
  Grid grid = get_grid (self, (int) drawing->width);
  gboolean numbered = self->count <= MOST_NUMBERED;
  double size = grid.row_height - (numbered ? NUMBER_HEIGHT : 0);

  draw_selection (self, drawing, &grid);
  for (guint i = 0; i < self->count; i++)
    {
      guint row = i / grid.columns;
      double x = grid.left + (i % grid.columns + 0.5) * grid.pitch;
      double top = PADDING + row * grid.row_height;
      g_autofree char *number = numbered ? g_strdup_printf ("%u", i) : NULL;

      draw_led (drawing, x, top + size / 2, MIN (size, grid.pitch) * 0.3, self->colors[i]);
      if (numbered)
        pp_drawing_text (drawing, x, top + size + NUMBER_HEIGHT / 2.0 - 5, number, &drawing->palette.dim);
      if (i == self->cursor && gtk_widget_has_visible_focus (widget))
        {
          pp_drawing_box (drawing, x - grid.pitch / 2 + 1, top + 2, grid.pitch - 2, grid.row_height - 4, 8);
          pp_drawing_stroke (drawing, &drawing->palette.text, 2);
        }
    }
}

static void
describe (PpLedStrip *self)
{
  double color = self->colors[self->cursor];
  g_autofree char *text =
      isnan (color) ? g_strdup (PP_UNKNOWN_TEXT) : g_strdup_printf ("#%06x", (guint) color);

  pp_set_description (GTK_WIDGET (self), text);
}

static void
finish_selecting (PpLedStrip *self)
{
  pp_drawn_range_announce (PP_DRAWN_RANGE (self), self->cursor);
  describe (self);
  gtk_widget_queue_draw (GTK_WIDGET (self));
  g_signal_emit (self, selection_changed_signal, 0);
}

static void
extend_to (PpLedStrip *self, guint pixel)
{
  self->cursor = pixel;
  gtk_bitset_remove_all (self->selection);
  gtk_bitset_union (self->selection, self->kept);
  gtk_bitset_add_range_closed (self->selection, MIN (self->anchor, pixel), MAX (self->anchor, pixel));
  finish_selecting (self);
}

static void
select_only (PpLedStrip *self, guint pixel)
{
  gtk_bitset_remove_all (self->kept);
  self->anchor = pixel;
  extend_to (self, pixel);
}

static void
toggle (PpLedStrip *self, guint pixel)
{
  self->anchor = self->cursor = pixel;
  if (!gtk_bitset_add (self->selection, pixel) && gtk_bitset_get_size (self->selection) > 1)
    gtk_bitset_remove (self->selection, pixel);
  gtk_bitset_remove_all (self->kept);
  gtk_bitset_union (self->kept, self->selection);
  finish_selecting (self);
}

static void
pp_led_strip_requested (GtkWidget *widget, double value)
{
  select_only (PP_LED_STRIP (widget), (guint) lround (value));
}

static gboolean
pp_led_strip_key (GtkWidget *widget, guint key, GdkModifierType modifiers)
{
  PpLedStrip *self = PP_LED_STRIP (widget);
  int columns = (int) get_grid (self, gtk_widget_get_width (widget)).columns;
  int last = (int) self->count - 1;
  int to = (int) self->cursor;

  if (key == GDK_KEY_space)
    {
      toggle (self, self->cursor);
      return TRUE;
    }
  if (gdk_keyval_to_lower (key) == GDK_KEY_a && (modifiers & GDK_CONTROL_MASK))
    {
      pp_led_strip_select_all (self);
      return TRUE;
    }
  if (key == GDK_KEY_Left || key == GDK_KEY_Right)
    to += key == GDK_KEY_Left ? -1 : 1;
  else if ((key == GDK_KEY_Up && to >= columns) || (key == GDK_KEY_Down && to / columns < last / columns))
    to += key == GDK_KEY_Up ? -columns : columns;
  else if (key == GDK_KEY_Home || key == GDK_KEY_End)
    to = key == GDK_KEY_Home ? 0 : last;
  else
    return FALSE;

  self->cursor = (guint) CLAMP (to, 0, last);
  if (modifiers & GDK_SHIFT_MASK)
    extend_to (self, self->cursor);
  else if (modifiers & GDK_CONTROL_MASK)
    finish_selecting (self);
  else
    select_only (self, self->cursor);
  return TRUE;
}

static PpDragHit
hit (GtkWidget *widget, const PpDragPoint *point)
{
  return PP_HIT_SURFACE;
}

static void
move (GtkWidget *widget, const PpDragPoint *point)
{
  PpLedStrip *self = PP_LED_STRIP (widget);
  Grid grid = get_grid (self, gtk_widget_get_width (widget));
  guint column = (guint) CLAMP ((point->x - grid.left) / grid.pitch, 0, grid.columns - 1);
  guint row = (guint) CLAMP ((point->y - PADDING) / grid.row_height, 0, grid.rows - 1);
  guint pixel = MIN (row * grid.columns + column, self->count - 1);

  if (!point->first && pixel == self->cursor)
    return;
  if (!point->first || (point->modifiers & GDK_SHIFT_MASK))
    extend_to (self, pixel);
  else if (point->modifiers & GDK_CONTROL_MASK)
    toggle (self, pixel);
  else
    select_only (self, pixel);
}

static void
pp_led_strip_state_flags_changed (GtkWidget *widget, GtkStateFlags before)
{
  GTK_WIDGET_CLASS (pp_led_strip_parent_class)->state_flags_changed (widget, before);
  if ((before ^ gtk_widget_get_state_flags (widget)) & GTK_STATE_FLAG_FOCUS_VISIBLE)
    gtk_widget_queue_draw (widget);
}

static void
pp_led_strip_finalize (GObject *object)
{
  PpLedStrip *self = PP_LED_STRIP (object);

  g_free (self->colors);
  gtk_bitset_unref (self->selection);
  gtk_bitset_unref (self->kept);
  G_OBJECT_CLASS (pp_led_strip_parent_class)->finalize (object);
}

static void
pp_led_strip_class_init (PpLedStripClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);
  PpDrawnRangeClass *range_class = PP_DRAWN_RANGE_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = pp_led_strip_finalize;
  widget_class->get_request_mode = pp_led_strip_get_request_mode;
  widget_class->measure = pp_led_strip_measure;
  widget_class->state_flags_changed = pp_led_strip_state_flags_changed;
  range_class->draw = pp_led_strip_draw;
  range_class->requested = pp_led_strip_requested;
  range_class->key = pp_led_strip_key;
  gtk_widget_class_set_css_name (widget_class, "ledstrip");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_SLIDER);
  selection_changed_signal = g_signal_new ("selection-changed", PP_TYPE_LED_STRIP, G_SIGNAL_RUN_LAST, 0, NULL,
                                           NULL, NULL, G_TYPE_NONE, 0);
}

static void
pp_led_strip_init (PpLedStrip *self)
{
  static const PpDragFuncs drag = { hit, move, NULL };

  self->selection = gtk_bitset_new_empty ();
  self->kept = gtk_bitset_new_empty ();
  pp_led_strip_set_count (self, 1);
  gtk_widget_set_focusable (GTK_WIDGET (self), TRUE);
  pp_drag_attach (GTK_WIDGET (self), &drag);
}

void
pp_led_strip_set_count (PpLedStrip *self, guint count)
{
  g_return_if_fail (count > 0);

  if (count == self->count)
    return;
  self->count = count;
  self->cursor = self->anchor = 0;
  self->colors = g_renew (double, self->colors, count);
  for (guint i = 0; i < count; i++)
    self->colors[i] = NAN;
  pp_drawn_range_set_range (PP_DRAWN_RANGE (self), 0, count - 1, 1);
  gtk_bitset_remove_all (self->selection);
  pp_led_strip_select_all (self);
  gtk_widget_queue_resize (GTK_WIDGET (self));
}

void
pp_led_strip_set_color (PpLedStrip *self, guint pixel, double color)
{
  g_return_if_fail (pixel < self->count);

  if (pp_drawing_update (GTK_WIDGET (self), &self->colors[pixel], color) && pixel == self->cursor)
    describe (self);
}

const GtkBitset *
pp_led_strip_get_selection (PpLedStrip *self)
{
  return self->selection;
}

void
pp_led_strip_select_all (PpLedStrip *self)
{
  gtk_bitset_remove_all (self->kept);
  gtk_bitset_add_range (self->selection, 0, self->count);
  finish_selecting (self);
}
