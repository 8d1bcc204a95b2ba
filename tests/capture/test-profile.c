/* SPDX-License-Identifier: MIT */

#include <glib/gstdio.h>
#include <sys/resource.h>
#include <unistd.h>

#include "base/pp-error.h"
#include "pp-capture-test.h"
#include "profile/pp-profile.h"

#define HEAD "[Profile]\nversion=1\n"
#define SAMPLE PP_SAMPLES_DIR "/version-1.ini"

static PpBoard *
board_new (PpProfile *profile)
{
  PpBoard *board = pp_board_new ();
  PpChannelSpec analog = { .type = { .kind = PP_KIND_INTEGER, .max = 1023 }, .flags = PP_CHANNEL_INPUT };
  PpChannelSpec pwm = { .type = { .max = 100, .unit = "%" }, .flags = PP_CHANNEL_OUTPUT | PP_CHANNEL_STOPS };

  pp_channel_report (pp_board_declare_named (board, &analog, "analog.0"), 1, 500);
  pp_board_declare_named (board, &pwm, "pwm.9");
  pp_test_declare (board, "failsafe", PP_KIND_BOOL, PP_CHANNEL_OUTPUT | PP_CHANNEL_SAVED);
  pp_profile_apply (profile, board);
  return board;
}

static char *
read_text (const char *path)
{
  char *text = NULL;

  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
  return text;
}

static char *
save (PpProfile *profile)
{
  g_autofree char *path = pp_test_path ("new/folder/board.ini");

  g_assert_true (pp_profile_save (profile, path, NULL));
  return read_text (path);
}

static void
assert_is_sample (const char *path)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PpProfile) profile = pp_profile_load (path, &error);
  g_autoptr (PpBoard) board = NULL;
  g_auto (GStrv) devices = NULL;
  g_autofree char *failsafe = NULL;
  PpChannel *channel;

  g_assert_no_error (error);
  board = board_new (profile);
  devices = pp_profile_dup_devices (profile);
  failsafe = pp_profile_dup_setting (profile, "failsafe");
  g_assert_cmpstrv (devices, ((const char *[]){ "attach.sonar 2 3", NULL }));
  g_assert_cmpstr (failsafe, ==, "0");
  g_assert_cmpuint (pp_board_get_notices (board)->len, ==, 0);

  channel = pp_board_lookup (board, "Battery", NULL);
  g_assert_cmpfloat (pp_channel_get_value (channel), ==, 4.5);
  g_assert_cmpstr (pp_channel_get_value_type (channel)->unit, ==, "V");
  g_assert_true (pp_channel_get_custom (channel)->pinned);
  channel = pp_board_find (board, "pwm.9");
  g_assert_cmpstr (pp_channel_get_label (channel), ==, "Lamp \"left\"");
  g_assert_cmpfloat (pp_channel_get_value_type (channel)->min, ==, 10);
  g_assert_cmpfloat (pp_channel_get_value_type (channel)->max, ==, 80);
  g_assert_cmpfloat (pp_channel_get_stop_raw (channel), ==, 12.5);
}

static void
test_version_1_sample (void)
{
  g_autoptr (PpProfile) profile = pp_profile_load (SAMPLE, NULL);
  g_autofree char *original = read_text (SAMPLE);
  g_autofree char *saved = save (profile);

  assert_is_sample (SAMPLE);
  g_assert_cmpstr (saved, ==, original);
}

static void
test_edited_by_hand (void)
{
  static const char text[] =
      "\xef\xbb\xbf; Bench 3\r\n[ PROFILE ]\r\n\tVersion\t=\t1\r\n"
      "[devices] # in order\r\nFront = “Attach.Sonar 2 3”\r\n"
      "[settings]\r\nFailSafe: 0 ; off\r\n"
      "[channel\tAnalog.0]\r\nLabel = „Battery“ # main\r\nUNIT\xc2\xa0= 'V'\r\n"
      "Gain = 0,01 #measured\r\noffset=−0,5\r\nmin=\r\npinned=Yes\r\n"
      "[Channel “pwm.9”]\r\nlabel=Lamp \"left\"  \r\nmin=1e1\r\nmax=\"80\"\r\nstop=12,5";
  static const char *const encodings[] = { "UTF-8", "UTF-16LE", "UTF-16BE" };
  g_autofree char *path = pp_test_path ("edited.ini");

  for (gsize i = 0; i < G_N_ELEMENTS (encodings); i++)
    {
      gsize length;
      g_autofree char *bytes = g_convert (text, -1, encodings[i], "UTF-8", NULL, &length, NULL);
      g_autoptr (PpProfile) profile = NULL;

      g_assert_true (g_file_set_contents (path, bytes, (gssize) length, NULL));
      assert_is_sample (path);
      profile = pp_profile_load (path, NULL);
      g_assert_true (pp_profile_save (profile, path, NULL));
      assert_is_sample (path);
    }
}

static void
test_names_the_cause (void)
{
  static const char *const cases[][2] = {
    { "", "begins with the lines [Profile]" },
    { "[Channel pwm.9]\nmax=1\n", "begins with the lines [Profile]" },
    { "version=1\n", "Line 1: A profile begins" },
    { "[Profile]\nversion=3\n[Future]\n", "format 3, from a newer Pinpanel" },
    { HEAD "[Chanel pwm.9]\n", "Line 3: “Chanel” is not known here; did you mean “Channel”?" },
    { HEAD "[pwm.9]\n", "Line 3: Write the group of a channel like" },
    { HEAD "[Channel pwm.9\n", "Line 3: The name of a group" },
    { HEAD "max=1\n", "Line 3: “max” is not known here" },
    { HEAD "[Channel pwm.9]\n\nmxa=1\n", "Line 5: “mxa” is not known here; did you mean “max”?" },
    { HEAD "[Channel pwm.9]\nceiling=1\n", "write one of: label, unit, gain" },
    { HEAD "[Channel pwm.9]\nmax 1\n", "Line 4: Write KEY=VALUE" },
    { HEAD "[Channel pwm.9]\nmax=80 %\n", "Line 4: “80 %” is not a number" },
    { HEAD "[Channel pwm.9]\nmax=1,000\n", "Line 4: “1,000” could have a decimal comma" },
    { HEAD "[Channel pwm.9]\nmax=1\n[channel pwm.9]\nMax=2\n", "Line 6: “max” was given on line 4" },
    { HEAD "[Channel pwm.9]\nmax=1\nmin=2\n", "Line 5: The lower limit is above" },
    { HEAD "[Channel pwm.9]\ngain=0\n", "Line 4: The gain cannot be 0" },
    { HEAD "[Channel pwm.9]\ngain=1e308\n", "too large" },
    { HEAD "[Channel pwm.9]\npinned=ture\n", "did you mean “true”?" },
    { HEAD "[Settings]\na[b]=1\n", "Line 4: A key holds only" },
    { HEAD "[Devices]\n1=\n", "Line 4: “” is not an action" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (pp_profile_parse (cases[i][0], &error));
      g_assert_error (error, PP_ERROR, PP_ERROR_FILE);
      pp_assert_message (error, cases[i][1]);
    }
}

static void
test_bounded (void)
{
  g_autoptr (GString) text = g_string_new (HEAD "[Settings]\n");
  g_autoptr (GError) error = NULL;

  for (int i = 0; i < 5000; i++)
    g_string_append_printf (text, "k%d=1\n", i);
  g_assert_null (pp_profile_parse (text->str, &error));
  pp_assert_message (error, "at most 4096");
}

static void
test_warns_of_what_cannot_work (void)
{
  static const char *const cases[][2] = {
    { HEAD "[Channel pmw.9]\nmax=5\n", "did you mean “pwm.9”?" },
    { HEAD "[Settings]\nfailsave=0\n", "did you mean “failsafe”?" },
    { HEAD "[Channel pwm.9]\nstop=101\n",
      "for pwm.9: The stop value cannot be sent; the output takes 0 to 100 %" },
    { HEAD "[Channel pwm.9]\nmin=200\n", "leave nothing of the range" },
    { HEAD "[Channel pwm.9]\nlabel=A\n[Channel analog.0]\nlabel=A\n", "“A” stands for analog.0 already" },
    { HEAD "[Channel analog.0]\nlabel=pwm.9\n", "for analog.0: “pwm.9” stands for pwm.9" },
    { HEAD "[Channel pwm.10]\nmax=5\n[Channel distance.0]\nlabel=Later\n", NULL },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (PpProfile) profile = pp_profile_parse (cases[i][0], NULL);
      g_autoptr (PpBoard) board = board_new (profile);
      GPtrArray *notices = pp_board_get_notices (board);

      g_assert_cmpuint (notices->len, ==, cases[i][1] != NULL);
      if (cases[i][1] != NULL)
        g_assert_nonnull (strstr (((PpNotice *) notices->pdata[0])->text, cases[i][1]));
      g_assert_cmpfloat (pp_channel_get_stop_raw (pp_board_find (board, "pwm.9")), ==, 0);
    }
}

/* A limit is either in force, or a fault that locks the outputs. */
static void
test_no_limit_is_passed_over (void)
{
  static const struct
  {
    const char *text;
    const char *fault;
    double max;
  } cases[] = {
    { HEAD "[Channel pwm.9]\nlabel=Lamp\n[Channel Lamp]\nmax=30\n", NULL, 30 },
    { HEAD "[Channel lamp no. 1]\nmax=30\n[Channel pwm.9]\nlabel=Lamp No. 1\nmax=30\n", NULL, 30 },
    { HEAD "[Channel pwm.9]\nlabel=Lamp\nmax=20\n[Channel Lamp]\nmax=30\n", "“max” is given again", 20 },
    { HEAD "[Channel Lamp]\nmax=30\n", "neither a channel nor the label of one", 100 },
    { HEAD "[Channel pmw.9]\nstop=30\n", "did you mean “pwm.9”?", 100 },
    { HEAD "[Channel pwm.09]\nmax=30\n", "did you mean “pwm.9”?", 100 },
    { HEAD "[Channel pmw.9]\nlabel=Lamp\n", NULL, 100 },
    { HEAD "[Channel pca.0.servo.3]\nmax=30\n[Channel motor.0]\nmax=30\n", NULL, 100 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (PpProfile) profile = pp_profile_parse (cases[i].text, NULL);
      g_autoptr (PpBoard) board = board_new (profile);
      const char *fault = pp_profile_get_fault (profile);

      g_assert_cmpfloat (pp_channel_get_value_type (pp_board_find (board, "pwm.9"))->max, ==, cases[i].max);
      if (cases[i].fault == NULL)
        g_assert_cmpstr (fault, ==, NULL);
      else
        g_assert_true (fault != NULL && strstr (fault, cases[i].fault) != NULL);
    }
}

static void
test_edit_takes_over_a_label_group (void)
{
  g_autoptr (PpProfile) profile =
      pp_profile_parse (HEAD "[Channel pwm.9]\nlabel=Lamp\n[Channel Lamp]\nmax=30\n", NULL);
  g_autoptr (PpBoard) board = board_new (profile);
  PpChannelCustom custom = *pp_channel_get_custom (pp_board_find (board, "pwm.9"));

  custom.label = "Light";
  pp_profile_set_custom (profile, "pwm.9", &custom);
  pp_profile_apply (profile, board);
  g_assert_null (pp_profile_get_fault (profile));
  g_assert_cmpfloat (pp_channel_get_value_type (pp_board_find (board, "pwm.9"))->max, ==, 30);
}

static void
test_any_label_survives (void)
{
  static const char *const labels[] = { "Motor #2", "a # b",    "# a",   "a ; b", "\"quoted\"", "“x” # y",
                                        "in\\nout", " padded ", "[x]=1", "5\"",   "'" };

  for (gsize i = 0; i < G_N_ELEMENTS (labels); i++)
    {
      g_autoptr (PpProfile) profile = pp_profile_new ();
      PpChannelCustom custom = PP_CHANNEL_CUSTOM_INIT;
      g_autoptr (PpProfile) again = NULL;
      g_autoptr (PpBoard) board = NULL;
      g_autofree char *text = NULL;

      custom.label = labels[i];
      pp_profile_set_custom (profile, "pwm.9", &custom);
      text = save (profile);
      again = pp_profile_parse (text, NULL);
      board = board_new (again);
      g_assert_cmpstr (pp_channel_get_label (pp_board_find (board, "pwm.9")), ==, labels[i]);
    }
}

static void
test_decomposed_accents (void)
{
  g_autoptr (PpProfile) profile = pp_profile_parse (HEAD "[Channel pwm.9]\nlabel=Lu\u0308fter\n", NULL);
  g_autoptr (PpBoard) board = board_new (profile);

  g_assert_true (pp_board_lookup (board, "L\u00fcfter", NULL) == pp_board_find (board, "pwm.9"));
}

static void
count (guint *changes)
{
  ++*changes;
}

static void
test_edits (void)
{
  g_autoptr (PpProfile) profile = pp_profile_parse (
      HEAD "[Devices]\n# the tilt sensor\n2=attach.imu  0 104\n[Channel PWM.9]\nmax=5\n", NULL);
  PpChannelCustom plain = PP_CHANNEL_CUSTOM_INIT;
  g_autofree char *text = NULL;
  guint changes = 0;

  g_signal_connect_swapped (profile, "changed", G_CALLBACK (count), &changes);
  pp_profile_add_device (profile, "attach.imu 0 0x68 fast");
  pp_profile_set_custom (profile, "analog.0", &plain);
  g_assert_cmpuint (changes, ==, 0);

  pp_profile_add_device (profile, "attach.dht 4");
  pp_profile_add_device (profile, "attach.imu 0 0x69 fast");
  pp_profile_remove_device (profile, "attach.dht 4");
  pp_profile_set_custom (profile, "pwm.9", &plain);
  pp_profile_set_setting (profile, "failsafe", "1");
  pp_profile_set_setting (profile, "failsafe", "1");
  g_assert_cmpuint (changes, ==, 5);
  text = save (profile);
  g_assert_cmpstr (text, ==,
                   HEAD "\n[Devices]\n# the tilt sensor\n2=attach.imu 0 0x68 fast\n4=attach.imu 0 0x69 fast\n"
                        "\n[Settings]\nfailsafe=1\n");
}

static void
test_saves_atomically (void)
{
  g_autoptr (PpProfile) profile = pp_profile_load (SAMPLE, NULL);
  g_autofree char *path = pp_test_path ("shared.ini");
  g_autofree char *link = pp_test_path ("link.ini");
  g_autofree char *text = NULL;
  struct rlimit before;
  GStatBuf status;
  gboolean saved;

  g_assert_true (g_file_set_contents_full (path, HEAD, -1, G_FILE_SET_CONTENTS_NONE, 0600, NULL));
  g_assert_cmpint (symlink ("shared.ini", link), ==, 0);
  signal (SIGXFSZ, SIG_IGN);
  g_assert_cmpint (getrlimit (RLIMIT_FSIZE, &before), ==, 0);
  g_assert_cmpint (setrlimit (RLIMIT_FSIZE, &(struct rlimit){ 50, before.rlim_max }), ==, 0);
  saved = pp_profile_save (profile, link, NULL);
  g_assert_cmpint (setrlimit (RLIMIT_FSIZE, &before), ==, 0);
  g_assert_false (saved);
  text = read_text (path);
  g_assert_cmpstr (text, ==, HEAD);

  g_assert_true (pp_profile_save (profile, link, NULL));
  assert_is_sample (path);
  g_assert_cmpint (g_stat (path, &status), ==, 0);
  g_assert_cmpint (status.st_mode & 0777, ==, 0600);
}

static void
test_version_1_numbers (void)
{
  g_autoptr (PpProfile) profile = pp_profile_parse (
      "[Profile]\nversion=1\n[Channel pwm.9]\ngain=1,250e-3\noffset=5,\nmax=5,125#cap\n", NULL);
  g_autoptr (PpBoard) board = board_new (profile);
  const PpChannelCustom *custom = pp_channel_get_custom (pp_board_find (board, "pwm.9"));

  g_assert_cmpfloat (custom->gain, ==, 1.25e-3);
  g_assert_cmpfloat (custom->offset, ==, 5);
  g_assert_cmpfloat (custom->max, ==, 5.125);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/profile/version-1-sample", test_version_1_sample);
  g_test_add_func ("/profile/version-1-numbers", test_version_1_numbers);
  g_test_add_func ("/profile/edited-by-hand", test_edited_by_hand);
  g_test_add_func ("/profile/names-the-cause", test_names_the_cause);
  g_test_add_func ("/profile/bounded", test_bounded);
  g_test_add_func ("/profile/warns-of-what-cannot-work", test_warns_of_what_cannot_work);
  g_test_add_func ("/profile/no-limit-is-passed-over", test_no_limit_is_passed_over);
  g_test_add_func ("/profile/edit-takes-over-a-label-group", test_edit_takes_over_a_label_group);
  g_test_add_func ("/profile/any-label-survives", test_any_label_survives);
  g_test_add_func ("/profile/decomposed-accents", test_decomposed_accents);
  g_test_add_func ("/profile/edits", test_edits);
  g_test_add_func ("/profile/saves-atomically", test_saves_atomically);
  return g_test_run ();
}
