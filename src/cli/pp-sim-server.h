/* SPDX-License-Identifier: MIT */

#pragma once

#include <stdio.h>

#include "protocols/pp-sim.h"

/* Runs a simulated board in real time, for one host at a time. */
typedef struct _PpSimServer PpSimServer;

/* @sim must outlive it, as must @trace, which may be NULL and gets every byte from the host. */
PpSimServer *pp_sim_server_new (PpSim *sim, FILE *trace);
void pp_sim_server_free (PpSimServer *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpSimServer, pp_sim_server_free)

/* Either makes @path a link to a pseudo-terminal, or listens on loopback, where port 0 is any free one. They
 * return the target that a host connects to, which the caller frees. */
char *pp_sim_server_link (PpSimServer *self, const char *path, GError **error);
char *pp_sim_server_listen (PpSimServer *self, guint16 port, GError **error);

/* Brings the board up to the present. */
void pp_sim_server_catch_up (PpSimServer *self);
