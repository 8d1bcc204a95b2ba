/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "benchmarks/pp-bench-orders.h"

#include <glib-unix.h>
#include <stdio.h>

static PpOrderFunc order_func;

static void
count (PpConnection *connection)
{
  GPtrArray *channels = pp_board_get_channels (pp_connection_get_board (connection));
  const PpHealth *health = pp_connection_get_health (connection);
  guint64 samples = 0;

  for (guint i = 0; i < channels->len; i++)
    samples += pp_channel_get_report_count (channels->pdata[i]);
  pp_benchmark_answer ("%d %" G_GUINT64_FORMAT " %" G_GUINT64_FORMAT " %" G_GUINT64_FORMAT,
                       pp_connection_get_state (connection) == PP_CONNECTION_READY, samples, health->bytes_in,
                       health->damaged);
}

static gboolean
on_order (int fd, GIOCondition condition, gpointer connection)
{
  char line[128];
  g_auto (GStrv) words = NULL;

  if (fgets (line, sizeof line, stdin) == NULL)
    _exit (0);
  words = g_strsplit (g_strstrip (line), " ", -1);
  if (g_strcmp0 (words[0], "count") == 0)
    count (connection);
  else if (order_func != NULL && words[0] != NULL)
    order_func ((const char *const *) words);
  return G_SOURCE_CONTINUE;
}

void
pp_benchmark_take_orders (PpConnection *connection, PpOrderFunc func)
{
  order_func = func;
  g_unix_fd_add (STDIN_FILENO, G_IO_IN | G_IO_HUP, on_order, connection);
}

void
pp_benchmark_answer (const char *format, ...)
{
  g_autofree char *line = NULL;
  va_list args;

  va_start (args, format);
  line = g_strdup_vprintf (format, args);
  va_end (args);
  puts (line);
  fflush (stdout);
}
