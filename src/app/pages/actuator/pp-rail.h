/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

#include "connection/pp-connection.h"

typedef struct
{
  PpChannel *position;
  PpChannel *length; /* the position again, in a unit of length */
  PpChannel *target;
  PpChannel *min;
  PpChannel *max;
} PpRailChannels;

/* A linear actuator drawn from the side: motor, lead screw and carriage between two scales, with grips for
 * the target and both limits. */
#define PP_TYPE_RAIL (pp_rail_get_type ())
G_DECLARE_FINAL_TYPE (PpRail, pp_rail, PP, RAIL, GtkWidget)

GtkWidget *pp_rail_new (PpConnection *connection, const PpRailChannels *channels);
