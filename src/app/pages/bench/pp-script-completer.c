/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pages/bench/pp-script-completer.h"

#include "app/pages/bench/pp-script-proposal.h"
#include "script/pp-words.h"

struct _PpScriptCompleter
{
  GObject parent_instance;
  PpBoard *board;
};

static void provider_init (GtkSourceCompletionProviderInterface *iface);

G_DEFINE_FINAL_TYPE_WITH_CODE (PpScriptCompleter, pp_script_completer, G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (GTK_SOURCE_TYPE_COMPLETION_PROVIDER, provider_init))

/* GtkSourceView's own word ends at a dot, so the line is read here instead. */
static char *
dup_line_to_cursor (GtkTextBuffer *buffer, GtkTextIter *cursor)
{
  GtkTextIter start;

  gtk_text_buffer_get_iter_at_mark (buffer, cursor, gtk_text_buffer_get_insert (buffer));
  start = *cursor;
  gtk_text_iter_set_line_offset (&start, 0);
  return gtk_text_iter_get_slice (&start, cursor);
}

static void
refilter (GtkSourceCompletionProvider *provider, GtkSourceCompletionContext *context, GListModel *model)
{
  GtkTextBuffer *buffer = GTK_TEXT_BUFFER (gtk_source_completion_context_get_buffer (context));
  GtkTextIter cursor;
  g_autofree char *line = dup_line_to_cursor (buffer, &cursor);
  g_autoptr (GArray) list = pp_completion_list (line, PP_SCRIPT_COMPLETER (provider)->board);
  g_autoptr (GPtrArray) proposals = g_ptr_array_new_with_free_func (g_object_unref);

  for (guint i = 0; i < list->len; i++)
    g_ptr_array_add (proposals, pp_script_proposal_new (&g_array_index (list, PpCompletion, i)));
  g_list_store_splice (G_LIST_STORE (model), 0, g_list_model_get_n_items (model), proposals->pdata,
                       proposals->len);
}

static GListModel *
populate (GtkSourceCompletionProvider *provider, GtkSourceCompletionContext *context, GError **error)
{
  GListModel *model = G_LIST_MODEL (g_list_store_new (GTK_SOURCE_TYPE_COMPLETION_PROPOSAL));

  refilter (provider, context, model);
  return model;
}

static gboolean
is_trigger (GtkSourceCompletionProvider *provider, const GtkTextIter *iter, gunichar typed)
{
  return typed == '.';
}

static void
display (GtkSourceCompletionProvider *provider, GtkSourceCompletionContext *context,
         GtkSourceCompletionProposal *item, GtkSourceCompletionCell *cell)
{
  GtkSourceCompletionColumn column = gtk_source_completion_cell_get_column (cell);
  const char *text = NULL;

  if (column == GTK_SOURCE_COMPLETION_COLUMN_TYPED_TEXT)
    text = pp_script_proposal_get_word (PP_SCRIPT_PROPOSAL (item));
  else if (column == GTK_SOURCE_COMPLETION_COLUMN_AFTER)
    text = pp_script_proposal_get_label (PP_SCRIPT_PROPOSAL (item));
  gtk_source_completion_cell_set_text (cell, text);
}

static void
activate (GtkSourceCompletionProvider *provider, GtkSourceCompletionContext *context,
          GtkSourceCompletionProposal *item)
{
  GtkTextBuffer *buffer = GTK_TEXT_BUFFER (gtk_source_completion_context_get_buffer (context));
  GtkTextIter cursor;
  g_autofree char *line = dup_line_to_cursor (buffer, &cursor);
  g_autoptr (GString) word = g_string_new (NULL);
  GtkTextIter start = cursor;

  /* The name of a sketch's value may need quotes. The blank that this puts first is left out. */
  pp_words_append (word, pp_script_proposal_get_word (PP_SCRIPT_PROPOSAL (item)));
  gtk_text_iter_set_line_index (&start, (int) (pp_completion_find_word (line) - line));
  gtk_text_buffer_begin_user_action (buffer);
  gtk_text_buffer_delete (buffer, &start, &cursor);
  gtk_text_buffer_insert (buffer, &start, word->str + 1, -1);
  gtk_text_buffer_end_user_action (buffer);
}

static void
provider_init (GtkSourceCompletionProviderInterface *iface)
{
  iface->populate = populate;
  iface->refilter = refilter;
  iface->is_trigger = is_trigger;
  iface->display = display;
  iface->activate = activate;
}

static void
pp_script_completer_finalize (GObject *object)
{
  g_object_unref (PP_SCRIPT_COMPLETER (object)->board);
  G_OBJECT_CLASS (pp_script_completer_parent_class)->finalize (object);
}

static void
pp_script_completer_class_init (PpScriptCompleterClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = pp_script_completer_finalize;
}

static void
pp_script_completer_init (PpScriptCompleter *self)
{
}

GtkSourceCompletionProvider *
pp_script_completer_new (PpBoard *board)
{
  PpScriptCompleter *self = g_object_new (PP_TYPE_SCRIPT_COMPLETER, NULL);

  self->board = g_object_ref (board);
  return GTK_SOURCE_COMPLETION_PROVIDER (self);
}
