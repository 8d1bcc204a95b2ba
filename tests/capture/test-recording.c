/* SPDX-License-Identifier: MIT */

#include <glib/gstdio.h>
#include <sys/resource.h>
#include <sys/stat.h>

#include "base/pp-error.h"
#include "capture/pp-recorder.h"
#include "capture/pp-recording-file.h"
#include "pp-capture-test.h"

#define ORIGIN PP_SECONDS (1)
#define AT(ms) (ORIGIN + PP_MS (ms))

typedef struct
{
  PpBoard *board;
  PpChannel *analog;
  PpRecorder *recorder;
  char *path;
} Fixture;

static gboolean
wait_for_file (PpRecorder *recorder, GError **error)
{
  return pp_test_finish_job (g_object_ref (pp_recorder_get_job (recorder)), error);
}

static void
set_up (Fixture *self, gconstpointer data)
{
  self->board = pp_board_new ();
  self->analog = pp_test_declare (self->board, "analog.0", PP_KIND_INTEGER, PP_CHANNEL_INPUT);
  self->path = pp_test_path ("run.pinrec");
}

static void
tear_down (Fixture *self, gconstpointer data)
{
  if (self->recorder != NULL)
    {
      pp_recorder_end (self->recorder);
      wait_for_file (self->recorder, NULL);
    }
  g_clear_object (&self->recorder);
  g_object_unref (self->board);
  g_free (self->path);
}

static void
start (Fixture *self)
{
  GStatBuf status;

  self->recorder = pp_recorder_new (self->board, self->path, ORIGIN, FALSE);
  while (g_stat (self->path, &status) != 0 || status.st_size < PP_RECORDING_HEADER_BYTES)
    g_usleep (1000);
}

/* A change of layout has the recorder write a block. */
static void
flush (Fixture *self)
{
  pp_board_touch_layout (self->board);
  pp_board_publish (self->board);
}

static GBytes *
read_bytes (const char *path)
{
  char *bytes;
  gsize length;

  g_assert_true (g_file_get_contents (path, &bytes, &length, NULL));
  return g_bytes_new_take (bytes, length);
}

static GBytes *
finish (Fixture *self)
{
  pp_recorder_end (self->recorder);
  g_assert_true (wait_for_file (self->recorder, NULL));
  return read_bytes (self->path);
}

static void
assert_exports (GBytes *file, const char *expected)
{
  g_autofree char *csv =
      pp_test_export (g_bytes_get_data (file, NULL), (gssize) g_bytes_get_size (file), NULL);

  g_assert_cmpstr (csv, ==, expected);
}

static void
assert_recorded (Fixture *self, const char *expected)
{
  g_autoptr (GBytes) file = finish (self);

  assert_exports (file, expected);
}

static PpHistory *
first_history (PpBoard *table)
{
  return pp_channel_get_history (pp_board_get_channels (table)->pdata[0]);
}

static const char *
first_notice (PpBoard *table)
{
  GPtrArray *notices = pp_board_get_notices (table);

  return notices->len > 0 ? ((PpNotice *) notices->pdata[0])->id : NULL;
}

static void
test_exact_round_trip (Fixture *self, gconstpointer data)
{
  static const double values[] = { 0, 1023, -1, 0.001, 0.1 + 0.2, -1e-300, 1e300, 4294967296.5, G_PI };
  g_autoptr (PpBoard) table = NULL;
  PpHistory *history;

  pp_board_set_fact (self->board, PP_FACT_NAME, "Rig [2]");
  start (self);
  for (guint i = 0; i < 20000; i++)
    pp_channel_report (self->analog, ORIGIN + (PpTime) i * i, values[i % G_N_ELEMENTS (values)]);
  g_bytes_unref (finish (self));

  table = pp_capture_load (self->path, NULL, NULL, NULL);
  history = first_history (table);
  g_assert_cmpstr (pp_board_get_fact (table, PP_FACT_NAME), ==, "Rig [2]");
  g_assert_null (first_notice (table));
  g_assert_cmpuint (pp_history_get_end (history), ==, 20000);
  for (guint i = 0; i < 20000; i++)
    {
      g_assert_cmpint (pp_history_get_time (history, i), ==, (PpTime) i * i);
      g_assert_cmpfloat (pp_history_get_value (history, i), ==, values[i % G_N_ELEMENTS (values)]);
    }
}

static void
test_own_times (Fixture *self, gconstpointer data)
{
  PpChannel *distance = pp_test_declare (self->board, "distance.0", PP_KIND_NUMBER, PP_CHANNEL_INPUT);

  pp_test_declare (self->board, "idle.0", PP_KIND_NUMBER, PP_CHANNEL_INPUT);
  start (self);
  pp_channel_report (pp_test_declare (self->board, "pixel.0.0", PP_KIND_COLOR, PP_CHANNEL_MINOR), AT (1), 5);
  for (int i = 1; i <= 3; i++)
    pp_channel_report (self->analog, AT (10 * i), i);
  pp_channel_report (distance, AT (15), 12.5);
  pp_channel_report (distance, AT (30), PP_UNKNOWN);
  assert_recorded (self,
                   "time,analog.0,distance.0\n0.010000,1,\n0.015000,,12.5\n0.020000,2,\n0.030000,3,nan\n");
}

static void
test_begins_with_held_values (Fixture *self, gconstpointer data)
{
  pp_channel_report (self->analog, AT (-500), 7);
  pp_channel_report (pp_test_declare (self->board, "pwm.9", PP_KIND_NUMBER, PP_CHANNEL_OUTPUT), AT (-500),
                     50);
  start (self);
  pp_channel_report (self->analog, AT (10), 8);
  assert_recorded (self, "time,pwm.9,analog.0\n0.000000,50,\n0.010000,,8\n");
}

static void
test_every_kind (Fixture *self, gconstpointer data)
{
  PpChannelSpec mode = { .type = { .kind = PP_KIND_CHOICE,
                                   .choices = (const char *const[]){ "input", "pwm", NULL } } };

  start (self);
  pp_channel_report (pp_board_declare_named (self->board, &mode, "pin.9.mode"), AT (1), 1);
  pp_channel_report (pp_test_declare (self->board, "pin.2", PP_KIND_BOOL, 0), AT (1), 1);
  pp_channel_report (pp_test_declare (self->board, "pixels.0", PP_KIND_COLOR, 0), AT (1), 0xff8000);
  pp_channel_report_text (pp_test_declare (self->board, "lcd.0", PP_KIND_TEXT, 0), AT (1), "=1+1, \"hi\"");
  assert_recorded (self,
                   "time,pin.9.mode,pin.2,pixels.0,lcd.0\n0.001000,pwm,1,#ff8000,\"'=1+1, \"\"hi\"\"\"\n");
}

static void
test_calibration_kept (Fixture *self, gconstpointer data)
{
  PpChannelCustom volts = { "Battery", "V", 0.01, 1, PP_UNKNOWN, PP_UNKNOWN, PP_UNKNOWN };
  g_autoptr (PpBoard) table = NULL;
  PpChannel *channel;

  pp_channel_set_custom (self->analog, &volts);
  start (self);
  pp_channel_report (self->analog, AT (10), 500);
  assert_recorded (self, "time,\"Battery [V]\"\n0.010000,6\n");

  table = pp_capture_load (self->path, NULL, NULL, NULL);
  channel = pp_board_find (table, "analog.0");
  g_assert_cmpstr (pp_channel_get_label (channel), ==, "Battery");
  g_assert_cmpstr (pp_channel_get_value_type (channel)->unit, ==, "V");
  g_assert_cmpfloat (pp_channel_get_raw (channel), ==, 500);
  g_assert_cmpfloat (pp_history_get_value (first_history (table), 0), ==, 6);
}

static void
test_recalibrated_midway (Fixture *self, gconstpointer data)
{
  PpChannelCustom volts = { NULL, "V", 0.01, 0, PP_UNKNOWN, PP_UNKNOWN, PP_UNKNOWN };

  start (self);
  pp_channel_report (self->analog, AT (10), 500);
  flush (self);
  pp_channel_report (self->analog, AT (20), 501);
  pp_channel_set_custom (self->analog, &volts);
  flush (self);
  pp_channel_report (self->analog, AT (30), 502);
  assert_recorded (
      self,
      "time,analog.0,\"analog.0_2 [V]\"\n0.010000,500,\n0.020000,501,\n0.020000,nan,\n0.030000,,5.02\n");
}

static void
test_gap_across_reconnection (Fixture *self, gconstpointer data)
{
  start (self);
  pp_channel_report (self->analog, AT (10), 1);
  pp_board_lose (self->board, AT (20));
  flush (self);
  pp_test_declare (self->board, "analog.0", PP_KIND_INTEGER, PP_CHANNEL_INPUT);
  pp_board_remove_undeclared (self->board);
  pp_channel_report (self->analog, AT (5000), 2);
  assert_recorded (self, "time,analog.0\n0.010000,1\n0.020000,nan\n5.000000,2\n");
}

static void
test_small_history (Fixture *self, gconstpointer data)
{
  gsize budget = pp_history_get_budget ();
  g_autoptr (PpBoard) table = NULL;

  start (self);
  pp_history_set_budget (200000);
  for (int i = 0; i < 20000; i++)
    pp_channel_report (self->analog, AT (i), i);
  g_bytes_unref (finish (self));
  pp_history_set_budget (budget);

  table = pp_capture_load (self->path, NULL, NULL, NULL);
  g_assert_cmpuint (pp_history_get_end (first_history (table)), ==, 20000);
  for (guint i = 0; i < 20000; i++)
    g_assert_cmpfloat (pp_history_get_value (first_history (table), i), ==, i);
  g_assert_cmpfloat (pp_channel_get_value (pp_board_find (table, "analog.0")), ==, 19999);
}

static GBytes *
record_ten_blocks (Fixture *self)
{
  start (self);
  for (int i = 0; i < 10; i++)
    {
      pp_channel_report (self->analog, AT (i), i);
      flush (self);
    }
  return finish (self);
}

static void
test_cut_anywhere (Fixture *self, gconstpointer data)
{
  g_autoptr (GBytes) file = record_ten_blocks (self);
  guint64 samples = 0;

  for (gsize length = PP_RECORDING_HEADER_BYTES; length < g_bytes_get_size (file); length++)
    {
      g_autofree guint8 *cut = g_memdup2 (g_bytes_get_data (file, NULL), length);
      g_autoptr (PpBoard) table = pp_capture_load_bytes (cut, length, NULL, NULL);

      g_assert_cmpstr (first_notice (table), ==, "capture-cut");
      if (pp_board_get_channels (table)->len == 0)
        continue;
      g_assert_cmpuint (pp_history_get_end (first_history (table)) - samples, <=, 1);
      samples = pp_history_get_end (first_history (table));
      for (guint64 i = 0; i < samples; i++)
        g_assert_cmpfloat (pp_history_get_value (first_history (table), i), ==, (double) i);
    }
  g_assert_cmpuint (samples, ==, 10);
}

static void
test_damaged_anywhere (Fixture *self, gconstpointer data)
{
  g_autoptr (GBytes) file = record_ten_blocks (self);
  gsize length = g_bytes_get_size (file);

  for (gsize at = PP_RECORDING_HEADER_BYTES; at < length; at++)
    {
      g_autofree guint8 *bytes = g_memdup2 (g_bytes_get_data (file, NULL), length);
      g_autoptr (PpBoard) table = NULL;
      guint sound = 0;

      bytes[at] ^= 0x10;
      table = pp_capture_load_bytes (bytes, length, NULL, NULL);
      g_assert_nonnull (first_notice (table));
      if (pp_board_get_channels (table)->len == 0)
        continue;
      for (guint64 i = 0; i < pp_history_get_end (first_history (table)); i++)
        if (!isnan (pp_history_get_value (first_history (table), i)))
          {
            g_assert_cmpint (PP_MS (pp_history_get_value (first_history (table), i)), ==,
                             pp_history_get_time (first_history (table), i));
            sound++;
          }
      g_assert_cmpuint (sound, >=, 9);
    }
}

/* A kill finds the file as it is. Time-outs come due in order, so this holds on the slowest machine. */
static void
test_on_disk_within_a_second (Fixture *self, gconstpointer data)
{
  g_autoptr (GMainLoop) loop = g_main_loop_new (NULL, FALSE);
  g_autoptr (PpBoard) table = NULL;
  PpTime deadline = pp_time_now () + PP_SECONDS (60);

  start (self);
  pp_channel_report (self->analog, pp_time_now (), 42);
  g_timeout_add_once (700, (GSourceOnceFunc) g_main_loop_quit, loop);
  g_main_loop_run (loop);

  /* The main loop runs no more, so only what the writing thread has been given can reach the file. */
  while (table == NULL || pp_board_get_channels (table)->len == 0
         || pp_history_get_end (first_history (table)) == 0)
    {
      g_assert_cmpint (pp_time_now (), <, deadline);
      g_usleep (1000);
      g_clear_object (&table);
      table = pp_capture_load (self->path, NULL, NULL, NULL);
    }
  g_assert_cmpstr (first_notice (table), ==, "capture-cut");
  g_assert_cmpfloat (pp_history_get_value (first_history (table), 0), ==, 42);
}

static void
test_disk_fills (Fixture *self, gconstpointer data)
{
  g_autoptr (GError) failure = NULL;
  g_autoptr (PpBoard) table = NULL;
  g_autoptr (GBytes) at_failure = NULL;
  g_autoptr (GBytes) at_end = NULL;
  struct rlimit before;

  start (self);
  signal (SIGXFSZ, SIG_IGN);
  g_assert_cmpint (getrlimit (RLIMIT_FSIZE, &before), ==, 0);
  g_assert_cmpint (setrlimit (RLIMIT_FSIZE, &(struct rlimit){ 100000, before.rlim_max }), ==, 0);
  for (int i = 0; i < 30000; i++)
    pp_channel_report (self->analog, ORIGIN + PP_US (i), i);
  flush (self);
  g_assert_false (wait_for_file (self->recorder, &failure));
  g_assert_cmpint (setrlimit (RLIMIT_FSIZE, &before), ==, 0);

  pp_assert_message (failure, "the disk is full");
  at_failure = read_bytes (self->path);
  pp_channel_report (self->analog, AT (100), 1);
  flush (self);
  pp_recorder_end (self->recorder);
  at_end = read_bytes (self->path);
  g_assert_true (g_bytes_equal (at_end, at_failure));
  table = pp_capture_load (self->path, NULL, NULL, NULL);
  g_assert_cmpuint (pp_history_get_end (first_history (table)), >, 5000);
}

static void
assert_lost (Fixture *self, const char *part)
{
  g_autoptr (GError) error = NULL;

  g_assert_false (wait_for_file (self->recorder, &error));
  pp_assert_message (error, part);
  g_assert_null (pp_recording_file_get_path (pp_recorder_get_job (self->recorder)));
  g_clear_object (&self->recorder);
}

static void
test_taken_away (Fixture *self, gconstpointer data)
{
  g_autofree char *trash = pp_test_path ("Trash/files");
  g_autofree char *trashed = pp_test_path ("Trash/files/run.pinrec");

  start (self);
  g_assert_cmpint (g_remove (self->path), ==, 0);
  assert_lost (self, "was deleted");

  start (self);
  g_assert_true (g_mkdir_with_parents (trash, 0700) == 0 && g_rename (self->path, trashed) == 0);
  assert_lost (self, "was deleted");

  start (self);
  g_assert_cmpint (truncate (self->path, 0), ==, 0);
  assert_lost (self, "was truncated");
}

static void
test_moved (Fixture *self, gconstpointer data)
{
  g_autofree char *before = self->path;

  start (self);
  self->path = pp_test_path ("kept.pinrec");
  g_assert_cmpint (g_rename (before, self->path), ==, 0);
  pp_channel_report (self->analog, AT (1), 1);
  assert_recorded (self, "time,analog.0\n0.001000,1\n");
  g_assert_true (
      g_str_has_suffix (pp_recording_file_get_path (pp_recorder_get_job (self->recorder)), "/kept.pinrec"));
}

/* The search for the next block goes a stretch at a time, and the block may begin on a seam. */
static void
test_long_damage (Fixture *self, gconstpointer data)
{
  g_autoptr (GBytes) file = NULL;
  const guint8 *bytes;

  pp_board_set_fact (self->board, PP_FACT_NAME, "Rig");
  file = record_ten_blocks (self);
  bytes = g_bytes_get_data (file, NULL);
  for (gsize junk = 65528; junk < 65544; junk++)
    {
      gsize rest = g_bytes_get_size (file) - PP_RECORDING_HEADER_BYTES;
      g_autofree guint8 *damaged = g_malloc0 (g_bytes_get_size (file) + junk);
      g_autoptr (PpBoard) table = NULL;

      memcpy (damaged, bytes, PP_RECORDING_HEADER_BYTES);
      memcpy (damaged + PP_RECORDING_HEADER_BYTES + junk, bytes + PP_RECORDING_HEADER_BYTES, rest);
      table = pp_capture_load_bytes (damaged, g_bytes_get_size (file) + junk, NULL, NULL);
      g_assert_cmpstr (pp_board_get_fact (table, PP_FACT_NAME), ==, "Rig");
      g_assert_cmpuint (pp_history_get_end (first_history (table)), ==, 10);
    }
}

static void
assert_refused (Fixture *self, const char *path, gboolean replace, const char *part)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PpRecorder) recorder = pp_recorder_new (self->board, path, ORIGIN, replace);

  g_assert_false (wait_for_file (recorder, &error));
  g_assert_null (pp_recording_file_get_path (pp_recorder_get_job (recorder)));
  g_assert_error (error, PP_ERROR, PP_ERROR_FILE);
  pp_assert_message (error, part);
}

static void
test_refused_places (Fixture *self, gconstpointer data)
{
  g_autofree char *lost = pp_test_path ("no/such.pinrec");
  g_autofree char *fifo = pp_test_path ("fifo");

  g_assert_cmpint (mkfifo (fifo, 0600), ==, 0);
  assert_refused (self, fifo, TRUE, "a pipe");
  assert_refused (self, lost, TRUE, "No such file");
  assert_refused (self, g_get_tmp_dir (), TRUE, "is a folder");
  start (self);
  pp_channel_report (self->analog, AT (1), 1);
  assert_refused (self, self->path, FALSE, "exists already");
  assert_refused (self, self->path, TRUE, "being recorded to");
  assert_recorded (self, "time,analog.0\n0.001000,1\n");
}

static void
test_version_1_sample (void)
{
  g_autoptr (GBytes) file = read_bytes (PP_SAMPLES_DIR "/version-1.pinrec");

  assert_exports (file, "time,\"Battery [V]\",pin.9.mode,lcd.0\n"
                        "0.000000,5.12,pwm,\n"
                        "0.020000,1.0025,,Hello\n"
                        "0.040000,nan,,\n"
                        "2.500000,-0.5,input,\n");
}

static void
test_newer_version (void)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (pp_test_export (PP_RECORDING_MAGIC "\2\0\0\0", PP_RECORDING_HEADER_BYTES, &error));
  pp_assert_message (error, "format version 2");
}

int
main (int argc, char **argv)
{
  static const struct
  {
    const char *path;
    void (*func) (Fixture *self, gconstpointer data);
  } tests[] = {
    { "/recording/exact-round-trip", test_exact_round_trip },
    { "/recording/own-times", test_own_times },
    { "/recording/begins-with-held-values", test_begins_with_held_values },
    { "/recording/every-kind", test_every_kind },
    { "/recording/calibration-kept", test_calibration_kept },
    { "/recording/recalibrated-midway", test_recalibrated_midway },
    { "/recording/gap-across-reconnection", test_gap_across_reconnection },
    { "/recording/small-history", test_small_history },
    { "/recording/cut-anywhere", test_cut_anywhere },
    { "/recording/damaged-anywhere", test_damaged_anywhere },
    { "/recording/on-disk-within-a-second", test_on_disk_within_a_second },
    { "/recording/disk-fills", test_disk_fills },
    { "/recording/taken-away", test_taken_away },
    { "/recording/moved", test_moved },
    { "/recording/long-damage", test_long_damage },
    { "/recording/refused-places", test_refused_places },
  };

  g_test_init (&argc, &argv, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (tests); i++)
    g_test_add (tests[i].path, Fixture, NULL, set_up, tests[i].func, tear_down);
  g_test_add_func ("/recording/version-1-sample", test_version_1_sample);
  g_test_add_func ("/recording/newer-version", test_newer_version);
  return g_test_run ();
}
