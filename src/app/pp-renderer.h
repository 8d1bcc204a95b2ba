/* SPDX-License-Identifier: MIT */

#pragma once

#include <glib.h>

/* Where GL is only software, GTK's cairo renderer draws a frame some twenty times faster. These choose it
 * there, unless the user has set GSK_RENDERER. */

/* Before GTK starts. Where no GPU can be in use, GL is not even loaded. */
void pp_renderer_choose_early (void);

/* After GTK has started, and before the first window. It catches a display, such as VNC, that leaves the
 * machine's GPU unused. */
void pp_renderer_choose_late (void);

/* Whether GL may be done by a GPU, going by the environment and by the device nodes in @dev_folder. */
gboolean pp_renderer_may_have_gpu (const char *dev_folder);
