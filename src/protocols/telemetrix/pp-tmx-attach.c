/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "protocols/telemetrix/pp-tmx-i2c.h"

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpTmxDevice, pp_tmx_device_free)

static void
fit_window (PpTmx *self)
{
  gboolean slow = self->dialect.sonar_window > 0 && pp_tmx_count_devices (self, &pp_tmx_sonar_kind) > 0;

  pp_frame_queue_set_window (self->driver.outbox, slow ? self->dialect.sonar_window : self->dialect.window);
}

static void
send_one (PpTmx *self, PpTmxDevice *device)
{
  if (device->kind->on_i2c)
    pp_tmx_i2c_begin (self, (guint) device->arguments[0]);
  device->sent = TRUE;
  device->heard = device->deadline = 0;
  pp_tmx_device_set_mute (self, device, FALSE);
  if (device->kind->set_up != NULL)
    device->kind->set_up (self, device);
  pp_driver_wake_at (&self->driver, self->driver.now);
}

void
pp_tmx_devices_send (PpTmx *self)
{
  for (guint i = 0; i < self->devices->len; i++)
    {
      PpTmxDevice *device = self->devices->pdata[i];

      /* Opening the port does not reset a Pico, so an earlier host's devices may still be in its tables. */
      if (!device->sent && !device->kind->hosted && !self->clean && pp_tmx_has (self, PP_TMX_REBOOTS))
        pp_tmx_start_afresh (self);
      else if (!device->sent)
        send_one (self, device);
    }
}

void
pp_tmx_devices_resend (PpTmx *self)
{
  self->clean = TRUE;
  self->n_modules = 0;
  memset (self->modules, 0, sizeof self->modules);
  memset (self->sensors, 0, sizeof self->sensors);
  if (!pp_tmx_has (self, PP_TMX_KEEPS_SENSORS))
    self->n_sensors = 0;
  self->buses[0].begun = self->buses[1].begun = FALSE;
  for (guint i = 0; i < self->devices->len; i++)
    send_one (self, self->devices->pdata[i]);
}

void
pp_tmx_start_afresh (PpTmx *self)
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
  pp_tmx_devices_resend (self);
  pp_tmx_pins_restore (self, FALSE);
  pp_tmx_settings_send (self);
  if (pp_tmx_is_reporting (self))
    PP_TMX_SET_UP (self, self->dialect.resume);
}

static guint8
get_address (const PpTmxDevice *device)
{
  return device->kind->address != 0 ? device->kind->address : (guint8) device->arguments[1];
}

static gboolean
shares_family (const PpTmxDeviceKind *a, const PpTmxDeviceKind *b)
{
  for (const char *const *family = a->families; *family != NULL; family++)
    if (g_strv_contains (b->families, *family))
      return TRUE;
  return FALSE;
}

static guint
find_number (PpTmx *self, const PpTmxDeviceKind *kind)
{
  guint number = 0;

  for (guint i = 0; i < self->devices->len;)
    {
      const PpTmxDevice *other = self->devices->pdata[i++];

      if (!other->ghost && other->number == number && shares_family (kind, other->kind))
        {
          number++;
          i = 0;
        }
    }
  return number;
}

static gboolean
check_wiring (PpTmx *self, const PpTmxDevice *device, GError **error)
{
  const PpTmxDeviceKind *kind = device->kind;
  gboolean may_share = kind == &pp_tmx_sonar_kind && pp_tmx_has (self, PP_TMX_SONAR_ON_ONE_PIN);

  if (kind->n_pins == 2 && device->arguments[0] == device->arguments[1] && !may_share)
    return pp_fail (error, PP_ERROR_VALUE, _ ("The two pins must differ"));
  for (guint i = 0; kind->on_i2c && i < self->devices->len; i++)
    {
      const PpTmxDevice *other = self->devices->pdata[i];

      if (other->kind->on_i2c && other->arguments[0] == device->arguments[0]
          && get_address (other) == get_address (device))
        /* Translators: an I2C address, then a device, such as "MPU9250 motion sensor". */
        return pp_fail (error, PP_ERROR_VALUE, _ ("The address 0x%02x is in use: %s"), get_address (device),
                        pp_tmx_device_get_title (other));
    }
  return TRUE;
}

static void
hold_pins (PpTmx *self, PpTmxDevice *device, gboolean hold)
{
  for (guint i = 0; i < device->kind->n_pins; i++)
    {
      PpTmxPin *pin = device->arguments[i] >= 0 ? &self->pins[device->arguments[i]] : NULL;

      if (pin == NULL)
        continue;
      if (!hold || device->kind != &pp_tmx_servo_kind || pin->mode != PP_TMX_MODE_SERVO)
        pp_tmx_pin_release (self, pin);
      pin->device = hold ? device : NULL;
      pp_tmx_pin_show_owner (self, pin);
    }
}

gboolean
pp_tmx_attach (PpTmx *self, PpAction *action, const PpArguments *arguments, GError **error)
{
  const PpTmxDeviceKind *kind = pp_tmx_get_kind ((guint) pp_action_get_spec (action)->tag);
  g_autoptr (PpTmxDevice) fresh = g_new0 (PpTmxDevice, 1);

  PpTmxDevice *device = fresh;

  *device = (PpTmxDevice){ .kind = kind,
                           .command = pp_action_format (action, arguments),
                           .number = find_number (self, kind),
                           .channels = g_ptr_array_new (),
                           .actions = g_ptr_array_new_null_terminated (1, g_free, TRUE) };
  for (guint i = 0; i < pp_action_count_arguments (action); i++)
    {
      const PpValue *value = &arguments->values[i];

      if (i >= kind->n_pins)
        device->arguments[i] = (int) value->number;
      else
        device->arguments[i] =
            g_str_equal (value->text, PP_TMX_NO_PIN) ? -1 : (int) g_ascii_strtoll (value->text, NULL, 10);
    }
  for (guint i = pp_action_count_arguments (action); i < kind->n_pins; i++)
    device->arguments[i] = -1;
  for (guint i = 0; i < self->devices->len; i++)
    if (g_str_equal (((PpTmxDevice *) self->devices->pdata[i])->command, device->command))
      return TRUE;

  if (!check_wiring (self, device, error)
      || (kind->check != NULL && !kind->check (self, device, arguments, error))
      || (kind->on_i2c && !pp_tmx_i2c_open (self, (guint) device->arguments[0], error)))
    return FALSE;

  g_ptr_array_add (self->devices, g_steal_pointer (&fresh));
  fit_window (self);
  hold_pins (self, device, TRUE);
  device->listed = pp_board_declare_device (self->driver.board, action, arguments);
  if (kind == &pp_tmx_pca9685_kind || kind == &pp_tmx_hiwonder_kind)
    pp_device_set_scope (device->listed, kind->families[0], device->number);
  kind->declare (self, device);
  if (self->restored)
    pp_tmx_devices_send (self);

  pp_tmx_devices_offer (self);
  return TRUE;
}

/* Clearing an Arduino's devices leaves an encoder's interrupt with nothing to count into, and may leave the
 * turn with a sonar that is not added again. Either corrupts its memory. */
static gboolean
can_forget (PpTmx *self, const PpTmxDevice *device)
{
  return pp_tmx_has (self, PP_TMX_REBOOTS)
         || (pp_tmx_count_devices (self, &pp_tmx_encoder_kind) == 0
             && (device->kind != &pp_tmx_sonar_kind || pp_tmx_count_devices (self, &pp_tmx_sonar_kind) == 1));
}

static void
unpublish (PpTmx *self, PpTmxDevice *device)
{
  PpBoard *board = self->driver.board;

  if (device->kind->remove != NULL)
    device->kind->remove (self, device);
  for (guint i = 0; i < device->channels->len; i++)
    pp_board_remove (board, device->channels->pdata[i]);
  for (guint i = 0; i < device->actions->len; i++)
    pp_board_remove (board, pp_board_find_action (board, device->actions->pdata[i]));
  g_ptr_array_set_size (device->channels, 0);
  g_ptr_array_set_size (device->actions, 0);
  pp_board_remove (board, g_steal_pointer (&device->listed));
  device->command[0] = '\0';
}

void
pp_tmx_detach (PpTmx *self, guint place)
{
  PpDevice *listed = pp_board_get_devices (self->driver.board)->pdata[place];
  PpTmxDevice *device = self->devices->pdata[0];
  gboolean in_firmware;

  for (guint i = 1; device->listed != listed; i++)
    device = self->devices->pdata[i];
  in_firmware = device->sent && !device->kind->hosted
                && !(device->kind->on_i2c && pp_tmx_has (self, PP_TMX_KEEPS_SENSORS));

  unpublish (self, device);
  device->ghost = in_firmware && !can_forget (self, device);
  hold_pins (self, device, device->ghost);
  if (device->ghost)
    pp_board_emit_message (self->driver.board, "%s",
                           _ ("The firmware keeps this device’s pins until the board is reset"));
  else
    {
      if (self->sensors[device->slot] == device)
        self->sensors[device->slot] = NULL;
      g_ptr_array_remove (self->devices, device);
      fit_window (self);
      pp_tmx_i2c_close_unused (self);
      if (in_firmware)
        pp_tmx_start_afresh (self);
    }
  pp_tmx_devices_offer (self);
}
