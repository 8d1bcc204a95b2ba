/* SPDX-License-Identifier: MIT */

#pragma once

#include <adwaita.h>

#include "connection/pp-connection.h"

/* One point of a calibration: a true value that the user types, and the raw reading measured for it. Emits
 * "changed" when either has. */
#define PP_TYPE_CALIBRATION_POINT (pp_calibration_point_get_type ())
G_DECLARE_FINAL_TYPE (PpCalibrationPoint, pp_calibration_point, PP, CALIBRATION_POINT, AdwActionRow)

GtkWidget *pp_calibration_point_new (PpConnection *connection, PpChannel *channel, guint number);

/* FALSE until both are there. */
gboolean pp_calibration_point_get (PpCalibrationPoint *self, double *raw, double *value);

/* Reads the number in @entry, which may have the locale's decimal mark, and marks the entry when it is wrong.
 * An empty one leaves @number as it is. */
gboolean pp_number_entry_read (GtkEditable *entry, double *number, GError **error);
