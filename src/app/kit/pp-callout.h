/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

/* A note in a tinted box. Properties: "text", and "warning" for a serious one. */
#define PP_TYPE_CALLOUT (pp_callout_get_type ())
G_DECLARE_FINAL_TYPE (PpCallout, pp_callout, PP, CALLOUT, GtkBox)

GtkWidget *pp_callout_new (const char *text, gboolean warning);
