/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/telemetrix/pp-tmx-devices.h"

#define WATCH_INTERVAL PP_MS (250)

static PpAttachment *
find_source (PpTmx *self, const PpTmxReport *report)
{
  PpAttachment *device = self->pins.pin[report->source].device;

  if (report->kind == PP_TMX_KIND_SENSOR || report->kind == PP_TMX_KIND_MODULE)
    {
      PpAttachment **slots = report->kind == PP_TMX_KIND_SENSOR ? self->sensors : self->modules;

      return report->source < PP_TMX_MAX_SLOTS ? slots[report->source] : NULL;
    }
  return device != NULL && pp_tmx_device (device)->sent
                 && device->kind
                        == (report->kind == PP_TMX_KIND_SONAR ? &pp_tmx_sonar_kind.base
                            : report->kind == PP_TMX_KIND_DHT ? &pp_tmx_dht_kind.base
                                                              : &pp_tmx_encoder_kind.base)
             ? device
             : NULL;
}

gboolean
pp_tmx_devices_accept (PpTmx *self, const PpTmxReport *report)
{
  const PpAttachment *device = find_source (self, report);

  if (device != NULL)
    return pp_tmx_kind (device->kind)->accept == NULL || pp_tmx_kind (device->kind)->accept (device, report);

  /* It may be an earlier host's device, or one that has just been detached. */
  if (self->clean && pp_tmx_has (self, PP_TMX_REBOOTS))
    return FALSE;
  if (report->kind == PP_TMX_KIND_STEPS || report->kind == PP_TMX_KIND_TOTAL)
    return pp_tmx_mask_has (self->model.interrupts, report->source);
  return report->kind == PP_TMX_KIND_SENSOR || report->kind == PP_TMX_KIND_MODULE
         || self->pins.pin[report->source].modes != 0;
}

void
pp_tmx_devices_take (PpTmx *self, const PpTmxReport *report)
{
  PpAttachment *device = find_source (self, report);

  if (device == NULL || device->device == NULL || pp_tmx_kind (device->kind)->take == NULL)
    return;
  /* A DHT misses a reading now and then, and a Nano reads it too soon every other time. So a failure counts
   * at once only where there has been no reading; after one, it counts as silence. */
  if (report->kind == PP_TMX_KIND_DHT && isnan (report->value))
    {
      if (isnan (pp_channel_get_raw (pp_attachment_channel (device, 0))))
        pp_attachment_set_silent (device, TRUE);
      return;
    }
  pp_tmx_device (device)->reported_at = report->time;
  if (G_UNLIKELY (device->silent) && pp_tmx_kind (device->kind)->timeout > 0)
    pp_attachment_set_silent (device, FALSE);
  pp_tmx_kind (device->kind)->take (device, report);
}

void
pp_tmx_devices_poll (PpTmx *self)
{
  PpDriver *driver = &self->driver;

  for (guint i = 0; i < self->driver.attachments->len; i++)
    {
      PpAttachment *device = self->driver.attachments->pdata[i];

      if (!pp_tmx_device (device)->sent || device->device == NULL || pp_tmx_kind (device->kind)->timeout == 0
          || device->silent)
        continue;

      /* Silence counts only up to the board's last answer: the fault may be the link's. */
      if (pp_tmx_device (device)->reported_at == 0 ? pp_tmx_is_set_up (self) : !pp_tmx_is_reporting (self))
        pp_tmx_device (device)->reported_at = driver->now;
      if (pp_tmx_device (device)->reported_at != 0
          && pp_driver_get_answer_time (driver)
                 > pp_tmx_device (device)->reported_at + pp_tmx_kind (device->kind)->timeout)
        pp_attachment_set_silent (device, TRUE);
      pp_driver_wake_at (driver, driver->now + WATCH_INTERVAL);
    }
}

gboolean
pp_tmx_device_answer (const PpAttachment *device, guint8 question)
{
  const PpFrame *request = pp_driver_get_request (device->driver);

  if (request == NULL || request->tag != PP_TMX_TAG_MODULE
      || request->bytes[2] != pp_tmx_device (device)->slot || request->bytes[3] != question)
    return FALSE;
  pp_driver_answered (device->driver);
  return TRUE;
}
