/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "fuzz/pp-fuzz.h"

#include "base/pp-text-file.h"
#include "capture/pp-capture-file.h"
#include "capture/pp-recording-format.h"
#include "connection/pp-detector.h"
#include "link/pp-port-lock.h"
#include "link/pp-telnet.h"
#include "profile/pp-profile-sketch.h"
#include "protocols/lines/pp-lines-codec.h"
#include "protocols/lines/pp-lines-template.h"
#include "script/pp-script-check.h"
#include "support/pp-rig.h"
#include "support/pp-script-test.h"

#define PIECE_BYTES 24

static void
ignore_bytes (const guint8 *bytes, gsize length, gpointer data)
{
}

static void
ignore_baud (guint baud, gpointer data)
{
}

/* Each piece begins with the time until it arrives. */
static gboolean
fuzz_detector (const guint8 *bytes, gsize length)
{
  static const PpDetectorHost host = { ignore_bytes, ignore_baud };
  g_autoptr (PpDetector) detector = pp_detector_new (&(PpDetectorOptions){ 0 }, &host, NULL, 0);
  PpTime due = 0;
  PpTime now = 0;

  for (gsize at = 0; at < length && due != PP_NEVER; at += PIECE_BYTES)
    {
      now += PP_MS (10) * bytes[at];
      while (due <= now)
        due = pp_detector_run (detector, due);
      pp_detector_receive (detector,
                           &(PpChunk){ bytes + at + 1, MIN (PIECE_BYTES, length - at) - 1, now, now });
      due = pp_detector_run (detector, now);
    }
  for (; due != PP_NEVER; due = pp_detector_run (detector, due))
    g_assert_cmpint (due, <=, PP_SECONDS (60));

  g_assert_true (g_utf8_validate (pp_detector_get_status (detector), -1, NULL));
  return pp_detector_get_state (detector) == PP_DETECTOR_FOUND;
}

static gboolean
read_capture (const guint8 *bytes, gsize length, const PpCsvOptions *options)
{
  g_autoptr (GOutputStream) csv = g_memory_output_stream_new_resizable ();
  g_autoptr (PpCsvImport) loading = pp_csv_import_new (options);
  g_autoptr (PpCsvImport) exporting = pp_csv_import_new (options);
  g_autoptr (GError) error = NULL;
  g_autoptr (PpBoard) loaded = pp_capture_load_bytes (bytes, length, loading, &error);
  g_autoptr (PpBoard) exported = pp_capture_export_bytes (bytes, length, exporting, csv, NULL);

  g_assert_true ((loaded != NULL) == (exported != NULL) && (loaded != NULL) == (error == NULL));
  g_assert_true (error == NULL || g_utf8_validate (error->message, -1, NULL));
  g_assert_true (loading->question == PP_CSV_ASK_NOTHING || (loaded == NULL && loading->names != NULL));
  return loaded != NULL;
}

static gboolean
fuzz_capture (const guint8 *bytes, gsize length)
{
  return read_capture (bytes, length, NULL);
}

/* The length picks the answers to the reader's questions, so that the corpus stays plain CSV. */
static gboolean
fuzz_csv (const guint8 *bytes, gsize length)
{
  static const char *const columns[] = { NULL, "1", "2", PP_CSV_ROW_NUMBER, "time" };
  static const PpTime units[] = { 0, 1, PP_SECONDS (1), PP_SECONDS (86400) };
  PpCsvOptions options = { (char *) columns[length % 5], length % 5 > 0 ? units[length / 5 % 4] : 0,
                           length % PP_N_DATE_ORDERS, ".,"[length % 3] };

  read_capture (bytes, length, &options);
  return fuzz_capture (bytes, length);
}

/* A changed block fails its check and is skipped, so the input is also read with its checks mended. */
static gboolean
fuzz_recording (const guint8 *bytes, gsize length)
{
  g_autofree guint8 *mended = g_memdup2 (bytes, length);
  gsize at = PP_RECORDING_HEADER_BYTES;

  while (at + PP_BLOCK_HEAD_BYTES + PP_BLOCK_CHECK_BYTES <= length)
    {
      const guint8 *head = bytes + at + PP_BLOCK_SYNC_BYTES;
      gsize payload =
          MIN (head[1] | (gsize) head[2] << 8, length - at - PP_BLOCK_HEAD_BYTES - PP_BLOCK_CHECK_BYTES);
      g_autoptr (GBytes) block = pp_block_new (head[0], bytes + at + PP_BLOCK_HEAD_BYTES, payload);

      memcpy (mended + at, g_bytes_get_data (block, NULL), g_bytes_get_size (block));
      at += g_bytes_get_size (block);
    }
  fuzz_capture (mended, length);
  return fuzz_capture (bytes, length);
}

static char *
decode (const guint8 *bytes, gsize length)
{
  g_autofree char *warning = NULL;
  char *text = pp_text_file_decode (bytes, length, &warning, NULL);

  g_assert_true (text == NULL || g_utf8_validate (text, -1, NULL));
  return text;
}

static void
use_control (gpointer control, gpointer text)
{
  g_autoptr (GString) bytes = pp_sketch_control_fill (control, &(PpValue){ 1, text });
  double value;

  g_assert_true (pp_sketch_control_check (control, NULL));
  pp_sketch_control_match (control, bytes->str, &value);
  if (((PpSketchControl *) control)->type == PP_SKETCH_TEXT)
    pp_sketch_control_check_text (control, text, NULL);
}

static gboolean
fuzz_profile (const guint8 *bytes, gsize length)
{
  static const PpChannelSpec output = { .type = { PP_KIND_INTEGER, 0, 100 }, .flags = PP_CHANNEL_OUTPUT };
  g_autofree char *text = decode (bytes, length);
  g_autoptr (PpProfile) profile = text != NULL ? pp_profile_parse (text, NULL) : NULL;
  g_autoptr (PpBoard) board = pp_board_new ();
  g_autoptr (GPtrArray) controls = NULL;

  if (profile == NULL)
    return FALSE;

  pp_board_declare_named (board, &output, "pwm.9");
  pp_board_declare_named (board, &(PpChannelSpec){ .flags = PP_CHANNEL_INPUT }, "analog.0");
  pp_profile_apply (profile, board);
  pp_channel_get_stop_raw (pp_board_find (board, "pwm.9"));
  pp_profile_add_device (profile, "attach.sonar 2 3");
  g_strfreev (pp_profile_dup_devices (profile));
  controls = pp_profile_list_controls (profile);
  g_ptr_array_foreach (controls, use_control, (char *) "a;b");
  return TRUE;
}

static gboolean
fuzz_script (const guint8 *bytes, gsize length)
{
  static PpRig *robot;
  g_autofree char *text = decode (bytes, length);
  g_autoptr (PpScript) script = text != NULL ? pp_script_parse (text) : NULL;
  gboolean valid = script != NULL && pp_script_is_valid (script, NULL);

  if (robot == NULL)
    robot = pp_rig_connect ("asip");
  if (valid)
    pp_test_check_script (script, robot->board);
  return valid;
}

/* The first byte is the size of the pieces. Any split gives the same bytes and the same replies. */
static gboolean
fuzz_telnet (const guint8 *bytes, gsize length)
{
  g_autoptr (PpTelnet) whole = pp_telnet_new ();
  g_autoptr (PpTelnet) split = pp_telnet_new ();
  g_autoptr (GByteArray) data = g_byte_array_new ();
  g_autoptr (GByteArray) replies = g_byte_array_new ();
  g_autoptr (GByteArray) split_data = g_byte_array_new ();
  g_autoptr (GByteArray) split_replies = g_byte_array_new ();
  gboolean valid = TRUE;

  if (length == 0)
    return FALSE;
  for (gsize at = 1, piece = bytes[0] + 1U; at < length && valid; at += piece)
    valid = pp_telnet_decode (split, bytes + at, MIN (piece, length - at), split_data, split_replies);

  g_assert_true (pp_telnet_decode (whole, bytes + 1, length - 1, data, replies) == valid);
  g_assert_cmpmem (data->data, data->len, split_data->data, split_data->len);
  g_assert_cmpmem (replies->data, replies->len, split_replies->data, split_replies->len);
  g_assert_cmpuint (data->len, <, length);
  return valid && replies->len > 0;
}

static gboolean
fuzz_notes (const guint8 *bytes, gsize length)
{
  g_autofree char *notes = g_strndup (length > 0 ? (const char *) bytes : "", length);
  g_autoptr (PpRig) rig = pp_rig_open ("telemetrix", &(PpDriverOptions){ .notes = notes });
  g_autofree char *next = NULL;

  pp_rig_run_until_ready (rig);
  next = rig->protocol->dup_notes (pp_command_queue_get_driver (rig->queue), TRUE);
  return next != NULL;
}

/* One line, in both readings. Where its own template fits it, that must give the same values. */
static gboolean
fuzz_printed_line (const guint8 *bytes, gsize length)
{
  gboolean has_values = FALSE;

  for (PpLinesReading reading = PP_LINES_TIGHT; reading <= PP_LINES_LOOSE; reading++)
    {
      g_autoptr (PpLinesRow) row = pp_lines_parse (length > 0 ? (const char *) bytes : "", length, reading);
      PpLinesTemplate *template = row->kind == PP_LINES_VALUES ? pp_lines_template_new (row) : NULL;
      double values[PP_LINES_MAX_VALUES];
      gboolean fits =
          template != NULL && pp_lines_template_match (template, row->text, strlen (row->text), values);

      g_assert_true (g_utf8_validate (row->remark->str, -1, NULL) && g_utf8_validate (row->key, -1, NULL));
      for (guint i = 0; i < row->fields->len; i++)
        {
          const PpLinesField *field = pp_lines_row_get (row, i);
          g_autofree char *words =
              g_strjoin (" ", field->group, field->label, field->unit, field->after, NULL);

          g_assert_true (g_utf8_validate (words, -1, NULL));
          g_assert_true (!fits || values[i] == field->value || (isnan (values[i]) && isnan (field->value)));
        }
      g_clear_pointer (&template, pp_lines_template_free);
      has_values |= row->kind == PP_LINES_VALUES;
    }
  return has_values;
}

static gboolean
fuzz_lock_file (const guint8 *bytes, gsize length)
{
  GPid holder = pp_port_lock_parse (bytes, length);

  /* To kill(), a negative number is a whole group of processes. */
  g_assert_cmpint (holder, >=, 0);
  return holder > 0;
}

gboolean
pp_fuzz (const char *name, const guint8 *bytes, gsize length)
{
  static const struct
  {
    const char *name;
    gboolean (*func) (const guint8 *bytes, gsize length);
  } readers[] = {
    { "detector", fuzz_detector },   { "recording", fuzz_recording }, { "csv", fuzz_csv },
    { "profile", fuzz_profile },     { "script", fuzz_script },       { "telnet", fuzz_telnet },
    { "lock-file", fuzz_lock_file }, { "notes", fuzz_notes },         { "printed-line", fuzz_printed_line },
  };
  g_autoptr (GError) error = NULL;
  const PpProtocol *protocol;

  for (gsize i = 0; i < G_N_ELEMENTS (readers); i++)
    if (g_str_equal (name, readers[i].name))
      return readers[i].func (bytes, length);

  protocol = pp_registry_find (name, &error);
  g_assert_no_error (error);
  return pp_fuzz_decoder (protocol, bytes, length);
}

int
LLVMFuzzerTestOneInput (const guint8 *bytes, gsize length)
{
  pp_fuzz (g_getenv ("PINPANEL_FUZZ"), bytes, length);
  return 0;
}
