/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pages/pins/pp-pin-row.h"

#include <adwaita.h>
#include <glib/gi18n.h>

#include "app/controls/pp-binding.h"
#include "app/controls/pp-choice.h"
#include "app/controls/pp-customize-button.h"
#include "app/controls/pp-lamp.h"
#include "app/controls/pp-meter.h"
#include "app/controls/pp-readout.h"
#include "app/controls/pp-slider.h"
#include "app/controls/pp-switch.h"

typedef struct
{
  guint number;
  int analog;
  char *mode; /* the one that the control was made for */
} Slot;

static void
slot_free (gpointer data)
{
  Slot *slot = data;

  g_free (slot->mode);
  g_free (slot);
}

PpChannel *
pp_pin_find_channel (PpBoard *board, guint number, int analog)
{
  PpChannel *mode_channel = pp_board_find (board, "pin.%u.mode", number);
  const char *mode = mode_channel != NULL ? pp_channel_get_text (mode_channel) : NULL;

  if (mode == NULL)
    return NULL;
  if (g_str_equal (mode, "analog"))
    return pp_board_find (board, "analog.%d", analog);
  return pp_board_find (board, "%s.%u", g_str_equal (mode, "pwm") ? "pwm" : "pin", number);
}

static GtkWidget *
caption_new (const char *text)
{
  return g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0F, "hexpand", TRUE, "ellipsize",
                       PANGO_ELLIPSIZE_END, "css-classes", (const char *[]){ "dim-label", NULL }, NULL);
}

static GtkWidget *
control_new (PpConnection *connection, PpChannel *channel, const char *mode)
{
  GtkBox *box = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 8));
  const char *label = pp_channel_get_custom (channel)->label;

  if (g_str_equal (mode, "pwm"))
    gtk_box_append (box, pp_slider_new (connection, channel));
  else if (g_str_equal (mode, "analog"))
    {
      GtkWidget *readout = pp_readout_new (connection, channel);

      pp_readout_set_xalign (PP_READOUT (readout), 1);
      gtk_box_append (box, pp_meter_new (connection, channel));
      gtk_box_append (box, readout);
    }
  else
    {
      if (g_str_equal (mode, "output"))
        gtk_box_append (box, pp_switch_new (connection, channel));
      gtk_box_append (box, pp_lamp_new (connection, channel));
      gtk_widget_set_hexpand (gtk_widget_get_last_child (GTK_WIDGET (box)), TRUE);
    }
  gtk_box_append (box, pp_customize_button_new (channel));
  if (label != NULL)
    {
      GtkBox *both = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 0));

      gtk_box_append (both, caption_new (label));
      gtk_box_append (both, GTK_WIDGET (box));
      return GTK_WIDGET (both);
    }
  return GTK_WIDGET (box);
}

static void
show_control (GtkWidget *holder, PpChannel *mode_channel, gpointer data)
{
  PpConnection *connection = pp_bound_connection (holder);
  const char *mode = pp_channel_get_text (mode_channel);
  Slot *slot = data;
  PpChannel *channel;

  if (adw_bin_get_child (ADW_BIN (holder)) != NULL && g_strcmp0 (mode, slot->mode) == 0)
    return;
  g_free (slot->mode);
  slot->mode = g_strdup (mode);
  channel = pp_pin_find_channel (pp_connection_get_board (connection), slot->number, slot->analog);

  /* An input that was one before we came has not been asked for its level. */
  if (channel != NULL && isnan (pp_channel_get_value (channel)) && !g_str_equal (mode, "output")
      && !g_str_equal (mode, "pwm") && pp_channel_get_problem (channel) == NULL)
    pp_connection_stream (connection, channel);
  adw_bin_set_child (ADW_BIN (holder), channel != NULL ? control_new (connection, channel, mode)
                                                       : caption_new (_ ("Not in use")));
}

GtkWidget *
pp_pin_row_new (PpConnection *connection, PpGroup *pin)
{
  PpChannel *mode =
      pp_board_find (pp_connection_get_board (connection), "pin.%u.mode", pp_group_get_number (pin));
  GtkBox *row = g_object_new (GTK_TYPE_BOX, "spacing", 10, "css-classes",
                              (const char *[]){ "card", "pin-row", NULL }, NULL);
  GtkWidget *holder;
  Slot *slot;

  gtk_box_append (row,
                  g_object_new (GTK_TYPE_LABEL, "label", pp_group_get_label (pin), "valign", GTK_ALIGN_CENTER,
                                "css-classes", (const char *[]){ "pin-name", NULL }, NULL));
  if (pp_group_get_holder (pin) != NULL || mode == NULL)
    {
      /* Translators: %s is what holds a pin, such as "Servo 0". */
      g_autofree char *owned = pp_group_get_holder (pin) != NULL
                                   ? g_strdup_printf (_ ("Used by %s"), pp_group_get_holder (pin))
                                   : NULL;

      gtk_widget_add_css_class (GTK_WIDGET (row), "owned");
      gtk_box_append (row, caption_new (owned != NULL ? owned : _ ("Not in use")));
      return GTK_WIDGET (row);
    }

  slot = g_new (Slot, 1);
  *slot = (Slot){ pp_group_get_number (pin), pp_pin_get_analog (pin) };
  holder = g_object_new (ADW_TYPE_BIN, "hexpand", TRUE, "valign", GTK_ALIGN_CENTER, NULL);
  g_object_set_data_full (G_OBJECT (holder), "pp-slot", slot, slot_free);
  pp_bind (holder, connection, mode, 0, show_control, slot);
  gtk_box_append (row, pp_choice_new (connection, mode));
  gtk_box_append (row, holder);
  return GTK_WIDGET (row);
}
