/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "devices/pp-devices.h"

#include "devices/pp-attach.h"
#include "devices/pp-i2c-actions.h"

gboolean
pp_devices_step (PpDriver *driver)
{
  if (driver->pins != NULL && driver->pins->changed && pp_driver_is_ready (driver))
    {
      driver->pins->changed = FALSE;
      pp_attach_offer (driver);
      pp_i2c_actions_offer (driver);
      return TRUE;
    }

  for (guint i = 0; i < driver->attachments->len; i++)
    {
      PpAttachment *device = driver->attachments->pdata[i];

      if (device->deadline != 0 && driver->now >= device->deadline)
        {
          device->deadline = 0;
          device->kind->expire (device);
          return TRUE;
        }
    }
  return driver->i2c != NULL && pp_i2c_abort_lost (driver->i2c);
}

PpTime
pp_devices_get_deadline (PpDriver *driver)
{
  PpTime time = PP_NEVER;

  for (guint i = 0; i < driver->attachments->len; i++)
    {
      const PpAttachment *device = driver->attachments->pdata[i];

      if (device->deadline != 0)
        time = MIN (time, device->deadline);
    }
  return time;
}

void
pp_devices_stop (PpDriver *driver)
{
  if (driver->i2c != NULL)
    pp_i2c_stop (driver->i2c);
}

void
pp_devices_clear (PpDriver *driver)
{
  if (driver->i2c != NULL)
    pp_i2c_clear (driver->i2c);
  while (driver->attachments->len > 0)
    pp_attachment_free (g_ptr_array_steal_index_fast (driver->attachments, 0));
}

/* A servo's channel belongs to its device, but it is its pin's, and so the driver declared it. */
PpAttachment *
pp_devices_find_declarer (PpDriver *driver, PpChannel *channel)
{
  PpDevice *device = pp_group_get_device (pp_channel_get_group (channel));

  return device != NULL ? pp_attach_find (driver, device) : NULL;
}

static PpAttachment *
find_actor (PpDriver *driver, PpAction *action)
{
  PpDevice *device = pp_action_get_device (action);

  return device != NULL ? pp_attach_find (driver, device) : NULL;
}

static guint
get_place (PpAttachment *device, PpChannel *channel)
{
  guint place = 0;

  g_ptr_array_find (device->channels, channel, &place);
  return place;
}

static PpFrameFlags
prepare (PpAttachment *device, PpFrameFlags flags)
{
  return device->driver->protocol->devices->prepare (device, flags);
}

gboolean
pp_devices_plan_action (PpDriver *driver, PpAction *action, const PpArguments *arguments, PpPlan *plan,
                        GError **error)
{
  PpAttachment *device = find_actor (driver, action);
  int tag = pp_action_get_spec (action)->tag;

  if (device != NULL)
    return device->kind->plan == NULL || device->kind->plan (device, tag, arguments, plan, error);
  if (tag >= PP_DEVICES_FIRST_KIND)
    pp_attach_plan (driver, action, arguments, plan);
  else if (tag != PP_DEVICES_DETACH)
    pp_i2c_actions_plan (driver, tag, arguments, plan);
  return TRUE;
}

gboolean
pp_devices_act (PpDriver *driver, PpAction *action, const PpArguments *arguments, PpFrameFlags flags,
                GError **error)
{
  PpAttachment *device = find_actor (driver, action);
  int tag = pp_action_get_spec (action)->tag;

  if (device != NULL)
    return device->kind->act (device, tag, arguments, prepare (device, flags), error);
  if (tag >= PP_DEVICES_FIRST_KIND)
    return pp_attach (driver, action, arguments, error);
  if (tag == PP_DEVICES_DETACH)
    return pp_detach (driver, (guint) arguments->values[0].number, error);
  return pp_i2c_actions_act (driver, tag, arguments, flags, error);
}

gboolean
pp_devices_write (PpDriver *driver, PpChannel *channel, const PpValue *raw, PpFrameFlags flags,
                  GError **error)
{
  PpAttachment *device = pp_devices_find_declarer (driver, channel);

  if (!pp_channel_has (channel, PP_CHANNEL_SAVED))
    return device->kind->write (device, get_place (device, channel), raw, prepare (device, flags), error);

  /* A device reads its settings when it needs them. */
  pp_channel_report (channel, driver->now, raw->number);
  return TRUE;
}

PpRead
pp_devices_read (PpDriver *driver, PpChannel *channel, gboolean stream, PpFrameFlags flags, GError **error)
{
  PpAttachment *device = pp_devices_find_declarer (driver, channel);

  if (!driver->protocol->devices->check_read (driver, stream, error))
    return PP_READ_FAILED;
  flags = prepare (device, flags);
  if (!stream && device->kind->read != NULL)
    device->kind->read (device, get_place (device, channel), flags);
  return PP_READ_NEXT;
}
