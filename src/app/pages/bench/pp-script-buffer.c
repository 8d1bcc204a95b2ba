/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pages/bench/pp-script-buffer.h"

#include <adwaita.h>
#include <glib/gi18n.h>

#include "app/pages/bench/pp-draft.h"
#include "base/pp-file.h"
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
  PpJob *saving;
  char *saving_path; /* NULL once another script has taken its place */
  char *saving_text;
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

  g_clear_handle_id (&self->draft_id, g_source_remove);
  pp_draft_write (self->draft, text);
}

static void
on_draft_failed (PpScriptBuffer *self, const GError *error)
{
  pp_slot_emit_message (self->slot, _ ("Save the script before closing: no draft of it can be kept. %s"),
                        error->message);
}

static gboolean
on_draft_found (PpScriptBuffer *self, const char *text)
{
  if (self->path != NULL || gtk_text_buffer_get_char_count (GTK_TEXT_BUFFER (self)) > 0)
    return FALSE;
  gtk_text_buffer_set_text (GTK_TEXT_BUFFER (self), text, -1);
  if (self->unsaved)
    pp_slot_emit_message (self->slot, _ ("An unsaved script has been restored."));
  return TRUE;
}

/* GTK's own flag will not do: it calls a text that was set whole, as by dictation, unmodified. */
static gboolean
is_unsaved (PpScriptBuffer *self, const char *text)
{
  return *text != '\0' && g_strcmp0 (text, self->saved) != 0;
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

/* Takes @saved. */
static void
mark_saved (PpScriptBuffer *self, const char *path, char *saved)
{
  g_autofree char *text = dup_text (self);
  char *copy = g_strdup (path);

  g_free (self->path);
  self->path = copy;
  g_free (self->saved);
  self->saved = saved;
  self->unsaved = is_unsaved (self, text);
  write_draft (self);
  update_bench (self, text);
  g_signal_emit (self, file_changed_signal, 0);
}

static void
on_saved (PpScriptBuffer *self, const GError *error, PpJob *job)
{
  if (job != self->saving)
    return;
  g_clear_object (&self->saving);
  if (error == NULL && self->saving_path != NULL)
    mark_saved (self, self->saving_path, g_steal_pointer (&self->saving_text));
  else
    g_signal_emit (self, file_changed_signal, 0);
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
  gboolean unsaved = is_unsaved (self, text);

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
  g_clear_object (&self->draft);
  g_clear_object (&self->saving);
  G_OBJECT_CLASS (pp_script_buffer_parent_class)->dispose (object);
}

static void
pp_script_buffer_finalize (GObject *object)
{
  PpScriptBuffer *self = PP_SCRIPT_BUFFER (object);

  g_free (self->path);
  g_free (self->saved);
  g_free (self->saving_path);
  g_free (self->saving_text);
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

  if (self != NULL)
    return self;
  self = g_object_new (PP_TYPE_SCRIPT_BUFFER, "highlight-matching-brackets", FALSE, "language",
                       get_language (), NULL);
  g_warn_if_fail (gtk_source_buffer_get_language (GTK_SOURCE_BUFFER (self)) != NULL);
  self->slot = slot;
  self->bench = pp_bench_get (slot);
  self->draft = pp_draft_new ();
  pp_slot_attach (slot, self);
  g_signal_connect_object (self->draft, "found", G_CALLBACK (on_draft_found), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (self->draft, "failed", G_CALLBACK (on_draft_failed), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (self->bench, "recorded", G_CALLBACK (on_recorded), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (adw_style_manager_get_default (), "notify::dark", G_CALLBACK (follow_style), self,
                           G_CONNECT_SWAPPED);
  follow_style (GTK_SOURCE_BUFFER (self));
  update_bench (self, "");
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
  g_clear_pointer (&self->saving_path, g_free);
  mark_saved (self, path, dup_text (self));
}

PpJob *
pp_script_buffer_save (PpScriptBuffer *self, const char *path)
{
  g_autoptr (GBytes) bytes = NULL;

  g_free (self->saving_path);
  g_free (self->saving_text);
  self->saving_path = g_strdup (path);
  self->saving_text = dup_text (self);
  bytes = g_bytes_new (self->saving_text, strlen (self->saving_text));
  g_clear_object (&self->saving);
  self->saving = pp_file_save_bytes (path, bytes);
  g_signal_connect_object (self->saving, "finished", G_CALLBACK (on_saved), self, G_CONNECT_SWAPPED);
  g_signal_emit (self, file_changed_signal, 0);
  return self->saving;
}

gboolean
pp_script_buffer_is_saving (PpScriptBuffer *self)
{
  return self->saving != NULL;
}
