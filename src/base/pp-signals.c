/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "base/pp-signals.h"

#include <glib-unix.h>

typedef struct
{
  PpSignalFunc func;
  gpointer data;
} Watcher;

static gboolean
on_signal (gpointer data)
{
  Watcher *watcher = data;

  watcher->func (watcher->data);
  return G_SOURCE_CONTINUE;
}

void
pp_signals_watch (PpSignalFunc func, gpointer data)
{
  static const int endings[] = { SIGINT, SIGTERM, SIGHUP };
  static Watcher watcher;

  watcher = (Watcher){ func, data };
  signal (SIGPIPE, SIG_IGN);
  signal (SIGXFSZ, SIG_IGN);
  for (gsize i = 0; i < G_N_ELEMENTS (endings); i++)
    g_unix_signal_add_full (G_PRIORITY_HIGH, endings[i], on_signal, &watcher, NULL);
}
