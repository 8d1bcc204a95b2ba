/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocols/common/pp-attachment.h"

/* The devices of one driver: the actions that attach and detach them, the I2C actions, and the commands for
 * all that PP_OWNER_DEVICE owns. Like a driver it does no I/O and reads no clock. */

/* Does one thing that is due, and returns whether there was any; and when the next will be. */
gboolean pp_devices_step (PpDriver *driver);
PpTime pp_devices_get_deadline (PpDriver *driver);

/* Drops what Stop drops. */
void pp_devices_stop (PpDriver *driver);

/* Before the driver is freed. */
void pp_devices_clear (PpDriver *driver);

/* The device that declared @channel, or NULL. */
PpAttachment *pp_devices_find_declarer (PpDriver *driver, PpChannel *channel);

/* These are as a protocol's. */
gboolean pp_devices_plan_action (PpDriver *driver, PpAction *action, const PpArguments *arguments,
                                 PpPlan *plan, GError **error);
gboolean pp_devices_act (PpDriver *driver, PpAction *action, const PpArguments *arguments, PpFrameFlags flags,
                         GError **error);
gboolean pp_devices_write (PpDriver *driver, PpChannel *channel, const PpValue *raw, PpFrameFlags flags,
                           GError **error);
PpRead pp_devices_read (PpDriver *driver, PpChannel *channel, gboolean stream, PpFrameFlags flags,
                        GError **error);
