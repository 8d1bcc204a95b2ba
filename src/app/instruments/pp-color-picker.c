/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/instruments/pp-color-picker.h"

#include <glib/gi18n.h>

#include "app/instruments/pp-color-square.h"
#include "app/kit/pp-prompts.h"
#include "app/kit/pp-scale.h"
#include "app/kit/pp-theme.h"
#include "app/kit/pp-widgets.h"
#include "model/pp-value.h"

/* Pure mixes: on an LED, the soft colours of a desktop palette all look white. */
static const struct
{
  guint color;
  const char *name;
} swatches[] = {
  { 0xff0000, N_ ("Red") },     { 0xff6000, N_ ("Orange") }, { 0xffd000, N_ ("Yellow") },
  { 0x00ff00, N_ ("Green") },   { 0x00ffff, N_ ("Cyan") },   { 0x0000ff, N_ ("Blue") },
  { 0xff00ff, N_ ("Magenta") }, { 0xffffff, N_ ("White") },
};

static const PpType color_type = { .kind = PP_KIND_COLOR };

struct _PpColorPicker
{
  GtkBox parent_instance;
  GtkWidget *square;
  GtkWidget *hue_bar;
  GtkWidget *hex;
  double hue; /* kept apart from the colour, since grey has none */
  double saturation;
  double brightness;
};

static guint picked_signal;

G_DEFINE_FINAL_TYPE (PpColorPicker, pp_color_picker, GTK_TYPE_BOX)

static void
draw_patch (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer color)
{
  GdkRGBA fill = pp_color_to_rgba (GPOINTER_TO_UINT (color));
  PpPalette palette;

  pp_palette_get (GTK_WIDGET (area), &palette);
  cairo_arc (cr, width / 2.0, height / 2.0, MIN (width, height) / 2.0 - 0.5, 0, 2 * G_PI);
  pp_cairo_set_color (cr, &fill, 1);
  cairo_fill_preserve (cr);
  pp_cairo_set_color (cr, &palette.dim, 0.4);
  cairo_set_line_width (cr, 1);
  cairo_stroke (cr);
}

static guint
get_color (PpColorPicker *self)
{
  return pp_color_from_hsv (self->hue, self->saturation, self->brightness);
}

static void
show_color (PpColorPicker *self)
{
  g_autofree char *text = pp_type_format (&color_type, get_color (self), NULL);

  pp_color_square_set (PP_COLOR_SQUARE (self->square), self->hue, self->saturation, self->brightness);
  gtk_range_set_value (GTK_RANGE (self->hue_bar), self->hue);
  gtk_editable_set_text (GTK_EDITABLE (self->hex), text);
  pp_set_description (self->square, text);
}

static void
on_shade (PpColorPicker *self, double saturation, double brightness)
{
  self->saturation = saturation;
  self->brightness = brightness;
  show_color (self);
  g_signal_emit (self, picked_signal, 0, get_color (self));
}

static void
on_hue (PpColorPicker *self)
{
  if (self->hue == gtk_range_get_value (GTK_RANGE (self->hue_bar)))
    return;
  self->hue = gtk_range_get_value (GTK_RANGE (self->hue_bar));
  /* White and black have no hue to turn. */
  on_shade (self, self->saturation > 0 ? self->saturation : 1, self->brightness > 0 ? self->brightness : 1);
}

static void
pick (PpColorPicker *self, guint color)
{
  pp_color_picker_set_color (self, color);
  g_signal_emit (self, picked_signal, 0, color);
}

static void
on_swatch (PpColorPicker *self, GObject *button)
{
  pick (self, GPOINTER_TO_UINT (g_object_get_data (button, "pp-color")));
}

static void
on_hex (PpColorPicker *self)
{
  g_autofree char *typed = g_strstrip (g_strdup (gtk_editable_get_text (GTK_EDITABLE (self->hex))));
  g_autofree char *text = g_strconcat (*typed == '#' ? "" : "#", typed, NULL);
  g_auto (PpValue) value = { 0 };
  g_autoptr (GError) error = NULL;

  if (pp_type_parse (&color_type, text, &value, &error))
    {
      pick (self, (guint) value.number);
      return;
    }
  gtk_widget_add_css_class (self->hex, "error");
  pp_toast (self->hex, "%s", error->message);
}

static void
on_hex_changed (GtkWidget *hex)
{
  gtk_widget_remove_css_class (hex, "error");
}

static void
pp_color_picker_class_init (PpColorPickerClass *klass)
{
  picked_signal = g_signal_new ("picked", PP_TYPE_COLOR_PICKER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 1, G_TYPE_UINT);
}

static void
pp_color_picker_init (PpColorPicker *self)
{
  g_object_set (self, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 4, NULL);
  gtk_widget_add_css_class (GTK_WIDGET (self), "color-picker");
  self->square = pp_color_square_new ();
  self->hue_bar = g_object_new (PP_TYPE_SCALE, "adjustment", gtk_adjustment_new (0, 0, 360, 5, 30, 0),
                                "has-origin", FALSE, "hexpand", TRUE, NULL);
  self->hex = g_object_new (GTK_TYPE_ENTRY, "width-chars", 8, "max-width-chars", 8, "max-length", 32,
                            "valign", GTK_ALIGN_CENTER, NULL);
  gtk_widget_set_vexpand (self->square, TRUE);
  gtk_widget_set_direction (self->hue_bar, GTK_TEXT_DIR_LTR);
  gtk_widget_add_css_class (self->hex, "monospace");
  g_signal_connect_swapped (self->square, "moved", G_CALLBACK (on_shade), self);
  g_signal_connect_swapped (self->hue_bar, "value-changed", G_CALLBACK (on_hue), self);
  g_signal_connect_swapped (self->hex, "activate", G_CALLBACK (on_hex), self);
  g_signal_connect (self->hex, "changed", G_CALLBACK (on_hex_changed), NULL);
}

GtkWidget *
pp_color_picker_new (const char *subject)
{
  PpColorPicker *self = g_object_new (PP_TYPE_COLOR_PICKER, NULL);
  GtkWidget *hue_row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);
  GtkWidget *swatch_row = g_object_new (GTK_TYPE_BOX, "homogeneous", TRUE, NULL);

  pp_set_accessible_label (self->square, _ ("%s: %s"), subject, _ ("Shade"));
  pp_set_accessible_label (self->hue_bar, _ ("%s: %s"), subject, _ ("Hue"));
  pp_set_accessible_label (self->hex, _ ("%s: %s"), subject, _ ("Colour"));
  for (gsize i = 0; i < G_N_ELEMENTS (swatches); i++)
    {
      GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "child", pp_color_patch_new (swatches[i].color),
                                        "tooltip-text", _ (swatches[i].name), "has-frame", FALSE, NULL);

      g_object_set_data (G_OBJECT (button), "pp-color", GUINT_TO_POINTER (swatches[i].color));
      pp_set_accessible_label (button, _ ("%s: %s"), subject, _ (swatches[i].name));
      g_signal_connect_swapped (button, "clicked", G_CALLBACK (on_swatch), self);
      gtk_box_append (GTK_BOX (swatch_row), button);
    }
  gtk_box_append (GTK_BOX (hue_row), self->hue_bar);
  gtk_box_append (GTK_BOX (hue_row), self->hex);
  gtk_box_append (GTK_BOX (self), self->square);
  gtk_box_append (GTK_BOX (self), hue_row);
  gtk_box_append (GTK_BOX (self), swatch_row);
  show_color (self);
  return GTK_WIDGET (self);
}

void
pp_color_picker_set_color (PpColorPicker *self, guint color)
{
  GdkRGBA rgba = pp_color_to_rgba (color);
  float hue, saturation, brightness;

  gtk_rgb_to_hsv (rgba.red, rgba.green, rgba.blue, &hue, &saturation, &brightness);
  if (saturation > 0)
    self->hue = hue * 360;
  self->saturation = saturation;
  self->brightness = brightness;
  show_color (self);
}

GtkWidget *
pp_color_patch_new (guint color)
{
  GtkWidget *patch = g_object_new (GTK_TYPE_DRAWING_AREA, "css-name", "patch", "halign", GTK_ALIGN_CENTER,
                                   "valign", GTK_ALIGN_CENTER, NULL);

  pp_color_patch_set_color (patch, color);
  return patch;
}

void
pp_color_patch_set_color (GtkWidget *patch, guint color)
{
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (patch), draw_patch, GUINT_TO_POINTER (color), NULL);
}
