/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

#include "connection/pp-connection.h"

/* The full plot with its tools. */
#define PP_TYPE_SCOPE (pp_scope_get_type ())
G_DECLARE_FINAL_TYPE (PpScope, pp_scope, PP, SCOPE, GtkBox)

/* @connection is NULL when @board comes from a file. */
GtkWidget *pp_scope_new (PpBoard *board, PpConnection *connection);
