/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/scope/pp-trace-selection.h"

#include "app/scope/plot/pp-figure.h"

#define MAX_SUGGESTED 12
#define MAX_SHOWN_BY_DEFAULT 8
#define MAX_WRITTEN 4

struct _PpTraceSelection
{
  GObject parent_instance;

  PpBoard *board;
  PpConnection *connection;
  guint lanes;
  GStrv suggested;
  GPtrArray *written; /* names of outputs, the latest last */
  GHashTable *picks;  /* a name, and whether the user wants it shown */
  GArray *listed;
};

static guint changed_signal;

G_DEFINE_FINAL_TYPE (PpTraceSelection, pp_trace_selection, G_TYPE_OBJECT)

static void
entry_clear (gpointer data)
{
  g_object_unref (((PpLegendEntry *) data)->channel);
}

static GArray *
list_new (void)
{
  GArray *list = g_array_new (FALSE, FALSE, sizeof (PpLegendEntry));

  g_array_set_clear_func (list, entry_clear);
  return list;
}

static PpLegendEntry *
item_at (GArray *list, guint index)
{
  return &g_array_index (list, PpLegendEntry, index);
}

static PpLegendEntry *
find (GArray *list, PpChannel *channel)
{
  for (guint i = 0; i < list->len; i++)
    if (item_at (list, i)->channel == channel)
      return item_at (list, i);
  return NULL;
}

static guint
count_shown (GArray *list)
{
  guint count = 0;

  for (guint i = 0; i < list->len; i++)
    count += item_at (list, i)->shown;
  return count;
}

static void
add (PpTraceSelection *self, GArray *list, PpChannel *channel, gboolean shown)
{
  const PpLegendEntry *before = find (self->listed, channel);
  PpLegendEntry item = { channel, before != NULL ? before->style : G_MAXUINT, shown };
  gpointer pick;

  if (channel == NULL || !pp_trace_selection_can_plot (channel) || find (list, channel) != NULL)
    return;
  if (g_hash_table_lookup_extended (self->picks, pp_channel_get_name (channel), NULL, &pick))
    item.shown = GPOINTER_TO_INT (pick);
  item.shown = item.shown && count_shown (list) < PP_TRACE_SELECTION_MAX_SHOWN;
  g_object_ref (channel);
  g_array_append_val (list, item);
}

static gboolean
is_worth_showing (PpTraceSelection *self, PpChannel *channel)
{
  if (self->connection != NULL)
    return pp_channel_has (channel, PP_CHANNEL_MAIN);
  return pp_history_get_end (pp_channel_get_history (channel)) > 0
         && !pp_channel_has (channel, PP_CHANNEL_SETUP | PP_CHANNEL_SAVED);
}

static void
add_defaults (PpTraceSelection *self, GArray *list)
{
  GPtrArray *channels = pp_board_get_channels (self->board);
  g_autoptr (GHashTable) lanes = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  guint shown = 0;

  for (guint i = 0; i < channels->len && list->len < MAX_SUGGESTED; i++)
    if (pp_trace_selection_can_plot (channels->pdata[i]) && is_worth_showing (self, channels->pdata[i]))
      {
        g_autofree char *lane = pp_figure_dup_lane_key (channels->pdata[i]);
        gboolean fits = (shown < MAX_SHOWN_BY_DEFAULT || self->connection == NULL)
                        && (g_hash_table_contains (lanes, lane) || g_hash_table_size (lanes) < self->lanes);

        if (fits)
          g_hash_table_add (lanes, g_steal_pointer (&lane));
        shown += fits;
        add (self, list, channels->pdata[i], fits);
      }
  for (guint i = 0; i < self->written->len; i++)
    add (self, list, pp_board_find (self->board, (char *) self->written->pdata[i]), TRUE);
}

static gboolean
has_style (GArray *list, guint style)
{
  for (guint i = 0; i < list->len; i++)
    if (item_at (list, i)->style == style)
      return TRUE;
  return FALSE;
}

/* Those that are shown choose first, since the first styles differ most. */
static void
assign_styles (GArray *list)
{
  guint style = 0;

  for (int shown = TRUE; shown >= FALSE; shown--)
    for (guint i = 0; i < list->len; i++)
      if (item_at (list, i)->style == G_MAXUINT && item_at (list, i)->shown == shown)
        {
          while (has_style (list, style))
            style++;
          item_at (list, i)->style = style;
        }
}

static void
relist (PpTraceSelection *self)
{
  GPtrArray *channels = pp_board_get_channels (self->board);
  GArray *list = list_new ();

  if (self->suggested == NULL)
    add_defaults (self, list);
  for (guint i = 0; self->suggested != NULL && self->suggested[i] != NULL && list->len < MAX_SUGGESTED; i++)
    add (self, list, pp_board_find (self->board, self->suggested[i]), list->len < MAX_SHOWN_BY_DEFAULT);

  /* A pick that was dropped stays listed, so that its button does not vanish under the pointer. */
  for (guint i = 0; i < channels->len; i++)
    {
      gpointer shown;

      if (g_hash_table_lookup_extended (self->picks, pp_channel_get_name (channels->pdata[i]), NULL, &shown)
          && (GPOINTER_TO_INT (shown)
              || (find (self->listed, channels->pdata[i]) != NULL
                  && list->len < PP_TRACE_SELECTION_MAX_SHOWN)))
        add (self, list, channels->pdata[i], FALSE);
    }
  assign_styles (list);
  g_array_unref (self->listed);
  self->listed = list;
  g_signal_emit (self, changed_signal, 0);
}

/* A sketch's controls are left out: a gain's trace would rescale the very response that it is being tuned by.
 */
static gboolean
note_written (PpTraceSelection *self, PpChannel *channel)
{
  if (!pp_trace_selection_can_plot (channel) || pp_channel_has (channel, PP_CHANNEL_SETUP | PP_CHANNEL_SAVED)
      || pp_group_get_kind (pp_channel_get_group (channel)) == PP_GROUP_CONTROL
      || g_ptr_array_find_with_equal_func (self->written, pp_channel_get_name (channel), g_str_equal, NULL))
    return FALSE;
  if (self->written->len == MAX_WRITTEN)
    g_ptr_array_remove_index (self->written, 0);
  g_ptr_array_add (self->written, g_strdup (pp_channel_get_name (channel)));
  return TRUE;
}

static void
on_commanded (PpTraceSelection *self, const PpCommand *command)
{
  if (command->kind == PP_COMMAND_WRITE && note_written (self, command->channel) && self->suggested == NULL)
    relist (self);
}

static void
pp_trace_selection_finalize (GObject *object)
{
  PpTraceSelection *self = PP_TRACE_SELECTION (object);

  g_array_unref (self->listed);
  g_hash_table_unref (self->picks);
  g_ptr_array_unref (self->written);
  g_strfreev (self->suggested);
  g_clear_object (&self->connection);
  g_object_unref (self->board);
  G_OBJECT_CLASS (pp_trace_selection_parent_class)->finalize (object);
}

static void
pp_trace_selection_class_init (PpTraceSelectionClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = pp_trace_selection_finalize;
  changed_signal = g_signal_new ("changed", PP_TYPE_TRACE_SELECTION, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 0);
}

static void
pp_trace_selection_init (PpTraceSelection *self)
{
  self->written = g_ptr_array_new_with_free_func (g_free);
  self->picks = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  self->listed = list_new ();
}

PpTraceSelection *
pp_trace_selection_new (PpBoard *board, PpConnection *connection, guint lanes)
{
  PpTraceSelection *self = g_object_new (PP_TYPE_TRACE_SELECTION, NULL);
  GPtrArray *channels = pp_board_get_channels (board);

  self->board = g_object_ref (board);
  self->lanes = lanes;
  g_signal_connect_object (board, "layout-changed", G_CALLBACK (relist), self, G_CONNECT_SWAPPED);
  if (g_set_object (&self->connection, connection))
    g_signal_connect_object (connection, "commanded", G_CALLBACK (on_commanded), self, G_CONNECT_SWAPPED);
  for (guint i = 0; i < channels->len; i++)
    if (pp_channel_is_driven (channels->pdata[i]))
      note_written (self, channels->pdata[i]);
  relist (self);
  return self;
}

PpBoard *
pp_trace_selection_get_board (PpTraceSelection *self)
{
  return self->board;
}

PpConnection *
pp_trace_selection_get_connection (PpTraceSelection *self)
{
  return self->connection;
}

GArray *
pp_trace_selection_get_listed (PpTraceSelection *self)
{
  return self->listed;
}

const PpLegendEntry *
pp_trace_selection_find (PpTraceSelection *self, PpChannel *channel)
{
  return find (self->listed, channel);
}

gboolean
pp_trace_selection_is_shown (PpTraceSelection *self, PpChannel *channel)
{
  const PpLegendEntry *item = find (self->listed, channel);

  return item != NULL && item->shown;
}

void
pp_trace_selection_suggest (PpTraceSelection *self, const char *const *names)
{
  if (names != NULL && names[0] == NULL)
    names = NULL;
  if (names == NULL ? self->suggested == NULL
                    : self->suggested != NULL && g_strv_equal (names, (const char *const *) self->suggested))
    return;
  g_strfreev (self->suggested);
  self->suggested = g_strdupv ((char **) names);
  g_array_set_size (self->listed, 0);
  relist (self);
}

gboolean
pp_trace_selection_pick (PpTraceSelection *self, PpChannel *channel, gboolean shown)
{
  if (!shown == !pp_trace_selection_is_shown (self, channel))
    return TRUE;
  if (shown && count_shown (self->listed) == PP_TRACE_SELECTION_MAX_SHOWN)
    return FALSE;
  g_hash_table_insert (self->picks, g_strdup (pp_channel_get_name (channel)),
                       GINT_TO_POINTER (shown != FALSE));
  if (shown && self->connection != NULL && pp_channel_has (channel, PP_CHANNEL_INPUT))
    pp_connection_stream (self->connection, channel);
  relist (self);
  return TRUE;
}

gboolean
pp_trace_selection_can_plot (PpChannel *channel)
{
  return pp_type_is_numeric (pp_channel_get_value_type (channel))
         && !pp_channel_has (channel, PP_CHANNEL_MINOR);
}
