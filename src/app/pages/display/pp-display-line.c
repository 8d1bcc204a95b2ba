/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pages/display/pp-display-line.h"

#include <glib/gi18n.h>

#include "app/controls/pp-binding.h"
#include "app/controls/pp-slider.h"
#include "app/kit/pp-widgets.h"

#define MAX_TYPED_CHARACTERS 1024
#define MAX_QUOTED_CHARACTERS 40

struct _PpDisplayLine
{
  GtkBox parent_instance;
  GtkWidget *entry;
  GtkWidget *counter;
  GtkWidget *complaint;
  GtkWidget *graph; /* the toggle, or NULL */
  guint columns;
  gboolean edited; /* the entry holds what the user typed and has not sent */
  gboolean showing;
};

G_DEFINE_FINAL_TYPE (PpDisplayLine, pp_display_line, GTK_TYPE_BOX)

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

static void
check (PpDisplayLine *self)
{
  const char *text = gtk_editable_get_text (GTK_EDITABLE (self->entry));
  g_autofree char *complaint = dup_complaint (text, self->columns);
  g_autofree char *count = g_strdup_printf ("%ld/%u", g_utf8_strlen (text, -1), self->columns);
  gboolean ready = self->edited && complaint == NULL;

  gtk_label_set_text (GTK_LABEL (self->counter), count);
  gtk_label_set_text (GTK_LABEL (self->complaint), complaint);
  gtk_widget_set_visible (self->complaint, complaint != NULL);
  pp_set_css_class (self->entry, "error", complaint != NULL);
  pp_set_description (self->entry, complaint != NULL ? complaint : "");
  gtk_entry_set_icon_from_icon_name (GTK_ENTRY (self->entry), GTK_ENTRY_ICON_SECONDARY,
                                     ready ? "pp-enter-symbolic" : NULL);
  if (ready)
    gtk_entry_set_icon_tooltip_text (GTK_ENTRY (self->entry), GTK_ENTRY_ICON_SECONDARY, _ ("Send"));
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

  if (gtk_widget_has_css_class (self->entry, "error"))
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
show_kind (GtkWidget *toggle, PpChannel *bar, gpointer data)
{
  if (!isnan (pp_channel_get_value (bar)))
    gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (toggle), TRUE);
}

static void
add_bar (PpDisplayLine *self, GtkWidget *row, GtkWidget *field, PpConnection *connection, PpChannel *bar)
{
  GtkWidget *slider = pp_slider_new (connection, bar);

  self->graph = g_object_new (GTK_TYPE_TOGGLE_BUTTON, "icon-name", "pp-bar-graph-symbolic", "tooltip-text",
                              _ ("Bar graph"), "has-frame", FALSE, "valign", GTK_ALIGN_CENTER, NULL);
  pp_set_accessible_label (self->graph, _ ("%s: %s"), pp_channel_get_label (pp_bound_channel (self->entry)),
                           _ ("Bar graph"));
  pp_bind (self->graph, connection, bar, PP_BIND_TEXT, show_kind, NULL);
  g_object_bind_property (self->graph, "active", slider, "visible", G_BINDING_SYNC_CREATE);
  g_object_bind_property (self->graph, "active", field, "visible",
                          G_BINDING_SYNC_CREATE | G_BINDING_INVERT_BOOLEAN);
  gtk_box_append (GTK_BOX (row), slider);
  gtk_box_append (GTK_BOX (row), self->graph);
}

static void
pp_display_line_class_init (PpDisplayLineClass *klass)
{
}

static void
pp_display_line_init (PpDisplayLine *self)
{
  g_object_set (self, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 4, NULL);
  gtk_widget_add_css_class (GTK_WIDGET (self), "display-line");
  self->entry = g_object_new (GTK_TYPE_ENTRY, "hexpand", TRUE, "width-chars", 8, "max-length",
                              MAX_TYPED_CHARACTERS, NULL);
  self->counter = g_object_new (GTK_TYPE_LABEL, "width-chars", 5, "xalign", 1.0F, "css-classes",
                                (const char *[]){ "numeric", "dim-label", "caption", NULL }, NULL);
  self->complaint = pp_label_new (NULL, "error");
  g_signal_connect_swapped (self->entry, "changed", G_CALLBACK (on_changed), self);
  g_signal_connect_swapped (self->entry, "activate", G_CALLBACK (on_send), self);
  g_signal_connect_swapped (self->entry, "icon-release", G_CALLBACK (on_send), self);
}

GtkWidget *
pp_display_line_new (PpConnection *connection, PpChannel *line, PpChannel *bar)
{
  PpDisplayLine *self = g_object_new (PP_TYPE_DISPLAY_LINE, NULL);
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 8);
  GtkWidget *field = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 4);

  self->columns = (guint) pp_channel_get_value_type (line)->max;
  pp_set_accessible_label (self->entry, "%s", pp_channel_get_label (line));
  pp_bind (self->entry, connection, line, PP_BIND_WRITES | PP_BIND_TEXT, show_text, self);
  check (self);
  gtk_box_append (GTK_BOX (field), self->entry);
  gtk_box_append (GTK_BOX (field), self->counter);
  gtk_box_append (GTK_BOX (row),
                  g_object_new (GTK_TYPE_LABEL, "label", strrchr (pp_channel_get_name (line), '.') + 1,
                                "css-classes", (const char *[]){ "numeric", "dim-label", NULL }, NULL));
  gtk_box_append (GTK_BOX (row), field);
  if (bar != NULL)
    add_bar (self, row, field, connection, bar);
  gtk_box_append (GTK_BOX (self), row);
  gtk_box_append (GTK_BOX (self), self->complaint);
  return GTK_WIDGET (self);
}
