/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/controls/pp-readout.h"

#include "app/controls/pp-binding.h"
#include "app/controls/pp-format.h"
#include "app/kit/pp-number.h"
#include "app/kit/pp-widgets.h"

#define MAX_MINIMUM_WIDTH 250 /* longer text is cut short rather than widen a narrow window */
#define LARGE_FONT_HEIGHT 26
#define UNIT_ALPHA 0xa000

struct _PpReadout
{
  PpControl parent_instance;
  PangoLayout *layout;
  char *text;
  guint unit_start;
  char *widest; /* the longest text so far, which sets the width */
  float xalign;
};

enum
{
  PROP_XALIGN = 1
};

G_DEFINE_FINAL_TYPE (PpReadout, pp_readout, PP_TYPE_CONTROL)

static void
fill_layout (PpReadout *self, const char *text, guint unit_length)
{
  g_autoptr (PangoAttrList) attributes = pango_attr_list_new ();
  PangoContext *context = pango_layout_get_context (self->layout);
  gboolean large = pango_font_description_get_size (pango_context_get_font_description (context))
                   > LARGE_FONT_HEIGHT * PANGO_SCALE * 3 / 4;
  guint unit_start = (guint) strlen (text) - unit_length;

  pango_attr_list_insert (attributes, pango_attr_font_features_new ("tnum"));
  if (unit_length > 0 && !g_str_equal (text + unit_start, "°"))
    {
      PangoAttribute *looks[] = { pango_attr_foreground_alpha_new (UNIT_ALPHA),
                                  pango_attr_scale_new (large ? 0.5 : 0.9),
                                  pango_attr_weight_new (PANGO_WEIGHT_NORMAL) };

      for (gsize i = 0; i < G_N_ELEMENTS (looks); i++)
        {
          looks[i]->start_index = unit_start;
          pango_attr_list_insert (attributes, looks[i]);
        }
    }
  pango_layout_set_text (self->layout, text, -1);
  pango_layout_set_attributes (self->layout, attributes);
}

static guint
get_unit_length (PpReadout *self)
{
  return (guint) strlen (self->text) - self->unit_start;
}

static void
pp_readout_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum, int *natural,
                    int *minimum_baseline, int *natural_baseline)
{
  PpReadout *self = PP_READOUT (widget);
  int width, height;

  fill_layout (self, self->widest, MIN (get_unit_length (self), strlen (self->widest)));
  pango_layout_set_width (self->layout, -1);
  pango_layout_get_pixel_size (self->layout, &width, &height);
  *natural = orientation == GTK_ORIENTATION_HORIZONTAL ? width + 1 : height;
  *minimum = MIN (*natural, MAX_MINIMUM_WIDTH);
}

static void
pp_readout_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  PpReadout *self = PP_READOUT (widget);
  int width, height;
  GdkRGBA color;

  fill_layout (self, self->text, get_unit_length (self));
  pango_layout_set_width (self->layout, gtk_widget_get_width (widget) * PANGO_SCALE);
  pango_layout_get_pixel_size (self->layout, &width, &height);
  gtk_style_context_get_color (gtk_widget_get_style_context (widget), &color);
  gtk_snapshot_translate (
      snapshot, &GRAPHENE_POINT_INIT (floorf ((gtk_widget_get_width (widget) - width) * self->xalign),
                                      floorf ((gtk_widget_get_height (widget) - height) / 2.0F)));
  gtk_snapshot_append_layout (snapshot, self->layout, &color);
}

static void
make_room (PpReadout *self, const char *text)
{
  if (g_utf8_strlen (text, -1) < g_utf8_strlen (self->widest, -1))
    return;
  /* Of two texts of one length, the one with more digits is taken for the wider: "0" against "-" or ".". */
  if (g_utf8_strlen (text, -1) == g_utf8_strlen (self->widest, -1))
    {
      int balance = 0;

      for (const char *at = text; *at != '\0'; at++)
        balance += g_ascii_isalnum (*at) ? 1 : 0;
      for (const char *at = self->widest; *at != '\0'; at++)
        balance -= g_ascii_isalnum (*at) ? 1 : 0;
      if (balance <= 0)
        return;
    }
  g_free (self->widest);
  self->widest = g_strdup (text);
  gtk_widget_queue_resize (GTK_WIDGET (self));
}

static void
pp_readout_describe (PpControl *control, PpChannel *channel)
{
  const PpType *type = pp_channel_get_value_type (channel);

  pp_set_accessible_label (GTK_WIDGET (control), "%s", pp_channel_get_label (channel));
  for (guint i = 0; i < 2 && pp_type_is_numeric (type); i++)
    {
      g_autofree char *end = pp_format_value (type, i == 0 ? type->min : type->max, NULL);
      g_autofree char *whole = pp_format_with_unit (end, pp_format_get_unit (channel));

      make_room (PP_READOUT (control), whole);
    }
}

static void
pp_readout_update (PpControl *control, PpChannel *channel)
{
  g_autofree char *text = pp_format_channel (channel);

  pp_readout_set_text (PP_READOUT (control), text, pp_format_get_unit (channel));
}

static void
on_customize (PpReadout *self)
{
  PpChannel *channel = pp_control_get_channel (PP_CONTROL (self));

  if (channel != NULL)
    gtk_widget_activate_action (GTK_WIDGET (self), "win.customize", "s", pp_channel_get_name (channel));
}

static void
pp_readout_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  pp_readout_set_xalign (PP_READOUT (object), g_value_get_float (value));
}

static void
pp_readout_finalize (GObject *object)
{
  PpReadout *self = PP_READOUT (object);

  g_object_unref (self->layout);
  g_free (self->text);
  g_free (self->widest);
  G_OBJECT_CLASS (pp_readout_parent_class)->finalize (object);
}

static void
pp_readout_class_init (PpReadoutClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->set_property = pp_readout_set_property;
  G_OBJECT_CLASS (klass)->finalize = pp_readout_finalize;
  widget_class->measure = pp_readout_measure;
  widget_class->snapshot = pp_readout_snapshot;
  PP_CONTROL_CLASS (klass)->flags = PP_BIND_TEXT;
  PP_CONTROL_CLASS (klass)->describe = pp_readout_describe;
  PP_CONTROL_CLASS (klass)->update = pp_readout_update;
  g_object_class_install_property (
      G_OBJECT_CLASS (klass), PROP_XALIGN,
      g_param_spec_float ("xalign", NULL, NULL, 0, 1, 0, G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS));
  gtk_widget_class_set_css_name (widget_class, "readout");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_STATUS);
}

static void
pp_readout_init (PpReadout *self)
{
  GtkGesture *gestures[] = { g_object_new (GTK_TYPE_GESTURE_CLICK, "button", GDK_BUTTON_SECONDARY, NULL),
                             g_object_new (GTK_TYPE_GESTURE_LONG_PRESS, "touch-only", TRUE, NULL) };

  for (gsize i = 0; i < G_N_ELEMENTS (gestures); i++)
    {
      g_signal_connect_swapped (gestures[i], "pressed", G_CALLBACK (on_customize), self);
      gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (gestures[i]));
    }
  gtk_widget_set_layout_manager (GTK_WIDGET (self), NULL);
  self->layout = gtk_widget_create_pango_layout (GTK_WIDGET (self), NULL);
  pango_layout_set_ellipsize (self->layout, PANGO_ELLIPSIZE_END);
  pango_layout_set_single_paragraph_mode (self->layout, TRUE);
  self->text = g_strdup ("");
  self->widest = g_strdup ("");
}

void
pp_readout_set_text (PpReadout *self, const char *text, const char *unit)
{
  g_autofree char *whole = pp_format_with_unit (text, unit);

  if (g_str_equal (whole, self->text))
    return;
  g_free (self->text);
  self->text = g_steal_pointer (&whole);
  self->unit_start = (guint) strlen (text);
  make_room (self, self->text);
  pp_set_description (GTK_WIDGET (self), self->text);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

GtkWidget *
pp_readout_new_plain (const char *name)
{
  GtkWidget *widget = g_object_new (PP_TYPE_READOUT, NULL);

  pp_set_accessible_label (widget, "%s", name);
  return widget;
}

void
pp_readout_set_xalign (PpReadout *self, float xalign)
{
  self->xalign = xalign;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}
