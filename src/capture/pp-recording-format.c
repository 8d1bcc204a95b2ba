/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "capture/pp-recording-format.h"

#include "base/pp-limits.h"
#include "base/pp-text.h"

#define MAX_VARINT_BYTES 10
#define MAX_TEXT_BYTES 4096
#define MAX_DIGITS 9
#define MD5_BYTES 16

static const char *const fact_keys[] = { [PP_FACT_PROTOCOL] = "protocol",
                                         [PP_FACT_NAME] = "name",
                                         [PP_FACT_CHIP] = "chip",
                                         [PP_FACT_FIRMWARE] = "firmware" };

static const struct
{
  const char *key;
  PpChannelFlags flag;
} flag_keys[] = {
  { "input", PP_CHANNEL_INPUT }, { "output", PP_CHANNEL_OUTPUT }, { "on-change", PP_CHANNEL_ON_CHANGE },
  { "main", PP_CHANNEL_MAIN },   { "setup", PP_CHANNEL_SETUP },   { "saved", PP_CHANNEL_SAVED },
};

static void
compute_check (const guint8 *block, gsize length, guint8 digest[MD5_BYTES])
{
  g_autoptr (GChecksum) checksum = g_checksum_new (G_CHECKSUM_MD5);
  gsize size = MD5_BYTES;

  g_checksum_update (checksum, block, (gssize) (PP_BLOCK_HEAD_BYTES + length));
  g_checksum_get_digest (checksum, digest, &size);
}

gboolean
pp_block_verify (const guint8 *block, gsize length)
{
  guint8 digest[MD5_BYTES];

  compute_check (block, length, digest);
  return memcmp (block + PP_BLOCK_HEAD_BYTES + length, digest, PP_BLOCK_CHECK_BYTES) == 0;
}

GBytes *
pp_block_new (PpBlockType type, const void *payload, gsize length)
{
  GByteArray *block = g_byte_array_sized_new ((guint) length + PP_BLOCK_HEAD_BYTES + PP_BLOCK_CHECK_BYTES);
  guint32 size = GUINT32_TO_LE ((guint32) length);
  guint8 digest[MD5_BYTES];

  g_byte_array_append (block, (const guint8 *) PP_BLOCK_SYNC, PP_BLOCK_SYNC_BYTES);
  g_byte_array_append (block, &(guint8){ type }, 1);
  g_byte_array_append (block, (const guint8 *) &size, sizeof size);
  g_byte_array_append (block, payload, (guint) length);
  compute_check (block->data, length, digest);
  return g_byte_array_free_to_bytes (g_byte_array_append (block, digest, PP_BLOCK_CHECK_BYTES));
}

static inline guint8 *
put_varint (guint8 *at, guint64 number)
{
  for (; number >= 0x80; number >>= 7)
    *at++ = (guint8) (number | 0x80);
  *at = (guint8) number;
  return at + 1;
}

static inline guint8 *
put_signed (guint8 *at, gint64 number)
{
  return put_varint (at, number < 0 ? ~((guint64) number << 1) : (guint64) number << 1);
}

static inline guint8 *
put_cell (guint8 *at, const PpCell *cell)
{
  guint64 tag = (guint64) cell->column << PP_CELL_CODING_BITS;
  gint64 thousandths =
      fabs (cell->raw) < 1e12 ? (gint64) (cell->raw * 1000 + (cell->raw < 0 ? -0.5 : 0.5)) : 0;
  guint64 bits;

  if (cell->text != NULL)
    {
      gsize length = strnlen (cell->text, MAX_TEXT_BYTES);

      return mempcpy (put_varint (put_varint (at, tag | PP_CELL_TEXT), length), cell->text, length);
    }
  if (isnan (cell->raw))
    return put_varint (at, tag | PP_CELL_UNKNOWN);
  if ((double) thousandths / 1000 == cell->raw)
    return put_signed (put_varint (at, tag | PP_CELL_THOUSANDTHS), thousandths);
  memcpy (&bits, &cell->raw, sizeof bits);
  bits = GUINT64_TO_LE (bits);
  return mempcpy (put_varint (at, tag | PP_CELL_DOUBLE), &bits, sizeof bits);
}

void
pp_block_append_row (GByteArray *payload, const PpRow *row, PpTime previous)
{
  guint start = payload->len;
  guint room = (row->count + 1) * 2 * MAX_VARINT_BYTES;
  guint8 *at;

  for (guint i = 0; i < row->count; i++)
    room += row->cells[i].text != NULL ? MAX_TEXT_BYTES : 0;
  at = g_byte_array_set_size (payload, start + room)->data + start;
  at = put_varint (put_signed (at, row->time - previous), row->count);
  for (guint i = 0; i < row->count; i++)
    at = put_cell (at, &row->cells[i]);
  g_byte_array_set_size (payload, (guint) (at - payload->data));
}

static void
set_text (GKeyFile *keys, const char *group, const char *key, const char *text)
{
  if (text != NULL)
    g_key_file_set_string (keys, group, key, text);
}

static char *
dup_text (GKeyFile *keys, const char *group, const char *key)
{
  g_autofree char *text = g_key_file_get_string (keys, group, key, NULL);

  return text != NULL ? pp_text_clean (text, -1) : NULL;
}

static double
get_number (GKeyFile *keys, const char *key, double fallback)
{
  g_autofree char *text = g_key_file_get_value (keys, "Column", key, NULL);
  double number;

  return text != NULL && pp_number_parse (text, &number, NULL) ? number : fallback;
}

char *
pp_block_describe_board (PpBoard *board)
{
  g_autoptr (GKeyFile) keys = g_key_file_new ();
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();
  g_autofree char *started = g_date_time_format_iso8601 (now);

  set_text (keys, "Board", "started", started);
  for (gsize i = 0; i < G_N_ELEMENTS (fact_keys); i++)
    set_text (keys, "Board", fact_keys[i], pp_board_get_fact (board, (PpFact) i));
  return g_key_file_to_data (keys, NULL, NULL);
}

char *
pp_block_describe_column (PpChannel *channel, guint id)
{
  g_autoptr (GKeyFile) keys = g_key_file_new ();
  const PpType *type = &pp_channel_get_spec (channel)->type;
  const PpChannelCustom *custom = pp_channel_get_custom (channel);

  g_key_file_set_uint64 (keys, "Column", "id", id);
  set_text (keys, "Column", "name", pp_channel_get_name (channel));
  set_text (keys, "Column", "label", pp_channel_get_spec (channel)->label);
  set_text (keys, "Column", "kind", pp_kind_get_name (type->kind));
  set_text (keys, "Column", "unit", type->unit);
  set_text (keys, "Column", "user-label", custom->label);
  set_text (keys, "Column", "user-unit", custom->unit);
  g_key_file_set_double (keys, "Column", "gain", custom->gain);
  g_key_file_set_double (keys, "Column", "offset", custom->offset);
  g_key_file_set_double (keys, "Column", "min", type->min);
  g_key_file_set_double (keys, "Column", "max", type->max);
  g_key_file_set_integer (keys, "Column", "digits", type->digits);
  if (type->choices != NULL)
    g_key_file_set_string_list (keys, "Column", "choices", type->choices,
                                g_strv_length ((char **) type->choices));
  for (gsize i = 0; i < G_N_ELEMENTS (flag_keys); i++)
    if (pp_channel_has (channel, flag_keys[i].flag))
      g_key_file_set_boolean (keys, "Column", flag_keys[i].key, TRUE);
  return g_key_file_to_data (keys, NULL, NULL);
}

static GKeyFile *
parse_keys (const char *payload, gsize length)
{
  g_autoptr (GKeyFile) keys = g_key_file_new ();

  return g_utf8_validate_len (payload, length, NULL)
                 && g_key_file_load_from_data (keys, payload, length, G_KEY_FILE_NONE, NULL)
             ? g_steal_pointer (&keys)
             : NULL;
}

gboolean
pp_block_read_board (const char *payload, gsize length, PpBoard *table)
{
  g_autoptr (GKeyFile) keys = parse_keys (payload, length);

  for (gsize i = 0; keys != NULL && i < G_N_ELEMENTS (fact_keys); i++)
    {
      g_autofree char *text = dup_text (keys, "Board", fact_keys[i]);

      pp_board_set_fact (table, (PpFact) i, text);
    }
  return keys != NULL;
}

static PpChannel *
place_column (PpBoard *table, GArray *columns, guint id, const PpChannelSpec *spec, const char *name)
{
  GPtrArray *channels = pp_board_get_channels (table);
  PpChannel *channel;
  int none = -1;

  while (columns->len <= id)
    g_array_append_val (columns, none);
  if (g_array_index (columns, int, id) >= 0)
    {
      channel = channels->pdata[g_array_index (columns, int, id)];
      pp_board_declare_named (table, spec, pp_channel_get_name (channel));
    }
  else if ((channel = pp_column_declare (table, spec, name)) != NULL)
    g_array_index (columns, int, id) = (int) channels->len - 1;
  return channel;
}

static PpChannelSpec
read_spec (GKeyFile *keys)
{
  g_autofree char *kind = dup_text (keys, "Column", "kind");
  PpChannelSpec spec = { .type = { .min = get_number (keys, "min", 0),
                                   .max = get_number (keys, "max", 0),
                                   .digits =
                                       (int) fmin (fmax (get_number (keys, "digits", 0), 0), MAX_DIGITS) } };

  for (PpKind candidate = PP_KIND_NUMBER; candidate <= PP_KIND_BYTES; candidate++)
    if (g_strcmp0 (kind, pp_kind_get_name (candidate)) == 0)
      spec.type.kind = candidate;
  for (gsize i = 0; i < G_N_ELEMENTS (flag_keys); i++)
    if (g_key_file_get_boolean (keys, "Column", flag_keys[i].key, NULL))
      spec.flags |= flag_keys[i].flag;
  return spec;
}

static gboolean
read_column (GKeyFile *keys, PpBoard *table, GArray *columns)
{
  g_autofree char *name = dup_text (keys, "Column", "name");
  g_autofree char *label = dup_text (keys, "Column", "label");
  g_autofree char *unit = dup_text (keys, "Column", "unit");
  g_autofree char *user_label = dup_text (keys, "Column", "user-label");
  g_autofree char *user_unit = dup_text (keys, "Column", "user-unit");
  g_auto (GStrv) choices = g_key_file_get_string_list (keys, "Column", "choices", NULL, NULL);
  double id = get_number (keys, "id", -1);
  PpChannelCustom custom = PP_CHANNEL_CUSTOM_INIT;
  PpChannelSpec spec = read_spec (keys);
  PpChannel *channel;

  custom.label = user_label;
  custom.unit = user_unit;
  custom.gain = get_number (keys, "gain", 1);
  custom.offset = get_number (keys, "offset", 0);
  if (name == NULL || *name == '\0' || id < 0 || id >= PP_MAX_CHANNELS || custom.gain == 0)
    return FALSE;
  for (char **choice = choices; choice != NULL && *choice != NULL; choice++)
    {
      g_autofree char *unclean = *choice;

      *choice = pp_text_clean (unclean, -1);
    }
  if (spec.type.kind == PP_KIND_CHOICE && choices == NULL)
    spec.type.kind = PP_KIND_INTEGER;
  spec.label = label;
  spec.type.unit = unit;
  spec.type.choices = (const char *const *) choices;
  channel = place_column (table, columns, (guint) id, &spec, name);
  if (channel != NULL)
    pp_channel_set_custom (channel, &custom);
  return channel != NULL;
}

gboolean
pp_block_read_column (const char *payload, gsize length, PpBoard *table, GArray *columns)
{
  g_autoptr (GKeyFile) keys = parse_keys (payload, length);

  return keys != NULL && read_column (keys, table, columns);
}
