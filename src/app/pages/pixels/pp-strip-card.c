/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pages/pixels/pp-strip-card.h"

#include <glib/gi18n.h>

#include "app/controls/pp-action-button.h"
#include "app/controls/pp-control.h"
#include "app/instruments/pp-color-patch.h"
#include "app/instruments/pp-led-strip.h"
#include "app/kit/pp-widgets.h"
#include "app/pages/pixels/pp-color-picker.h"

struct _PpStripCard
{
  PpSubjectView parent_instance;
  GtkWidget *select_all;
  PpControl *customize;
  PpSubjectView *field;
  GtkWidget *leds;
  GtkWidget *picker;
  GtkLabel *summary;
  GtkWidget *brushes;
  GtkWidget *fill;
  GtkWidget *gradient;
  GtkWidget *first;
  PpColorPatch *first_patch;
  GtkWidget *last;
  PpColorPatch *last_patch;
  GtkWidget *whole;
  PpActionButton *rainbow;
  PpActionButton *clear;
  PpSubjectView *brightness;

  GPtrArray *pixels;
  guint first_color;
  guint last_color;
  PpBinding *leds_binding;
  PpBinding *picker_binding;
  PpBinding *brushes_binding;
};

G_DEFINE_FINAL_TYPE (PpStripCard, pp_strip_card, PP_TYPE_SUBJECT_VIEW)

static gboolean
is_active (GtkWidget *toggle)
{
  return gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (toggle));
}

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
  return MIN ((guint) gtk_bitset_get_size (pp_led_strip_get_selection (PP_LED_STRIP (self->leds))),
              self->pixels->len);
}

/* This runs at each step of a drag, so it writes channels, whose newer values replace those that still wait:
 * actions would pile up behind a long strip. */
static void
paint (PpStripCard *self)
{
  PpConnection *connection = pp_subject_view_get_connection (PP_SUBJECT_VIEW (self));
  const GtkBitset *selection = pp_led_strip_get_selection (PP_LED_STRIP (self->leds));
  guint count = count_selected (self);

  if (!is_active (self->gradient) && count == self->pixels->len)
    {
      pp_connection_set (connection, pp_control_get_channel (self->customize), self->first_color);
      return;
    }
  for (guint i = 0; i < count; i++)
    {
      double part = is_active (self->gradient) && count > 1 ? (double) i / (count - 1) : 0;

      if (!pp_connection_set (connection, self->pixels->pdata[gtk_bitset_get_nth (selection, i)],
                              blend (self->first_color, self->last_color, part)))
        return;
    }
}

static void
show_colors (PpStripCard *self)
{
  pp_color_patch_set_color (self->first_patch, self->first_color);
  pp_color_patch_set_color (self->last_patch, self->last_color);
}

static void
on_picked (PpStripCard *self, guint color)
{
  *(is_active (self->last) ? &self->last_color : &self->first_color) = color;
  show_colors (self);
  paint (self);
}

static void
on_end_chosen (PpStripCard *self)
{
  pp_color_picker_set_color (PP_COLOR_PICKER (self->picker),
                             is_active (self->last) ? self->last_color : self->first_color);
}

static void
on_fill (PpStripCard *self)
{
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (self->first), TRUE);
  paint (self);
}

static void
on_selection_changed (PpStripCard *self)
{
  /* Translators: how many of a strip's pixels are selected, then how many it has. */
  g_autofree char *text =
      g_strdup_printf (_ ("Selected: %u of %u"), count_selected (self), self->pixels->len);

  gtk_label_set_text (self->summary, text);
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

static void
find_pixels (PpStripCard *self, PpGroup *group)
{
  GPtrArray *channels = pp_group_get_channels (group);

  g_ptr_array_set_size (self->pixels, 0);
  for (guint i = 0; i < channels->len; i++)
    if (pp_channel_get_quantity (channels->pdata[i]) == PP_QUANTITY_PIXEL)
      g_ptr_array_add (self->pixels, g_object_ref (channels->pdata[i]));
  pp_led_strip_set_count (PP_LED_STRIP (self->leds), MAX (self->pixels->len, 1));
  gtk_widget_set_visible (self->leds, self->pixels->len > 0);
  on_selection_changed (self);
}

static void
describe (PpStripCard *self, PpChannel *strip)
{
  const char *label = pp_channel_get_label (strip);

  pp_set_accessible_label (self->leds, "%s", label);
  pp_color_picker_set_subject (PP_COLOR_PICKER (self->picker), label);
  pp_set_part_label (self->select_all, label, _ ("Select All"));
  pp_set_part_label (self->fill, label, _ ("Fill"));
  pp_set_part_label (self->gradient, label, _ ("Gradient"));
  pp_set_part_label (self->first, label, _ ("First colour"));
  pp_set_part_label (self->last, label, _ ("Last colour"));
  pp_action_button_set_name (self->rainbow, _ ("%s: %s"), label, _ ("Rainbow"));
  pp_action_button_set_name (self->clear, _ ("%s: %s"), label, _ ("Clear"));
  pp_action_button_set_number (self->rainbow, pp_channel_get_index (strip));
  pp_action_button_set_number (self->clear, pp_channel_get_index (strip));
}

static void
pp_strip_card_arrange (PpSubjectView *view, gpointer group, PpBoard *board)
{
  PpStripCard *self = PP_STRIP_CARD (view);
  PpConnection *connection = pp_subject_view_get_connection (view);
  PpChannel *strip = pp_group_find (group, PP_QUANTITY_STRIP);
  PpAction *rainbow = pp_board_find_action (board, "pixels.rainbow");
  PpAction *clear = pp_board_find_action (board, "pixels.clear");

  if (strip == NULL)
    return; /* the card is about to leave its list */
  find_pixels (self, group);
  describe (self, strip);
  pp_subject_view_set_subject (PP_SUBJECT_VIEW (self->customize), strip);
  pp_subject_view_set_subject (self->field, self->pixels->len == 0 ? strip : NULL);
  pp_subject_view_set_subject (self->brightness, pp_group_find (group, PP_QUANTITY_BRIGHTNESS));
  pp_subject_view_set_subject (PP_SUBJECT_VIEW (self->rainbow), rainbow);
  pp_subject_view_set_subject (PP_SUBJECT_VIEW (self->clear), clear);
  gtk_widget_set_visible (self->whole, rainbow != NULL || clear != NULL);
  pp_binding_set (self->leds_binding, connection, NULL);
  pp_binding_set (self->picker_binding, connection, NULL);
  pp_binding_set (self->brushes_binding, connection, strip);
}

static void
pp_strip_card_finalize (GObject *object)
{
  g_ptr_array_unref (PP_STRIP_CARD (object)->pixels);
  G_OBJECT_CLASS (pp_strip_card_parent_class)->finalize (object);
}

static void
pp_strip_card_class_init (PpStripCardClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  pp_subject_view_class_install_subject (PP_SUBJECT_VIEW_CLASS (klass), "group", PP_TYPE_GROUP);
  G_OBJECT_CLASS (klass)->finalize = pp_strip_card_finalize;
  PP_SUBJECT_VIEW_CLASS (klass)->arrange = pp_strip_card_arrange;
  gtk_widget_class_set_layout_manager_type (widget_class, GTK_TYPE_BIN_LAYOUT);
  g_type_ensure (PP_TYPE_COLOR_PATCH);
  g_type_ensure (PP_TYPE_COLOR_PICKER);
  g_type_ensure (PP_TYPE_LED_STRIP);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/pages/pixels/pp-strip-card.ui");
  gtk_widget_class_bind_template_child (widget_class, PpStripCard, select_all);
  gtk_widget_class_bind_template_child (widget_class, PpStripCard, customize);
  gtk_widget_class_bind_template_child (widget_class, PpStripCard, field);
  gtk_widget_class_bind_template_child (widget_class, PpStripCard, leds);
  gtk_widget_class_bind_template_child (widget_class, PpStripCard, picker);
  gtk_widget_class_bind_template_child (widget_class, PpStripCard, summary);
  gtk_widget_class_bind_template_child (widget_class, PpStripCard, brushes);
  gtk_widget_class_bind_template_child (widget_class, PpStripCard, fill);
  gtk_widget_class_bind_template_child (widget_class, PpStripCard, gradient);
  gtk_widget_class_bind_template_child (widget_class, PpStripCard, first);
  gtk_widget_class_bind_template_child (widget_class, PpStripCard, first_patch);
  gtk_widget_class_bind_template_child (widget_class, PpStripCard, last);
  gtk_widget_class_bind_template_child (widget_class, PpStripCard, last_patch);
  gtk_widget_class_bind_template_child (widget_class, PpStripCard, whole);
  gtk_widget_class_bind_template_child (widget_class, PpStripCard, rainbow);
  gtk_widget_class_bind_template_child (widget_class, PpStripCard, clear);
  gtk_widget_class_bind_template_child (widget_class, PpStripCard, brightness);
  gtk_widget_class_bind_template_callback (widget_class, pp_led_strip_select_all);
  gtk_widget_class_bind_template_callback (widget_class, on_selection_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_picked);
  gtk_widget_class_bind_template_callback (widget_class, on_fill);
  gtk_widget_class_bind_template_callback (widget_class, paint);
  gtk_widget_class_bind_template_callback (widget_class, on_end_chosen);
}

static void
pp_strip_card_init (PpStripCard *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->pixels = g_ptr_array_new_with_free_func (g_object_unref);
  self->first_color = 0xff6000;
  self->last_color = 0x0000ff;
  show_colors (self);
  on_end_chosen (self);
  self->leds_binding = pp_bind (self->leds, NULL, NULL, 0, show_pixels, self);
  self->picker_binding = pp_bind (self->picker, NULL, NULL, PP_BIND_DRIVES | PP_BIND_TEXT, NULL, NULL);
  self->brushes_binding = pp_bind (self->brushes, NULL, NULL, PP_BIND_WRITES | PP_BIND_TEXT, NULL, NULL);
}
