/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pages/pixels/pp-color-picker.h"

#include <glib/gi18n.h>

#include "app/instruments/pp-color-patch.h"
#include "app/instruments/pp-color-square.h"
#include "app/kit/pp-prompts.h"
#include "app/kit/pp-scale.h"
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
  GtkBox *swatch_row;
  GtkWidget *buttons[G_N_ELEMENTS (swatches)];
  double hue; /* kept apart from the colour, since grey has none */
  double saturation;
  double brightness;
};

static guint picked_signal;

G_DEFINE_FINAL_TYPE (PpColorPicker, pp_color_picker, GTK_TYPE_BOX)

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
on_swatch (PpColorPicker *self, GtkWidget *button)
{
  for (gsize i = 0; i < G_N_ELEMENTS (swatches); i++)
    if (button == self->buttons[i])
      pick (self, swatches[i].color);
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
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  picked_signal = g_signal_new ("picked", PP_TYPE_COLOR_PICKER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 1, G_TYPE_UINT);
  g_type_ensure (PP_TYPE_COLOR_SQUARE);
  g_type_ensure (PP_TYPE_SCALE);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/pages/pixels/pp-color-picker.ui");
  gtk_widget_class_bind_template_child (widget_class, PpColorPicker, square);
  gtk_widget_class_bind_template_child (widget_class, PpColorPicker, hue_bar);
  gtk_widget_class_bind_template_child (widget_class, PpColorPicker, hex);
  gtk_widget_class_bind_template_child (widget_class, PpColorPicker, swatch_row);
  gtk_widget_class_bind_template_callback (widget_class, on_shade);
  gtk_widget_class_bind_template_callback (widget_class, on_hue);
  gtk_widget_class_bind_template_callback (widget_class, on_hex);
  gtk_widget_class_bind_template_callback (widget_class, on_hex_changed);
}

static void
pp_color_picker_init (PpColorPicker *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_widget_set_direction (self->hue_bar, GTK_TEXT_DIR_LTR);
  for (gsize i = 0; i < G_N_ELEMENTS (swatches); i++)
    {
      PpColorPatch *patch = g_object_new (PP_TYPE_COLOR_PATCH, NULL);

      pp_color_patch_set_color (patch, swatches[i].color);
      self->buttons[i] = g_object_new (GTK_TYPE_BUTTON, "child", patch, "tooltip-text", _ (swatches[i].name),
                                       "has-frame", FALSE, NULL);
      g_signal_connect_swapped (self->buttons[i], "clicked", G_CALLBACK (on_swatch), self);
      gtk_box_append (self->swatch_row, self->buttons[i]);
    }
  show_color (self);
}

void
pp_color_picker_set_subject (PpColorPicker *self, const char *subject)
{
  pp_set_part_label (self->square, subject, _ ("Shade"));
  pp_set_part_label (self->hue_bar, subject, _ ("Hue"));
  pp_set_part_label (self->hex, subject, _ ("Colour"));
  for (gsize i = 0; i < G_N_ELEMENTS (swatches); i++)
    pp_set_part_label (self->buttons[i], subject, _ (swatches[i].name));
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
