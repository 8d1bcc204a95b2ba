/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pages/actuator/pp-rail.h"

#include <glib/gi18n.h>

#include "app/controls/pp-binding.h"
#include "app/controls/pp-drag-handle.h"
#include "app/controls/pp-format.h"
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
  TARGET,
  LOWER,
  UPPER,
  N_GRIPS
};

struct _PpRail
{
  GtkWidget parent_instance;
  PpRailChannels channels; /* kept alive by the bindings */
  PpDragHandle *grips[N_GRIPS];
  GtkWidget *captions[N_GRIPS];
  double drawn[N_GRIPS + 1];

  int motor_width;
  double start; /* where the position's range begins and ends */
  double end;
  double axis;
};

G_DEFINE_FINAL_TYPE (PpRail, pp_rail, GTK_TYPE_WIDGET)

static const PpType *
raw_type (PpChannel *channel)
{
  return &pp_channel_get_spec (channel)->type;
}

static double
pixels_per_count (PpRail *self)
{
  return (self->end - self->start) / raw_type (self->channels.position)->max;
}

static double
locate (PpRail *self, double raw)
{
  return round (self->start + raw * pixels_per_count (self));
}

static double
locate_grip (PpRail *self, int grip)
{
  return locate (self, pp_drag_handle_get_raw (self->grips[grip]));
}

static void
rounded_box (cairo_t *cr, double x, double y, double width, double height, double radius)
{
  cairo_new_sub_path (cr);
  cairo_arc (cr, x + width - radius, y + radius, radius, -G_PI_2, 0);
  cairo_arc (cr, x + width - radius, y + height - radius, radius, 0, G_PI_2);
  cairo_arc (cr, x + radius, y + height - radius, radius, G_PI_2, G_PI);
  cairo_arc (cr, x + radius, y + radius, radius, G_PI, 3 * G_PI_2);
  cairo_close_path (cr);
}

static void
fill (cairo_t *cr, const GdkRGBA *color, double alpha)
{
  pp_cairo_set_color (cr, color, alpha);
  cairo_fill (cr);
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
draw_frame (PpRail *self, cairo_t *cr, const PpPalette *palette, int width)
{
  double left = self->motor_width + BLOCK_WIDTH, right = width - BLOCK_WIDTH;

  rounded_box (cr, 0, -19, self->motor_width - 2, 38, 6);
  fill (cr, &palette->text, 0.2);
  for (int y = -10; y <= 8; y += 6)
    rounded_box (cr, 7, y, self->motor_width - 16, 2, 1);
  cairo_rectangle (cr, self->motor_width - 2, -7, 2, 14);
  fill (cr, &palette->text, 0.3);

  rounded_box (cr, self->motor_width, -HALF_BODY, BLOCK_WIDTH, 2 * HALF_BODY, 3);
  rounded_box (cr, right, -HALF_BODY, BLOCK_WIDTH, 2 * HALF_BODY, 3);
  fill (cr, &palette->text, 0.4);

  cairo_rectangle (cr, left, -ROD_OFFSET - 2, right - left, 4);
  cairo_rectangle (cr, left, ROD_OFFSET - 2, right - left, 4);
  cairo_rectangle (cr, left, -5, right - left, 10);
  fill (cr, &palette->track, 1.1);
  pp_cairo_set_color (cr, &palette->text, 0.3);
  cairo_set_line_width (cr, 2);
  stripe (cr, left, right, 5, THREAD_PITCH, 4);
}

static void
draw_limits (PpRail *self, cairo_t *cr, const PpPalette *palette, int width)
{
  double lower = locate_grip (self, LOWER), upper = locate_grip (self, UPPER);
  double zones[2][2] = { { self->motor_width + BLOCK_WIDTH, lower }, { upper, width - BLOCK_WIDTH } };

  cairo_set_line_width (cr, 1);
  for (int i = 0; i < 2; i++)
    {
      cairo_rectangle (cr, zones[i][0], -HALF_BODY + 2, zones[i][1] - zones[i][0], 2 * HALF_BODY - 4);
      fill (cr, &palette->warning, 0.1);
      pp_cairo_set_color (cr, &palette->warning, 0.4);
      stripe (cr, zones[i][0], zones[i][1], HALF_BODY - 2, HATCH_PITCH, 2 * HALF_BODY - 4);
    }
  cairo_rectangle (cr, lower - 2, -HALF_BODY + 2, 2, 2 * HALF_BODY - 2 + SCALE_HEIGHT);
  cairo_rectangle (cr, upper, -HALF_BODY + 2, 2, 2 * HALF_BODY - 2 + SCALE_HEIGHT);
  fill (cr, &palette->warning, 1);
}

static void
draw_target (PpRail *self, cairo_t *cr, const PpPalette *palette)
{
  double x = locate_grip (self, TARGET), top = -HALF_BODY - SCALE_HEIGHT;
  gboolean known = !isnan (pp_channel_get_raw (self->channels.target));

  cairo_move_to (cr, x - 6, top);
  cairo_line_to (cr, x + 6, top);
  cairo_line_to (cr, x, top + 7);
  cairo_close_path (cr);
  cairo_rectangle (cr, x - 1, top, 2, known ? SCALE_HEIGHT + 2 : 0);
  fill (cr, known ? &palette->accent : &palette->track, 1);
  if (!known || fabs (x - locate (self, pp_channel_get_raw (self->channels.position))) < HALF_CARRIAGE / 2.0)
    return;

  /* Where the carriage will stand. */
  rounded_box (cr, x - HALF_CARRIAGE + 1, -HALF_BODY + 3, 2 * HALF_CARRIAGE - 2, 2 * HALF_BODY - 6, 5);
  cairo_set_line_width (cr, 2);
  cairo_set_dash (cr, (const double[]){ 4, 3 }, 2, 0);
  cairo_stroke (cr);
  cairo_set_dash (cr, NULL, 0, 0);
}

static void
draw_carriage (PpRail *self, cairo_t *cr, const PpPalette *palette)
{
  double x = locate (self, pp_channel_get_raw (self->channels.position)), top = -HALF_BODY + 2;

  if (isnan (x))
    return;
  rounded_box (cr, x - HALF_CARRIAGE, top + 2, 2 * HALF_CARRIAGE, -2 * top, 6);
  fill (cr, &(GdkRGBA){ 0, 0, 0, 1 }, 0.18);
  rounded_box (cr, x - HALF_CARRIAGE, top, 2 * HALF_CARRIAGE, -2 * top, 6);
  pp_cairo_set_color (cr, &palette->surface, 1);
  cairo_fill_preserve (cr);
  fill (cr, &palette->accent, 1);

  for (int bolt = 0; bolt < 4; bolt++)
    {
      cairo_new_sub_path (cr);
      cairo_arc (cr, x + (bolt & 1 ? 9 : -9), bolt & 2 ? ROD_OFFSET : -ROD_OFFSET, 2.25, 0, 2 * G_PI);
    }
  fill (cr, &palette->surface, 0.6);
  cairo_rectangle (cr, x - 1, top, 2, 12);
  cairo_rectangle (cr, x - 1, -top - 12, 2, 12);
  fill (cr, &palette->surface, 1);
  cairo_arc (cr, x, 0, 5, 0, 2 * G_PI);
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
is_clear_of_grips (PpRail *self, int side, double x, double reach)
{
  if (side < 0)
    return isnan (pp_channel_get_raw (self->channels.target))
           || fabs (locate_grip (self, TARGET) - x) > reach;
  return fabs (locate_grip (self, LOWER) - x) > reach && fabs (locate_grip (self, UPPER) - x) > reach;
}

static void
draw_label (PpRail *self, cairo_t *cr, PangoLayout *layout, const char *text, double x, int side)
{
  int width, height;

  pango_layout_set_text (layout, text, -1);
  pango_layout_get_pixel_size (layout, &width, &height);
  if (!is_clear_of_grips (self, side, x, width / 2.0 + 4))
    return;
  cairo_move_to (cr, round (MAX (x - width / 2.0, 0)), round (side * (HALF_BODY + 17) - height / 2.0));
  pango_cairo_show_layout (cr, layout);
}

/* In the user's units for @channel: above the rail when @side is -1, and below it when 1. */
static void
draw_scale (PpRail *self, cairo_t *cr, const PpPalette *palette, PpChannel *channel, int side)
{
  g_autoptr (PangoLayout) layout = gtk_widget_create_pango_layout (GTK_WIDGET (self), NULL);
  g_autoptr (PangoAttrList) attributes = pango_attr_list_new ();
  const char *unit = pp_channel_get_value_type (channel)->unit;
  double first = pp_calibrate (channel, 0), last = pp_calibrate (channel, raw_type (channel)->max);
  double per_pixel = (last - first) / (self->end - self->start);
  double step = round_step (fabs (per_pixel) * LABEL_PITCH);
  double tick = step / 5, from = ceil (MIN (first, last) / tick - 1e-6);

  pango_attr_list_insert (attributes, pango_attr_scale_new (0.8));
  pango_layout_set_attributes (layout, attributes);
  pp_cairo_set_color (cr, &palette->dim, 1);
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
  int width = gtk_widget_get_width (widget);
  cairo_t *cr =
      gtk_snapshot_append_cairo (snapshot, &GRAPHENE_RECT_INIT (0, 0, width, gtk_widget_get_height (widget)));
  PpPalette palette;

  pp_palette_get (widget, &palette);
  cairo_translate (cr, 0, self->axis);
  draw_frame (self, cr, &palette, width);
  draw_scale (self, cr, &palette, self->channels.position, -1);
  draw_scale (self, cr, &palette, self->channels.length, 1);
  draw_limits (self, cr, &palette, width);
  draw_target (self, cr, &palette);
  draw_carriage (self, cr, &palette);
  cairo_destroy (cr);
  GTK_WIDGET_CLASS (pp_rail_parent_class)->snapshot (widget, snapshot);
}

static GtkRequisition
measure_grip (PpRail *self, int grip)
{
  GtkRequisition size;

  gtk_widget_get_preferred_size (GTK_WIDGET (self->grips[grip]), NULL, &size);
  return size;
}

static void
pp_rail_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum, int *natural,
                 int *minimum_baseline, int *natural_baseline)
{
  PpRail *self = PP_RAIL (widget);

  *minimum = *natural = orientation == GTK_ORIENTATION_HORIZONTAL
                            ? MINIMUM_WIDTH
                            : measure_grip (self, TARGET).height + 2 * (SCALE_HEIGHT + HALF_BODY)
                                  + measure_grip (self, LOWER).height;
}

/* The limits' grips lie outside their lines, so that neither covers the other when the limits are equal. */
static void
pp_rail_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  PpRail *self = PP_RAIL (widget);
  int room = width;

  self->motor_width = width < NARROW_BELOW ? NARROW_MOTOR_WIDTH : MOTOR_WIDTH;
  self->start = self->motor_width + BLOCK_WIDTH + HALF_CARRIAGE;
  self->end = width - BLOCK_WIDTH - HALF_CARRIAGE;
  self->axis = measure_grip (self, TARGET).height + SCALE_HEIGHT + HALF_BODY;
  for (int grip = UPPER; grip >= 0; grip--)
    {
      GtkRequisition size = measure_grip (self, grip);
      int x = (int) locate_grip (self, grip)
              - (grip == TARGET  ? size.width / 2
                 : grip == LOWER ? size.width
                                 : 0);
      int y = grip == TARGET ? 0 : (int) self->axis + HALF_BODY + SCALE_HEIGHT;

      x = room = MAX (MIN (x, (grip == LOWER ? room : width) - size.width), 0);
      gtk_widget_size_allocate (GTK_WIDGET (self->grips[grip]),
                                &(GtkAllocation){ x, y, size.width, size.height }, -1);
      pp_drag_handle_set_pixels_per_count (self->grips[grip], pixels_per_count (self));
    }
}

static char *
format_raw (PpChannel *channel, double raw)
{
  const PpType *type = pp_channel_get_value_type (channel);
  g_autofree char *number = pp_format_value (type, pp_calibrate (channel, raw), NULL);

  return pp_format_with_unit (number, type->unit);
}

static void
show_captions (PpRail *self)
{
  double length_per_count = raw_type (self->channels.length)->max / raw_type (self->channels.position)->max;

  for (int grip = 0; grip < N_GRIPS; grip++)
    {
      PpChannel *channel = pp_bound_channel (GTK_WIDGET (self->grips[grip]));
      double raw = pp_drag_handle_get_raw (self->grips[grip]);
      g_autofree char *counts = format_raw (channel, raw);
      g_autofree char *length = format_raw (self->channels.length, raw * length_per_count);
      g_autofree char *text = isnan (pp_channel_get_raw (channel))
                                  ? g_strdup (_ ("Drag to move"))
                                  : g_strjoin (grip == TARGET ? " · " : "\n", counts, length, NULL);

      if (g_str_equal (text, gtk_label_get_text (GTK_LABEL (self->captions[grip]))))
        continue;
      gtk_label_set_text (GTK_LABEL (self->captions[grip]), text);
      pp_set_description (GTK_WIDGET (self->grips[grip]), text);
    }
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
show_channel (GtkWidget *widget, PpChannel *channel, gpointer data)
{
  PpRail *self = PP_RAIL (widget);
  double min = pp_channel_get_raw (self->channels.min), max = pp_channel_get_raw (self->channels.max);
  double position = pp_channel_get_raw (self->channels.position);
  double values[] = { pp_channel_get_raw (self->channels.target), min, max, position };
  gboolean changed = FALSE;

  /* Readings keep coming while the carriage stands still. */
  for (gsize i = 0; i < G_N_ELEMENTS (values); i++)
    {
      double value = isnan (values[i]) ? -1 : values[i];

      changed |= value != self->drawn[i];
      self->drawn[i] = value;
    }
  if (!changed)
    return;
  pp_drag_handle_set_bounds (self->grips[TARGET], min, max, position);
  pp_drag_handle_set_bounds (self->grips[LOWER], PP_UNKNOWN, max, PP_UNKNOWN);
  pp_drag_handle_set_bounds (self->grips[UPPER], min, PP_UNKNOWN, max);
  show_captions (self);
}

/* On release, and only within the limits: a finger that scrolls the page must not move the carriage. */
static void
on_tap (PpRail *self, int presses, double x, double y)
{
  GtkWidget *grip = GTK_WIDGET (self->grips[TARGET]);

  if (!gtk_widget_is_sensitive (grip) || fabs (y - self->axis) > HALF_BODY + TAP_SLACK
      || x < locate_grip (self, LOWER) - TAP_SLACK || x > locate_grip (self, UPPER) + TAP_SLACK)
    return;
  gtk_widget_grab_focus (grip);
  pp_drag_handle_move (self->grips[TARGET], round ((x - self->start) / pixels_per_count (self)));
}

static void
pp_rail_dispose (GObject *object)
{
  pp_remove_children (GTK_WIDGET (object));
  G_OBJECT_CLASS (pp_rail_parent_class)->dispose (object);
}

static void
pp_rail_class_init (PpRailClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = pp_rail_dispose;
  widget_class->measure = pp_rail_measure;
  widget_class->size_allocate = pp_rail_size_allocate;
  widget_class->snapshot = pp_rail_snapshot;
  gtk_widget_class_set_css_name (widget_class, "rail");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
}

static void
pp_rail_init (PpRail *self)
{
  GtkGesture *tap = gtk_gesture_click_new ();

  g_signal_connect_swapped (tap, "released", G_CALLBACK (on_tap), self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (tap));
  pp_set_accessible_label (GTK_WIDGET (self), "%s", _ ("Rail"));
}

GtkWidget *
pp_rail_new (PpConnection *connection, const PpRailChannels *channels)
{
  static const char *const classes[N_GRIPS] = { "target", "lower", "upper" };
  PpRail *self = g_object_new (PP_TYPE_RAIL, NULL);
  PpChannel *gripped[N_GRIPS] = { channels->target, channels->min, channels->max };

  self->channels = *channels;
  for (int grip = 0; grip < N_GRIPS; grip++)
    {
      self->captions[grip] = g_object_new (GTK_TYPE_LABEL, "justify", GTK_JUSTIFY_CENTER, NULL);
      self->grips[grip] =
          pp_drag_handle_new (connection, gripped[grip], GTK_ORIENTATION_HORIZONTAL, self->captions[grip]);
      gtk_widget_add_css_class (GTK_WIDGET (self->grips[grip]), classes[grip]);
      gtk_widget_set_parent (GTK_WIDGET (self->grips[grip]), GTK_WIDGET (self));
      g_signal_connect_swapped (self->grips[grip], "value-changed", G_CALLBACK (show_captions), self);
    }
  pp_bind (GTK_WIDGET (self), connection, channels->position, 0, show_channel, NULL);
  pp_bind (GTK_WIDGET (self), connection, channels->length, 0, NULL, NULL);
  for (int grip = 0; grip < N_GRIPS; grip++)
    pp_bind (GTK_WIDGET (self), connection, gripped[grip], 0, show_channel, NULL);
  return GTK_WIDGET (self);
}
