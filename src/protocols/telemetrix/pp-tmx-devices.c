/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "protocols/telemetrix/pp-tmx-i2c.h"

#define MAX_DEVICES 64
#define WATCH_INTERVAL PP_MS (250)

static const PpTmxDeviceKind *const kinds[] = {
  &pp_tmx_servo_kind,
  &pp_tmx_sonar_kind,
  &pp_tmx_encoder_kind,
  &pp_tmx_dht_kind,
  &pp_tmx_pixels_kind,
  &pp_tmx_sensor_kinds[PP_TMX_MPU9250],
  &pp_tmx_sensor_kinds[PP_TMX_MPU6050],
  &pp_tmx_sensor_kinds[PP_TMX_BNO055],
  &pp_tmx_sensor_kinds[PP_TMX_HMC5883L],
  &pp_tmx_sensor_kinds[PP_TMX_VL53L0X],
  &pp_tmx_sensor_kinds[PP_TMX_VEML6040],
  &pp_tmx_sensor_kinds[PP_TMX_INA226],
  &pp_tmx_sensor_kinds[PP_TMX_AS5600],
  &pp_tmx_sensor_kinds[PP_TMX_HX711],
  &pp_tmx_pca9685_kind,
  &pp_tmx_hiwonder_kind,
  &pp_tmx_ssd1306_kind,
  &pp_tmx_relay_kind,
  &pp_tmx_bus_kind,
};

const PpTmxDeviceKind *
pp_tmx_get_kind (guint index)
{
  return kinds[index];
}

static void
offer_kind (PpTmx *self, guint index)
{
  const PpTmxDeviceKind *kind = kinds[index];
  g_autofree char *name =
      kind == &pp_tmx_bus_kind ? g_strdup (kind->name) : g_strconcat ("attach.", kind->name, NULL);
  g_auto (PpTmxOffer) offer = { 0 };

  pp_tmx_offer_init (&offer, self);
  offer.spec = (PpActionSpec){ .label = _ (kind->title),
                               .help = kind->help != NULL ? _ (kind->help) : NULL,
                               .flags = PP_ACTION_SETUP | PP_ACTION_ATTACH,
                               .role = PP_TMX_ROLE_ATTACH,
                               .tag = (int) index };
  for (PpQuantity q = PP_QUANTITY_PERIOD + 1, n = 0; q < PP_N_QUANTITIES && n < PP_MAX_GIVEN; q++)
    {
      g_autofree char *given = pp_name_format (&(PpNameParts){ q });

      *strchr (given, '.') = '\0';
      if (g_strv_contains (kind->families, given)
          || (kind->on_i2c && kind->families[0] == NULL && q == PP_QUANTITY_LCD_TEXT)
          || (kind == &pp_tmx_pixels_kind && q >= PP_QUANTITY_STRIP && q <= PP_QUANTITY_PIXEL))
        offer.spec.gives[n++] = q;
    }
  if (self->devices->len < MAX_DEVICES && kind->offer (self, kind, &offer) && !offer.impossible)
    pp_board_declare_action (self->driver.board, name, &offer.spec);
  else
    pp_board_remove (self->driver.board, pp_board_find_action (self->driver.board, name));
}

void
pp_tmx_devices_offer (PpTmx *self)
{
  PpBoard *board = self->driver.board;
  gboolean reboots = pp_tmx_has (self, PP_TMX_REBOOTS);
  PpActionSpec detach = {
    .label = _ ("Detach"),
    .help = reboots ? _ ("The board may have to restart for this, which switches its outputs off.") : NULL,
    .flags = PP_ACTION_SETUP | (reboots ? PP_ACTION_CONFIRM : 0),
    .arguments = { { "device", _ ("Device"), { PP_KIND_INTEGER, 0, MAX_DEVICES - 1 }, .example = "0" } },
    .role = PP_TMX_ROLE_DETACH,
  };
  PpActionSpec zero = { .label = _ ("Reset Encoders"),
                        .flags = PP_ACTION_PASSIVE,
                        .role = PP_TMX_ROLE_ZERO_ENCODERS };

  for (guint i = 0; i < G_N_ELEMENTS (kinds); i++)
    offer_kind (self, i);
  pp_board_declare_action (board, "detach", &detach);
  if (pp_tmx_count_devices (self, &pp_tmx_encoder_kind) > 0)
    pp_board_declare_action (board, "encoders.reset", &zero);
  else
    pp_board_remove (board, pp_board_find_action (board, "encoders.reset"));
  pp_tmx_i2c_offer (self);
}

/* The profile's devices may still be in the firmware's tables, from before the link was lost. */
static void
send_restored (PpTmx *self)
{
  gboolean pending = FALSE;

  for (guint i = 0; i < self->devices->len; i++)
    pending |= !((PpTmxDevice *) self->devices->pdata[i])->sent
               && !((PpTmxDevice *) self->devices->pdata[i])->kind->hosted;
  if (pending && !self->clean)
    pp_tmx_start_afresh (self);
  else
    pp_tmx_devices_send (self);
}

/* A one-shot command leaves the profile's devices until it uses one, as setting them up may take a reboot. */
void
pp_tmx_devices_restored (PpTmx *self)
{
  if (self->driver.options.long_lived)
    send_restored (self);
}

static PpTmxDevice *
find_source (PpTmx *self, const PpTmxReport *report)
{
  PpTmxDevice *device = self->pins[report->source].device;

  if (report->kind == PP_TMX_KIND_SENSOR || report->kind == PP_TMX_KIND_MODULE)
    {
      PpTmxDevice **slots = report->kind == PP_TMX_KIND_SENSOR ? self->sensors : self->modules;

      return report->source < PP_TMX_MAX_SLOTS ? slots[report->source] : NULL;
    }
  return device != NULL && device->sent
                 && device->kind
                        == (report->kind == PP_TMX_KIND_SONAR ? &pp_tmx_sonar_kind
                            : report->kind == PP_TMX_KIND_DHT ? &pp_tmx_dht_kind
                                                              : &pp_tmx_encoder_kind)
             ? device
             : NULL;
}

gboolean
pp_tmx_devices_accept (PpTmx *self, const PpTmxReport *report)
{
  const PpTmxDevice *device = find_source (self, report);

  if (device != NULL)
    return device->kind->accept == NULL || device->kind->accept (device, report);

  /* It may be an earlier host's device, or one that has just been detached. */
  if (self->clean && pp_tmx_has (self, PP_TMX_REBOOTS))
    return FALSE;
  if (report->kind == PP_TMX_KIND_STEPS || report->kind == PP_TMX_KIND_TOTAL)
    return pp_tmx_mask_has (self->model.interrupts, report->source);
  return report->kind == PP_TMX_KIND_SENSOR || report->kind == PP_TMX_KIND_MODULE
         || self->pins[report->source].modes != 0;
}

void
pp_tmx_devices_take (PpTmx *self, const PpTmxReport *report)
{
  PpTmxDevice *device = find_source (self, report);

  if (device == NULL || device->ghost || device->kind->take == NULL)
    return;
  /* A DHT misses a reading now and then, and a Nano reads it too soon every other time. So a failure counts
   * at once only where there has been no reading; after one, it counts as silence. */
  if (report->kind == PP_TMX_KIND_DHT && isnan (report->value))
    {
      if (isnan (pp_channel_get_raw (pp_tmx_device_channel (device, 0))))
        pp_tmx_device_set_mute (self, device, TRUE);
      return;
    }
  device->heard = report->time;
  if (G_UNLIKELY (device->mute) && device->kind->patience > 0)
    pp_tmx_device_set_mute (self, device, FALSE);
  device->kind->take (self, device, report);
}

void
pp_tmx_devices_tend (PpTmx *self)
{
  PpDriver *driver = &self->driver;

  for (guint i = 0; i < self->devices->len; i++)
    {
      PpTmxDevice *device = self->devices->pdata[i];

      if (!device->sent || device->ghost)
        continue;
      if (device->deadline != 0 && driver->now >= device->deadline)
        {
          device->deadline = 0;
          device->kind->expire (self, device);
        }
      if (device->deadline != 0)
        pp_driver_wake_at (driver, device->deadline);
      if (device->kind->patience == 0 || device->mute)
        continue;

      /* Silence counts only up to the board's last answer: the fault may be the link's. */
      if (device->heard == 0 ? pp_tmx_is_set_up (self) : !pp_tmx_is_reporting (self))
        device->heard = driver->now;
      if (device->heard != 0 && driver->answer_time > device->heard + device->kind->patience)
        pp_tmx_device_set_mute (self, device, TRUE);
      pp_driver_wake_at (driver, driver->now + WATCH_INTERVAL);
    }
}

static PpTmxDevice *
find_owner (PpTmx *self, PpChannel *channel, guint *place)
{
  for (guint i = 0; i < self->devices->len; i++)
    if (g_ptr_array_find (((PpTmxDevice *) self->devices->pdata[i])->channels, channel, place))
      return self->devices->pdata[i];
  return NULL;
}

/* After a reconnection, a channel stays on the board until it is clear that its device has not come back. */
static gboolean
fail_detached (GError **error)
{
  return pp_fail (error, PP_ERROR_REFUSED, _ ("The device is not attached"));
}

gboolean
pp_tmx_devices_write (PpTmx *self, PpChannel *channel, const PpValue *raw, GError **error)
{
  PpFrameFlags flags = self->driver.frame_flags;
  guint place;
  PpTmxDevice *device = find_owner (self, channel, &place);
  gboolean taken;

  if (device == NULL)
    return fail_detached (error);
  if (pp_channel_has (channel, PP_CHANNEL_SAVED))
    {
      pp_channel_report (channel, self->driver.now, raw->number);
      return TRUE;
    }
  /* Data for a module that has yet to be added would corrupt the firmware, so even a Stop must queue. */
  if ((flags & PP_FRAME_STOP) && !(device->sent && pp_tmx_is_set_up (self)))
    self->driver.frame_flags = PP_FRAME_KEEP;
  if (!device->sent)
    send_restored (self);
  taken = device->kind->write (self, device, place, raw, error);
  self->driver.frame_flags = flags;
  return taken;
}

PpRead
pp_tmx_devices_read (PpTmx *self, PpChannel *channel, gboolean stream, GError **error)
{
  guint place;
  PpTmxDevice *device = find_owner (self, channel, &place);

  if (device == NULL)
    {
      fail_detached (error);
      return PP_READ_FAILED;
    }
  if (!device->sent)
    send_restored (self);
  return device->kind->read != NULL && !stream ? device->kind->read (self, device, place) : PP_READ_NEXT;
}

gboolean
pp_tmx_devices_act (PpTmx *self, PpAction *action, const PpArguments *arguments, GError **error)
{
  const PpActionSpec *spec = pp_action_get_spec (action);
  guint n_listed = pp_board_get_devices (self->driver.board)->len;

  if (spec->role == PP_TMX_ROLE_ATTACH)
    return pp_tmx_attach (self, action, arguments, error);
  if (spec->role == PP_TMX_ROLE_ZERO_ENCODERS)
    {
      pp_tmx_zero_encoders (self);
      return TRUE;
    }
  if (spec->role == PP_TMX_ROLE_DETACH)
    {
      if (arguments->values[0].number >= n_listed || !self->restored)
        return pp_fail (error, PP_ERROR_VALUE, _ ("There is no device %.0f; they count from 0"),
                        arguments->values[0].number);
      pp_tmx_detach (self, (guint) arguments->values[0].number);
      return TRUE;
    }

  for (guint i = 0; i < self->devices->len; i++)
    {
      PpTmxDevice *device = self->devices->pdata[i];

      if (!g_ptr_array_find_with_equal_func (device->actions, pp_action_get_name (action), g_str_equal, NULL))
        continue;
      if (!device->sent)
        send_restored (self);
      return device->kind->act (self, device, spec->tag, arguments, error);
    }
  return fail_detached (error);
}
