/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pages/vehicle/pp-throttle.h"

#include "app/controls/pp-binding.h"
#include "app/controls/pp-drag-handle.h"
#include "app/kit/pp-theme.h"
#include "app/kit/pp-widgets.h"

#define WIDTH 72
#define HEIGHT 160
#define SLOT_WIDTH 10
#define DIVISIONS 16
#define TICK_GAP 11 /* from the middle */

struct _PpThrottle
{
  GtkWidget parent_instance;
  PpDragHandle *grip;
  GtkWidget *icon;
  double top; /* the travel of the grip's middle */
  double bottom;
};

G_DEFINE_FINAL_TYPE (PpThrottle, pp_throttle, GTK_TYPE_WIDGET)

static PpChannel *
get_channel (PpThrottle *self)
{
  return pp_bound_channel (GTK_WIDGET (self));
}

static double
pixels_per_count (PpThrottle *self)
{
  return (self->bottom - self->top) / pp_channel_get_spec (get_channel (self))->type.max;
}

static double
locate (PpThrottle *self, double raw)
{
  return round (self->bottom - raw * pixels_per_count (self));
}

static void
draw_slot (cairo_t *cr, const GdkRGBA *color, double from, double to, cairo_line_cap_t cap)
{
  pp_cairo_set_color (cr, color, 1);
  cairo_set_line_width (cr, SLOT_WIDTH);
  cairo_set_line_cap (cr, cap);
  cairo_move_to (cr, 0, from);
  cairo_line_to (cr, 0, to);
  cairo_stroke (cr);
}

static void
pp_throttle_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  PpThrottle *self = PP_THROTTLE (widget);
  int width = gtk_widget_get_width (widget);
  cairo_t *cr =
      gtk_snapshot_append_cairo (snapshot, &GRAPHENE_RECT_INIT (0, 0, width, gtk_widget_get_height (widget)));
  double notch = locate (self, pp_channel_get_stop_raw (get_channel (self)));
  PpPalette palette;

  pp_palette_get (widget, &palette);
  cairo_translate (cr, floor (width / 2.0), 0);
  draw_slot (cr, &palette.track, self->top - SLOT_WIDTH / 2.0, self->bottom + SLOT_WIDTH / 2.0,
             CAIRO_LINE_CAP_ROUND);
  for (int i = 0; i <= DIVISIONS; i++)
    for (int side = -1; side <= 1; side += 2)
      cairo_rectangle (cr, side * TICK_GAP, round (self->top + i * (self->bottom - self->top) / DIVISIONS),
                       side * (i % 4 == 0 ? 10 : 5), 1);
  pp_cairo_set_color (cr, &palette.dim, 0.6);
  cairo_fill (cr);

  if (!isnan (notch))
    {
      draw_slot (cr, &palette.accent, notch, locate (self, pp_drag_handle_get_raw (self->grip)),
                 CAIRO_LINE_CAP_BUTT);
      for (int side = -1; side <= 1; side += 2)
        {
          cairo_move_to (cr, side * (WIDTH / 2.0 - 7), notch);
          cairo_rel_line_to (cr, side * 7, -5);
          cairo_rel_line_to (cr, 0, 10);
        }
      cairo_fill (cr);
    }
  cairo_destroy (cr);
  GTK_WIDGET_CLASS (pp_throttle_parent_class)->snapshot (widget, snapshot);
}

static void
pp_throttle_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum, int *natural,
                     int *minimum_baseline, int *natural_baseline)
{
  *minimum = *natural = orientation == GTK_ORIENTATION_HORIZONTAL ? WIDTH : HEIGHT;
}

static void
pp_throttle_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  PpThrottle *self = PP_THROTTLE (widget);
  GtkRequisition size;
  double middle;

  gtk_widget_get_preferred_size (GTK_WIDGET (self->grip), NULL, &size);
  self->top = floor (size.height / 2.0);
  self->bottom = height - self->top;
  middle = fmax (locate (self, pp_drag_handle_get_raw (self->grip)), self->top);
  gtk_widget_size_allocate (
      GTK_WIDGET (self->grip),
      &(GtkAllocation){ width / 2 - size.width / 2, (int) (middle - self->top), size.width, size.height },
      -1);
  pp_drag_handle_set_pixels_per_count (self->grip, pixels_per_count (self));
}

static void
show_channel (GtkWidget *widget, PpChannel *channel, gpointer data)
{
  PpThrottle *self = PP_THROTTLE (widget);

  pp_drag_handle_set_detent (self->grip, pp_channel_get_stop_raw (channel));
  pp_set_description (GTK_WIDGET (self->grip),
                      pp_channel_get_problem (channel) != NULL ? pp_channel_get_problem (channel) : "");
  gtk_image_set_from_icon_name (GTK_IMAGE (self->icon), pp_channel_get_problem (channel) != NULL
                                                            ? "pp-locked-symbolic"
                                                            : "pp-grip-symbolic");
  gtk_widget_queue_draw (widget);
}

static void
pp_throttle_dispose (GObject *object)
{
  pp_remove_children (GTK_WIDGET (object));
  G_OBJECT_CLASS (pp_throttle_parent_class)->dispose (object);
}

static void
pp_throttle_class_init (PpThrottleClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = pp_throttle_dispose;
  widget_class->measure = pp_throttle_measure;
  widget_class->size_allocate = pp_throttle_size_allocate;
  widget_class->snapshot = pp_throttle_snapshot;
  gtk_widget_class_set_css_name (widget_class, "lever");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
}

static void
pp_throttle_init (PpThrottle *self)
{
  self->icon = g_object_new (GTK_TYPE_IMAGE, "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);
}

GtkWidget *
pp_throttle_new (PpConnection *connection, PpChannel *channel)
{
  PpThrottle *self = g_object_new (PP_TYPE_THROTTLE, NULL);

  self->grip = pp_drag_handle_new (connection, channel, GTK_ORIENTATION_VERTICAL, self->icon);
  gtk_widget_set_parent (GTK_WIDGET (self->grip), GTK_WIDGET (self));
  g_signal_connect_swapped (self->grip, "value-changed", G_CALLBACK (gtk_widget_queue_draw), self);
  pp_bind (GTK_WIDGET (self), connection, channel, 0, show_channel, NULL);
  return GTK_WIDGET (self);
}

void
pp_throttle_centre (PpThrottle *self)
{
  double notch = pp_channel_get_stop_raw (get_channel (self));

  if (!isnan (notch) && gtk_widget_get_sensitive (GTK_WIDGET (self->grip)))
    pp_drag_handle_move (self->grip, notch);
}
