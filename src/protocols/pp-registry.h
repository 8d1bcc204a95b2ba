/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocols/pp-driver.h"
#include "protocols/pp-sim.h"

/* NULL-terminated. Each folder named in protocols/meson.build defines `const PpProtocol pp_NAME_protocol`. */
const PpProtocol *const *pp_registry_get_protocols (void);

/* The names of all protocols, for help and messages. The caller frees the text. */
char *pp_registry_join_names (const char *separator);

const PpProtocol *pp_registry_find (const char *name, GError **error);

/* Makes the simulated board that @spec describes: a model's name, then any stimuli or faults, as in
 * "asip-uno,analog.0=512". @protocol, which may be NULL, receives what it speaks. */
PpSim *pp_registry_new_sim (const char *spec, PpTime now, const PpProtocol **protocol, GError **error);
