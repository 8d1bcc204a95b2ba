/* SPDX-License-Identifier: MIT */

#pragma once

#include "script/pp-script-check.h"

/* The whole script at once, with no main loop. */
static inline void
pp_test_check_script (PpScript *script, PpBoard *board)
{
  g_autoptr (PpOutlook) outlook = pp_outlook_new (script, 0, board);

  while (pp_outlook_check_next (outlook))
    continue;
}
