/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pages/display/pp-display-line.h"

#include <glib/gi18n.h>

#include "app/kit/pp-widgets.h"

#define MAX_QUOTED_CHARACTERS 40

struct _PpDisplayLine
{
  PpControl parent_instance;
  GtkLabel *number;
  GtkWidget *entry;
  GtkLabel *counter;
  PpSubjectView *slider;
  GtkWidget *graph;
  GtkLabel *complaint;

  PpBinding *entry_binding;
  PpBinding *graph_binding;
  guint columns;
  gboolean edited; /* the entry holds what the user typed and has not sent */
  gboolean showing;
};

G_DEFINE_FINAL_TYPE (PpDisplayLine, pp_display_line, PP_TYPE_CONTROL)

/* NULL when @text can be sent as it is. */
static char *
dup_complaint (const char *text, guint columns)
{
  g_autofree char *part = NULL;

  for (const char *at = text; *at != '\0'; at = g_utf8_next_char (at))
    {
      if (g_ascii_isprint (*at))
        continue;
      if (!g_unichar_isgraph (g_utf8_get_char (at)) || g_unichar_ismark (g_utf8_get_char (at)))
        return g_strdup_printf (
            /* Translators: the number is the character's place in the line, from 1. */
            _ ("Character %d is a line break or another character that the display cannot show"),
            (int) (at - text) + 1);
      part = g_strndup (at, (gsize) (g_utf8_next_char (at) - at));
      /* Translators: %s is one character, such as é. */
      return g_strdup_printf (_ ("The display cannot show “%s”"), part);
    }
  if (strlen (text) <= columns)
    return NULL;
  part = g_strdup_printf ("%.*s%s", MAX_QUOTED_CHARACTERS, text + columns,
                          strlen (text + columns) > MAX_QUOTED_CHARACTERS ? "…" : "");
  /* Translators: %s is the end of a text that is too long. */
  return g_strdup_printf (_ ("“%s” does not fit on the line"), part);
}

/* Returns whether the text can be sent. */
static gboolean
check (PpDisplayLine *self)
{
  const char *text = gtk_editable_get_text (GTK_EDITABLE (self->entry));
  g_autofree char *complaint = dup_complaint (text, self->columns);
  g_autofree char *count = g_strdup_printf ("%ld/%u", g_utf8_strlen (text, -1), self->columns);
  gboolean ready = self->edited && complaint == NULL;

  gtk_label_set_text (self->counter, count);
  pp_show_text (self->complaint, complaint);
  pp_set_css_class (self->entry, "error", complaint != NULL);
  pp_set_description (self->entry, complaint != NULL ? complaint : "");
  gtk_entry_set_icon_from_icon_name (GTK_ENTRY (self->entry), GTK_ENTRY_ICON_SECONDARY,
                                     ready ? "pp-enter-symbolic" : NULL);
  if (ready)
    gtk_entry_set_icon_tooltip_text (GTK_ENTRY (self->entry), GTK_ENTRY_ICON_SECONDARY, _ ("Send"));
  return complaint == NULL;
}

static void
on_changed (PpDisplayLine *self)
{
  self->edited = !self->showing;
  check (self);
}

static void
on_send (PpDisplayLine *self)
{
  g_autofree char *text = g_strdup (gtk_editable_get_text (GTK_EDITABLE (self->entry)));

  if (!check (self))
    gtk_widget_error_bell (self->entry);
  else if (pp_connection_set_text (pp_bound_connection (self->entry), pp_bound_channel (self->entry), text))
    {
      self->edited = FALSE;
      check (self);
    }
}

static void
show_text (GtkWidget *entry, PpChannel *line, gpointer data)
{
  PpDisplayLine *self = data;
  const char *text = pp_channel_get_text (line) != NULL ? pp_channel_get_text (line) : "";

  if (self->edited || g_str_equal (text, gtk_editable_get_text (GTK_EDITABLE (entry))))
    return;
  self->showing = TRUE;
  gtk_editable_set_text (GTK_EDITABLE (entry), text);
  self->showing = FALSE;
}

static void
show_bar (GtkWidget *toggle, PpChannel *bar, gpointer data)
{
  if (!isnan (pp_channel_get_value (bar)))
    gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (toggle), TRUE);
}

static void
pp_display_line_arrange (PpSubjectView *view, gpointer line, PpBoard *board)
{
  PpDisplayLine *self = PP_DISPLAY_LINE (view);
  PpConnection *connection = pp_subject_view_get_connection (view);
  PpChannel *bar =
      pp_group_find_at (pp_channel_get_group (line), PP_QUANTITY_LCD_BAR, pp_channel_get_index (line));
  g_autofree char *number = g_strdup_printf ("%u", pp_channel_get_index (line));

  self->columns = (guint) pp_channel_get_value_type (line)->max;
  gtk_label_set_text (self->number, number);
  pp_set_accessible_label (self->entry, "%s", pp_channel_get_label (line));
  pp_set_part_label (self->graph, pp_channel_get_label (line), _ ("Bar graph"));
  pp_binding_set (self->entry_binding, connection, line);
  check (self);

  pp_subject_view_set_subject (self->slider, bar);
  if (bar != pp_bound_channel (self->graph))
    {
      gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (self->graph), FALSE);
      pp_binding_set_channel (self->graph_binding, connection, bar);
    }
}

static void
pp_display_line_class_init (PpDisplayLineClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  PP_SUBJECT_VIEW_CLASS (klass)->arrange = pp_display_line_arrange;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/pages/display/pp-display-line.ui");
  gtk_widget_class_bind_template_child (widget_class, PpDisplayLine, number);
  gtk_widget_class_bind_template_child (widget_class, PpDisplayLine, entry);
  gtk_widget_class_bind_template_child (widget_class, PpDisplayLine, counter);
  gtk_widget_class_bind_template_child (widget_class, PpDisplayLine, slider);
  gtk_widget_class_bind_template_child (widget_class, PpDisplayLine, graph);
  gtk_widget_class_bind_template_child (widget_class, PpDisplayLine, complaint);
  gtk_widget_class_bind_template_callback (widget_class, on_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_send);
}

static void
pp_display_line_init (PpDisplayLine *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->entry_binding = pp_bind (self->entry, NULL, NULL, PP_BIND_WRITES | PP_BIND_TEXT, show_text, self);
  self->graph_binding = pp_bind (self->graph, NULL, NULL, PP_BIND_TEXT, show_bar, NULL);
}
