/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pages/bench/pp-script-editor.h"

#include <adwaita.h>
#include <glib/gi18n.h>

#include "app/kit/pp-theme.h"
#include "app/kit/pp-widgets.h"
#include "script/pp-bench.h"

#define CHECK_DELAY_MS 400
#define GUTTER_PADDING 8

struct _PpScriptEditor
{
  GtkTextView parent_instance;
  PpConnection *connection;
  PpBench *bench;
  GtkWidget *gutter;
  guint check_id;
};

static guint checked_signal;

G_DEFINE_FINAL_TYPE (PpScriptEditor, pp_script_editor, GTK_TYPE_TEXT_VIEW)

static GtkTextBuffer *
get_buffer (PpScriptEditor *self)
{
  return gtk_text_view_get_buffer (GTK_TEXT_VIEW (self));
}

/* The buffer outlives its editors, and keeps the tags of the first. */
static GtkTextTag *
get_tag (PpScriptEditor *self, const char *name)
{
  GtkTextTag *tag = gtk_text_tag_table_lookup (gtk_text_buffer_get_tag_table (get_buffer (self)), name);

  return tag != NULL ? tag : gtk_text_buffer_create_tag (get_buffer (self), name, NULL);
}

static void
style_tags (PpScriptEditor *self)
{
  PpPalette palette;

  pp_palette_get (GTK_WIDGET (self), &palette);
  g_object_set (get_tag (self, "keyword"), "foreground-rgba", &palette.accent, "weight", PANGO_WEIGHT_BOLD,
                NULL);
  g_object_set (get_tag (self, "text"), "foreground-rgba", &palette.success, NULL);
  g_object_set (get_tag (self, "comment"), "foreground-rgba", &palette.dim, NULL);
  g_object_set (get_tag (self, "mistake"), "underline", PANGO_UNDERLINE_ERROR, "underline-rgba",
                &palette.error, NULL);
}

static void
tag_bytes (PpScriptEditor *self, const char *name, GtkTextIter start, gssize from, gssize to)
{
  GtkTextIter end = start;

  gtk_text_iter_set_line_index (&start, (int) from);
  gtk_text_iter_set_line_index (&end, (int) to);
  gtk_text_buffer_apply_tag (get_buffer (self), get_tag (self, name), &start, &end);
}

static void
color_line (PpScriptEditor *self, const GtkTextIter *start)
{
  GtkTextIter end = *start;
  g_autofree char *line = NULL;
  PpWords words = { 0 };

  if (gtk_text_iter_ends_line (&end))
    return;
  gtk_text_iter_forward_to_line_end (&end);
  words.at = line = gtk_text_iter_get_slice (start, &end);
  for (gboolean first = TRUE; !pp_words_at_end (&words); first = FALSE)
    {
      const char *from = words.at;
      gboolean quoted = pp_words_at_quote (&words);
      g_autofree char *word = pp_words_take (&words, FALSE, NULL);

      if (word == NULL)
        return;
      if (first || quoted)
        tag_bytes (self, quoted ? "text" : "keyword", *start, from - line, words.at - line);
    }
  tag_bytes (self, "comment", *start, words.at - line, (gssize) strlen (line));
}

static void
underline (PpScriptEditor *self, guint line)
{
  GtkTextIter start, end;

  gtk_text_buffer_get_iter_at_line (get_buffer (self), &start, (int) line - 1);
  end = start;
  gtk_text_iter_forward_to_line_end (&end);
  gtk_text_buffer_apply_tag (get_buffer (self), get_tag (self, "mistake"), &start, &end);
}

static void
check (gpointer data)
{
  PpScriptEditor *self = data;
  gboolean ready = pp_connection_get_state (self->connection) == PP_CONNECTION_READY;
  g_autoptr (PpScript) script =
      pp_bench_parse (self->bench, ready ? pp_connection_get_board (self->connection) : NULL);
  g_autofree char *first = NULL;
  GtkTextIter start, end;

  self->check_id = 0;
  style_tags (self);
  gtk_text_buffer_get_bounds (get_buffer (self), &start, &end);
  gtk_text_buffer_remove_all_tags (get_buffer (self), &start, &end);
  do
    color_line (self, &start);
  while (gtk_text_iter_forward_line (&start) && gtk_text_iter_get_line (&start) < PP_MAX_SCRIPT_STEPS);

  for (guint i = 0; i < script->mistakes->len; i++)
    {
      const PpMistake *mistake = script->mistakes->pdata[i];

      if (mistake->line > 0)
        underline (self, mistake->line);
      if (mistake->line > 0 && first == NULL)
        first = pp_script_locate (mistake->line, mistake->message);
    }
  gtk_widget_queue_draw (self->gutter);
  g_signal_emit (self, checked_signal, 0, first);
}

static void
schedule_check (PpScriptEditor *self)
{
  g_clear_handle_id (&self->check_id, g_source_remove);
  if (gtk_widget_get_mapped (GTK_WIDGET (self)))
    self->check_id = g_timeout_add_once (CHECK_DELAY_MS, check, self);
}

static void
on_changed (PpScriptEditor *self)
{
  g_autofree char *widest = g_strdup_printf ("%02d", gtk_text_buffer_get_line_count (get_buffer (self)));
  g_autoptr (PangoLayout) layout = gtk_widget_create_pango_layout (GTK_WIDGET (self), widest);
  int width;

  pango_layout_get_pixel_size (layout, &width, NULL);
  gtk_drawing_area_set_content_width (GTK_DRAWING_AREA (self->gutter), width + GUTTER_PADDING);
  gtk_widget_queue_draw (self->gutter);
  schedule_check (self);
}

static void
draw_gutter (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  GtkTextView *view = data;
  g_autoptr (PangoLayout) layout = gtk_widget_create_pango_layout (data, NULL);
  GtkTextTag *mistake = get_tag (data, "mistake");
  int lines = gtk_text_buffer_get_line_count (get_buffer (data));
  PpPalette palette;
  GdkRectangle visible;
  GtkTextIter iter;

  pp_palette_get (data, &palette);
  gtk_text_view_get_visible_rect (view, &visible);
  gtk_text_view_get_line_at_y (view, &iter, visible.y, NULL);
  for (int line = gtk_text_iter_get_line (&iter); line < lines; line++)
    {
      char number[16];
      GdkRectangle place;
      int text_width;

      gtk_text_buffer_get_iter_at_line (get_buffer (data), &iter, line);
      gtk_text_view_get_iter_location (view, &iter, &place);
      if (place.y > visible.y + height)
        break;
      g_snprintf (number, sizeof number, "%d", line + 1);
      pango_layout_set_text (layout, number, -1);
      pango_layout_get_pixel_size (layout, &text_width, NULL);
      pp_cairo_set_color (cr, gtk_text_iter_has_tag (&iter, mistake) ? &palette.error : &palette.dim, 0.8);
      cairo_move_to (cr, width - text_width, place.y - visible.y);
      pango_cairo_show_layout (cr, layout);
    }
}

static void
on_adjustment (PpScriptEditor *self)
{
  GtkAdjustment *adjustment = gtk_scrollable_get_vadjustment (GTK_SCROLLABLE (self));

  if (adjustment == NULL || self->gutter == NULL)
    return;
  g_signal_connect_object (adjustment, "value-changed", G_CALLBACK (gtk_widget_queue_draw), self->gutter,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (adjustment, "changed", G_CALLBACK (gtk_widget_queue_draw), self->gutter,
                           G_CONNECT_SWAPPED);
}

static void
pp_script_editor_map (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (pp_script_editor_parent_class)->map (widget);
  on_changed (PP_SCRIPT_EDITOR (widget));
}

static void
pp_script_editor_unmap (GtkWidget *widget)
{
  g_clear_handle_id (&PP_SCRIPT_EDITOR (widget)->check_id, g_source_remove);
  GTK_WIDGET_CLASS (pp_script_editor_parent_class)->unmap (widget);
}

static void
pp_script_editor_dispose (GObject *object)
{
  PpScriptEditor *self = PP_SCRIPT_EDITOR (object);

  self->gutter = NULL;
  g_clear_object (&self->connection);
  G_OBJECT_CLASS (pp_script_editor_parent_class)->dispose (object);
}

static void
pp_script_editor_class_init (PpScriptEditorClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = pp_script_editor_dispose;
  GTK_WIDGET_CLASS (klass)->map = pp_script_editor_map;
  GTK_WIDGET_CLASS (klass)->unmap = pp_script_editor_unmap;
  checked_signal = g_signal_new ("checked", PP_TYPE_SCRIPT_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void
pp_script_editor_init (PpScriptEditor *self)
{
  self->gutter =
      g_object_new (GTK_TYPE_DRAWING_AREA, "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self->gutter), draw_gutter, self, NULL);
  gtk_text_view_set_gutter (GTK_TEXT_VIEW (self), GTK_TEXT_WINDOW_LEFT, self->gutter);
  gtk_widget_add_css_class (GTK_WIDGET (self), "bench-editor");
  pp_set_accessible_label (GTK_WIDGET (self), "%s", _ ("Script"));
  g_signal_connect (self, "notify::vadjustment", G_CALLBACK (on_adjustment), NULL);
}

GtkWidget *
pp_script_editor_new (PpSlot *slot)
{
  PpScriptBuffer *buffer = pp_script_buffer_get (slot);
  PpConnection *connection = pp_slot_get_connection (slot);
  PpScriptEditor *self = g_object_new (
      PP_TYPE_SCRIPT_EDITOR, "buffer", buffer, "monospace", TRUE, "accepts-tab", FALSE, "wrap-mode",
      GTK_WRAP_WORD_CHAR, "indent", -24, "left-margin", 10, "right-margin", 8, "top-margin", 8,
      "bottom-margin", 8, "pixels-below-lines", 3, "input-hints", GTK_INPUT_HINT_NO_SPELLCHECK, NULL);

  self->bench = pp_bench_get (slot);
  self->connection = g_object_ref (connection);
  g_signal_connect_object (buffer, "changed", G_CALLBACK (on_changed), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (pp_connection_get_board (connection), "layout-changed",
                           G_CALLBACK (schedule_check), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (adw_style_manager_get_default (), "notify::dark", G_CALLBACK (schedule_check),
                           self, G_CONNECT_SWAPPED);
  return GTK_WIDGET (self);
}

void
pp_script_editor_go_to (PpScriptEditor *self, guint line)
{
  GtkTextIter iter;

  gtk_text_buffer_get_iter_at_line (get_buffer (self), &iter, (int) MAX (line, 1) - 1);
  gtk_text_buffer_place_cursor (get_buffer (self), &iter);
  gtk_text_view_scroll_to_mark (GTK_TEXT_VIEW (self), gtk_text_buffer_get_insert (get_buffer (self)), 0.1,
                                FALSE, 0, 0);
  gtk_widget_grab_focus (GTK_WIDGET (self));
}
