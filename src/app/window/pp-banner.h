/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

/* A strip under the header that tells of a state for as long as it lasts. It has an "icon-name", and the
 * children that a template gives it follow its text. The style class "halted" makes it red. */
#define PP_TYPE_BANNER (pp_banner_get_type ())
G_DECLARE_FINAL_TYPE (PpBanner, pp_banner, PP, BANNER, GtkBox)

/* @text is plain; NULL hides the banner. */
void pp_banner_show (PpBanner *self, const char *text);
