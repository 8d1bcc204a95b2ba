/* SPDX-License-Identifier: MIT */

/* The stop watcher sleeps until the program that started it dies, sends that program's last stop frames to
 * the board, and ends. A program that ends in order kills it first. It starts with every signal blocked. */

#include <errno.h>
#include <poll.h>
#include <stdbool.h>
#include <sys/mman.h>
#include <time.h>
#include <unistd.h>

#include "base/pp-stop-plan.h"

#define LONGEST_JOB_US 3000000
#define LINGER_US 50000 /* closing may reset a board or a socket before the last frame has been read */

static int64_t
get_time (void)
{
  struct timespec now;

  clock_gettime (CLOCK_MONOTONIC, &now);
  return (int64_t) now.tv_sec * 1000000 + now.tv_nsec / 1000;
}

/* Waits until @deadline, or until the link is ready for @events. What the board says is thrown away, since
 * one that cannot send may not listen. Returns false when the link is gone. */
static bool
wait_for_link (short events, int64_t deadline)
{
  for (int64_t left; (left = deadline - get_time ()) > 0;)
    {
      struct pollfd link = { PP_WATCHER_LINK_FD, (short) (POLLIN | events) };
      char unwanted[4096];

      ppoll (&link, 1, &(struct timespec){ left / 1000000, left % 1000000 * 1000 }, NULL);
      if (link.revents & (POLLHUP | POLLERR | POLLNVAL))
        return false;
      if (link.revents & events)
        break;
      if ((link.revents & POLLIN) && read (link.fd, unwanted, sizeof unwanted) == 0)
        return false;
    }
  return true;
}

static bool
send_frame (const PpStopFrame *frame, int64_t deadline)
{
  for (size_t done = 0; done < frame->length;)
    {
      ssize_t count = write (PP_WATCHER_LINK_FD, frame->bytes + done, frame->length - done);

      if (count > 0)
        done += (size_t) count;
      else if (errno != EAGAIN || get_time () >= deadline || !wait_for_link (POLLOUT, deadline))
        return false;
    }
  return wait_for_link (0, get_time () + frame->pause_us);
}

/* Of two threads that come here, the second waits for the first to end the process. */
static _Noreturn void
stop_board (const PpStopPlans *plans)
{
  static pthread_mutex_t first = PTHREAD_MUTEX_INITIALIZER;
  PpStopPlan plan;
  int64_t deadline;

  pthread_mutex_lock (&first);
  plan = plans->plans[atomic_load (&plans->current) % 2];
  deadline = get_time () + LONGEST_JOB_US;
  for (uint32_t i = 0; i < plan.count && i < PP_STOP_PLAN_FRAMES; i++)
    if (plan.frames[i].length > PP_STOP_FRAME_BYTES || !send_frame (&plan.frames[i], deadline))
      _exit (1);
  if (plan.count > 0)
    wait_for_link (0, get_time () + LINGER_US);
  _exit (0);
}

static void *
watch_mutex (void *data)
{
  PpStopPlans *plans = data;

  if (pthread_mutex_lock (&plans->alive) == EOWNERDEAD)
    stop_board (plans);
  return NULL;
}

int
main (void)
{
  PpStopPlans *plans = mmap (NULL, sizeof *plans, PROT_READ | PROT_WRITE, MAP_SHARED, PP_WATCHER_PLANS_FD, 0);
  pthread_t thread;
  char byte;

  if (plans == MAP_FAILED)
    return 2;

  /* What the program left open by accident must not be kept open. */
  closefrom (PP_WATCHER_PLANS_FD);
  pthread_create (&thread, NULL, watch_mutex, plans);
  while (read (PP_WATCHER_LIFELINE_FD, &byte, 1) < 0 && errno == EINTR)
    continue;
  stop_board (plans);
}
