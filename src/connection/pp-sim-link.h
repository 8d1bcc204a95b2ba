/* SPDX-License-Identifier: MIT */

#pragma once

#include "link/pp-link.h"

/* A link to a simulated board that runs in real time. @spec is as for pp_registry_new_sim(). */
PpLink *pp_sim_link_open (const char *spec, const PpLinkHost *host, gpointer data, GError **error);
