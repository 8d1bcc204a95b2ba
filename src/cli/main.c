/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <stdint.h>
#include <stdio.h>

#include "base/pp-locale.h"
#include "base/pp-stdio.h"
#include "base/pp-text.h"
#include "cli/pp-cli-list.h"
#include "cli/pp-cli.h"
#include "hub/pp-endings.h"
#include "protocols/pp-registry.h"

/* No argument can hold this byte, so it hides "-180" from the option parser. */
#define SHIELD "\x01"

#define X(name) extern const PpCliCommand pp_cli_##name##_command;
PP_CLI_COMMANDS
#undef X

#define X(name) &pp_cli_##name##_command,
static const PpCliCommand *const commands[] = { PP_CLI_COMMANDS };
#undef X

static char *protocol;
static char *profile;
static char *time_column;
static char *dtr;
static char *rts;
static int baud;

static void
add_target_options (GOptionContext *context, const char *protocol_names)
{
  const GOptionEntry target_options[] = {
    { "protocol", 0, 0, G_OPTION_ARG_FILENAME, &protocol, N_ ("Speak this protocol instead of detecting it"),
      protocol_names },
    { "baud", 0, 0, G_OPTION_ARG_INT, &baud, N_ ("Use this baud rate instead of detecting it"), "N" },
    { "profile", 0, 0, G_OPTION_ARG_FILENAME, &profile, N_ ("Use this profile instead of the board’s own"),
      N_ ("FILE") },
    { "time", 0, 0, G_OPTION_ARG_FILENAME, &time_column,
      N_ ("Take the time from this value of a printed line"), N_ ("COLUMN[:UNIT]") },
    { "dtr", 0, 0, G_OPTION_ARG_FILENAME, &dtr, N_ ("Set the port’s DTR line"), "on|off" },
    { "rts", 0, 0, G_OPTION_ARG_FILENAME, &rts, N_ ("Set the port’s RTS line"), "on|off" },
    { NULL },
  };

  g_option_context_add_main_entries (context, target_options, GETTEXT_PACKAGE);
}

static void
print_help (FILE *out)
{
  fprintf (out, "%s\n\n", _ ("Usage: pinpanel-cli COMMAND [OPTION…]"));
  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
    fprintf (out, "  %s %s\n      %s\n", commands[i]->name,
             commands[i]->arguments != NULL ? _ (commands[i]->arguments) : "", _ (commands[i]->summary));
  fprintf (
      out, "\n%s\n%s\n",
      _ ("A TARGET is a device path, tcp://HOST[:PORT] or sim:PROTOCOL. A TIME is like 250ms, 2s or 5min."),
      _ ("“pinpanel-cli COMMAND --help” lists the options of a command."));
}

static const PpCliCommand *
find_command (const char *name, GError **error)
{
  const char *names[G_N_ELEMENTS (commands) + 1] = { NULL };
  const char *near;

  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
    {
      if (g_str_equal (commands[i]->name, name))
        return commands[i];
      names[i] = commands[i]->name;
    }

  near = pp_text_suggest (name, names);
  if (near != NULL)
    pp_fail (error, PP_ERROR_USAGE, _ ("Unknown command “%s”; did you mean “%s”?"), name, near);
  else
    pp_fail (error, PP_ERROR_USAGE, _ ("Unknown command “%s”; “pinpanel-cli --help” lists them"), name);
  return NULL;
}

static GStrv
shield_numbers (char **words)
{
  GStrv copy = g_new0 (char *, g_strv_length (words) + 1);

  for (guint i = 0; words[i] != NULL; i++)
    {
      gboolean negative = words[i][0] == '-' && (g_ascii_isdigit (words[i][1]) || words[i][1] == '.');
      gboolean follows_option = i > 0 && g_str_has_prefix (words[i - 1], "--") && !strchr (words[i - 1], '=');

      copy[i] = g_strconcat (negative && !follows_option ? SHIELD : "", words[i], NULL);
    }
  return copy;
}

static gboolean
parse (PpCli *cli, const PpCliCommand *command, char **words, GError **error)
{
  g_autofree char *name = g_strconcat ("pinpanel-cli ", command->name, NULL);
  g_autofree char *protocol_names = pp_registry_join_names ("|");
  g_autofree char *details = command->dup_details != NULL ? command->dup_details () : NULL;
  g_autoptr (GOptionContext) context = g_option_context_new (command->arguments);
  g_auto (GStrv) rest = shield_numbers (words);
  gboolean separated = FALSE;

  g_set_prgname (name);
  g_option_context_set_translation_domain (context, GETTEXT_PACKAGE);
  g_option_context_set_summary (context, command->summary);
  g_option_context_set_description (context, details);
  if (command->options != NULL)
    g_option_context_add_main_entries (context, command->options, GETTEXT_PACKAGE);
  if (command->has_target)
    add_target_options (context, protocol_names);
  if (!g_option_context_parse_strv (context, &rest, error))
    return FALSE;

  cli->options = (PpConnectionOptions){
    .protocol = protocol, .baud = (guint) baud, .profile = profile, .time = time_column
  };
  if (!pp_modem_lines_parse (dtr, rts, &cli->options.lines, error))
    return FALSE;
  cli->arguments = g_new0 (char *, g_strv_length (rest));
  for (char **word = rest + 1; *word != NULL; word++)
    if (!separated && g_str_equal (*word, "--"))
      separated = TRUE;
    else
      cli->arguments[cli->count++] = g_strdup (*word + g_str_has_prefix (*word, SHIELD));

  return (cli->count >= command->min_arguments && cli->count <= command->max_arguments)
         /* Translators: a command, then its arguments. */
         || pp_fail (error, PP_ERROR_USAGE, _ ("Usage: %s %s"), name,
                     command->arguments != NULL ? _ (command->arguments) : "");
}

static void
on_signal (gpointer data)
{
  PpCli *cli = data;

  cli->interrupted = TRUE;
  if (cli->job != NULL)
    pp_job_cancel (cli->job);
}

/* Prints and frees @error, and returns the exit code, which an earlier failure has settled already. */
static int
report (int status, GError **error)
{
  if (*error != NULL)
    pp_cli_say ((*error)->message);
  status = status != 0 ? status : pp_error_get_exit_code (*error);
  g_clear_error (error);
  return status;
}

/* A reader such as `head` may leave whenever it likes. */
static void
finish_printing (PpCli *cli, GError **error)
{
  guint64 lost = pp_stdio_flush (&cli->interrupted);

  if (!pp_stdout_check (error) && g_error_matches (*error, PP_ERROR, PP_ERROR_STOPPED))
    g_clear_error (error);
  else if (*error == NULL && lost > 0)
    pp_fail (error, PP_ERROR_FILE,
             ngettext ("Interrupted with %ju line that the reader of standard output had not taken",
                       "Interrupted with %ju lines that the reader of standard output had not taken", lost),
             (uintmax_t) lost);
}

static int
run (char **words)
{
  static PpCli cli;
  GError *error = NULL;
  const PpCliCommand *command = find_command (words[0], &error);
  gboolean understood = command != NULL && parse (&cli, command, words, &error);
  int status;

  pp_stdio_init ();
  cli.hub = pp_hub_new ();
  pp_endings_install (cli.hub, on_signal, &cli);
  if (understood && pp_history_read_budget (&error))
    command->run (&cli, &error);
  else if (command != NULL && command->refuse != NULL)
    command->refuse (&cli, words + 1, error);

  pp_cli_close (&cli);
  status = report (0, &error);
  status = report (status, &cli.unconfirmed);
  pp_cli_name_unstopped (&cli);

  /* A command that ended because it could not print has said so. */
  if (status == 0 || pp_stdout_check (NULL))
    finish_printing (&cli, &error);
  status = report (status, &error);
  pp_stdio_flush (&cli.interrupted);

  g_clear_object (&cli.hub);
  g_clear_object (&cli.connection);
  g_clear_error (&cli.fault);
  g_strfreev (cli.arguments);
  return status;
}

int
main (int argc, char **argv)
{
  /* Only local files are used, and the desktop's file services would cost a D-Bus connection. */
  g_setenv ("GIO_USE_VFS", "local", FALSE);
  pp_locale_init ();

  if (argc < 2)
    {
      print_help (stderr);
      return 2;
    }
  if (g_str_equal (argv[1], "--help") || g_str_equal (argv[1], "-h") || g_str_equal (argv[1], "help"))
    print_help (stdout);
  else if (g_str_equal (argv[1], "--version"))
    printf ("pinpanel-cli %s\n", PP_VERSION);
  else
    return run (argv + 1);
  return 0;
}
