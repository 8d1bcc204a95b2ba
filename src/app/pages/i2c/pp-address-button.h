/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

/* An address that answered a scan, with the chips that usually live there. */
#define PP_TYPE_ADDRESS_BUTTON (pp_address_button_get_type ())
G_DECLARE_FINAL_TYPE (PpAddressButton, pp_address_button, PP, ADDRESS_BUTTON, GtkButton)

GtkWidget *pp_address_button_new (guint address);
guint pp_address_button_get_address (PpAddressButton *self);
