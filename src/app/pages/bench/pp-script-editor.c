/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pages/bench/pp-script-editor.h"

#include "app/kit/pp-theme.h"
#include "app/pages/bench/pp-script-buffer.h"
#include "app/pages/bench/pp-script-completer.h"
#include "script/pp-bench.h"
#include "script/pp-checker.h"

#define CHECK_DELAY_MS 400
#define TINT_ALPHA 0.12F

/* Categories of marks. The first is also the name of a tag. */
#define MISTAKE "mistake"
#define RUNNING "running"
#define FAILED "failed"

struct _PpScriptEditor
{
  GtkSourceView parent_instance;
  PpBench *bench;
  PpConnection *connection;
  char *mistake;
  guint check_id;
  PpScript *script; /* while it is checked */
  PpChecker *checker;
  gboolean edited; /* since the run began, so its line numbers no longer hold */
};

enum
{
  PROP_SLOT = 1,
  PROP_MISTAKE
};

G_DEFINE_FINAL_TYPE (PpScriptEditor, pp_script_editor, GTK_SOURCE_TYPE_VIEW)

static GtkTextBuffer *
get_buffer (PpScriptEditor *self)
{
  return gtk_text_view_get_buffer (GTK_TEXT_VIEW (self));
}

static GtkTextIter
mark_line (PpScriptEditor *self, const char *category, guint line)
{
  GtkTextIter start;

  gtk_text_buffer_get_iter_at_line (get_buffer (self), &start, (int) line - 1);
  gtk_source_buffer_create_source_mark (GTK_SOURCE_BUFFER (get_buffer (self)), NULL, category, &start);
  return start;
}

static void
remove_marks (PpScriptEditor *self, const char *category)
{
  GtkTextIter start, end;

  gtk_text_buffer_get_bounds (get_buffer (self), &start, &end);
  gtk_source_buffer_remove_source_marks (GTK_SOURCE_BUFFER (get_buffer (self)), &start, &end, category);
}

static void
set_tint (PpScriptEditor *self, const char *category, GdkRGBA color, int priority)
{
  g_autoptr (GtkSourceMarkAttributes) attributes = gtk_source_mark_attributes_new ();

  color.alpha = TINT_ALPHA;
  gtk_source_mark_attributes_set_background (attributes, &color);
  gtk_source_view_set_mark_attributes (GTK_SOURCE_VIEW (self), category, attributes, priority);
}

static void
show_current_step (PpScriptEditor *self)
{
  PpStepMark *step = pp_bench_get_current_step (self->bench);

  remove_marks (self, RUNNING);
  remove_marks (self, FAILED);
  self->edited &= step != NULL;
  if (step != NULL && !self->edited && pp_step_mark_get_state (step) != PP_MARK_PASSED)
    mark_line (self, pp_step_mark_get_state (step) == PP_MARK_FAILED ? FAILED : RUNNING,
               pp_step_mark_get_line (step));
}

static void
mark_mistake (PpScriptEditor *self, const PpMistake *mistake)
{
  GtkTextIter start = mark_line (self, MISTAKE, mistake->line);
  GtkTextIter end = start;

  gtk_text_iter_forward_to_line_end (&end);
  gtk_text_buffer_apply_tag_by_name (get_buffer (self), MISTAKE, &start, &end);
  if (self->mistake == NULL)
    self->mistake = pp_script_locate (mistake->line, mistake->message);
}

static void
end_check (PpScriptEditor *self)
{
  g_clear_handle_id (&self->check_id, g_source_remove);
  g_clear_pointer (&self->checker, pp_checker_free);
  g_clear_pointer (&self->script, pp_script_unref);
}

static void
show_mistakes (gpointer data)
{
  PpScriptEditor *self = data;
  g_autoptr (PpScript) script = pp_script_ref (self->script);
  GtkTextIter start, end;

  end_check (self);
  g_clear_pointer (&self->mistake, g_free);
  remove_marks (self, MISTAKE);
  gtk_text_buffer_get_bounds (get_buffer (self), &start, &end);
  gtk_text_buffer_remove_tag_by_name (get_buffer (self), MISTAKE, &start, &end);
  for (guint i = 0; i < script->mistakes->len; i++)
    if (((PpMistake *) script->mistakes->pdata[i])->line > 0)
      mark_mistake (self, script->mistakes->pdata[i]);
  g_object_notify (G_OBJECT (self), "mistake");
}

static void
check (gpointer data)
{
  PpScriptEditor *self = data;

  self->check_id = 0;
  self->script = pp_bench_parse (self->bench);
  if (pp_connection_get_state (self->connection) != PP_CONNECTION_READY)
    {
      show_mistakes (self);
      return;
    }
  self->checker = pp_checker_new (
      pp_outlook_new (self->script, 0, pp_connection_get_board (self->connection)), show_mistakes, self);
  pp_checker_start (self->checker);
}

static void
schedule_check (PpScriptEditor *self)
{
  end_check (self);
  if (gtk_widget_get_mapped (GTK_WIDGET (self)))
    self->check_id = g_timeout_add_once (CHECK_DELAY_MS, check, self);
}

static void
on_edited (PpScriptEditor *self)
{
  self->edited = TRUE;
  schedule_check (self);
}

static void
set_slot (PpScriptEditor *self, PpSlot *slot)
{
  GtkTextBuffer *buffer = GTK_TEXT_BUFFER (pp_script_buffer_get (slot));
  PpBoard *board = pp_connection_get_board (pp_slot_get_connection (slot));
  g_autoptr (GtkSourceCompletionProvider) completer = pp_script_completer_new (board);
  GtkSourceCompletion *completion;

  self->bench = g_object_ref (pp_bench_get (slot));
  self->connection = g_object_ref (pp_slot_get_connection (slot));
  gtk_text_view_set_buffer (GTK_TEXT_VIEW (self), buffer);
  if (gtk_text_tag_table_lookup (gtk_text_buffer_get_tag_table (buffer), MISTAKE) == NULL)
    gtk_text_buffer_create_tag (buffer, MISTAKE, "underline", PANGO_UNDERLINE_ERROR, NULL);
  completion = gtk_source_view_get_completion (GTK_SOURCE_VIEW (self));
  g_object_set (completion, "show-icons", FALSE, NULL);
  gtk_source_completion_add_provider (completion, completer);

  g_signal_connect_object (buffer, "changed", G_CALLBACK (on_edited), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (board, "layout-changed", G_CALLBACK (schedule_check), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (self->bench, "changed", G_CALLBACK (show_current_step), self, G_CONNECT_SWAPPED);
  show_current_step (self);
}

static void
pp_script_editor_css_changed (GtkWidget *widget, GtkCssStyleChange *change)
{
  PpScriptEditor *self = PP_SCRIPT_EDITOR (widget);
  PpPalette palette;

  GTK_WIDGET_CLASS (pp_script_editor_parent_class)->css_changed (widget, change);
  pp_palette_get (widget, &palette);
  set_tint (self, RUNNING, palette.accent, 0);
  set_tint (self, FAILED, palette.error, 1);
  set_tint (self, MISTAKE, palette.error, 2);
}

static void
pp_script_editor_map (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (pp_script_editor_parent_class)->map (widget);
  schedule_check (PP_SCRIPT_EDITOR (widget));
}

static void
pp_script_editor_unmap (GtkWidget *widget)
{
  end_check (PP_SCRIPT_EDITOR (widget));
  GTK_WIDGET_CLASS (pp_script_editor_parent_class)->unmap (widget);
}

static void
pp_script_editor_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  g_value_set_string (value, PP_SCRIPT_EDITOR (object)->mistake);
}

static void
pp_script_editor_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  set_slot (PP_SCRIPT_EDITOR (object), g_value_get_object (value));
}

static void
pp_script_editor_finalize (GObject *object)
{
  PpScriptEditor *self = PP_SCRIPT_EDITOR (object);

  g_clear_object (&self->bench);
  g_clear_object (&self->connection);
  g_free (self->mistake);
  G_OBJECT_CLASS (pp_script_editor_parent_class)->finalize (object);
}

static void
pp_script_editor_class_init (PpScriptEditorClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->get_property = pp_script_editor_get_property;
  object_class->set_property = pp_script_editor_set_property;
  object_class->finalize = pp_script_editor_finalize;
  widget_class->css_changed = pp_script_editor_css_changed;
  widget_class->map = pp_script_editor_map;
  widget_class->unmap = pp_script_editor_unmap;
  g_object_class_install_property (
      object_class, PROP_SLOT,
      g_param_spec_object ("slot", NULL, NULL, PP_TYPE_SLOT, G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS));
  g_object_class_install_property (
      object_class, PROP_MISTAKE,
      g_param_spec_string ("mistake", NULL, NULL, NULL, G_PARAM_READABLE | G_PARAM_STATIC_STRINGS));
}

static void
pp_script_editor_init (PpScriptEditor *self)
{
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

void
pp_script_editor_remove_gutter (PpScriptEditor *self)
{
  GtkSourceGutter *gutter = gtk_source_view_get_gutter (GTK_SOURCE_VIEW (self), GTK_TEXT_WINDOW_LEFT);
  g_autoptr (GtkSnapshot) unused = gtk_snapshot_new ();
  GtkWidget *renderer;

  while ((renderer = gtk_widget_get_first_child (GTK_WIDGET (gutter))) != NULL)
    gtk_source_gutter_remove (gutter, GTK_SOURCE_GUTTER_RENDERER (renderer));

  /* The lines that it last drew hold the view too, until it is drawn again. */
  GTK_WIDGET_GET_CLASS (gutter)->snapshot (GTK_WIDGET (gutter), unused);
}
