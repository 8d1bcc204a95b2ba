/* SPDX-License-Identifier: MIT */

#pragma once

#include "model/pp-channel.h"

/* Which card of the Sensors page shows what. A sensor's group may hold several instruments, each known by one
 * channel: a distance, a heading, or the X axis of an acceleration. Its other readings share one card. */

#define PP_N_AXES 3

gboolean pp_is_reading (PpChannel *channel);

/* The instrument that shows @reading, or NULL. */
PpChannel *pp_reading_get_instrument (PpChannel *reading);

/* The readings of @group that @instrument shows; with NULL, those that none does. Free the array only. */
GPtrArray *pp_list_readings (PpGroup *group, PpChannel *instrument);

/* Of the readings on the same card as @reading, the first that each period governs. Free the array only. */
GPtrArray *pp_list_periodic_readings (PpChannel *reading);

/* Finds the vector whose first quantity is @x, with the group and the index of @reading: all axes, or none.
 */
gboolean pp_find_axes (PpChannel *reading, PpQuantity x, PpChannel *axes[PP_N_AXES]);
