/* SPDX-License-Identifier: MIT */

#pragma once

#include "model/pp-action.h"

/* PpDevice: something that the user attached. It keeps its identity through reconnections. Its groups and
 * channels refer to it. */

/* Both are translated: "Sonar", and "Trigger pin: GP2 · Echo pin: GP3". */
const char *pp_device_get_label (PpDevice *self);
const char *pp_device_get_wiring (PpDevice *self);

/* The action that attached it, as it was offered then, and the arguments that it was given. */
PpAction *pp_device_get_action (PpDevice *self);
const PpArguments *pp_device_get_arguments (PpDevice *self);

/* Whether @action with @arguments would attach this very device. */
gboolean pp_device_matches (PpDevice *self, PpAction *action, const PpArguments *arguments);

/* What the names of its channels and actions begin with, such as "pca.0"; NULL when they have no prefix. */
const char *pp_device_get_scope (PpDevice *self);
void pp_device_set_scope (PpDevice *self, const char *stem, guint number);
