/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "benchmarks/pp-bench-orders.h"

/* bench-decode TARGET PROTOCOL: a connection with no window, which decodes into history and does nothing
 * else. */

static void
on_state_changed (PpConnection *connection)
{
  if (pp_connection_get_state (connection) == PP_CONNECTION_READY)
    pp_connection_stream_main (connection);
}

int
main (int argc, char **argv)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PpConnection) connection = NULL;

  g_return_val_if_fail (argc == 3, 2);

  connection =
      pp_connection_new (argv[1], &(PpConnectionOptions){ .protocol = argv[2], .baud = 115200 }, &error);
  g_assert_no_error (error);
  g_signal_connect (connection, "state-changed", G_CALLBACK (on_state_changed), NULL);
  pp_connection_open (connection);
  pp_benchmark_take_orders (connection, NULL);
  for (;;)
    g_main_context_iteration (NULL, TRUE);
}
