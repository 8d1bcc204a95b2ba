/* SPDX-License-Identifier: MIT */

#pragma once

#include <adwaita.h>

#include "connection/pp-connection.h"

/* One point of a calibration: a true value that the user types, and the raw reading measured for it. Emits
 * "changed" when either has. Property: "number", for its title. */
#define PP_TYPE_CALIBRATION_POINT (pp_calibration_point_get_type ())
G_DECLARE_FINAL_TYPE (PpCalibrationPoint, pp_calibration_point, PP, CALIBRATION_POINT, AdwActionRow)

void pp_calibration_point_set_channel (PpCalibrationPoint *self, PpConnection *connection,
                                       PpChannel *channel);

/* FALSE until both are there. */
gboolean pp_calibration_point_get (PpCalibrationPoint *self, double *raw, double *value);
