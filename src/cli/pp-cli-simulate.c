/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <errno.h>
#include <glib-unix.h>

#include "base/pp-limits.h"
#include "cli/pp-cli.h"
#include "cli/pp-sim-control.h"
#include "cli/pp-sim-server.h"
#include "protocols/pp-registry.h"

#define NO_PORT G_MININT

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FILE, fclose)

typedef struct
{
  PpSim *sim;
  PpSimServer *server;
  GString *line;
  gboolean ended;
} Control;

static char *link_path;
static char *trace_path;
static int port = NO_PORT;
static gboolean controlled;

static const GOptionEntry options[] = {
  { "link", 0, 0, G_OPTION_ARG_FILENAME, &link_path, N_ ("Serve it on a pseudo-terminal with this name"),
    N_ ("FILE") },
  { "listen", 0, 0, G_OPTION_ARG_INT, &port, N_ ("Serve it on this TCP port, to this computer only"),
    N_ ("PORT") },
  { "control", 0, 0, G_OPTION_ARG_NONE, &controlled,
    N_ ("Take “set KEY VALUE” and “get KEY” from standard input, and end with it") },
  { "trace", 0, 0, G_OPTION_ARG_FILENAME, &trace_path,
    N_ ("Append every byte that the board receives to this file"), N_ ("FILE") },
  { NULL },
};

static gboolean
on_input (int fd, GIOCondition condition, gpointer data)
{
  Control *self = data;
  char bytes[PP_MAX_LINE_BYTES];
  gssize count = read (fd, bytes, sizeof bytes);

  self->ended = count == 0 || (count < 0 && errno != EINTR && errno != EAGAIN);
  pp_sim_server_catch_up (self->server);
  for (gssize i = 0; i < count; i++)
    if (bytes[i] == '\n')
      {
        g_autofree char *answer = pp_sim_control (self->sim, g_strchomp (self->line->str));

        g_print ("%s\n", answer);
        g_string_truncate (self->line, 0);
      }
    else if (self->line->len < PP_MAX_LINE_BYTES)
      g_string_append_c (self->line, bytes[i]);
  return G_SOURCE_CONTINUE;
}

static gboolean
serve (PpCli *cli, PpSim *sim, FILE *trace, GError **error)
{
  g_autoptr (PpSimServer) server = pp_sim_server_new (sim, trace);
  g_autoptr (GString) line = g_string_new (NULL);
  g_autofree char *target = link_path != NULL ? pp_sim_server_link (server, link_path, error)
                                              : pp_sim_server_listen (server, (guint16) port, error);
  Control control = { sim, server, line };
  guint input_id;

  if (target == NULL)
    return FALSE;

  g_print ("%s\n", target);
  input_id = controlled ? g_unix_fd_add (STDIN_FILENO, G_IO_IN | G_IO_HUP, on_input, &control) : 0;
  pp_cli_wait_or_end (cli, PP_NEVER, &control.ended, NULL);
  g_clear_handle_id (&input_id, g_source_remove);
  return TRUE;
}

static gboolean
run (PpCli *cli, GError **error)
{
  g_autoptr (PpSim) sim = pp_registry_new_sim (cli->arguments[0], pp_time_now (), NULL, error);
  g_autoptr (FILE) trace = NULL;
  GPtrArray *harms;

  if (sim == NULL)
    return FALSE;
  if ((link_path != NULL) == (port != NO_PORT))
    return pp_fail (error, PP_ERROR_USAGE, _ ("Give either --link FILE or --listen PORT"));
  if (link_path == NULL && (port < 0 || port > G_MAXUINT16))
    return pp_fail (error, PP_ERROR_VALUE, _ ("The port must lie between 0 and 65535"));

  trace = trace_path != NULL ? fopen (trace_path, "ae") : NULL;
  if (trace_path != NULL && (trace == NULL || setvbuf (trace, NULL, _IONBF, 0) != 0))
    return pp_fail (error, PP_ERROR_FILE, "%s: %s", trace_path, g_strerror (errno));
  if (!serve (cli, sim, trace, error))
    return FALSE;

  harms = pp_sim_get_harms (sim);
  for (guint i = 0; i < harms->len; i++)
    {
      g_autofree char *text =
          g_strdup_printf (_ ("This would have harmed real firmware: %s"), (char *) harms->pdata[i]);

      pp_cli_say (text);
    }
  return TRUE;
}

/* The shell completion reads the names from this list. */
static char *
list_models (void)
{
  GString *list = g_string_new (NULL);

  g_string_printf (list, "%s:\n", _ ("Simulated Boards"));
  for (const PpProtocol *const *protocol = pp_registry_get_protocols (); *protocol != NULL; protocol++)
    for (const PpSimModel *const *model = (*protocol)->sims; *model != NULL; model++)
      g_string_append_printf (list, "  %-24s  %s\n", (*model)->name, _ ((*model)->title));
  return g_string_free (list, FALSE);
}

const PpCliCommand pp_cli_simulate_command = {
  .name = "simulate",
  .arguments = N_ ("PROTOCOL"),
  .summary = N_ ("Serve a simulated board until interrupted"),
  .min_arguments = 1,
  .max_arguments = 1,
  .options = options,
  .dup_details = list_models,
  .run = run,
};
