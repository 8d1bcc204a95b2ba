/* SPDX-License-Identifier: MIT */

#pragma once

#include <adwaita.h>

#include "hub/pp-hub.h"

/* A view of one slot of the hub. While the slot is empty, it shows the welcome page or a recording.
 *
 * Properties: the switches "presentation", "message-strip" and "live-plot"; "jobs", the GListStore that
 * pp_show_job() adds to; and "files", the paths in use, which pp_choose_file_to_save() refuses. */
#define PP_TYPE_WINDOW (pp_window_get_type ())
G_DECLARE_FINAL_TYPE (PpWindow, pp_window, PP, WINDOW, AdwApplicationWindow)

/* It adds a slot to @hub, and removes that when it closes. */
PpWindow *pp_window_new (GtkApplication *application, PpHub *hub);
PpSlot *pp_window_get_slot (PpWindow *self);

/* For the targets to come. Of @options, the protocol, the baud rate, the profile and `wait_for_device` count.
 * @page, which may be NULL, is shown as soon as the board offers it. */
void pp_window_set_options (PpWindow *self, const PpConnectionOptions *options, const char *page);

/* Connects with the options of the connection before, and on the same page. A failure shows in the window. */
void pp_window_open_target (PpWindow *self, const char *target);

/* Closes the board, and shows a recording or a CSV file; or for NULL, the welcome page. */
void pp_window_open_file (PpWindow *self, const char *path);

/* Windows remember their size and switches in memory, so that no disk can hold up Stop. This writes them down
 * for the next run, and blocks. */
void pp_window_write_state (void);

/* Full screen, even with no window manager, as on a kiosk. */
void pp_window_fill_screen (PpWindow *self);

/* Stops the board, waits for that and for the jobs, and destroys the window. A second call cancels the jobs.
 */
void pp_window_shut_down (PpWindow *self);
