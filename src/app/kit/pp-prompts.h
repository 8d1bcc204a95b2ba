/* SPDX-License-Identifier: MIT */

#pragma once

#include <adwaita.h>

/* All text here is plain. @widget is any widget in the window. */

/* Replaces the toast before it, so that messages never pile up. */
void pp_toast (GtkWidget *widget, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* One whose button activates @action with @target. A @persistent one stays until the user closes it. */
void pp_toast_with_button (GtkWidget *widget, const char *text, gboolean persistent, const char *verb,
                           const char *action, GVariant *target);

/* The functions below are called only when the user agrees, and only if @widget is still in its window. */
typedef void (*PpConfirmFunc) (GtkWidget *widget, gpointer data);
typedef void (*PpFileFunc) (GtkWidget *widget, const char *path);

/* Asks before something that cannot be undone. @destroy, which may be NULL, frees @data either way. */
void pp_confirm (GtkWidget *widget, const char *heading, const char *body, const char *verb,
                 PpConfirmFunc func, gpointer data, GDestroyNotify destroy);

/* @pattern, as in "*.csv" or "*.csv *.txt", and its @kind may both be NULL. */
void pp_choose_file_to_open (GtkWidget *widget, const char *title, const char *kind, const char *pattern,
                             PpFileFunc func);

/* It refuses a file that is among the "files" of any window. */
void pp_choose_file_to_save (GtkWidget *widget, const char *title, const char *suggested_name,
                             PpFileFunc func);
