/* SPDX-License-Identifier: MIT */

#pragma once

#include <adwaita.h>

#include "app/pp-app-lists.h"
#include "connection/pp-connection.h"

/* A window shows one thing: the welcome page, a board, or a recording. Before it shows another, or closes,
 * its board is stopped.
 *
 * Properties: "connection" (read only), and the switches "presentation", "message-strip" and "live-plot". */
#define PP_TYPE_WINDOW (pp_window_get_type ())
G_DECLARE_FINAL_TYPE (PpWindow, pp_window, PP, WINDOW, AdwApplicationWindow)

PpWindow *pp_window_new (GtkApplication *application);

/* For the targets to come. Of @options, the protocol, the baud rate, the profile and `wait_for_device` count.
 * @page, which may be NULL, is shown as soon as the board offers it. */
void pp_window_set_options (PpWindow *self, const PpConnectionOptions *options, const char *page);

/* Connects with the options of the connection before, and on the same page. The pages are made anew. */
void pp_window_open_target (PpWindow *self, const char *target);

/* Shows a recording or a CSV file. For both of these, a failure shows in the window. */
void pp_window_open_file (PpWindow *self, const char *path);

/* NULL while there is no board. */
PpConnection *pp_window_get_connection (PpWindow *self);

/* Full screen, even with no window manager, as on a kiosk. */
void pp_window_fill_screen (PpWindow *self);

/* Stops the board, waits for that, and destroys the window. */
void pp_window_shut_down (PpWindow *self);

/* Each name in `window_extensions` defines a function that adds actions to a new window. The menus have
 * entries for "win.customize" (a channel's name), "win.profile-import" and "win.profile-export". */
#define X(name) void pp_##name##_extend_window (PpWindow *window);
PP_WINDOW_EXTENSIONS
#undef X
