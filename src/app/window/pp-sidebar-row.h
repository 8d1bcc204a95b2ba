/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/pages/pp-page.h"

/* A page's entry in the sidebar. */
#define PP_TYPE_SIDEBAR_ROW (pp_sidebar_row_get_type ())
G_DECLARE_FINAL_TYPE (PpSidebarRow, pp_sidebar_row, PP, SIDEBAR_ROW, GtkListBoxRow)

GtkWidget *pp_sidebar_row_new (const PpPageInfo *info);
const PpPageInfo *pp_sidebar_row_get_info (PpSidebarRow *self);
