/* SPDX-License-Identifier: MIT */

#pragma once

#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "hub/pp-hub.h"

/* Commands read top to bottom: each call below runs the main loop until it has its answer. They print
 * with g_print() and g_printerr(), which never block: see pp-stdio.h. */
typedef struct _PpCli PpCli;

/* pp-cli-NAME.c defines `const PpCliCommand pp_cli_NAME_command`, and meson.build lists the name. */
typedef struct
{
  const char *name;
  const char *arguments; /* "TARGET CHANNEL…"; this and the summary are marked with N_() */
  const char *summary;
  guint min_arguments;
  guint max_arguments;
  gboolean has_target;         /* the first argument; --protocol, --baud and their like come with it */
  const GOptionEntry *options; /* may be NULL; descriptions are marked with N_() */
  char *(*dup_details) (void); /* may be NULL; translated text for the end of its help */

  /* On FALSE, @error is printed and gives the exit code. Afterwards the connection is closed, which stops the
   * motors; or all outputs, after an interruption or with stop_all. */
  gboolean (*run) (PpCli *cli, GError **error);

  /* May be NULL. It is called in place of run, with the words as typed, when they or the environment are
   * wrong. */
  void (*refuse) (PpCli *cli, char **words, const GError *cause);
} PpCliCommand;

struct _PpCli
{
  GStrv arguments;
  guint count;
  PpConnectionOptions options; /* a command may set `long_lived` and `reconnect` before it connects */
  PpHub *hub;
  PpSlot *slot;             /* the target's, once pp_cli_connect() has been called */
  PpConnection *connection; /* the slot's; it can still be read after closing */
  GError *unconfirmed;      /* set when closing, if a board did not confirm its Stop */
  gboolean interrupted;     /* by a signal, or because the reader of standard output has gone */
  gboolean stop_all;
  gboolean needs_reader;   /* it is interrupted once nothing more can be printed */
  PpJob *job;              /* while it waits for one */
  gboolean fails_on_fault; /* set before connecting: a fault of the board, such as a jam, ends every wait */
  GError *fault;
};

/* Opens the target, and waits until the board is ready. Its messages go to standard error. */
gboolean pp_cli_connect (PpCli *cli, GError **error);
PpBoard *pp_cli_get_board (PpCli *cli);

/* FALSE once it has been interrupted, or the connection has ended. */
gboolean pp_cli_check_alive (PpCli *cli, GError **error);

/* A sketch's channels appear as it prints them, so these wait, within limits: for its first, unless it prints
 * only words and they are not @needed; and for the one of @name. Of any other board they answer at once. */
gboolean pp_cli_await_inputs (PpCli *cli, gboolean needed, GError **error);
PpChannel *pp_cli_await_channel (PpCli *cli, const char *name, GError **error);

/* Waits for the value that --time names, if any, to be in use. */
gboolean pp_cli_await_clock (PpCli *cli, GError **error);

/* Takes @command, which may be NULL with @error set, and waits until it is done. @result may be NULL. */
gboolean pp_cli_execute (PpCli *cli, PpCommand *command, char **result, GError **error);

/* Waits until @deadline, which may be PP_NEVER, or until *@done, which may be NULL. FALSE when the connection
 * closed first, or with PP_ERROR_STOPPED on an interruption. */
gboolean pp_cli_wait (PpCli *cli, PpTime deadline, const gboolean *done, GError **error);

/* The same for a command that is meant to be ended by an interruption. */
gboolean pp_cli_wait_or_end (PpCli *cli, PpTime deadline, const gboolean *done, GError **error);

/* Waits for @duration, and then for the board to end its moves. */
gboolean pp_cli_hold (PpCli *cli, PpTime duration, GError **error);

/* Waits for @job, which a signal from now on cancels, with PP_ERROR_STOPPED. A terminal is shown its
 * progress, unless the job is @printing to something that may use that terminal too. */
gboolean pp_cli_wait_for_job (PpCli *cli, PpJob *job, gboolean printing, GError **error);

/* Stops and closes every board. The program reports `unconfirmed` as it ends. */
void pp_cli_close (PpCli *cli);

/* If the board was lost, says which of its outputs may still be running. */
void pp_cli_name_unstopped (PpCli *cli);

/* Reads the TIME of @option, and leaves *@duration alone when @text is NULL. */
gboolean pp_cli_parse_time (const char *option, const char *text, PpTime *duration, GError **error);

/* One line on standard error, after the program's name, and safe for a terminal. */
void pp_cli_say (const char *text);
