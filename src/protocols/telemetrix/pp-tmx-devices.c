/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/telemetrix/pp-tmx-devices.h"

#include <glib/gi18n.h>

static const PpDeviceKind *const kinds[] = {
  &pp_tmx_servo_kind.base,
  &pp_tmx_sonar_kind.base,
  &pp_tmx_encoder_kind.base,
  &pp_tmx_dht_kind.base,
  &pp_tmx_pixels_kind.base,
  &pp_tmx_sensor_kinds[PP_TMX_MPU9250].base,
  &pp_tmx_sensor_kinds[PP_TMX_MPU6050].base,
  &pp_tmx_sensor_kinds[PP_TMX_BNO055].base,
  &pp_tmx_sensor_kinds[PP_TMX_HMC5883L].base,
  &pp_tmx_sensor_kinds[PP_TMX_VL53L0X].base,
  &pp_tmx_sensor_kinds[PP_TMX_VEML6040].base,
  &pp_tmx_sensor_kinds[PP_TMX_INA226].base,
  &pp_tmx_sensor_kinds[PP_TMX_AS5600].base,
  &pp_tmx_sensor_kinds[PP_TMX_HX711].base,
  &pp_tmx_pca9685_kind.base,
  &pp_tmx_hiwonder_kind.base,
  &pp_tmx_ssd1306_kind.base,
  &pp_tmx_relay_kind.base,
  &pp_tmx_bus_kind.base,
  NULL,
};

static guint
count (PpTmx *self, const PpTmxDeviceKind *kind)
{
  return pp_count_attachments (&self->driver, &kind->base);
}

gboolean
pp_tmx_has_room_for_module (PpTmx *self, const PpDeviceKind *kind)
{
  return pp_tmx_mask_has (self->dialect.modules, (guint) pp_tmx_kind (kind)->type)
         && count (self, &pp_tmx_pca9685_kind) + count (self, &pp_tmx_hiwonder_kind)
                    + count (self, &pp_tmx_relay_kind) + count (self, &pp_tmx_ssd1306_kind)
                < PP_TMX_MAX_SLOTS;
}

void
pp_tmx_device_add_as (PpAttachment *device, guint8 command, const guint8 *settings, gsize length)
{
  PpTmx *self = PP_TMX (device->driver);
  gboolean module = command == PP_TMX_MODULE;
  guint slot = module ? self->n_modules++ : self->n_sensors++;
  guint8 bytes[PP_TMX_MAX_COMMAND] = { command };
  gsize at = 1;

  pp_tmx_device (device)->slot = slot;
  (module ? self->modules : self->sensors)[slot] = device;

  if (pp_tmx_has (self, PP_TMX_ASKS_FEATURES))
    bytes[at++] = PP_TMX_ADD;
  bytes[at++] = (guint8) slot;
  bytes[at++] = (guint8) pp_tmx_kind (device->kind)->type;
  memcpy (bytes + at, settings, length);
  pp_tmx_as_setup (pp_tmx_send (self, 0, bytes, at + length));
}

/* A sensor's driver can hang the firmware if its chip is absent, so it is added only once that has been
 * found. A module's does not, and a command may already have queued data for it. */
static gboolean
waits_for_chip (const PpAttachment *device)
{
  return pp_attachment_can_seek (device) && pp_tmx_kind (device->kind)->timeout > 0;
}

static void
on_sought (PpI2cStatus status, const guint8 *bytes, gsize count, gpointer data)
{
  PpTmx *self = data;
  PpAttachment *device = g_steal_pointer (&self->sought);

  self->seeking = FALSE;
  if (status == PP_I2C_ABORTED)
    {
      pp_driver_wake_at (&self->driver, self->driver.now);
      return;
    }

  if (device != NULL)
    {
      pp_tmx_device (device)->unsought = FALSE;
      pp_tmx_device (device)->reported_at = 0;
      pp_attachment_set_silent (device, !pp_device_kind_is_found (device->kind, status, bytes, count));
      if (!device->silent && waits_for_chip (device))
        pp_tmx_kind (device->kind)->set_up (device);
      else if (device->silent && pp_tmx_device (device)->in_use)
        pp_driver_refuse (&self->driver, "%s", pp_channel_get_problem (pp_attachment_channel (device, 0)));
      pp_tmx_device (device)->in_use = FALSE;
    }
  pp_tmx_devices_seek (self);
}

void
pp_tmx_devices_seek (PpTmx *self)
{
  for (guint i = 0; !self->seeking && i < self->driver.attachments->len; i++)
    if (pp_tmx_device (self->driver.attachments->pdata[i])->unsought)
      {
        self->seeking = TRUE;
        self->sought = self->driver.attachments->pdata[i];
        pp_attachment_seek (self->sought, on_sought, self);
      }
}

static void
send_one (PpTmx *self, PpAttachment *device)
{
  if (device->port >= 0)
    pp_i2c_begin (&self->i2c, (guint) device->port);
  pp_tmx_device (device)->sent = TRUE;
  pp_tmx_device (device)->unsought = pp_attachment_can_seek (device);
  pp_tmx_device (device)->reported_at = device->deadline = 0;
  pp_attachment_set_silent (device, FALSE);
  if (pp_tmx_kind (device->kind)->set_up != NULL && !waits_for_chip (device))
    pp_tmx_kind (device->kind)->set_up (device);
  pp_tmx_devices_seek (self);
  pp_driver_wake_at (&self->driver, self->driver.now);
}

void
pp_tmx_devices_resend (PpTmx *self)
{
  self->clean = TRUE;
  self->sought = NULL;
  self->n_modules = 0;
  memset (self->modules, 0, sizeof self->modules);
  memset (self->sensors, 0, sizeof self->sensors);
  if (!pp_tmx_has (self, PP_TMX_KEEPS_SENSORS))
    self->n_sensors = 0;
  for (guint port = 0; port < PP_I2C_MAX_BUSES; port++)
    self->i2c.buses[port].begun = FALSE;

  for (guint i = 0; i < self->driver.attachments->len; i++)
    send_one (self, self->driver.attachments->pdata[i]);
}

/* Has the firmware forget its devices, and sets up those that are attached. */
static void
start_afresh (PpTmx *self)
{
  if (pp_tmx_has (self, PP_TMX_REBOOTS))
    {
      pp_tmx_reboot (self);
      return;
    }

  if (pp_tmx_pins_release_servos (self))
    pp_board_emit_message (self->driver.board, "%s",
                           _ ("The firmware lets go of its servos for this, until their next angle"));

  /* The sketch remembers whose turn it is among its sonars, so it must not scan until all are back. */
  PP_TMX_SET_UP (self, self->dialect.clear);
  PP_TMX_SET_UP (self, PP_TMX_STOP_REPORTS);
  pp_tmx_mark_set (self);
  pp_tmx_devices_resend (self);
  pp_tmx_pins_restore (self, FALSE);
  pp_tmx_settings_send (self);
  if (pp_tmx_is_reporting (self))
    PP_TMX_SET_UP (self, self->dialect.resume);
}

/* Tells the firmware of the devices that it lacks. With @suspect, its tables may still hold an earlier
 * host's. */
static void
send_new (PpTmx *self, gboolean suspect)
{
  GPtrArray *devices = self->driver.attachments;

  for (guint i = 0; suspect && !self->clean && i < devices->len; i++)
    if (!pp_tmx_device (devices->pdata[i])->sent
        && !pp_tmx_kind (((PpAttachment *) devices->pdata[i])->kind)->hosted)
      start_afresh (self);
  for (guint i = 0; i < devices->len; i++)
    if (!pp_tmx_device (devices->pdata[i])->sent)
      send_one (self, devices->pdata[i]);
}

/* A one-shot command leaves the profile's devices until it uses one, as setting them up may take a reboot. */
void
pp_tmx_devices_restored (PpTmx *self)
{
  if (self->driver.options.long_lived)
    send_new (self, TRUE);
}

static PpFrameFlags
prepare (PpAttachment *device, PpFrameFlags flags)
{
  PpTmx *self = PP_TMX (device->driver);

  if (flags & PP_FRAME_DRAFT)
    return flags;
  if (!pp_tmx_device (device)->sent)
    send_new (self, TRUE);
  pp_tmx_device (device)->in_use =
      pp_tmx_device (device)->unsought && !(flags & (PP_FRAME_KEEP | PP_FRAME_STOP));

  /* Data for a module that has yet to be added would corrupt the firmware, so even a Stop must queue. */
  return (flags & PP_FRAME_STOP) && !pp_tmx_is_set_up (self) ? PP_FRAME_KEEP : flags;
}

static void
follow_list (PpTmx *self)
{
  PpBoard *board = self->driver.board;
  gboolean slow = self->dialect.sonar_window > 0 && count (self, &pp_tmx_sonar_kind) > 0;
  PpActionSpec zero = { _ ("Reset Encoders"), .flags = PP_ACTION_PASSIVE,
                        .tag = PP_TMX_ACTION_ZERO_ENCODERS };

  pp_frame_queue_set_window (self->driver.frames, slow ? self->dialect.sonar_window : self->dialect.window);
  if (count (self, &pp_tmx_encoder_kind) > 0)
    pp_board_declare_action (board, "encoders.reset", &zero);
  else if (pp_driver_is_restored (&self->driver))
    pp_board_remove (board, pp_board_find_action (board, "encoders.reset"));
}

static gboolean
restarts_to_detach (PpDriver *driver)
{
  return pp_tmx_has (PP_TMX (driver), PP_TMX_REBOOTS);
}

/* Opening the port does not reset a Pico, as it does an Arduino. */
static void
attached (PpAttachment *device)
{
  PpTmx *self = PP_TMX (device->driver);

  follow_list (self);
  if (device->silent)
    start_afresh (self);
  else if (pp_driver_is_restored (&self->driver))
    send_new (self, pp_tmx_has (self, PP_TMX_REBOOTS));
  pp_tmx_watchdog_update (self);
}

static gboolean
is_in_firmware (PpAttachment *device)
{
  return pp_tmx_device (device)->sent && !pp_tmx_kind (device->kind)->hosted
         && !(device->kind->on_i2c && pp_tmx_has (PP_TMX (device->driver), PP_TMX_KEEPS_SENSORS));
}

/* Clearing an Arduino's devices leaves an encoder's interrupt with nothing to count into, and may leave the
 * turn with a sonar that is not added again. Either corrupts its memory. */
static gboolean
can_forget (PpAttachment *device)
{
  PpTmx *self = PP_TMX (device->driver);

  return !is_in_firmware (device) || pp_tmx_has (self, PP_TMX_REBOOTS)
         || (count (self, &pp_tmx_encoder_kind) == 0
             && (device->kind != &pp_tmx_sonar_kind.base || count (self, &pp_tmx_sonar_kind) == 1));
}

static void
forget (PpAttachment *device)
{
  PpTmx *self = PP_TMX (device->driver);

  if (self->sought == device)
    self->sought = NULL;
  if (self->sensors[pp_tmx_device (device)->slot] == device)
    self->sensors[pp_tmx_device (device)->slot] = NULL;
  follow_list (self);
  if (is_in_firmware (device))
    start_afresh (self);
}

const PpDeviceHost pp_tmx_device_host = {
  .kinds = kinds,
  .attached = attached,
  .prepare = prepare,
  .check_read = pp_tmx_check_read,
  .restarts_to_detach = restarts_to_detach,
  .can_forget = can_forget,
  .forget = forget,
};
