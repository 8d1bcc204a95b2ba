/* SPDX-License-Identifier: MIT */

#pragma once

#include <adwaita.h>

#include "app/pp-app-lists.h"
#include "connection/pp-connection.h"

/* A window shows one thing: the welcome page, a board, or a recording. */
#define PP_TYPE_WINDOW (pp_window_get_type ())
G_DECLARE_FINAL_TYPE (PpWindow, pp_window, PP, WINDOW, AdwApplicationWindow)

PpWindow *pp_window_new (GtkApplication *application);

/* Takes up @connection, which has not been opened yet, once the board before it has been stopped and closed.
 * @page, which may be NULL, is shown as soon as the board offers it. */
void pp_window_open_connection (PpWindow *self, PpConnection *connection, const char *page);

/* The same for a target, with the options of the connection before and on the same page. The pages are made
 * anew. A failure shows in the window. */
void pp_window_open_target (PpWindow *self, const char *target);

gboolean pp_window_open_file (PpWindow *self, const char *path, GError **error);

/* NULL while there is no board. */
PpConnection *pp_window_get_connection (PpWindow *self);

/* Each name in `window_extensions` defines a function that adds actions to a new window. The menus have
 * entries for "win.customize" (a channel's name), "win.profile-import" and "win.profile-export". */
#define X(name) void pp_##name##_extend_window (PpWindow *window);
PP_WINDOW_EXTENSIONS
#undef X
