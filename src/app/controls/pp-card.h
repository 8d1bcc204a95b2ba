/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

#include "model/pp-channel.h"

/* A titled card. It is a vertical box. In a template, a <child type="suffix"> goes at the end of the heading.
 * Properties: "title", without which it has no heading; or "channel", whose label is then the title, beside
 * the button that customises it. */
#define PP_TYPE_CARD (pp_card_get_type ())
G_DECLARE_FINAL_TYPE (PpCard, pp_card, PP, CARD, GtkBox)
