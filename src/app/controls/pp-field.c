/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "app/controls/pp-binding.h"
#include "app/controls/pp-controls.h"
#include "app/controls/pp-format.h"
#include "app/kit/pp-number.h"
#include "app/kit/pp-prompts.h"
#include "app/kit/pp-widgets.h"

#define MAX_TYPED_CHARACTERS 1024

/* While the entry has this class it holds what the user typed, and the channel leaves it alone. */
#define EDITED "edited"

static void
on_changed (GtkWidget *entry)
{
  gtk_widget_add_css_class (entry, EDITED);
  gtk_widget_remove_css_class (entry, "error");
}

static void
show_value (GtkWidget *box, PpChannel *channel, gpointer entry)
{
  g_autofree char *text =
      isnan (pp_channel_get_value (channel)) ? g_strdup ("") : pp_format_channel (channel);

  if (!gtk_widget_is_sensitive (box))
    gtk_widget_remove_css_class (entry, EDITED);
  if (gtk_widget_has_css_class (entry, EDITED) || g_str_equal (text, gtk_editable_get_text (entry)))
    return;
  gtk_editable_set_text (entry, text);
  gtk_widget_remove_css_class (entry, EDITED);
}

static void
write_text (GtkWidget *box, gpointer text)
{
  pp_connection_set_text (pp_bound_connection (box), pp_bound_channel (box), text);
}

static void
on_activate (GtkWidget *entry, GtkWidget *box)
{
  PpChannel *channel = pp_bound_channel (box);
  g_autofree char *text = pp_format_from_typed (pp_channel_get_value_type (channel),
                                                gtk_editable_get_text (GTK_EDITABLE (entry)));
  g_auto (PpValue) value = { 0 };
  g_autoptr (GError) error = NULL;

  if (!pp_channel_parse (channel, text, &value, &error))
    {
      gtk_widget_add_css_class (entry, "error");
      pp_toast (box, "%s", error->message);
      return;
    }
  gtk_widget_remove_css_class (entry, EDITED);
  if (pp_channel_has (channel, PP_CHANNEL_CONFIRM))
    pp_confirm (box, pp_channel_get_label (channel), pp_channel_get_spec (channel)->help, _ ("C_hange"),
                write_text, g_steal_pointer (&text), g_free);
  else
    write_text (box, text);
}

/* What was typed but not sent must not pass for the board's value. */
static void
on_leave (GtkWidget *box)
{
  GtkWidget *entry = gtk_widget_get_first_child (box);

  if (entry == NULL)
    return;
  gtk_widget_remove_css_class (entry, EDITED);
  gtk_widget_remove_css_class (entry, "error");
  pp_bind_refresh (box);
}

static int
count_characters (const PpType *type)
{
  g_autofree char *min = pp_format_value (type, type->min, NULL);
  g_autofree char *max = pp_format_value (type, type->max, NULL);

  return pp_type_is_numeric (type) && pp_type_has_range (type)
             ? CLAMP ((int) MAX (strlen (min), strlen (max)), 3, 9)
             : 7;
}

GtkWidget *
pp_field_new (PpConnection *connection, PpChannel *channel)
{
  const PpType *type = pp_channel_get_value_type (channel);
  gboolean numeric = pp_type_is_numeric (type);
  g_autofree char *range = pp_type_describe (type);
  GtkWidget *box = g_object_new (GTK_TYPE_BOX, "spacing", 6, "valign", GTK_ALIGN_CENTER, NULL);
  GtkWidget *entry = g_object_new (GTK_TYPE_ENTRY, "width-chars", count_characters (type), "max-width-chars",
                                   count_characters (type), "max-length", MAX_TYPED_CHARACTERS, "xalign",
                                   numeric ? 1.0F : 0.0F, "hexpand", !numeric, "input-purpose",
                                   numeric ? GTK_INPUT_PURPOSE_NUMBER : GTK_INPUT_PURPOSE_FREE_FORM,
                                   "placeholder-text", PP_UNKNOWN_TEXT, NULL);
  GtkEventController *focus = gtk_event_controller_focus_new ();

  gtk_widget_add_css_class (box, "field");
  gtk_widget_add_css_class (entry, "numeric");
  pp_set_accessible_label (entry, "%s", pp_channel_get_label (channel));
  pp_set_description (entry, range);
  gtk_box_append (GTK_BOX (box), entry);
  if (type->unit != NULL)
    gtk_box_append (GTK_BOX (box), g_object_new (GTK_TYPE_LABEL, "label", type->unit, "css-classes",
                                                 (const char *[]){ "dim-label", NULL }, NULL));
  g_signal_connect (entry, "changed", G_CALLBACK (on_changed), NULL);
  g_signal_connect (entry, "activate", G_CALLBACK (on_activate), box);
  g_signal_connect_object (focus, "leave", G_CALLBACK (on_leave), box, G_CONNECT_SWAPPED);
  gtk_widget_add_controller (entry, focus);
  pp_bind (box, connection, channel, PP_BIND_WRITES | PP_BIND_TEXT, show_value, entry);
  return box;
}
