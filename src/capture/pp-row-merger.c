/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "capture/pp-row-merger.h"

typedef struct
{
  PpChannel *channel;
  PpHistory *history;
  guint column;
  gboolean text;
  guint64 next; /* a mark in the history */
  guint64 end;
  PpTime time; /* of the next sample */
} Cursor;

struct _PpRowMerger
{
  PpTime origin;
  GPtrArray *cursors;
};

static void
cursor_free (gpointer data)
{
  Cursor *cursor = data;

  pp_history_remove_mark (cursor->history, &cursor->next);
  g_object_unref (cursor->channel);
  g_free (cursor);
}

static inline PpTime
look_ahead (PpRowMerger *self, Cursor *cursor)
{
  PpTime time = cursor->next < cursor->end ? pp_history_get_time (cursor->history, cursor->next) : PP_NEVER;

  cursor->time = MAX (self->origin, time);
  return cursor->time;
}

static void
catch_up (Cursor *cursor)
{
  cursor->end = pp_history_get_end (cursor->history);
  if (cursor->text && cursor->next + 1 < cursor->end)
    cursor->next = cursor->end - 1;
}

static inline PpCell
take_cell (Cursor *cursor)
{
  PpCell cell = { cursor->column, pp_history_get_raw (cursor->history, cursor->next++), NULL };

  if (cursor->text && !isnan (cell.raw))
    cell.text = pp_channel_get_text (cursor->channel);
  return cell;
}

PpRowMerger *
pp_row_merger_new (PpTime origin)
{
  PpRowMerger *self = g_new (PpRowMerger, 1);

  *self = (PpRowMerger){ origin, g_ptr_array_new_with_free_func (cursor_free) };
  return self;
}

void
pp_row_merger_free (PpRowMerger *self)
{
  g_ptr_array_unref (self->cursors);
  g_free (self);
}

void
pp_row_merger_add (PpRowMerger *self, PpChannel *channel)
{
  PpHistory *history = pp_channel_get_history (channel);
  Cursor *cursor = g_new (Cursor, 1);

  *cursor = (Cursor){ g_object_ref (channel), history, self->cursors->len, pp_column_holds_text (channel) };
  cursor->next = pp_history_find (history, self->origin);
  if (pp_channel_is_stepped (channel) && cursor->next > pp_history_get_first (history)
      && cursor->next == pp_history_find (history, self->origin + 1)
      && !isnan (pp_history_get_raw (history, cursor->next - 1)))
    cursor->next--;
  pp_history_add_mark (history, &cursor->next);
  g_ptr_array_add (self->cursors, cursor);
}

gboolean
pp_row_merger_read (PpRowMerger *self, PpTime until, PpRowFunc func, gpointer data)
{
  g_autofree Cursor **busy = g_new (Cursor *, self->cursors->len);
  g_autofree PpCell *cells = g_new (PpCell, self->cursors->len);
  PpTime time = PP_NEVER;
  guint n_busy = 0;

  for (guint i = 0; i < self->cursors->len; i++)
    {
      Cursor *cursor = self->cursors->pdata[i];

      catch_up (cursor);
      if (look_ahead (self, cursor) != PP_NEVER)
        busy[n_busy++] = cursor;
      time = MIN (time, cursor->time);
    }

  while (time <= until && time != PP_NEVER)
    {
      PpRow row = { time - self->origin, cells, 0 };
      PpTime next = PP_NEVER;
      guint kept = 0;

      for (guint i = 0; i < n_busy; i++)
        {
          Cursor *cursor = busy[i];

          if (cursor->time == time)
            {
              cells[row.count++] = take_cell (cursor);
              if (look_ahead (self, cursor) == PP_NEVER)
                continue;
            }
          next = MIN (next, cursor->time);
          busy[kept++] = cursor;
        }
      if (!func (&row, data))
        return FALSE;
      n_busy = kept;
      time = next;
    }
  return TRUE;
}
