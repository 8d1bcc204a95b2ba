/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocols/telemetrix/pp-tmx-devices.h"

/* Gives a bus its default pins, unless it has some. Nothing is sent for that. */
gboolean pp_tmx_i2c_open (PpTmx *self, guint port, GError **error);

/* Starts an open bus, unless that has been done: doing it again would upset its devices. */
void pp_tmx_i2c_begin (PpTmx *self, guint port);

/* Frees the pins of the buses that no device is on, where the firmware allows. */
void pp_tmx_i2c_close_unused (PpTmx *self);

void pp_tmx_i2c_offer (PpTmx *self);
gboolean pp_tmx_i2c_act (PpTmx *self, PpAction *action, const PpArguments *arguments, GError **error);

/* The loopback with this tag has come back, so the transfer before it is over. */
void pp_tmx_i2c_finish (PpTmx *self, int tag);
