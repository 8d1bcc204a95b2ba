/* SPDX-License-Identifier: MIT */

#pragma once

#include <glib.h>

/* Notices when another program, such as an uploader, has used a port and let go of it. */
typedef struct _PpUploadWatch PpUploadWatch;

/* @func is called once, and may free the watch. NULL when @path cannot be watched. */
PpUploadWatch *pp_upload_watch_new (const char *path, void (*func) (gpointer data), gpointer data);
void pp_upload_watch_free (PpUploadWatch *self);
