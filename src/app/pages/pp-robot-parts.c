/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pages/pp-robot-parts.h"

#include <glib/gi18n.h>

#include "app/controls/pp-auto-control.h"
#include "app/controls/pp-binding.h"
#include "app/controls/pp-card.h"
#include "app/kit/pp-widgets.h"

#define MOST_TRACES 6

const char *
pp_name_after (PpChannel *channel, const char *kind)
{
  const char *name = pp_channel_get_name (channel);

  for (const char *at = strstr (name, kind); at != NULL; at = strstr (at + 1, kind))
    if ((at == name || at[-1] == '.') && pp_name_is_under (at, kind))
      {
        const char *number = at + strlen (kind) + 1;
        const char *rest = number + strspn (number, "0123456789");

        if (rest > number && (*rest == '\0' || *rest == '.'))
          return rest;
      }
  return NULL;
}

gboolean
pp_name_is_under (const char *name, const char *stem)
{
  return g_str_has_prefix (name, stem) && name[strlen (stem)] == '.';
}

GPtrArray *
pp_find_outputs (PpBoard *board, const char *kind)
{
  GPtrArray *channels = pp_board_get_channels (board);
  GPtrArray *found = g_ptr_array_new ();

  for (guint i = 0; i < channels->len; i++)
    if (pp_channel_has (channels->pdata[i], PP_CHANNEL_OUTPUT)
        && g_strcmp0 (pp_name_after (channels->pdata[i], kind), "") == 0)
      g_ptr_array_add (found, channels->pdata[i]);
  return found;
}

gboolean
pp_has_outputs (PpBoard *board, const char *kind)
{
  g_autoptr (GPtrArray) found = pp_find_outputs (board, kind);

  return found->len > 0;
}

void
pp_plot_if_room (PpPage *page, PpChannel *channel)
{
  if (g_strv_length ((char **) pp_page_get_plotted (page)) < MOST_TRACES)
    pp_page_plot (page, channel);
}

void
pp_stream_once (PpPage *page, PpChannel *sensor)
{
  if (g_object_get_data (G_OBJECT (sensor), "pp-streamed") == page)
    return;
  g_object_set_data (G_OBJECT (sensor), "pp-streamed", page);
  pp_connection_stream (pp_page_get_connection (page), sensor);
}

GtkWidget *
pp_subject_button_new (GType type, const char *subject, const char *label)
{
  GtkWidget *button = g_object_new (type, "label", label, NULL);

  gtk_label_set_ellipsize (GTK_LABEL (gtk_button_get_child (GTK_BUTTON (button))), PANGO_ELLIPSIZE_END);
  pp_set_accessible_label (button, _ ("%s: %s"), subject, label);
  return button;
}

static void
run_action (GtkWidget *button)
{
  pp_connection_do (pp_bound_connection (button), g_object_get_data (G_OBJECT (button), "pp-action"),
                    g_object_get_data (G_OBJECT (button), "pp-argument"), NULL);
}

void
pp_button_set_action (GtkWidget *button, PpConnection *connection, PpAction *action, const char *argument)
{
  gboolean passive = (pp_action_get_spec (action)->flags & PP_ACTION_PASSIVE) != 0;

  g_object_set_data_full (G_OBJECT (button), "pp-action", g_strdup (pp_action_get_name (action)), g_free);
  g_object_set_data_full (G_OBJECT (button), "pp-argument", g_strdup (argument), g_free);
  pp_bind (button, connection, NULL, PP_BIND_TEXT | (passive ? PP_BIND_ONLINE : PP_BIND_DRIVES), NULL, NULL);
  g_signal_connect (button, "clicked", G_CALLBACK (run_action), NULL);
}

GtkWidget *
pp_card_add_captioned (GtkWidget *card, const char *caption, GtkWidget *control)
{
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);

  gtk_box_append (GTK_BOX (row), pp_label_new (caption, "row-label"));
  gtk_box_append (GTK_BOX (row), control);
  gtk_box_append (GTK_BOX (card), row);
  return gtk_widget_get_first_child (row);
}

static char *
dup_short_label (PpChannel *channel, const char *subject)
{
  const char *label = pp_channel_get_label (channel);
  const char *rest;
  char initial[8] = { 0 };

  if (subject == NULL || !g_str_has_prefix (label, subject))
    return g_strdup (label);
  rest = label + strlen (subject);
  if (strspn (rest, " :,") == 0)
    return g_strdup (label);
  rest += strspn (rest, " :,");
  if (!g_unichar_isalpha (g_utf8_get_char (rest)))
    return g_strdup (label);
  g_unichar_to_utf8 (g_unichar_totitle (g_utf8_get_char (rest)), initial);
  return g_strconcat (initial, g_utf8_next_char (rest), NULL);
}

void
pp_card_add_channel (GtkWidget *card, PpConnection *connection, PpChannel *channel, const char *subject)
{
  g_autofree char *label = dup_short_label (channel, subject);
  GtkWidget *control = pp_auto_control_new (connection, channel);

  if (gtk_widget_compute_expand (control, GTK_ORIENTATION_HORIZONTAL))
    pp_card_add_captioned (card, label, control);
  else
    pp_card_add_row (PP_CARD (card), label, control);
}

void
pp_add_section (GtkWidget *content, const char *title, GtkWidget *grid)
{
  g_autoptr (GtkWidget) owned = g_object_ref_sink (grid);

  if (gtk_widget_get_first_child (grid) == NULL)
    return;
  if (title != NULL)
    gtk_box_append (GTK_BOX (content), pp_label_new (title, "section"));
  gtk_box_append (GTK_BOX (content), owned);
}
