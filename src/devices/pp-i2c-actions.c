/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "devices/pp-i2c-actions.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "base/pp-text.h"
#include "devices/pp-attach.h"

#define FIRST_ADDRESS 0x08 /* the others are reserved */
#define LAST_ADDRESS 0x77
#define NO_REGISTER "none"

typedef struct
{
  PpDriver *driver;
  PpI2cTransfer transfer;
  guint8 found[LAST_ADDRESS + 1]; /* by a scan */
  gsize n_found;
} Task;

static void
offer_action (PpDriver *driver, int tag, const char *name, const char *label)
{
  g_auto (PpOffer) offer = { 0 };

  pp_offer_init (&offer, driver);
  offer.spec = (PpActionSpec){ label, .flags = tag == PP_DEVICES_I2C_WRITE ? 0 : PP_ACTION_PASSIVE,
                               .owner = PP_OWNER_DEVICE, .tag = tag,
                               .finds = tag == PP_DEVICES_I2C_SCAN ? PP_RESULT_ADDRESSES : PP_RESULT_BYTES };
  pp_offer_port (&offer, tag == PP_DEVICES_I2C_SCAN);
  if (tag != PP_DEVICES_I2C_SCAN)
    pp_offer_add (
        &offer, (PpArgument){
                    "address", _ ("Address"), { PP_KIND_INTEGER, 0, 0x7f, .hex = TRUE }, .example = "0x50" });
  if (tag == PP_DEVICES_I2C_READ)
    {
      pp_offer_add (&offer, (PpArgument){ "register", _ ("Register"), { PP_KIND_TEXT }, .example = "0x00" });
      pp_offer_add (
          &offer, (PpArgument){
                      "count", _ ("Number of bytes"), { PP_KIND_INTEGER, 1, driver->i2c->most_read }, "1" });
    }
  if (tag == PP_DEVICES_I2C_WRITE)
    pp_offer_add (
        &offer, (PpArgument){
                    "bytes", _ ("Bytes"), { PP_KIND_BYTES, 0, driver->i2c->most_written }, .example = "00" });
  pp_board_declare_action (driver->board, name, &offer.spec);
}

void
pp_i2c_actions_offer (PpDriver *driver)
{
  if (driver->i2c == NULL || driver->i2c->n_buses == 0 || driver->i2c->most_read == 0)
    return;

  /* Where each read writes a register first, a scan would write to every chip. */
  if (!driver->i2c->needs_register)
    offer_action (driver, PP_DEVICES_I2C_SCAN, "i2c.scan", _ ("Scan"));
  offer_action (driver, PP_DEVICES_I2C_READ, "i2c.read", _ ("Read"));
  offer_action (driver, PP_DEVICES_I2C_WRITE, "i2c.write", _ ("Write"));
}

static void
on_scanned (PpI2cStatus status, const guint8 *bytes, gsize count, gpointer data)
{
  g_autofree Task *task = data;

  if (status == PP_I2C_ABORTED)
    {
      pp_driver_refuse (task->driver, _ ("The board did not answer in time"));
      return;
    }
  if (status == PP_I2C_DONE)
    task->found[task->n_found++] = task->transfer.address;

  if (task->transfer.address++ == LAST_ADDRESS)
    pp_driver_set_result (task->driver,
                          pp_result_new_bytes (PP_RESULT_ADDRESSES, task->found, task->n_found));
  else
    {
      /* A scan drives nothing, so Stop lets it finish. */
      pp_i2c_transfer (task->driver->i2c, &task->transfer, PP_FRAME_KEEP, on_scanned, task);
      task = NULL;
    }
}

static void
on_transferred (PpI2cStatus status, const guint8 *bytes, gsize count, gpointer data)
{
  g_autofree Task *task = data;

  if (status == PP_I2C_NO_ANSWER)
    pp_driver_refuse (task->driver, _ ("No device answers at 0x%02x; check the address and the wiring"),
                      task->transfer.address);
  else if (status == PP_I2C_DONE && task->transfer.count > 0)
    pp_driver_set_result (task->driver, pp_result_new_bytes (PP_RESULT_BYTES, bytes, count));
}

/* What is written: a write's bytes, or a read's register. */
static GByteArray *
parse_bytes (PpI2c *i2c, int tag, const char *text, GError **error)
{
  g_autoptr (GByteArray) bytes =
      tag == PP_DEVICES_I2C_WRITE ? pp_text_unhex (text, error) : g_byte_array_new ();
  g_auto (PpValue) reg = { 0 };

  if (tag == PP_DEVICES_I2C_WRITE && bytes != NULL && bytes->len == 0)
    {
      pp_fail (error, PP_ERROR_VALUE, _ ("Give at least one byte"));
      return NULL;
    }
  if (tag == PP_DEVICES_I2C_READ && (i2c->needs_register || g_ascii_strcasecmp (text, NO_REGISTER) != 0))
    {
      if (!pp_type_parse (&(PpType){ PP_KIND_INTEGER, 0, 0xff, .hex = TRUE }, text, &reg, error))
        return NULL;
      g_byte_array_append (bytes, &(guint8){ (guint8) reg.number }, 1);
    }
  return g_steal_pointer (&bytes);
}

void
pp_i2c_actions_plan (PpDriver *driver, int tag, const PpArguments *arguments, PpPlan *plan)
{
  guint port = (guint) arguments->values[0].number;

  pp_i2c_plan_open (driver->i2c, port, plan);
  if (tag == PP_DEVICES_I2C_WRITE)
    pp_attach_plan_i2c_write (driver, port, (guint8) arguments->values[1].number, plan);
}

gboolean
pp_i2c_actions_act (PpDriver *driver, int tag, const PpArguments *arguments, PpFrameFlags flags,
                    GError **error)
{
  const PpValue *values = arguments->values;
  gboolean scan = tag == PP_DEVICES_I2C_SCAN;
  guint port = (guint) values[0].number;
  g_autoptr (GByteArray) bytes = parse_bytes (driver->i2c, tag, values[2].text, error);
  Task *task;

  if (bytes == NULL || !pp_i2c_open (driver->i2c, port, error))
    return FALSE;

  task = g_new0 (Task, 1);
  task->driver = driver;
  task->transfer = (PpI2cTransfer){ port, scan ? FIRST_ADDRESS : (guint8) values[1].number, bytes->data,
                                    bytes->len, scan ? 1 : (guint) values[3].number };
  pp_i2c_transfer (driver->i2c, &task->transfer, flags, scan ? on_scanned : on_transferred, task);
  return TRUE;
}
