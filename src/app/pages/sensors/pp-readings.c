/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pages/sensors/pp-readings.h"

#include "app/pages/pp-outputs.h"

static PpChannel *
find_sibling (PpChannel *reading, PpQuantity quantity)
{
  PpChannel *sibling =
      pp_group_find_at (pp_channel_get_group (reading), quantity, pp_channel_get_index (reading));

  return sibling != NULL && pp_is_reading (sibling) ? sibling : NULL;
}

static gboolean
is_axis (PpChannel *reading, PpQuantity x)
{
  PpQuantity quantity = pp_channel_get_quantity (reading);
  PpChannel *axes[PP_N_AXES];

  return quantity >= x && quantity < x + PP_N_AXES && pp_find_axes (reading, x, axes);
}

gboolean
pp_is_reading (PpChannel *channel)
{
  return pp_group_get_kind (pp_channel_get_group (channel)) == PP_GROUP_SENSOR
         && pp_channel_has (channel, PP_CHANNEL_INPUT)
         && !pp_channel_has (channel, PP_CHANNEL_OUTPUT | PP_CHANNEL_MINOR)
         && pp_channel_get_value_type (channel)->kind != PP_KIND_TEXT;
}

PpChannel *
pp_reading_get_instrument (PpChannel *reading)
{
  PpQuantity quantity = pp_channel_get_quantity (reading);
  PpChannel *axes[PP_N_AXES];

  if (quantity == PP_QUANTITY_DISTANCE || quantity == PP_QUANTITY_DISTANCE_ECHO)
    return find_sibling (reading, PP_QUANTITY_DISTANCE);
  if (quantity == PP_QUANTITY_HEADING || is_axis (reading, PP_QUANTITY_MAG_X))
    return find_sibling (reading, PP_QUANTITY_HEADING);
  if ((is_axis (reading, PP_QUANTITY_ACCEL_X) || is_axis (reading, PP_QUANTITY_GYRO_X))
      && pp_find_axes (reading, PP_QUANTITY_ACCEL_X, axes))
    return axes[0];
  return NULL;
}

GPtrArray *
pp_list_readings (PpGroup *group, PpChannel *instrument)
{
  GPtrArray *channels = pp_group_get_channels (group);
  GPtrArray *readings = g_ptr_array_new ();

  for (guint i = 0; i < channels->len; i++)
    if (pp_is_reading (channels->pdata[i]) && pp_reading_get_instrument (channels->pdata[i]) == instrument)
      g_ptr_array_add (readings, channels->pdata[i]);
  return readings;
}

static gboolean
share_period (gconstpointer one, gconstpointer other)
{
  return pp_channel_get_period ((PpChannel *) one) == pp_channel_get_period ((PpChannel *) other);
}

GPtrArray *
pp_list_periodic_readings (PpChannel *reading)
{
  PpChannel *instrument = pp_reading_get_instrument (reading);
  g_autoptr (GPtrArray) readings = pp_list_readings (pp_channel_get_group (reading), instrument);
  GPtrArray *periodic = g_ptr_array_new ();

  /* An instrument's own channel comes first, however the driver declared them. */
  if (g_ptr_array_remove (readings, instrument))
    g_ptr_array_insert (readings, 0, instrument);
  for (guint i = 0; i < readings->len; i++)
    if (pp_channel_get_period (readings->pdata[i]) != NULL
        && !g_ptr_array_find_with_equal_func (periodic, readings->pdata[i], share_period, NULL))
      g_ptr_array_add (periodic, readings->pdata[i]);
  return periodic;
}

gboolean
pp_find_axes (PpChannel *reading, PpQuantity x, PpChannel *axes[PP_N_AXES])
{
  gboolean found = TRUE;

  for (guint i = 0; i < PP_N_AXES; i++)
    found = found && find_sibling (reading, x + i) != NULL;
  for (guint i = 0; i < PP_N_AXES; i++)
    axes[i] = found ? find_sibling (reading, x + i) : NULL;
  return found;
}
