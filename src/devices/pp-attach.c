/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "devices/pp-attach.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"

#define MAX_DEVICES 64
#define GENERAL_CALL 0 /* the I2C address that every chip may obey */

/* An attaching that waits while its chip is looked for. */
typedef struct
{
  PpAttachment *candidate;
  PpAction *action;
  PpArguments arguments;
} Search;

void
pp_attachment_free (PpAttachment *self)
{
  g_ptr_array_unref (self->channels);
  g_free (self->state);
  g_free (self);
}

PpAttachment *
pp_attach_find (PpDriver *driver, PpDevice *device)
{
  for (guint i = 0; i < driver->attachments->len; i++)
    if (((PpAttachment *) driver->attachments->pdata[i])->device == device)
      return driver->attachments->pdata[i];
  return NULL;
}

static void
offer_kind (PpDriver *driver, const PpDeviceKind *kind, int tag)
{
  g_auto (PpOffer) offer = { 0 };

  pp_offer_init (&offer, driver);
  offer.spec = (PpActionSpec){ .label = _ (kind->title),
                               .help = kind->help != NULL ? _ (kind->help) : NULL,
                               .flags = PP_ACTION_SETUP | PP_ACTION_ATTACH,
                               .owner = PP_OWNER_DEVICE,
                               .tag = tag };
  if (driver->attachments->len < MAX_DEVICES && kind->offer (kind, &offer) && !offer.impossible)
    pp_board_declare_action (driver->board, kind->action, &offer.spec);
  else
    pp_board_remove (driver->board, pp_board_find_action (driver->board, kind->action));
}

void
pp_attach_offer (PpDriver *driver)
{
  const PpDeviceHost *host = driver->protocol->devices;
  PpActionSpec detach = {
    .label = _ ("Detach"),
    .flags = PP_ACTION_SETUP,
    .arguments = { { "device", _ ("Device"), { PP_KIND_INTEGER, 0, MAX_DEVICES - 1 }, .example = "0" } },
    .owner = PP_OWNER_DEVICE,
    .tag = PP_DEVICES_DETACH,
  };

  if (host == NULL)
    return;
  if (host->restarts_to_detach (driver))
    {
      detach.help = _ ("The board may have to restart for this, which switches its outputs off.");
      detach.flags |= PP_ACTION_CONFIRM;
    }

  for (int i = 0; host->kinds[i] != NULL; i++)
    offer_kind (driver, host->kinds[i], PP_DEVICES_FIRST_KIND + i);
  pp_board_declare_action (driver->board, "detach", &detach);
}

static gboolean
names_would_clash (const PpDeviceKind *kind, PpAction *action, const PpAttachment *other)
{
  if (kind->scope != NULL || other->kind->scope != NULL)
    return g_strcmp0 (kind->scope, other->kind->scope) == 0;
  for (PpQuantity quantity = 0; quantity < PP_N_QUANTITIES; quantity++)
    if (pp_action_gives (action, quantity)
        && pp_action_gives (pp_device_get_action (other->device), quantity))
      return TRUE;
  return FALSE;
}

static guint
find_number (PpDriver *driver, const PpDeviceKind *kind, PpAction *action)
{
  guint number = 0;

  for (guint i = 0; i < driver->attachments->len;)
    {
      const PpAttachment *other = driver->attachments->pdata[i++];

      if (other->device != NULL && other->number == number && names_would_clash (kind, action, other))
        {
          number++;
          i = 0;
        }
    }
  return number;
}

static PpAttachment *
attachment_new (PpDriver *driver, PpAction *action, const PpArguments *arguments)
{
  const PpDeviceKind *kind =
      driver->protocol->devices->kinds[pp_action_get_spec (action)->tag - PP_DEVICES_FIRST_KIND];
  PpAttachment *self = g_new (PpAttachment, 1);

  *self = (PpAttachment){ .kind = kind,
                          .driver = driver,
                          .port = kind->on_i2c ? (int) arguments->values[0].number : -1,
                          .number = find_number (driver, kind, action),
                          .channels = g_ptr_array_new (),
                          .state = g_malloc0 (kind->state_size) };
  for (guint i = 0; i < PP_MAX_ARGUMENTS; i++)
    {
      const PpValue *value = &arguments->values[i];

      if (i >= kind->n_pins)
        self->arguments[i] = (int) value->number;
      else if (value->text == NULL || g_str_equal (value->text, PP_NO_PIN))
        self->arguments[i] = -1;
      else
        self->arguments[i] = (int) g_ascii_strtoll (value->text, NULL, 10);
    }
  return self;
}

static gboolean
check_wiring (const PpAttachment *self, GError **error)
{
  for (guint i = 0; self->kind->on_i2c && i < self->driver->attachments->len; i++)
    {
      const PpAttachment *other = self->driver->attachments->pdata[i];

      if (other->kind->on_i2c && other->port == self->port
          && pp_attachment_get_address (other) == pp_attachment_get_address (self))
        /* Translators: an I2C address, then a device, such as "MPU9250 motion sensor". */
        return pp_fail (error, PP_ERROR_VALUE, _ ("The address 0x%02x is in use: %s"),
                        pp_attachment_get_address (self), pp_attachment_get_title (other));
    }
  return self->kind->may_share_pin || pp_attachment_check_pins_differ (self, error);
}

static void
hold_pins (PpAttachment *self, gboolean hold)
{
  PpPins *pins = self->driver->pins;

  for (guint i = 0; i < self->kind->n_pins; i++)
    if (self->arguments[i] >= 0)
      {
        PpPin *pin = &pins->pin[self->arguments[i]];

        if (!hold || !self->kind->is_servo || pp_pin_get_mode (pin) != PP_PIN_SERVO)
          pp_pins_release (pins, pin);
        pin->device = hold ? self : NULL;
        pp_pins_show_holder (pins, pin);
      }
  pins->changed = TRUE;
}

void
pp_attach_plan (PpDriver *driver, PpAction *action, const PpArguments *arguments, PpPlan *plan)
{
  g_autoptr (PpAttachment) self = attachment_new (driver, action, arguments);

  for (guint i = 0; i < self->kind->n_pins && !self->kind->is_servo; i++)
    if (self->arguments[i] >= 0)
      pp_pin_plan_takeover (&driver->pins->pin[self->arguments[i]], plan);
  if (self->kind->on_i2c)
    pp_i2c_plan_open (driver->i2c, (guint) self->port, plan);
  if (self->kind->plan_attach != NULL)
    self->kind->plan_attach (driver, arguments, plan);
}

void
pp_attach_plan_i2c_write (PpDriver *driver, guint port, guint8 address, PpPlan *plan)
{
  for (guint i = 0; i < driver->attachments->len; i++)
    {
      const PpAttachment *device = driver->attachments->pdata[i];

      if (device->kind->on_i2c && device->port == (int) port
          && (address == GENERAL_CALL || address == pp_attachment_get_address (device)
              || address == device->kind->shared_address))
        pp_plan_add_unknown_effects (plan, device->channels);
    }
}

static PpAttachment *
find_same (PpDriver *driver, PpAction *action, const PpArguments *arguments)
{
  for (guint i = 0; i < driver->attachments->len; i++)
    {
      PpAttachment *other = driver->attachments->pdata[i];

      if (other->device != NULL && pp_device_matches (other->device, action, arguments))
        return other;
    }
  return NULL;
}

static gboolean
check_new (PpAttachment *self, const PpArguments *arguments, GError **error)
{
  const PpDeviceKind *kind = self->kind;

  return check_wiring (self, error) && (kind->check == NULL || kind->check (self, arguments, error))
         && (!kind->on_i2c || pp_i2c_open (self->driver->i2c, (guint) self->port, error));
}

static gboolean
attach_now (PpDriver *driver, PpAction *action, const PpArguments *arguments, GError **error)
{
  g_autoptr (PpAttachment) owned = attachment_new (driver, action, arguments);
  PpAttachment *same = find_same (driver, action, arguments);
  PpAttachment *self = owned;
  const PpDeviceKind *kind = self->kind;

  if (same != NULL)
    {
      if (same->silent && pp_attachment_can_seek (same))
        driver->protocol->devices->attached (same);
      return TRUE;
    }
  if (!check_new (self, arguments, error))
    return FALSE;

  g_ptr_array_add (driver->attachments, g_steal_pointer (&owned));
  self->device = pp_board_declare_device (driver->board, action, arguments);
  if (kind->scope != NULL)
    pp_device_set_scope (self->device, kind->scope, self->number);
  hold_pins (self, TRUE);
  kind->declare (self);
  driver->protocol->devices->attached (self);
  return TRUE;
}

static void
on_sought (PpI2cStatus status, const guint8 *bytes, gsize count, gpointer data)
{
  g_autofree Search *search = data;
  g_autoptr (PpAttachment) candidate = search->candidate;
  g_autoptr (PpAction) action = search->action;
  g_autoptr (GError) error = NULL;
  PpDriver *driver = candidate->driver;
  guint8 address = pp_attachment_get_address (candidate);

  if (status == PP_I2C_ABORTED)
    pp_fail (&error, PP_ERROR_REFUSED, _ ("The board did not answer in time"));
  else if (status == PP_I2C_NO_ANSWER)
    pp_fail (&error, PP_ERROR_REFUSED, _ ("No device answers at 0x%02x; check the address and the wiring"),
             address);
  else if (!pp_device_kind_is_found (candidate->kind, status, bytes, count))
    pp_fail (&error, PP_ERROR_REFUSED, _ ("There is another chip at 0x%02x"), address);
  else
    attach_now (driver, action, &search->arguments, &error);

  if (error != NULL)
    {
      pp_driver_refuse (driver, "%s", error->message);
      pp_i2c_close_unused (driver->i2c);
    }
  pp_arguments_clear (&search->arguments);
}

/* A remembered device is attached even without its chip, so that it stays in the profile. */
gboolean
pp_attach (PpDriver *driver, PpAction *action, const PpArguments *arguments, GError **error)
{
  g_autoptr (PpAttachment) candidate = attachment_new (driver, action, arguments);
  PpAttachment *same = find_same (driver, action, arguments);
  Search *search;

  if (!pp_driver_is_restored (driver) || !pp_attachment_can_seek (candidate)
      || (same != NULL && !same->silent))
    return attach_now (driver, action, arguments, error);
  if (same == NULL && !check_new (candidate, arguments, error))
    return FALSE;

  search = g_new (Search, 1);
  *search = (Search){ g_steal_pointer (&candidate), g_object_ref (action), *arguments };
  for (guint i = 0; i < PP_MAX_ARGUMENTS; i++)
    search->arguments.values[i].text = g_strdup (arguments->values[i].text);
  pp_attachment_seek (search->candidate, on_sought, search);
  return TRUE;
}

gboolean
pp_detach (PpDriver *driver, guint place, GError **error)
{
  GPtrArray *devices = pp_board_get_devices (driver->board);
  PpAttachment *self = place < devices->len ? pp_attach_find (driver, devices->pdata[place]) : NULL;
  gboolean forgotten;

  if (self == NULL)
    return pp_fail (error, PP_ERROR_VALUE, _ ("There is no device %.0f; they count from 0"), (double) place);

  forgotten = driver->protocol->devices->can_forget (self);
  if (self->kind->remove != NULL)
    self->kind->remove (self);
  g_ptr_array_set_size (self->channels, 0);
  self->deadline = 0;
  pp_board_remove (driver->board, g_steal_pointer (&self->device));
  hold_pins (self, !forgotten);

  if (!forgotten)
    {
      pp_board_emit_message (driver->board, "%s",
                             _ ("The firmware keeps this device’s pins until the board is reset"));
      return TRUE;
    }

  g_ptr_array_remove (driver->attachments, self);
  if (driver->i2c != NULL)
    pp_i2c_close_unused (driver->i2c);
  driver->protocol->devices->forget (self);
  pp_attachment_free (self);
  return TRUE;
}
