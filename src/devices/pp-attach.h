/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocols/common/pp-attachment.h"

/* The tags of the actions that belong to no one device. */
enum
{
  PP_DEVICES_DETACH,
  PP_DEVICES_I2C_SCAN,
  PP_DEVICES_I2C_READ,
  PP_DEVICES_I2C_WRITE,
  PP_DEVICES_FIRST_KIND,
};

/* Declares the attach actions that can be used now, removes the others, and declares "detach". */
void pp_attach_offer (PpDriver *driver);

/* What attaching would do to outputs; and what raw bytes to an I2C address would do to those of the devices.
 */
void pp_attach_plan (PpDriver *driver, PpAction *action, const PpArguments *arguments, PpPlan *plan);
void pp_attach_plan_i2c_write (PpDriver *driver, guint port, guint8 address, PpPlan *plan);

gboolean pp_attach (PpDriver *driver, PpAction *action, const PpArguments *arguments, GError **error);

/* @place is that in the board's list of devices. */
gboolean pp_detach (PpDriver *driver, guint place, GError **error);

/* NULL when @device is not attached to this driver. */
PpAttachment *pp_attach_find (PpDriver *driver, PpDevice *device);

void pp_attachment_free (PpAttachment *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpAttachment, pp_attachment_free)
