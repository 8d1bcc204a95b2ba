/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "link/pp-watcher.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/pp-error.h"
#include "base/pp-signals.h"
#include "base/pp-time.h"

#define CHECK_INTERVAL PP_MS (250)
#define SPARE_FD 16 /* from here on, a descriptor is in the way of none that the watcher gets */

struct _PpWatcher
{
  int link_fd;
  int plans_fd;
  PpStopPlans *plans;
  pid_t pid; /* 0 while none runs */
  PpTime checked;
  gboolean failed;
};

static char *program;

/* It lies beside the programs' folders in a build tree, and in a prefix that has been moved. */
void
pp_watcher_enable (void)
{
  static const char *const near[] = { "../watcher", "../libexec/pinpanel" };
  g_autofree char *own = g_file_read_link ("/proc/self/exe", NULL);
  g_autofree char *folder = own != NULL ? g_path_get_dirname (own) : NULL;

  for (gsize i = 0; i < G_N_ELEMENTS (near) && folder != NULL && program == NULL; i++)
    {
      program = g_build_filename (folder, near[i], PP_WATCHER_NAME, NULL);
      if (!g_file_test (program, G_FILE_TEST_IS_EXECUTABLE))
        g_clear_pointer (&program, g_free);
    }
  if (program == NULL)
    program = g_build_filename (PP_WATCHER_DIR, PP_WATCHER_NAME, NULL);
}

static void
hold_until_death (pthread_mutex_t *mutex)
{
  pthread_mutexattr_t attributes;

  pthread_mutexattr_init (&attributes);
  pthread_mutexattr_setpshared (&attributes, PTHREAD_PROCESS_SHARED);
  pthread_mutexattr_setrobust (&attributes, PTHREAD_MUTEX_ROBUST);
  pthread_mutex_init (mutex, &attributes);
  pthread_mutexattr_destroy (&attributes);
  pthread_mutex_lock (mutex);
}

static gboolean
share_plans (PpWatcher *self)
{
  gpointer memory;

  self->plans_fd = memfd_create ("stop-plans", MFD_CLOEXEC);
  if (self->plans_fd < 0 || ftruncate (self->plans_fd, sizeof (PpStopPlans)) != 0)
    return FALSE;
  memory = mmap (NULL, sizeof (PpStopPlans), PROT_READ | PROT_WRITE, MAP_SHARED, self->plans_fd, 0);
  if (memory == MAP_FAILED)
    return FALSE;
  self->plans = memory;
  hold_until_death (&self->plans->alive);
  return TRUE;
}

/* A session of its own keeps it from the signals of the terminal and of the process group. Returns 0 or the
 * cause. */
static int
spawn (PpWatcher *self)
{
  static char name[] = PP_WATCHER_NAME;
  int fds[] = { pp_signals_get_lifeline (), self->link_fd, self->plans_fd };
  posix_spawn_file_actions_t actions;
  posix_spawnattr_t attributes;
  sigset_t all;
  int cause = 0;

  sigfillset (&all);
  posix_spawnattr_init (&attributes);
  posix_spawnattr_setsigmask (&attributes, &all);
  posix_spawnattr_setflags (&attributes, POSIX_SPAWN_SETSID | POSIX_SPAWN_SETSIGMASK);
  posix_spawn_file_actions_init (&actions);
  for (int i = 0; i < (int) G_N_ELEMENTS (fds); i++)
    {
      fds[i] = fcntl (fds[i], F_DUPFD_CLOEXEC, SPARE_FD);
      cause = fds[i] < 0 ? errno : cause;
      posix_spawn_file_actions_addopen (&actions, i, "/dev/null", O_RDWR, 0);
      posix_spawn_file_actions_adddup2 (&actions, fds[i], PP_WATCHER_LIFELINE_FD + i);
    }

  if (cause == 0)
    cause = posix_spawn (&self->pid, program, &actions, &attributes, (char *[]){ name, NULL },
                         (char *[]){ NULL });

  for (gsize i = 0; i < G_N_ELEMENTS (fds); i++)
    if (fds[i] >= 0)
      close (fds[i]);
  posix_spawn_file_actions_destroy (&actions);
  posix_spawnattr_destroy (&attributes);
  return cause;
}

/* One that somebody has killed is replaced. */
static gboolean
is_running (PpWatcher *self)
{
  PpTime now = pp_time_now ();

  if (self->pid != 0 && now - self->checked >= CHECK_INTERVAL)
    {
      self->checked = now;
      if (waitpid (self->pid, NULL, WNOHANG) != 0)
        self->pid = 0;
    }
  return self->pid != 0;
}

static gboolean
fail (PpWatcher *self, int cause, GError **error)
{
  self->failed = TRUE;
  self->pid = 0;
  return pp_fail (error, PP_ERROR_FILE, "%s: %s", program, g_strerror (cause));
}

PpWatcher *
pp_watcher_new (int fd)
{
  PpWatcher *self = g_new (PpWatcher, 1);

  *self = (PpWatcher){ .link_fd = fd, .plans_fd = -1 };
  return self;
}

void
pp_watcher_free (PpWatcher *self)
{
  if (self->pid != 0 && waitpid (self->pid, NULL, WNOHANG) == 0)
    {
      kill (self->pid, SIGKILL);
      while (waitpid (self->pid, NULL, 0) < 0 && errno == EINTR)
        continue;
    }
  if (self->plans != NULL)
    {
      pthread_mutex_unlock (&self->plans->alive);
      munmap (self->plans, sizeof (PpStopPlans));
    }
  if (self->plans_fd >= 0)
    close (self->plans_fd);
  g_free (self);
}

gboolean
pp_watcher_set_plan (PpWatcher *self, const PpStopPlan *plan, GError **error)
{
  guint spare;
  int cause;

  if (program == NULL || self->failed || (self->plans == NULL && plan->count == 0))
    return TRUE;
  if (self->plans == NULL && !share_plans (self))
    return fail (self, errno, error);

  spare = !atomic_load (&self->plans->current);
  memcpy (&self->plans->plans[spare], plan,
          offsetof (PpStopPlan, frames) + plan->count * sizeof (PpStopFrame));
  atomic_store (&self->plans->current, spare);

  cause = plan->count > 0 && !is_running (self) ? spawn (self) : 0;
  return cause == 0 || fail (self, cause, error);
}
