/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocols/pp-driver.h"

/* i2c.scan, i2c.read and i2c.write, on any driver that has buses. */
void pp_i2c_actions_offer (PpDriver *driver);
void pp_i2c_actions_plan (PpDriver *driver, int tag, const PpArguments *arguments, PpPlan *plan);
gboolean pp_i2c_actions_act (PpDriver *driver, int tag, const PpArguments *arguments, PpFrameFlags flags,
                             GError **error);
