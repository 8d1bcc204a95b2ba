/* SPDX-License-Identifier: MIT */

#pragma once

#include "hub/pp-hub.h"

/* For tests that run simulated boards in a hub, on the main loop. */

#define PP_WAIT_UNTIL(condition)                                                                             \
  while (!(condition))                                                                                       \
  g_main_context_iteration (NULL, TRUE)

/* Waits for @job, frees it, and returns whether it succeeded. */
gboolean pp_test_finish_job (PpJob *job, GError **error);

/* g_test_init(), with the user's profiles out of reach. */
void pp_test_init (int *argc, char ***argv);

/* Opens @target in @slot, and waits until it is ready. */
PpConnection *pp_test_open (PpSlot *slot, const char *target);

/* Closes all boards, which must confirm their Stop. */
void pp_test_close_hub (PpHub *hub);
