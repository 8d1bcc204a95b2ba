/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pages/vehicle/pp-throttle.h"

#include "app/controls/pp-drag-handle.h"
#include "app/instruments/pp-drawing.h"
#include "app/kit/pp-theme.h"
#include "app/kit/pp-widgets.h"

#define WIDTH 72
#define HEIGHT 160
#define SLOT_WIDTH 10
#define DIVISIONS 16
#define TICK_GAP 11 /* from the middle */

struct _PpThrottle
{
  PpControl parent_instance;
  PpDragHandle *handle;
  GtkImage *icon;

  double top; /* the travel of the handle's middle */
  double bottom;
  double min; /* the channel's raw range and stop value */
  double span;
  double notch;
};

G_DEFINE_FINAL_TYPE (PpThrottle, pp_throttle, PP_TYPE_CONTROL)

static double
pixels_per_count (PpThrottle *self)
{
  return (self->bottom - self->top) / self->span;
}

static double
locate (PpThrottle *self, double raw)
{
  return round (self->bottom - (raw - self->min) * pixels_per_count (self));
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
draw (PpThrottle *self, PpDrawing *drawing)
{
  cairo_t *cr = drawing->cr;
  double notch = locate (self, self->notch);

  cairo_translate (cr, floor (drawing->width / 2), 0);
  draw_slot (cr, &drawing->palette.track, self->top - SLOT_WIDTH / 2.0, self->bottom + SLOT_WIDTH / 2.0,
             CAIRO_LINE_CAP_ROUND);
  for (int i = 0; i <= DIVISIONS; i++)
    for (int side = -1; side <= 1; side += 2)
      cairo_rectangle (cr, side * TICK_GAP, round (self->top + i * (self->bottom - self->top) / DIVISIONS),
                       side * (i % 4 == 0 ? 10 : 5), 1);
  pp_drawing_fill (drawing, &drawing->palette.dim, 0.6);
  if (isnan (notch))
    return;

  draw_slot (cr, &drawing->palette.accent, notch, locate (self, pp_drag_handle_get_raw (self->handle)),
             CAIRO_LINE_CAP_BUTT);
  for (int side = -1; side <= 1; side += 2)
    {
      cairo_move_to (cr, side * (WIDTH / 2.0 - 7), notch);
      cairo_rel_line_to (cr, side * 7, -5);
      cairo_rel_line_to (cr, 0, 10);
    }
  cairo_fill (cr);
}

static void
pp_throttle_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  PpDrawing drawing;

  pp_drawing_begin (&drawing, widget, snapshot);
  draw (PP_THROTTLE (widget), &drawing);
  pp_drawing_end (&drawing);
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

  gtk_widget_get_preferred_size (GTK_WIDGET (self->handle), NULL, &size);
  self->top = floor (size.height / 2.0);
  self->bottom = height - self->top;
  middle = fmax (locate (self, pp_drag_handle_get_raw (self->handle)), self->top);
  gtk_widget_size_allocate (
      GTK_WIDGET (self->handle),
      &(GtkAllocation){ width / 2 - size.width / 2, (int) (middle - self->top), size.width, size.height },
      -1);
  pp_drag_handle_set_pixels_per_count (self->handle, pixels_per_count (self));
}

static void
pp_throttle_describe (PpControl *control, PpChannel *channel)
{
  PpThrottle *self = PP_THROTTLE (control);
  const PpType *raw = &pp_channel_get_spec (channel)->type;

  self->min = raw->min;
  self->span = MAX (raw->max - raw->min, 1);
  pp_drag_handle_set_channel (self->handle, pp_subject_view_get_connection (PP_SUBJECT_VIEW (self)), channel);
  gtk_widget_queue_allocate (GTK_WIDGET (self));
}

static void
pp_throttle_update (PpControl *control, PpChannel *channel)
{
  PpThrottle *self = PP_THROTTLE (control);
  const char *problem = pp_channel_get_problem (channel);

  self->notch = pp_channel_get_stop_raw (channel);
  pp_drag_handle_set_detent (self->handle, self->notch);
  pp_set_description (GTK_WIDGET (self->handle), problem != NULL ? problem : "");
  gtk_image_set_from_icon_name (self->icon, problem != NULL ? "pp-locked-symbolic" : "pp-grip-symbolic");
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
pp_throttle_class_init (PpThrottleClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  widget_class->measure = pp_throttle_measure;
  widget_class->size_allocate = pp_throttle_size_allocate;
  widget_class->snapshot = pp_throttle_snapshot;
  PP_CONTROL_CLASS (klass)->describe = pp_throttle_describe;
  PP_CONTROL_CLASS (klass)->update = pp_throttle_update;
  gtk_widget_class_set_css_name (widget_class, "throttle");
  g_type_ensure (PP_TYPE_DRAG_HANDLE);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/pages/vehicle/pp-throttle.ui");
  gtk_widget_class_bind_template_child (widget_class, PpThrottle, handle);
  gtk_widget_class_bind_template_child (widget_class, PpThrottle, icon);
  gtk_widget_class_bind_template_callback (widget_class, gtk_widget_queue_draw);
}

static void
pp_throttle_init (PpThrottle *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_widget_set_layout_manager (GTK_WIDGET (self), NULL);
  self->span = 1;
  self->notch = PP_UNKNOWN;
}

void
pp_throttle_centre (PpThrottle *self)
{
  PpChannel *channel = pp_control_get_channel (PP_CONTROL (self));
  double notch = channel != NULL ? pp_channel_get_stop_raw (channel) : PP_UNKNOWN;

  if (!isnan (notch) && gtk_widget_get_sensitive (GTK_WIDGET (self->handle)))
    pp_drag_handle_move (self->handle, notch);
}
