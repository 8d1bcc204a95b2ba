/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pages/actuator/pp-rail.h"

#include <glib/gi18n.h>

#include "app/controls/pp-binding.h"
#include "app/controls/pp-drag-handle.h"
#include "app/controls/pp-format.h"
#include "app/instruments/pp-drawing.h"
#include "app/kit/pp-number.h"
#include "app/kit/pp-theme.h"
#include "app/kit/pp-widgets.h"

#define MINIMUM_WIDTH 270
#define MOTOR_WIDTH 44
#define NARROW_MOTOR_WIDTH 22
#define NARROW_BELOW 420
#define BLOCK_WIDTH 8
#define HALF_BODY 26 /* from the screw's axis to the edge of the frame */
#define HALF_CARRIAGE 16
#define ROD_OFFSET 16
#define THREAD_PITCH 7
#define HATCH_PITCH 9
#define SCALE_HEIGHT 30
#define LABEL_PITCH 56
#define TAP_SLACK 8

enum
{
  POSITION,
  LENGTH, /* the position again, in a unit of length */
  TARGET,
  LOWER,
  UPPER,
  N_PARTS
};

struct _PpRail
{
  PpSubjectView parent_instance;
  PpDragHandle *target;
  GtkLabel *target_caption;
  PpDragHandle *lower;
  GtkLabel *lower_caption;
  PpDragHandle *upper;
  GtkLabel *upper_caption;

  PpChannel *channels[N_PARTS]; /* any may be NULL; their bindings keep them alive */
  PpBinding *bindings[N_PARTS];
  double drawn[N_PARTS]; /* their raw values */

  double full_scale; /* in counts */
  int motor_width;
  double start; /* where the position's range begins and ends */
  double end;
  double axis;
};

static const PpQuantity quantities[N_PARTS] = {
  [POSITION] = PP_QUANTITY_POSITION,      [LENGTH] = PP_QUANTITY_POSITION_MM,
  [TARGET] = PP_QUANTITY_POSITION_TARGET, [LOWER] = PP_QUANTITY_POSITION_MIN,
  [UPPER] = PP_QUANTITY_POSITION_MAX,
};

G_DEFINE_FINAL_TYPE (PpRail, pp_rail, PP_TYPE_SUBJECT_VIEW)

static double
get_raw_max (PpChannel *channel)
{
  return channel != NULL ? pp_channel_get_spec (channel)->type.max : 0;
}

/* The channel whose range the rail spans. */
static PpChannel *
get_ruler (PpRail *self)
{
  return self->channels[self->channels[POSITION] != NULL ? POSITION : TARGET];
}

static double
pixels_per_count (PpRail *self)
{
  return (self->end - self->start) / self->full_scale;
}

static double
locate (PpRail *self, double raw)
{
  return round (self->start + raw * pixels_per_count (self));
}

/* Unknown for a part that the actuator lacks, so that every comparison with it is false. */
static double
locate_handle (PpRail *self, PpDragHandle *handle)
{
  return gtk_widget_get_visible (GTK_WIDGET (handle)) ? locate (self, pp_drag_handle_get_raw (handle))
                                                      : PP_UNKNOWN;
}

/* Slanted lines across a band, on a grid that does not move with the band's ends. */
static void
stripe (cairo_t *cr, double from, double to, double half_height, int pitch, double slant)
{
  cairo_save (cr);
  cairo_rectangle (cr, from, -half_height, MAX (to - from, 0), 2 * half_height);
  cairo_clip (cr);
  for (int x = (int) floor ((from - slant) / pitch) * pitch; x < to; x += pitch)
    {
      cairo_move_to (cr, x, half_height);
      cairo_line_to (cr, x + slant, -half_height);
    }
  cairo_stroke (cr);
  cairo_restore (cr);
}

static void
draw_frame (PpRail *self, PpDrawing *drawing)
{
  cairo_t *cr = drawing->cr;
  double left = self->motor_width + BLOCK_WIDTH, right = drawing->width - BLOCK_WIDTH;

  pp_drawing_box (drawing, 0, -19, self->motor_width - 2, 38, 6);
  pp_drawing_fill (drawing, &drawing->palette.text, 0.2);
  for (int y = -10; y <= 8; y += 6)
    pp_drawing_box (drawing, 7, y, self->motor_width - 16, 2, 1);
  cairo_rectangle (cr, self->motor_width - 2, -7, 2, 14);
  pp_drawing_fill (drawing, &drawing->palette.text, 0.3);

  pp_drawing_box (drawing, self->motor_width, -HALF_BODY, BLOCK_WIDTH, 2 * HALF_BODY, 3);
  pp_drawing_box (drawing, right, -HALF_BODY, BLOCK_WIDTH, 2 * HALF_BODY, 3);
  pp_drawing_fill (drawing, &drawing->palette.text, 0.4);

  cairo_rectangle (cr, left, -ROD_OFFSET - 2, right - left, 4);
  cairo_rectangle (cr, left, ROD_OFFSET - 2, right - left, 4);
  cairo_rectangle (cr, left, -5, right - left, 10);
  pp_drawing_fill (drawing, &drawing->palette.track, 1.1);
  pp_cairo_set_color (cr, &drawing->palette.text, 0.3);
  cairo_set_line_width (cr, 2);
  stripe (cr, left, right, 5, THREAD_PITCH, 4);
}

/* The forbidden zone between @from and @to, with the limit's line at @line. */
static void
draw_limit (PpDrawing *drawing, double from, double to, double line)
{
  if (isnan (line))
    return;
  cairo_rectangle (drawing->cr, from, -HALF_BODY + 2, to - from, 2 * HALF_BODY - 4);
  pp_drawing_fill (drawing, &drawing->palette.warning, 0.1);
  pp_cairo_set_color (drawing->cr, &drawing->palette.warning, 0.4);
  cairo_set_line_width (drawing->cr, 1);
  stripe (drawing->cr, from, to, HALF_BODY - 2, HATCH_PITCH, 2 * HALF_BODY - 4);
  cairo_rectangle (drawing->cr, line, -HALF_BODY + 2, 2, 2 * HALF_BODY - 2 + SCALE_HEIGHT);
  pp_drawing_fill (drawing, &drawing->palette.warning, 1);
}

static void
draw_target (PpRail *self, PpDrawing *drawing)
{
  cairo_t *cr = drawing->cr;
  double x = locate_handle (self, self->target), top = -HALF_BODY - SCALE_HEIGHT;
  gboolean known = !isnan (self->drawn[TARGET]);

  if (isnan (x))
    return;
  cairo_move_to (cr, x - 6, top);
  cairo_line_to (cr, x + 6, top);
  cairo_line_to (cr, x, top + 7);
  cairo_close_path (cr);
  cairo_rectangle (cr, x - 1, top, 2, known ? SCALE_HEIGHT + 2 : 0);
  pp_drawing_fill (drawing, known ? &drawing->palette.accent : &drawing->palette.track, 1);
  if (!known || fabs (x - locate (self, self->drawn[POSITION])) < HALF_CARRIAGE / 2.0)
    return;

  /* Where the carriage will stand. */
  pp_drawing_box (drawing, x - HALF_CARRIAGE + 1, -HALF_BODY + 3, 2 * HALF_CARRIAGE - 2, 2 * HALF_BODY - 6,
                  5);
  cairo_set_line_width (cr, 2);
  cairo_set_dash (cr, (const double[]){ 4, 3 }, 2, 0);
  cairo_stroke (cr);
  cairo_set_dash (cr, NULL, 0, 0);
}

static void
draw_carriage (PpRail *self, PpDrawing *drawing)
{
  cairo_t *cr = drawing->cr;
  double x = locate (self, self->drawn[POSITION]), top = -HALF_BODY + 2;

  if (isnan (x))
    return;
  pp_drawing_box (drawing, x - HALF_CARRIAGE, top + 2, 2 * HALF_CARRIAGE, -2 * top, 6);
  pp_drawing_fill (drawing, &(GdkRGBA){ 0, 0, 0, 1 }, 0.18);
  pp_drawing_box (drawing, x - HALF_CARRIAGE, top, 2 * HALF_CARRIAGE, -2 * top, 6);
  pp_cairo_set_color (cr, &drawing->palette.surface, 1);
  cairo_fill_preserve (cr);
  pp_drawing_fill (drawing, &drawing->palette.accent, 1);

  for (int bolt = 0; bolt < 4; bolt++)
    pp_drawing_circle (drawing, x + (bolt & 1 ? 9 : -9), bolt & 2 ? ROD_OFFSET : -ROD_OFFSET, 2.25);
  pp_drawing_fill (drawing, &drawing->palette.surface, 0.6);
  cairo_rectangle (cr, x - 1, top, 2, 12);
  cairo_rectangle (cr, x - 1, -top - 12, 2, 12);
  pp_drawing_fill (drawing, &drawing->palette.surface, 1);
  pp_drawing_circle (drawing, x, 0, 5);
  cairo_set_line_width (cr, 2);
  cairo_stroke (cr);
}

/* 1, 2 or 5 times a power of ten. */
static double
round_step (double least)
{
  double decade = pow (10, floor (log10 (least)));

  return decade * (least <= decade ? 1 : least <= 2 * decade ? 2 : least <= 5 * decade ? 5 : 10);
}

static gboolean
is_near_handle (PpRail *self, int side, double x, double reach)
{
  if (side < 0)
    return !isnan (self->drawn[TARGET]) && fabs (locate_handle (self, self->target) - x) <= reach;
  return fabs (locate_handle (self, self->lower) - x) <= reach
         || fabs (locate_handle (self, self->upper) - x) <= reach;
}

static void
draw_label (PpRail *self, cairo_t *cr, PangoLayout *layout, const char *text, double x, int side)
{
  int width, height;

  pango_layout_set_text (layout, text, -1);
  pango_layout_get_pixel_size (layout, &width, &height);
  if (is_near_handle (self, side, x, width / 2.0 + 4))
    return;
  cairo_move_to (cr, round (MAX (x - width / 2.0, 0)), round (side * (HALF_BODY + 17) - height / 2.0));
  pango_cairo_show_layout (cr, layout);
}

/* In the user's units for @channel: above the rail when @side is -1, and below it when 1. */
static void
draw_scale (PpRail *self, PpDrawing *drawing, PpChannel *channel, int side)
{
  g_autoptr (PangoLayout) layout = gtk_widget_create_pango_layout (GTK_WIDGET (self), NULL);
  g_autoptr (PangoAttrList) attributes = pango_attr_list_new ();
  cairo_t *cr = drawing->cr;
  const char *unit = pp_channel_get_value_type (channel)->unit;
  double first = pp_calibrate (channel, 0), last = pp_calibrate (channel, get_raw_max (channel));
  double per_pixel = (last - first) / (self->end - self->start);
  double step = round_step (fabs (per_pixel) * LABEL_PITCH);
  double tick = step / 5, from = ceil (MIN (first, last) / tick - 1e-6);

  pango_attr_list_insert (attributes, pango_attr_scale_new (0.8));
  pango_layout_set_attributes (layout, attributes);
  pp_cairo_set_color (cr, &drawing->palette.dim, 1);
  for (int i = 0; i < self->end && (from + i) * tick <= MAX (first, last) + tick / 10; i++)
    {
      double value = (from + i) * tick, x = round (self->start + (value - first) / per_pixel);
      gboolean major = fmod (from + i, 5) == 0;
      g_autofree char *text = major ? pp_format_number (value, (int) -floor (log10 (step))) : NULL;

      cairo_rectangle (cr, x, side * (HALF_BODY + 1), 1, side * (major ? 7 : 3));
      cairo_fill (cr);
      if (major)
        draw_label (self, cr, layout, text, x, side);
    }
  /* Translators: the unit of a raw reading, on a ruler; keep it short. */
  draw_label (self, cr, layout, unit != NULL ? unit : _ ("counts"), self->motor_width / 2.0, side);
}

static void
pp_rail_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  PpRail *self = PP_RAIL (widget);
  double lower = locate_handle (self, self->lower), upper = locate_handle (self, self->upper);
  PpDrawing drawing;

  pp_drawing_begin (&drawing, widget, snapshot);
  cairo_set_line_cap (drawing.cr, CAIRO_LINE_CAP_BUTT);
  cairo_translate (drawing.cr, 0, self->axis);
  draw_frame (self, &drawing);
  if (get_raw_max (get_ruler (self)) > 0)
    draw_scale (self, &drawing, get_ruler (self), -1);
  if (get_raw_max (self->channels[LENGTH]) > 0)
    draw_scale (self, &drawing, self->channels[LENGTH], 1);
  draw_limit (&drawing, self->motor_width + BLOCK_WIDTH, lower, lower - 2);
  draw_limit (&drawing, upper, drawing.width - BLOCK_WIDTH, upper);
  draw_target (self, &drawing);
  draw_carriage (self, &drawing);
  pp_drawing_end (&drawing);
  GTK_WIDGET_CLASS (pp_rail_parent_class)->snapshot (widget, snapshot);
}

/* A hidden handle has no size. */
static GtkRequisition
measure_handle (PpDragHandle *handle)
{
  GtkRequisition size;

  gtk_widget_get_preferred_size (GTK_WIDGET (handle), NULL, &size);
  return size;
}

static void
pp_rail_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum, int *natural,
                 int *minimum_baseline, int *natural_baseline)
{
  PpRail *self = PP_RAIL (widget);
  int limits = MAX (measure_handle (self->lower).height, measure_handle (self->upper).height);

  *minimum = *natural = orientation == GTK_ORIENTATION_HORIZONTAL
                            ? MINIMUM_WIDTH
                            : measure_handle (self->target).height + 2 * (SCALE_HEIGHT + HALF_BODY) + limits;
}

/* Puts the point at @xalign of the handle on its value, as far as it stays left of @room. Returns its left
 * edge. */
static int
place_handle (PpRail *self, PpDragHandle *handle, double xalign, int y, int room)
{
  GtkRequisition size = measure_handle (handle);
  int x;

  if (!gtk_widget_get_visible (GTK_WIDGET (handle)))
    return room;
  x = MAX (MIN ((int) locate_handle (self, handle) - (int) (xalign * size.width), room - size.width), 0);
  gtk_widget_size_allocate (GTK_WIDGET (handle), &(GtkAllocation){ x, y, size.width, size.height }, -1);
  pp_drag_handle_set_pixels_per_count (handle, pixels_per_count (self));
  return x;
}

/* The limits' handles lie outside their lines, so that neither covers the other when the limits are equal. */
static void
pp_rail_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  PpRail *self = PP_RAIL (widget);
  int below;

  self->motor_width = width < NARROW_BELOW ? NARROW_MOTOR_WIDTH : MOTOR_WIDTH;
  self->start = self->motor_width + BLOCK_WIDTH + HALF_CARRIAGE;
  self->end = width - BLOCK_WIDTH - HALF_CARRIAGE;
  self->axis = measure_handle (self->target).height + SCALE_HEIGHT + HALF_BODY;
  below = (int) self->axis + HALF_BODY + SCALE_HEIGHT;
  place_handle (self, self->target, 0.5, 0, width);
  place_handle (self, self->lower, 1, below, place_handle (self, self->upper, 0, below, width));
}

static char *
format_raw (PpChannel *channel, double raw)
{
  const PpType *type = pp_channel_get_value_type (channel);
  g_autofree char *number = pp_format_value (type, pp_calibrate (channel, raw), NULL);

  return pp_format_with_unit (number, type->unit);
}

static void
show_caption (PpRail *self, PpDragHandle *handle, GtkLabel *caption, const char *separator)
{
  PpChannel *channel = pp_bound_channel (GTK_WIDGET (handle));
  double raw = pp_drag_handle_get_raw (handle);
  double full_length = get_raw_max (self->channels[LENGTH]);
  g_autofree char *counts = NULL;
  g_autofree char *length = NULL;
  g_autofree char *text = NULL;

  if (channel == NULL)
    return;
  counts = format_raw (channel, raw);
  length = full_length > 0 ? format_raw (self->channels[LENGTH], raw * full_length / self->full_scale) : NULL;
  text = isnan (pp_channel_get_raw (channel)) ? g_strdup (_ ("Drag to move"))
                                              : g_strjoin (separator, counts, length, NULL);
  if (g_str_equal (text, gtk_label_get_text (caption)))
    return;
  gtk_label_set_text (caption, text);
  pp_set_description (GTK_WIDGET (handle), text);
}

static void
show_captions (PpRail *self)
{
  show_caption (self, self->target, self->target_caption, " · ");
  show_caption (self, self->lower, self->lower_caption, "\n");
  show_caption (self, self->upper, self->upper_caption, "\n");
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

/* Readings keep coming while the carriage stands still, and cost nothing then. */
static void
show_values (GtkWidget *widget, PpChannel *channel, gpointer data)
{
  PpRail *self = PP_RAIL (widget);
  const double *raw = self->drawn;
  gboolean changed = FALSE;

  for (guint i = 0; i < N_PARTS; i++)
    changed |=
        pp_drawing_update (widget, &self->drawn[i],
                           self->channels[i] != NULL ? pp_channel_get_raw (self->channels[i]) : PP_UNKNOWN);
  if (!changed)
    return;
  pp_drag_handle_set_bounds (self->target, raw[LOWER], raw[UPPER], raw[POSITION]);
  pp_drag_handle_set_bounds (self->lower, PP_UNKNOWN, raw[UPPER], PP_UNKNOWN);
  pp_drag_handle_set_bounds (self->upper, raw[LOWER], PP_UNKNOWN, raw[UPPER]);
  show_captions (self);
}

/* On release, and only within the limits: a finger that scrolls the page must not move the carriage. */
static void
on_tap (PpRail *self, int presses, double x, double y)
{
  if (!gtk_widget_is_sensitive (GTK_WIDGET (self->target)) || fabs (y - self->axis) > HALF_BODY + TAP_SLACK
      || x < fmax (locate_handle (self, self->lower), self->start) - TAP_SLACK
      || x > fmin (locate_handle (self, self->upper), self->end) + TAP_SLACK)
    return;
  gtk_widget_grab_focus (GTK_WIDGET (self->target));
  pp_drag_handle_move (self->target, round ((x - self->start) / pixels_per_count (self)));
}

static void
pp_rail_arrange (PpSubjectView *view, gpointer group, PpBoard *board)
{
  PpRail *self = PP_RAIL (view);
  PpConnection *connection = pp_subject_view_get_connection (view);

  for (guint i = 0; i < N_PARTS; i++)
    self->channels[i] = pp_group_find (group, quantities[i]);
  self->full_scale = MAX (get_raw_max (get_ruler (self)), 1);
  pp_drag_handle_set_channel (self->target, connection, self->channels[TARGET]);
  pp_drag_handle_set_channel (self->lower, connection, self->channels[LOWER]);
  pp_drag_handle_set_channel (self->upper, connection, self->channels[UPPER]);
  for (guint i = 0; i < N_PARTS; i++)
    pp_binding_set_channel (self->bindings[i], connection, self->channels[i]);
  show_captions (self);
  gtk_widget_queue_allocate (GTK_WIDGET (self));
}

static void
pp_rail_class_init (PpRailClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  pp_subject_view_class_install_subject (PP_SUBJECT_VIEW_CLASS (klass), "group", PP_TYPE_GROUP);
  widget_class->measure = pp_rail_measure;
  widget_class->size_allocate = pp_rail_size_allocate;
  widget_class->snapshot = pp_rail_snapshot;
  PP_SUBJECT_VIEW_CLASS (klass)->arrange = pp_rail_arrange;
  gtk_widget_class_set_css_name (widget_class, "rail");
  g_type_ensure (PP_TYPE_DRAG_HANDLE);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/pages/actuator/pp-rail.ui");
  gtk_widget_class_bind_template_child (widget_class, PpRail, target);
  gtk_widget_class_bind_template_child (widget_class, PpRail, target_caption);
  gtk_widget_class_bind_template_child (widget_class, PpRail, lower);
  gtk_widget_class_bind_template_child (widget_class, PpRail, lower_caption);
  gtk_widget_class_bind_template_child (widget_class, PpRail, upper);
  gtk_widget_class_bind_template_child (widget_class, PpRail, upper_caption);
  gtk_widget_class_bind_template_callback (widget_class, on_tap);
  gtk_widget_class_bind_template_callback (widget_class, show_captions);
}

static void
pp_rail_init (PpRail *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_widget_set_layout_manager (GTK_WIDGET (self), NULL);
  self->full_scale = 1;
  for (guint i = 0; i < N_PARTS; i++)
    {
      self->drawn[i] = PP_UNKNOWN;
      self->bindings[i] = pp_bind (GTK_WIDGET (self), NULL, NULL, 0, show_values, NULL);
    }
}
