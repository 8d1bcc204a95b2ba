/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pages/bench/pp-script-buffer.h"

#include <adwaita.h>
#include <glib/gi18n.h>

#include "app/pages/bench/pp-draft.h"
#include "script/pp-bench.h"

#define LANGUAGE_FOLDER "resource:///org/pinpanel/Pinpanel/pages/bench/"
#define DRAFT_DELAY_MS 1000

struct _PpScriptBuffer
{
  GtkSourceBuffer parent_instance;
  PpSlot *slot; /* it owns the buffer and the bench */
  PpBench *bench;
  char *path;
  char *saved; /* the text as it was last opened or saved */
  gboolean unsaved;
  PpDraft *draft;
  guint draft_id;
  gboolean warned;
};

static guint file_changed_signal;

G_DEFINE_FINAL_TYPE (PpScriptBuffer, pp_script_buffer, GTK_SOURCE_TYPE_BUFFER)

/* Pasted text may bring line ends of its own. */
static char *
dup_text (PpScriptBuffer *self)
{
  g_autofree char *raw = NULL;
  GString *text = g_string_new (NULL);

  g_object_get (self, "text", &raw, NULL);
  for (const char *at = raw; *at != '\0'; at++)
    if (at[0] != '\r' || at[1] != '\n')
      g_string_append_c (text, *at == '\r' ? '\n' : *at);
  return g_string_free (text, FALSE);
}

static void
write_draft (gpointer data)
{
  PpScriptBuffer *self = data;
  g_autofree char *text = self->unsaved ? dup_text (self) : NULL;
  g_autoptr (GError) error = NULL;

  g_clear_handle_id (&self->draft_id, g_source_remove);
  if (!pp_draft_write (self->draft, text, &error) && !self->warned)
    pp_slot_emit_message (self->slot, _ ("Save the script before closing: no draft of it can be kept. %s"),
                          error->message);
  self->warned = error != NULL;
}

static void
update_bench (PpScriptBuffer *self, const char *text)
{
  g_autofree char *name = pp_script_buffer_dup_name (self);

  pp_bench_set_script (self->bench, name, text);
}

static void
on_recorded (GtkTextBuffer *buffer, const char *lines)
{
  GtkTextIter end;

  gtk_text_buffer_get_end_iter (buffer, &end);
  if (gtk_text_iter_is_start (&end))
    gtk_text_buffer_insert (buffer, &end, "version " G_STRINGIFY (PP_SCRIPT_VERSION), -1);
  if (!gtk_text_iter_starts_line (&end))
    gtk_text_buffer_insert (buffer, &end, "\n", -1);
  gtk_text_buffer_insert (buffer, &end, lines, -1);
}

static void
mark_saved (PpScriptBuffer *self, const char *path)
{
  char *copy = g_strdup (path);

  g_free (self->path);
  self->path = copy;
  g_free (self->saved);
  self->saved = dup_text (self);
  self->unsaved = FALSE;
  update_bench (self, self->saved);
  g_signal_emit (self, file_changed_signal, 0);
  write_draft (self);
}

static GtkSourceLanguage *
get_language (void)
{
  GtkSourceLanguageManager *manager = gtk_source_language_manager_get_default ();

  if (!g_strv_contains (gtk_source_language_manager_get_search_path (manager), LANGUAGE_FOLDER))
    gtk_source_language_manager_prepend_search_path (manager, LANGUAGE_FOLDER);
  return gtk_source_language_manager_get_language (manager, "pinpanel-bench");
}

static void
follow_style (GtkSourceBuffer *buffer)
{
  gboolean dark = adw_style_manager_get_dark (adw_style_manager_get_default ());

  gtk_source_buffer_set_style_scheme (
      buffer, gtk_source_style_scheme_manager_get_scheme (gtk_source_style_scheme_manager_get_default (),
                                                          dark ? "Adwaita-dark" : "Adwaita"));
}

static void
pp_script_buffer_changed (GtkTextBuffer *buffer)
{
  PpScriptBuffer *self = PP_SCRIPT_BUFFER (buffer);
  g_autofree char *text = dup_text (self);

  /* GTK's own flag will not do: it calls a text that was set whole, as by dictation, unmodified. */
  gboolean unsaved = *text != '\0' && g_strcmp0 (text, self->saved) != 0;

  GTK_TEXT_BUFFER_CLASS (pp_script_buffer_parent_class)->changed (buffer);
  update_bench (self, text);
  if (unsaved != self->unsaved)
    {
      self->unsaved = unsaved;
      g_signal_emit (self, file_changed_signal, 0);
    }
  if (self->draft_id == 0)
    self->draft_id = g_timeout_add_once (DRAFT_DELAY_MS, write_draft, self);
}

static void
pp_script_buffer_dispose (GObject *object)
{
  PpScriptBuffer *self = PP_SCRIPT_BUFFER (object);

  if (self->draft != NULL)
    write_draft (self);
  g_clear_pointer (&self->draft, pp_draft_free);
  G_OBJECT_CLASS (pp_script_buffer_parent_class)->dispose (object);
}

static void
pp_script_buffer_finalize (GObject *object)
{
  PpScriptBuffer *self = PP_SCRIPT_BUFFER (object);

  g_free (self->path);
  g_free (self->saved);
  G_OBJECT_CLASS (pp_script_buffer_parent_class)->finalize (object);
}

static void
pp_script_buffer_class_init (PpScriptBufferClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = pp_script_buffer_dispose;
  G_OBJECT_CLASS (klass)->finalize = pp_script_buffer_finalize;
  GTK_TEXT_BUFFER_CLASS (klass)->changed = pp_script_buffer_changed;
  file_changed_signal = g_signal_new ("file-changed", PP_TYPE_SCRIPT_BUFFER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                      NULL, G_TYPE_NONE, 0);
}

static void
pp_script_buffer_init (PpScriptBuffer *self)
{
}

PpScriptBuffer *
pp_script_buffer_get (PpSlot *slot)
{
  PpScriptBuffer *self = pp_slot_find_attached (slot, PP_TYPE_SCRIPT_BUFFER);
  g_autofree char *text = NULL;

  if (self != NULL)
    return self;
  self = g_object_new (PP_TYPE_SCRIPT_BUFFER, "highlight-matching-brackets", FALSE, "language",
                       get_language (), NULL);
  g_warn_if_fail (gtk_source_buffer_get_language (GTK_SOURCE_BUFFER (self)) != NULL);
  self->slot = slot;
  self->bench = pp_bench_get (slot);
  self->draft = pp_draft_claim (&text);
  pp_slot_attach (slot, self);
  g_signal_connect_object (self->bench, "recorded", G_CALLBACK (on_recorded), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (adw_style_manager_get_default (), "notify::dark", G_CALLBACK (follow_style), self,
                           G_CONNECT_SWAPPED);
  follow_style (GTK_SOURCE_BUFFER (self));
  update_bench (self, "");
  if (text != NULL)
    gtk_text_buffer_set_text (GTK_TEXT_BUFFER (self), text, -1);
  if (self->unsaved)
    pp_slot_emit_message (slot, _ ("An unsaved script has been restored."));
  return self;
}

gboolean
pp_script_buffer_is_unsaved (PpScriptBuffer *self)
{
  return self->unsaved;
}

const char *
pp_script_buffer_get_path (PpScriptBuffer *self)
{
  return self->path;
}

char *
pp_script_buffer_dup_name (PpScriptBuffer *self)
{
  return self->path != NULL ? g_filename_display_basename (self->path) : g_strdup (_ ("Script"));
}

void
pp_script_buffer_replace (PpScriptBuffer *self, const char *text, const char *path)
{
  GtkTextIter start;

  gtk_text_buffer_set_text (GTK_TEXT_BUFFER (self), text, -1);
  gtk_text_buffer_get_start_iter (GTK_TEXT_BUFFER (self), &start);
  gtk_text_buffer_place_cursor (GTK_TEXT_BUFFER (self), &start);
  mark_saved (self, path);
}

gboolean
pp_script_buffer_save (PpScriptBuffer *self, const char *path, GError **error)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autofree char *text = dup_text (self);

  if (!g_file_replace_contents (file, text, strlen (text), NULL, FALSE, G_FILE_CREATE_NONE, NULL, NULL,
                                error))
    return FALSE;
  mark_saved (self, path);
  return TRUE;
}
