/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

#define PP_I2C_ADDRESSES 128

/* The 7-bit addresses of a bus, sixteen to a row. Emits "picked" (guint address) on a click. */
#define PP_TYPE_ADDRESS_GRID (pp_address_grid_get_type ())
G_DECLARE_FINAL_TYPE (PpAddressGrid, pp_address_grid, PP, ADDRESS_GRID, GtkWidget)

void pp_address_grid_set_found (PpAddressGrid *self, const gboolean found[PP_I2C_ADDRESSES]);

/* Outlines one address; none with -1. */
void pp_address_grid_select (PpAddressGrid *self, int address);
