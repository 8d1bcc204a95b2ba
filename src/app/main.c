/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "app/pp-application.h"
#include "app/pp-renderer.h"
#include "app/window/pp-pages.h"
#include "base/pp-error.h"
#include "base/pp-locale.h"
#include "base/pp-stdio.h"
#include "base/pp-time-column.h"
#include "capture/pp-recording-format.h"
#include "profile/pp-profile-store.h"
#include "protocols/pp-registry.h"

#define DEMO_TARGET "sim:asip"
#define MAX_WINDOWS 64

typedef struct
{
  GStrv subjects; /* targets and files */
  char *page;
  char *protocol;
  char *baud;
  char *profile;
  char *time;
  char *dtr;
  char *rts;
  gboolean demo;
  gboolean fullscreen;
  gboolean version;
  PpConnectionOptions options;
} Launch;

static void
launch_clear (Launch *launch)
{
  g_strfreev (launch->subjects);
  g_free (launch->page);
  g_free (launch->protocol);
  g_free (launch->baud);
  g_free (launch->profile);
  g_free (launch->time);
  g_free (launch->dtr);
  g_free (launch->rts);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Launch, launch_clear)

static gboolean
parse (Launch *launch, int argc, char **argv, GError **error)
{
  g_autofree char *protocol_names = pp_registry_join_names ("|");
  const GOptionEntry entries[] = {
    { "demo", 0, 0, G_OPTION_ARG_NONE, &launch->demo, N_ ("Open a simulated ASIP board") },
    { "page", 0, 0, G_OPTION_ARG_STRING, &launch->page, N_ ("Show this page first"), N_ ("NAME") },
    { "fullscreen", 0, 0, G_OPTION_ARG_NONE, &launch->fullscreen,
      N_ ("Fill the screen, and wait for a board that is not there yet") },
    { "protocol", 0, 0, G_OPTION_ARG_STRING, &launch->protocol, N_ ("The board’s protocol"), protocol_names },
    { "baud", 0, 0, G_OPTION_ARG_STRING, &launch->baud, N_ ("The port’s baud rate"), "N" },
    { "profile", 0, 0, G_OPTION_ARG_FILENAME, &launch->profile, N_ ("Use this profile"), N_ ("FILE") },
    { "time", 0, 0, G_OPTION_ARG_STRING, &launch->time,
      N_ ("Take the time from this value of a printed line, or this column of a table"),
      N_ ("COLUMN[:UNIT]") },
    { "dtr", 0, 0, G_OPTION_ARG_STRING, &launch->dtr, N_ ("Set the port’s DTR line"), "on|off" },
    { "rts", 0, 0, G_OPTION_ARG_STRING, &launch->rts, N_ ("Set the port’s RTS line"), "on|off" },
    { "version", 0, 0, G_OPTION_ARG_NONE, &launch->version, N_ ("Print the version") },
    { G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &launch->subjects, NULL,
      N_ ("[TARGET or FILE…]") },
    G_OPTION_ENTRY_NULL
  };
  g_autoptr (GOptionContext) context = g_option_context_new (NULL);
  g_autoptr (GStrvBuilder) subjects = g_strv_builder_new ();

  g_option_context_set_summary (context,
                                _ ("Opens a window for each board or recording. A TARGET is a device "
                                   "path, tcp://HOST[:PORT] or sim:PROTOCOL."));
  g_option_context_add_main_entries (context, entries, GETTEXT_PACKAGE);
  if (!g_option_context_parse (context, &argc, &argv, error))
    return FALSE;

  if (launch->demo)
    g_strv_builder_add (subjects, DEMO_TARGET);
  if (launch->subjects != NULL)
    g_strv_builder_addv (subjects, (const char **) launch->subjects);
  g_strfreev (launch->subjects);
  launch->subjects = g_strv_builder_end (subjects);
  return TRUE;
}

static gboolean
is_file (const char *subject)
{
  g_autofree char *lower = g_ascii_strdown (subject, -1);

  return g_file_test (subject, G_FILE_TEST_IS_REGULAR) || g_str_has_suffix (lower, PP_RECORDING_SUFFIX)
         || g_str_has_suffix (lower, ".csv");
}

static gboolean
check_subject (const Launch *launch, const char *subject, GError **error)
{
  if (!is_file (subject))
    {
      g_autoptr (PpConnection) connection = pp_connection_new (subject, &launch->options, error);

      return connection != NULL;
    }
  if (access (subject, R_OK) != 0)
    return pp_fail (error, PP_ERROR_FILE, "%s: %s", subject, g_strerror (errno));
  return TRUE;
}

/* Whatever can be found wrong without a display is reported on the terminal. */
static gboolean
check (Launch *launch, GError **error)
{
  guint64 baud = 0;

  if (!pp_time_column_check (launch->time, error))
    return FALSE;
  if (launch->baud != NULL && !g_ascii_string_to_unsigned (launch->baud, 10, 1, G_MAXINT, &baud, NULL))
    return pp_fail (error, PP_ERROR_USAGE, _ ("“%s” is not a baud rate. Give one such as 115200."),
                    launch->baud);
  if ((launch->page != NULL && pp_pages_find (launch->page, error) == NULL)
      || (launch->protocol != NULL && pp_registry_find (launch->protocol, error) == NULL))
    return FALSE;
  if (!pp_history_read_budget (error)
      || (launch->profile != NULL && !pp_profile_store_check (launch->profile, error)))
    return FALSE;
  if (g_strv_length (launch->subjects) > MAX_WINDOWS)
    return pp_fail (error, PP_ERROR_USAGE, _ ("At most %d boards and files can be opened at once."),
                    MAX_WINDOWS);

  launch->options = (PpConnectionOptions){ .protocol = launch->protocol,
                                           .baud = (guint) baud,
                                           .profile = launch->profile,
                                           .time = launch->time,
                                           .wait_for_device = launch->fullscreen };
  if (!pp_modem_lines_parse (launch->dtr, launch->rts, &launch->options.lines, error))
    return FALSE;
  for (guint i = 0; launch->subjects[i] != NULL; i++)
    if (!check_subject (launch, launch->subjects[i], error))
      return FALSE;
  return TRUE;
}

static void
open_window (PpApplication *application, const Launch *launch, const char *subject)
{
  PpWindow *window = pp_application_new_window (application);

  pp_window_set_options (window, &launch->options, launch->page);
  if (launch->fullscreen)
    pp_window_fill_screen (window);
  if (subject != NULL && is_file (subject))
    pp_window_open_file (window, subject);
  else if (subject != NULL)
    pp_window_open_target (window, subject);
  gtk_window_present (GTK_WINDOW (window));
}

static void
on_activate (PpApplication *application, const Launch *launch)
{
  if (launch->subjects[0] == NULL)
    open_window (application, launch, NULL);
  for (guint i = 0; launch->subjects[i] != NULL; i++)
    open_window (application, launch, launch->subjects[i]);
}

static gboolean
open_display (GError **error)
{
  pp_renderer_choose_early ();
  if (!gtk_init_check ())
    return pp_fail (
        error, PP_ERROR_USAGE,
        _ ("There is no display to open a window on. Run it from a desktop, or use pinpanel-cli."));
  pp_renderer_choose_late ();
  return TRUE;
}

int
main (int argc, char **argv)
{
  g_auto (Launch) launch = { 0 };
  g_autoptr (GError) error = NULL;
  g_autoptr (PpApplication) application = NULL;
  int status;

  pp_locale_init ();
  g_set_prgname ("pinpanel");
  g_set_application_name ("Pinpanel");

  if (!parse (&launch, argc, argv, &error)
      || (!launch.version && (!check (&launch, &error) || !open_display (&error))))
    {
      g_printerr ("pinpanel: %s\n", error->message);
      return error->domain == PP_ERROR ? pp_error_get_exit_code (error) : 2;
    }
  if (launch.version)
    {
      g_print ("pinpanel %s\n", PP_VERSION);
      return 0;
    }

  pp_stdio_init ();
  application = pp_application_new ();
  g_signal_connect (application, "activate", G_CALLBACK (on_activate), &launch);
  status = g_application_run (G_APPLICATION (application), 0, NULL);
  pp_stdio_flush (&(gboolean){ TRUE });
  return status;
}
