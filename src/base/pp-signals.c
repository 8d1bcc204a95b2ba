/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "base/pp-signals.h"

#include <errno.h>
#include <fcntl.h>
#include <glib-unix.h>
#include <stdatomic.h>
#include <sys/eventfd.h>

typedef struct
{
  PpSignalFunc func;
  gpointer data;
} Watcher;

static int lifeline[2] = { -1, -1 };
static struct sigaction before_crash[NSIG];
static int suspension_fd;
static atomic_bool suspension_wanted;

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
  signal (SIGTTIN, SIG_IGN);
  signal (SIGTTOU, SIG_IGN);
  for (gsize i = 0; i < G_N_ELEMENTS (endings); i++)
    g_unix_signal_add_full (G_PRIORITY_HIGH, endings[i], on_signal, &watcher, NULL);
}

static void
note_suspension (int number)
{
  int cause = errno;

  atomic_store (&suspension_wanted, number == SIGTSTP);
  eventfd_write (suspension_fd, 1);
  errno = cause;
}

static gboolean
on_suspension (int fd, GIOCondition condition, gpointer data)
{
  Watcher *watcher = data;
  eventfd_t count;

  eventfd_read (fd, &count);
  if (atomic_load (&suspension_wanted))
    watcher->func (watcher->data);

  /* SIGCONT may have come meanwhile. */
  if (atomic_exchange (&suspension_wanted, FALSE))
    {
      struct sigaction ours;

      sigaction (SIGTSTP, &(struct sigaction){ .sa_handler = SIG_DFL }, &ours);
      raise (SIGTSTP);
      sigaction (SIGTSTP, &ours, NULL);
    }
  return G_SOURCE_CONTINUE;
}

static gboolean
is_ignored (int number)
{
  struct sigaction action;

  return sigaction (number, NULL, &action) == 0 && action.sa_handler == SIG_IGN;
}

/* GLib's signal sources take neither of these. */
void
pp_signals_watch_suspension (PpSignalFunc func, gpointer data)
{
  const struct sigaction action = { .sa_handler = note_suspension, .sa_flags = SA_RESTART };
  static Watcher watcher;

  if (is_ignored (SIGTSTP))
    return;
  watcher = (Watcher){ func, data };
  suspension_fd = eventfd (0, EFD_CLOEXEC | EFD_NONBLOCK);
  g_unix_fd_add_full (G_PRIORITY_HIGH, suspension_fd, G_IO_IN, on_suspension, &watcher, NULL);
  sigaction (SIGTSTP, &action, NULL);
  sigaction (SIGCONT, &action, NULL);
}

/* Another handler, such as a sanitizer's, gets the signal as it came. */
static void
cut_lifeline (int number, siginfo_t *info, void *context)
{
  const struct sigaction *before = &before_crash[number];

  close (lifeline[1]);
  sigaction (number, before, NULL);
  if (before->sa_handler != SIG_DFL && (before->sa_flags & SA_SIGINFO))
    before->sa_sigaction (number, info, context);
  else
    raise (number);
}

int
pp_signals_get_lifeline (void)
{
  static const int crashes[] = {
    SIGQUIT, SIGILL, SIGTRAP, SIGABRT, SIGBUS, SIGFPE, SIGSEGV, SIGXCPU, SIGSYS
  };
  const struct sigaction action = { .sa_sigaction = cut_lifeline, .sa_flags = SA_SIGINFO | SA_ONSTACK };

  if (lifeline[0] < 0 && pipe2 (lifeline, O_CLOEXEC) == 0)
    for (gsize i = 0; i < G_N_ELEMENTS (crashes); i++)
      if (!is_ignored (crashes[i]))
        sigaction (crashes[i], &action, &before_crash[crashes[i]]);
  return lifeline[0];
}
