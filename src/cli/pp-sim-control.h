/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocols/pp-sim.h"

/* Runs "set KEY VALUE" and "get KEY", and returns the answer: "ok", a number, or "error: " and the cause.
 * The caller frees it. */
char *pp_sim_control (PpSim *sim, const char *line);
