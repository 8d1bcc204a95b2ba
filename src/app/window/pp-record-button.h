/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

/* The header's Record button, which shows the length of the running recording.
 * Properties: "slot", set once; and "compact", which leaves out the word beside the icon. */
#define PP_TYPE_RECORD_BUTTON (pp_record_button_get_type ())
G_DECLARE_FINAL_TYPE (PpRecordButton, pp_record_button, PP, RECORD_BUTTON, GtkButton)
