/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "capture/pp-recorder.h"

#include "base/pp-limits.h"
#include "capture/pp-recording-file.h"
#include "capture/pp-row-merger.h"

#define INTERVAL_MS 200
/* Bytes are read a little after they arrive, so earlier samples may still come after the newest rows. */
#define SETTLING_TIME PP_MS (100)
#define BLOCK_BYTES 65536
#define UNDESCRIBED G_MAXUINT

typedef struct
{
  PpChannel *channel; /* the row merger keeps it alive */
  guint id;           /* assigned at the first sample, so that idle channels leave no empty columns */

  /* As last written to the file. */
  char *label;
  char *unit;
  double gain;
  double offset;
} Track;

struct _PpRecorder
{
  GObject parent_instance;

  PpBoard *board;
  char *path;
  PpTime origin;
  PpJob *file;
  guint timer; /* 0 once it has ended */

  PpRowMerger *follower;
  GHashTable *followed;
  GArray *tracks;
  guint next_id;

  GArray *cells;
  GByteArray *payload;
  PpTime last_time;
};

static guint ended_signal;

G_DEFINE_FINAL_TYPE (PpRecorder, pp_recorder, G_TYPE_OBJECT)

static void
track_clear (gpointer data)
{
  g_free (((Track *) data)->label);
  g_free (((Track *) data)->unit);
}

static void
write_block (PpRecorder *self, PpBlockType type, const void *payload, gsize length)
{
  pp_recording_file_append (self->file, pp_block_new (type, payload, length));
}

static void
write_rows (PpRecorder *self)
{
  if (self->payload->len > 0)
    write_block (self, PP_BLOCK_ROWS, self->payload->data, self->payload->len);
  g_byte_array_set_size (self->payload, 0);
}

static void
describe (PpRecorder *self, Track *track)
{
  g_autofree char *text = pp_block_describe_column (track->channel, track->id);

  write_block (self, PP_BLOCK_COLUMN, text, strlen (text));
  track_clear (track);
  track->label = g_strdup (pp_channel_get_label (track->channel));
  track->unit = g_strdup (pp_channel_get_value_type (track->channel)->unit);
  track->gain = pp_channel_get_custom (track->channel)->gain;
  track->offset = pp_channel_get_custom (track->channel)->offset;
}

static void
append_row (PpRecorder *self, const PpRow *row)
{
  pp_block_append_row (self->payload, row, self->payload->len > 0 ? self->last_time : 0);
  self->last_time = row->time;
  if (self->payload->len >= BLOCK_BYTES)
    write_rows (self);
}

static gboolean
take_row (const PpRow *row, gpointer data)
{
  PpRecorder *self = data;
  PpCell *cells = (PpCell *) (gpointer) self->cells->data;
  guint count = 0;

  for (guint i = 0; i < row->count; i++)
    {
      Track *track = &g_array_index (self->tracks, Track, row->cells[i].column);

      if (track->id == UNDESCRIBED)
        {
          if (self->next_id == PP_MAX_CHANNELS)
            continue;
          track->id = self->next_id++;
          describe (self, track);
        }
      cells[count] = row->cells[i];
      cells[count++].column = track->id;
    }
  append_row (self, &(PpRow){ row->time, cells, count });
  return !pp_recording_file_has_overflowed (self->file);
}

static void
follow_new_channels (PpRecorder *self)
{
  GPtrArray *channels = pp_board_get_channels (self->board);

  for (guint i = 0; i < channels->len && self->tracks->len < PP_MAX_CHANNELS; i++)
    if (!pp_channel_has (channels->pdata[i], PP_CHANNEL_MINOR)
        && g_hash_table_add (self->followed, channels->pdata[i]))
      {
        Track track = { channels->pdata[i], UNDESCRIBED };

        pp_row_merger_add (self->follower, track.channel);
        g_array_append_val (self->tracks, track);
      }
  g_array_set_size (self->cells, self->tracks->len);
}

/* One column never mixes two calibrations: the old one ends in a gap, and a new one begins. */
static void
note_changes (PpRecorder *self, Track *track)
{
  const PpChannelCustom *custom = pp_channel_get_custom (track->channel);

  if (custom->gain != track->gain || custom->offset != track->offset
      || g_strcmp0 (pp_channel_get_value_type (track->channel)->unit, track->unit) != 0)
    {
      PpCell cell = { track->id, PP_UNKNOWN, NULL };

      pp_row_merger_read (self->follower, PP_NEVER, take_row, self);
      append_row (self, &(PpRow){ self->last_time, &cell, 1 });
      track->id = UNDESCRIBED;
      cell = (PpCell){ (guint) (track - &g_array_index (self->tracks, Track, 0)),
                       pp_channel_get_raw (track->channel), NULL };
      if (pp_channel_is_stepped (track->channel) && !pp_channel_is_stale (track->channel))
        take_row (&(PpRow){ self->last_time, &cell, 1 }, self);
    }
  else if (!g_str_equal (pp_channel_get_label (track->channel), track->label))
    describe (self, track);
}

static void
catch_up (PpRecorder *self, PpTime until)
{
  follow_new_channels (self);
  pp_row_merger_read (self->follower, until, take_row, self);
  for (guint i = 0; i < self->tracks->len; i++)
    if (g_array_index (self->tracks, Track, i).id != UNDESCRIBED)
      note_changes (self, &g_array_index (self->tracks, Track, i));
  write_rows (self);
}

static void
on_layout_changed (PpRecorder *self)
{
  if (self->timer != 0)
    catch_up (self, PP_NEVER);
}

static gboolean
on_timer (gpointer data)
{
  PpRecorder *self = data;

  catch_up (self, pp_time_now () - SETTLING_TIME);
  if (pp_recording_file_has_overflowed (self->file))
    pp_recorder_end (self);
  return G_SOURCE_CONTINUE;
}

static void
pp_recorder_dispose (GObject *object)
{
  pp_recorder_end (PP_RECORDER (object));
  G_OBJECT_CLASS (pp_recorder_parent_class)->dispose (object);
}

static void
pp_recorder_finalize (GObject *object)
{
  PpRecorder *self = PP_RECORDER (object);

  g_object_unref (self->file);
  g_object_unref (self->board);
  g_free (self->path);
  g_hash_table_unref (self->followed);
  g_array_unref (self->tracks);
  g_array_unref (self->cells);
  g_byte_array_unref (self->payload);
  G_OBJECT_CLASS (pp_recorder_parent_class)->finalize (object);
}

static void
pp_recorder_class_init (PpRecorderClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = pp_recorder_dispose;
  G_OBJECT_CLASS (klass)->finalize = pp_recorder_finalize;
  ended_signal =
      g_signal_new ("ended", PP_TYPE_RECORDER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
pp_recorder_init (PpRecorder *self)
{
  self->followed = g_hash_table_new (NULL, NULL);
  self->tracks = g_array_new (FALSE, FALSE, sizeof (Track));
  g_array_set_clear_func (self->tracks, track_clear);
  self->cells = g_array_new (FALSE, FALSE, sizeof (PpCell));
  self->payload = g_byte_array_new ();
}

PpRecorder *
pp_recorder_new (PpBoard *board, const char *path, PpTime origin, gboolean replace)
{
  g_autofree char *facts = pp_block_describe_board (board);
  PpRecorder *self = g_object_new (PP_TYPE_RECORDER, NULL);

  self->board = g_object_ref (board);
  self->path = g_strdup (path);
  self->origin = origin;
  self->file = pp_recording_file_start (path, replace);
  self->follower = pp_row_merger_new (origin);
  /* Above the link's priority, so that a flood of bytes cannot starve it. */
  self->timer = g_timeout_add_full (G_PRIORITY_HIGH, INTERVAL_MS, on_timer, self, NULL);
  g_signal_connect_object (board, "layout-changed", G_CALLBACK (on_layout_changed), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (self->file, "finished", G_CALLBACK (pp_recorder_end), self, G_CONNECT_SWAPPED);
  write_block (self, PP_BLOCK_BOARD, facts, strlen (facts));
  catch_up (self, PP_NEVER);
  return self;
}

void
pp_recorder_end (PpRecorder *self)
{
  if (self->timer == 0)
    return;
  g_clear_handle_id (&self->timer, g_source_remove);
  catch_up (self, PP_NEVER);
  g_clear_pointer (&self->follower, pp_row_merger_free);
  write_block (self, PP_BLOCK_END, "", 0);
  pp_recording_file_close (self->file);
  g_signal_emit (self, ended_signal, 0);
}

PpJob *
pp_recorder_get_job (PpRecorder *self)
{
  return self->file;
}

const char *
pp_recorder_get_path (PpRecorder *self)
{
  return self->path;
}

PpTime
pp_recorder_get_origin (PpRecorder *self)
{
  return self->origin;
}
