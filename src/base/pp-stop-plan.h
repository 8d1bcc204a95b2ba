/* SPDX-License-Identifier: MIT */

#pragma once

#include <pthread.h>
#include <stdatomic.h>
#include <stdint.h>

/* What a program shares with its stop watcher: the frames that would stop one board. The watcher is plain C,
 * and gets these three descriptors. */

enum
{
  PP_WATCHER_LIFELINE_FD = 3, /* a pipe that reads as ended once the program is dead or dying */
  PP_WATCHER_LINK_FD,
  PP_WATCHER_PLANS_FD, /* holds PpStopPlans */
};

#define PP_STOP_PLAN_FRAMES 256
#define PP_STOP_FRAME_BYTES 59

typedef struct
{
  uint32_t pause_us; /* until the next may follow */
  uint8_t length;
  uint8_t bytes[PP_STOP_FRAME_BYTES]; /* as they go on the wire */
} PpStopFrame;

typedef struct
{
  uint32_t count;
  PpStopFrame frames[PP_STOP_PLAN_FRAMES];
} PpStopPlan;

/* The program fills the spare plan and then makes it current, so it may die at any moment. */
typedef struct
{
  /* A robust mutex that the program holds. The kernel releases it before it frees a killed program's memory,
   * which can take a tenth of a second, and closes the lifeline only afterwards. */
  pthread_mutex_t alive;
  atomic_uint current;
  PpStopPlan plans[2];
} PpStopPlans;
