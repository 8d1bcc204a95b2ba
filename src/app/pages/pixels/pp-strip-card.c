/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pages/pixels/pp-strip-card.h"

#include <glib/gi18n.h>

#include "app/controls/pp-binding.h"
#include "app/controls/pp-card.h"
#include "app/controls/pp-customize-button.h"
#include "app/controls/pp-field.h"
#include "app/controls/pp-slider.h"
#include "app/instruments/pp-color-picker.h"
#include "app/instruments/pp-led-strip.h"
#include "app/kit/pp-card-grid.h"
#include "app/kit/pp-widgets.h"
#include "app/pages/pp-robot-parts.h"

#define COLUMN_WIDTH 260

enum
{
  FROM,
  TO,
  N_ENDS
};

struct _PpStripCard
{
  GtkBox parent_instance;
  PpConnection *connection;
  PpChannel *strip;
  GPtrArray *pixels;
  const char *number; /* within the strip's name */
  guint colors[N_ENDS];
  guint edited; /* which of them the picker holds */
  gboolean gradient;

  GtkWidget *leds;
  GtkWidget *summary;
  GtkWidget *picker;
  GtkWidget *patches[N_ENDS];
  GtkWidget *wells[N_ENDS];
};

G_DEFINE_FINAL_TYPE (PpStripCard, pp_strip_card, GTK_TYPE_BOX)

static guint
blend (guint from, guint to, double part)
{
  guint color = 0;

  for (guint shift = 0; shift < 24; shift += 8)
    color |= (guint) lround ((from >> shift & 0xff) * (1 - part) + (to >> shift & 0xff) * part) << shift;
  return color;
}

static guint
count_selected (PpStripCard *self)
{
  return (guint) gtk_bitset_get_size (pp_led_strip_get_selection (PP_LED_STRIP (self->leds)));
}

/* This runs at each step of a drag, so it writes channels, whose newer values replace those that still wait:
 * actions would pile up behind a long strip. */
static void
paint (PpStripCard *self)
{
  const GtkBitset *selection = pp_led_strip_get_selection (PP_LED_STRIP (self->leds));
  guint count = count_selected (self);

  if (!self->gradient && count == self->pixels->len)
    {
      pp_connection_set (self->connection, self->strip, self->colors[FROM]);
      return;
    }
  for (guint i = 0; i < count; i++)
    {
      double part = self->gradient && count > 1 ? (double) i / (count - 1) : 0;

      if (!pp_connection_set (self->connection, self->pixels->pdata[gtk_bitset_get_nth (selection, i)],
                              blend (self->colors[FROM], self->colors[TO], part)))
        return;
    }
}

static void
on_picked (PpStripCard *self, guint color)
{
  self->colors[self->edited] = color;
  pp_color_patch_set_color (self->patches[self->edited], color);
  paint (self);
}

static void
on_well (PpStripCard *self)
{
  self->edited = gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (self->wells[TO])) ? TO : FROM;
  pp_color_picker_set_color (PP_COLOR_PICKER (self->picker), self->colors[self->edited]);
}

static void
on_fill (PpStripCard *self)
{
  self->gradient = FALSE;
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (self->wells[FROM]), TRUE);
  paint (self);
}

static void
on_gradient (PpStripCard *self)
{
  self->gradient = TRUE;
  paint (self);
}

static void
on_selection_changed (PpStripCard *self)
{
  guint count = count_selected (self);
  /* Translators: how many of a strip's pixels are selected, then how many it has. */
  g_autofree char *text = g_strdup_printf (_ ("Selected: %u of %u"), count, self->pixels->len);

  gtk_label_set_text (GTK_LABEL (self->summary), text);
}

static void
show_pixels (GtkWidget *leds, PpChannel *channel, gpointer data)
{
  PpStripCard *self = data;

  for (guint i = 0; i < self->pixels->len; i++)
    pp_led_strip_set_color (PP_LED_STRIP (leds), i,
                            pp_channel_is_stale (self->pixels->pdata[i])
                                ? PP_UNKNOWN
                                : pp_channel_get_value (self->pixels->pdata[i]));
}

static GtkWidget *
button_row_new (void)
{
  return g_object_new (GTK_TYPE_BOX, "spacing", 8, "homogeneous", TRUE, NULL);
}

static GtkWidget *
add_button (PpStripCard *self, GtkWidget *row, GType type, const char *label)
{
  GtkWidget *button = pp_subject_button_new (type, pp_channel_get_label (self->strip), label);

  gtk_box_append (GTK_BOX (row), button);
  return button;
}

static GtkWidget *
wells_new (PpStripCard *self)
{
  const char *labels[N_ENDS] = { _ ("First colour"), _ ("Last colour") };
  GtkWidget *row = button_row_new ();

  for (guint end = 0; end < N_ENDS; end++)
    {
      GtkWidget *inside = g_object_new (GTK_TYPE_BOX, "spacing", 8, "halign", GTK_ALIGN_CENTER, NULL);

      self->patches[end] = pp_color_patch_new (self->colors[end]);
      gtk_box_append (GTK_BOX (inside), self->patches[end]);
      gtk_box_append (GTK_BOX (inside), g_object_new (GTK_TYPE_LABEL, "label", labels[end], "ellipsize",
                                                      PANGO_ELLIPSIZE_END, NULL));
      self->wells[end] = g_object_new (GTK_TYPE_TOGGLE_BUTTON, "child", inside, "has-frame", FALSE, "active",
                                       end == FROM, "group", end == TO ? self->wells[FROM] : NULL, NULL);
      gtk_widget_add_css_class (self->wells[end], "well");
      pp_set_accessible_label (self->wells[end], _ ("%s: %s"), pp_channel_get_label (self->strip),
                               labels[end]);
      gtk_box_append (GTK_BOX (row), self->wells[end]);
    }
  g_signal_connect_swapped (self->wells[TO], "toggled", G_CALLBACK (on_well), self);
  return row;
}

static void
add_brushes (PpStripCard *self, GtkWidget *tools)
{
  GtkWidget *row = g_object_new (GTK_TYPE_BOX, "homogeneous", TRUE, NULL);
  /* Translators: a verb: give the selected pixels one colour. */
  GtkWidget *fill = add_button (self, row, GTK_TYPE_TOGGLE_BUTTON, _ ("Fill"));
  GtkWidget *gradient = add_button (self, row, GTK_TYPE_TOGGLE_BUTTON, _ ("Gradient"));
  GtkWidget *wells = wells_new (self);

  gtk_widget_add_css_class (row, "linked");
  g_object_set (fill, "active", TRUE, "group", gradient, NULL);
  g_object_bind_property (gradient, "active", wells, "visible", G_BINDING_SYNC_CREATE);
  g_signal_connect_swapped (fill, "clicked", G_CALLBACK (on_fill), self);
  g_signal_connect_swapped (gradient, "clicked", G_CALLBACK (on_gradient), self);
  pp_bind (row, self->connection, self->strip, PP_BIND_WRITES | PP_BIND_TEXT, NULL, NULL);
  self->summary = pp_card_add_captioned (tools, NULL, row);
  on_selection_changed (self);
  gtk_box_append (GTK_BOX (tools), wells);
}

static GtkWidget *
tools_new (PpStripCard *self)
{
  PpBoard *board = pp_connection_get_board (self->connection);
  PpChannel *brightness = pp_board_find (board, "pixels.%s.brightness", self->number);
  PpAction *rainbow = pp_board_find_action (board, "pixels.rainbow");
  PpAction *clear = pp_board_find_action (board, "pixels.clear");
  GtkWidget *tools = gtk_box_new (GTK_ORIENTATION_VERTICAL, 10);
  GtkWidget *row = button_row_new ();

  gtk_widget_add_css_class (tools, "strip-tools");
  add_brushes (self, tools);
  if (rainbow != NULL)
    pp_button_set_action (add_button (self, row, GTK_TYPE_BUTTON, _ ("Rainbow")), self->connection, rainbow,
                          self->number);
  if (clear != NULL)
    pp_button_set_action (add_button (self, row, GTK_TYPE_BUTTON, _ ("Clear")), self->connection, clear,
                          self->number);
  pp_card_add_captioned (tools, _ ("Whole strip"), row);
  if (brightness != NULL)
    pp_card_add_captioned (tools, _ ("Brightness"), pp_slider_new (self->connection, brightness));
  return tools;
}

static void
add_leds (PpStripCard *self, GtkWidget *card)
{
  GtkWidget *all =
      pp_subject_button_new (GTK_TYPE_BUTTON, pp_channel_get_label (self->strip), _ ("Select All"));

  self->leds = pp_led_strip_new (self->pixels->len);
  gtk_button_set_has_frame (GTK_BUTTON (all), FALSE);
  gtk_widget_add_css_class (all, "select-all");
  pp_set_accessible_label (self->leds, "%s", pp_channel_get_label (self->strip));
  pp_bind (self->leds, self->connection, NULL, 0, show_pixels, self);
  g_signal_connect_swapped (self->leds, "selection-changed", G_CALLBACK (on_selection_changed), self);
  g_signal_connect_swapped (all, "clicked", G_CALLBACK (pp_led_strip_select_all), self->leds);
  pp_card_add_suffix (PP_CARD (card), all);
  gtk_box_append (GTK_BOX (card), self->leds);
}

static void
pp_strip_card_finalize (GObject *object)
{
  PpStripCard *self = PP_STRIP_CARD (object);

  g_ptr_array_unref (self->pixels);
  g_object_unref (self->strip);
  g_object_unref (self->connection);
  G_OBJECT_CLASS (pp_strip_card_parent_class)->finalize (object);
}

static void
pp_strip_card_class_init (PpStripCardClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = pp_strip_card_finalize;
}

static void
pp_strip_card_init (PpStripCard *self)
{
  g_object_set (self, "orientation", GTK_ORIENTATION_VERTICAL, "vexpand", FALSE, NULL);
  self->pixels = g_ptr_array_new_with_free_func (g_object_unref);
  self->colors[FROM] = 0xff6000;
  self->colors[TO] = 0x0000ff;
}

GtkWidget *
pp_strip_card_new (PpConnection *connection, PpChannel *strip)
{
  PpStripCard *self = g_object_new (PP_TYPE_STRIP_CARD, NULL);
  GtkWidget *card = pp_card_new (pp_channel_get_label (strip));
  GtkWidget *columns;
  PpChannel *pixel;

  self->connection = g_object_ref (connection);
  self->strip = g_object_ref (strip);
  self->number = strrchr (pp_channel_get_name (strip), '.') + 1;
  while ((pixel = pp_board_find (pp_connection_get_board (connection), "pixel.%s.%u", self->number,
                                 self->pixels->len)))
    g_ptr_array_add (self->pixels, g_object_ref (pixel));
  gtk_box_append (GTK_BOX (self), card);
  if (self->pixels->len == 0)
    {
      gtk_box_append (GTK_BOX (card), pp_field_new (connection, strip));
      return GTK_WIDGET (self);
    }

  add_leds (self, card);
  pp_card_add_suffix (PP_CARD (card), pp_customize_button_new (strip));
  self->picker = pp_color_picker_new (pp_channel_get_label (strip));
  pp_color_picker_set_color (PP_COLOR_PICKER (self->picker), self->colors[FROM]);
  pp_bind (self->picker, connection, NULL, PP_BIND_DRIVES | PP_BIND_TEXT, NULL, NULL);
  g_signal_connect_swapped (self->picker, "picked", G_CALLBACK (on_picked), self);
  columns = pp_card_grid_new (COLUMN_WIDTH);
  g_object_set (columns, "column-spacing", 24, "row-spacing", 12, NULL);
  pp_card_grid_append (PP_CARD_GRID (columns), self->picker);
  pp_card_grid_append (PP_CARD_GRID (columns), tools_new (self));
  gtk_box_append (GTK_BOX (card), columns);
  return GTK_WIDGET (self);
}
