/* SPDX-License-Identifier: MIT */

#pragma once

#include <adwaita.h>

#include "connection/pp-connection.h"

/* Stands in for a board that is not ready yet, or for a board or a file that could not be opened. */
#define PP_TYPE_STATUS_PAGE (pp_status_page_get_type ())
G_DECLARE_FINAL_TYPE (PpStatusPage, pp_status_page, PP, STATUS_PAGE, AdwBin)

GtkWidget *pp_status_page_new (void);
void pp_status_page_show_progress (PpStatusPage *self, PpConnection *connection);
void pp_status_page_show_opening (PpStatusPage *self); /* the job's row has the progress and Cancel */
void pp_status_page_show_failure (PpStatusPage *self, const char *title, const char *message);
