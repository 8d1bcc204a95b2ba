/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "capture/pp-recording-reader.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "base/pp-limits.h"
#include "capture/pp-recording-format.h"

#define MAX_TIME PP_SECONDS (4000000000)
#define SEARCH_BYTES 65536
#define CHECKING_ALLOWANCE ((gsize) 16 << 20)

typedef struct
{
  PpInput *input;
  PpBoard *table;
  PpRowFunc func;
  gpointer data;
  gboolean stopped;
  GArray *columns;
  PpCell *cells;
  GPtrArray *texts;
  PpTime time;
  gboolean ended;
  guint64 wasted; /* bytes of blocks whose checksum failed */
} Reader;

typedef struct
{
  const guint8 *at;
  const guint8 *end;
  gboolean failed;
} Payload;

static inline guint64
get_varint (Payload *payload)
{
  guint64 number = 0;

  for (guint shift = 0; shift < 64 && payload->at < payload->end; shift += 7)
    {
      guint8 byte = *payload->at++;

      number |= (guint64) (byte & 0x7f) << shift;
      if (byte < 0x80)
        return number;
    }
  payload->failed = TRUE;
  return 0;
}

static inline gint64
get_signed (Payload *payload)
{
  guint64 number = get_varint (payload);

  return (gint64) (number & 1 ? ~(number >> 1) : number >> 1);
}

static const guint8 *
get_bytes (Payload *payload, guint64 count)
{
  payload->failed |= count > (guint64) (payload->end - payload->at);
  if (payload->failed)
    return NULL;
  payload->at += count;
  return payload->at - count;
}

static guint32
read_u32 (const guint8 *bytes)
{
  guint32 number;
  memcpy (&number, bytes, sizeof number);
  return GUINT32_FROM_LE (number);
}

static inline PpCell
get_value (Reader *self, Payload *payload, PpCellCoding coding)
{
  PpCell cell = { 0, PP_UNKNOWN, NULL };

  if (coding == PP_CELL_THOUSANDTHS)
    cell.raw = (double) get_signed (payload) / 1000;
  else if (coding != PP_CELL_UNKNOWN)
    {
      guint64 length = coding == PP_CELL_TEXT ? get_varint (payload) : sizeof (double);
      const guint8 *bytes = get_bytes (payload, length);

      if (bytes != NULL && coding == PP_CELL_TEXT)
        {
          cell = (PpCell){ 0, 0, g_strndup ((const char *) bytes, length) };
          g_ptr_array_add (self->texts, (char *) cell.text);
        }
      else if (bytes != NULL)
        {
          guint64 bits = read_u32 (bytes) | (guint64) read_u32 (bytes + 4) << 32;

          memcpy (&cell.raw, &bits, sizeof bits);
          if (!isfinite (cell.raw))
            cell.raw = PP_UNKNOWN;
        }
    }
  return cell;
}

static int
compare_cells (const void *a, const void *b)
{
  return (int) ((const PpCell *) a)->column - (int) ((const PpCell *) b)->column;
}

static void
give_row (Reader *self, guint count)
{
  if (self->func != NULL && count > 0 && !self->stopped)
    self->stopped = !self->func (&(PpRow){ self->time, self->cells, count }, self->data);
}

static gboolean
read_row (Reader *self, Payload *payload, PpTime previous)
{
  gint64 step = get_signed (payload);
  guint64 count = get_varint (payload);
  gboolean sorted = TRUE;
  guint kept = 0;

  if (count > PP_MAX_CHANNELS || step < -MAX_TIME - previous || step > MAX_TIME - previous)
    return FALSE;
  for (; count > 0 && !payload->failed; count--)
    {
      guint64 tag = get_varint (payload);
      guint64 id = tag >> PP_CELL_CODING_BITS;
      PpCell cell = get_value (self, payload, (PpCellCoding) (tag & ((1 << PP_CELL_CODING_BITS) - 1)));

      /* Its description may have been in a damaged stretch. */
      if (id >= self->columns->len || g_array_index (self->columns, int, id) < 0)
        continue;
      cell.column = (guint) g_array_index (self->columns, int, id);
      sorted &= kept == 0 || self->cells[kept - 1].column < cell.column;
      self->cells[kept++] = cell;
    }
  if (payload->failed)
    return FALSE;
  if (!sorted)
    qsort (self->cells, kept, sizeof *self->cells, compare_cells);
  self->time = previous + step;
  give_row (self, kept);
  if (self->texts->len > 0)
    g_ptr_array_set_size (self->texts, 0);
  return TRUE;
}

static gboolean
read_block (Reader *self, guint8 type, const guint8 *bytes, gsize length)
{
  Payload payload = { bytes, bytes + length, FALSE };

  self->ended = type == PP_BLOCK_END;
  if (type == PP_BLOCK_BOARD)
    return pp_block_read_board ((const char *) bytes, length, self->table);
  if (type == PP_BLOCK_COLUMN)
    return pp_block_read_column ((const char *) bytes, length, self->table, self->columns);
  for (PpTime previous = 0; type == PP_BLOCK_ROWS && payload.at < payload.end && !self->stopped;
       previous = self->time)
    if (!read_row (self, &payload, previous))
      return FALSE;
  return TRUE;
}

/* Lends the block at @at, and gives the length of its payload. NULL with no error when it is not valid. */
static const guint8 *
get_block (Reader *self, guint64 at, gsize *payload_length, GError **error)
{
  gsize length = PP_BLOCK_HEAD_BYTES;
  const guint8 *block = pp_input_read (self->input, at, &length, error);

  if (block == NULL || length < PP_BLOCK_HEAD_BYTES
      || memcmp (block, PP_BLOCK_SYNC, PP_BLOCK_SYNC_BYTES) != 0)
    return NULL;
  *payload_length = read_u32 (block + PP_BLOCK_SYNC_BYTES + 1);
  length += *payload_length + PP_BLOCK_CHECK_BYTES;
  if (*payload_length > PP_BLOCK_MAX_PAYLOAD_BYTES || at + length > pp_input_get_length (self->input))
    return NULL;
  block = pp_input_read (self->input, at, &length, error);
  if (block == NULL || pp_block_verify (block, *payload_length))
    return block;
  self->wasted += *payload_length;
  return NULL;
}

/* Moves *@at on towards the next place where a block may begin. */
static gboolean
skip_damage (Reader *self, guint64 *at, GError **error)
{
  gsize length = SEARCH_BYTES;
  const guint8 *bytes = pp_input_read (self->input, ++*at, &length, error);
  const guint8 *next = bytes != NULL ? memmem (bytes, length, PP_BLOCK_SYNC, PP_BLOCK_SYNC_BYTES) : NULL;

  if (next != NULL)
    *at += (guint64) (next - bytes);
  else
    *at += length < SEARCH_BYTES ? length : length - PP_BLOCK_SYNC_BYTES;
  return bytes != NULL;
}

static gboolean
check_header (PpInput *input, GError **error)
{
  gsize length = PP_RECORDING_HEADER_BYTES;
  const guint8 *bytes = pp_input_read (input, 0, &length, error);

  if (bytes == NULL)
    return FALSE;
  if (length < PP_RECORDING_HEADER_BYTES || !pp_recording_sniff (bytes, length))
    return pp_fail (error, PP_ERROR_FILE, _ ("The recording ends before its header does"));
  if (read_u32 (bytes + PP_RECORDING_MAGIC_BYTES) != PP_RECORDING_VERSION)
    return pp_fail (
        error, PP_ERROR_FILE,
        _ ("The recording has format version %u, and this Pinpanel reads version %d; use a newer Pinpanel"),
        read_u32 (bytes + PP_RECORDING_MAGIC_BYTES), PP_RECORDING_VERSION);
  return TRUE;
}

static void
give_gap (Reader *self)
{
  guint count = self->func != NULL ? pp_board_get_channels (self->table)->len : 0;

  for (guint i = 0; i < count; i++)
    self->cells[i] = (PpCell){ i, PP_UNKNOWN, NULL };
  give_row (self, count);
}

static void
report (Reader *self, guint64 first_damage)
{
  if (first_damage > 0)
    {
      /* Translators: %zu is a position in the file */
      g_autofree char *text = g_strdup_printf (
          _ ("The recording is damaged, first at byte %zu. What could not be read is left as a gap."),
          (gsize) first_damage);

      pp_board_set_notice (self->table, "capture-damaged", PP_NOTICE_WARNING, "scope", text);
    }
  if (!self->ended)
    pp_board_set_notice (
        self->table, "capture-cut", PP_NOTICE_INFO, "scope",
        _ ("The recording was cut short, or is still being made. It has been read as far as it goes."));
}

gboolean
pp_recording_sniff (const guint8 *bytes, gsize length)
{
  return length >= PP_RECORDING_MAGIC_BYTES
         && memcmp (bytes, PP_RECORDING_MAGIC, PP_RECORDING_MAGIC_BYTES) == 0;
}

gboolean
pp_recording_read (PpInput *input, PpBoard *table, PpRowFunc func, gpointer data, GError **error)
{
  g_autoptr (GArray) columns = g_array_new (FALSE, FALSE, sizeof (int));
  g_autoptr (GPtrArray) texts = g_ptr_array_new_with_free_func (g_free);
  g_autofree PpCell *cells = g_new (PpCell, PP_MAX_CHANNELS);
  Reader self = { input, table, func, data, FALSE, columns, cells, texts };
  guint64 length = pp_input_get_length (input);
  guint64 first_damage = 0;
  guint64 lost_at = 0;

  if (!check_header (input, error))
    return FALSE;
  for (guint64 at = PP_RECORDING_HEADER_BYTES; at < length && !self.stopped;)
    {
      GError *failure = NULL;
      gsize size = 0;
      const guint8 *block = get_block (&self, at, &size, &failure);

      if (failure != NULL)
        {
          g_propagate_error (error, failure);
          return FALSE;
        }
      /* With real damage each byte is checked once; a file full of false block headers would take hours. */
      if (self.wasted > length + CHECKING_ALLOWANCE)
        return pp_fail (error, PP_ERROR_FILE, _ ("The recording is too badly damaged to be read"));
      if (block == NULL)
        {
          lost_at = lost_at > 0 ? lost_at : at;
          if (!skip_damage (&self, &at, error))
            return FALSE;
          continue;
        }
      if (lost_at > 0)
        {
          first_damage = first_damage > 0 ? first_damage : lost_at;
          give_gap (&self);
        }
      lost_at = read_block (&self, block[PP_BLOCK_SYNC_BYTES], block + PP_BLOCK_HEAD_BYTES, size) ? 0 : at;
      at += PP_BLOCK_HEAD_BYTES + size + PP_BLOCK_CHECK_BYTES;
    }
  self.ended &= lost_at == 0;
  report (&self, first_damage);
  return TRUE;
}
