/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

/* An entry for a number, which may be left empty. */
#define PP_TYPE_NUMBER_ENTRY (pp_number_entry_get_type ())
G_DECLARE_FINAL_TYPE (PpNumberEntry, pp_number_entry, PP, NUMBER_ENTRY, GtkEntry)

/* Marks the entry when its text is no number. An empty one leaves @number as it is. */
gboolean pp_number_entry_read (PpNumberEntry *self, double *number, GError **error);
