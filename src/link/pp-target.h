/* SPDX-License-Identifier: MIT */

#pragma once

#include <glib.h>

typedef enum
{
  PP_TARGET_DEVICE,
  PP_TARGET_TCP,
  PP_TARGET_SIM
} PpTargetKind;

/* Where a board is: a device path, "tcp://HOST[:PORT]" or "sim:MODEL[,KEY=VALUE...]". */
typedef struct
{
  PpTargetKind kind;
  char *text;          /* as it was given */
  const char *address; /* the text without its prefix: a path, a host with its port, or a simulated board */
} PpTarget;

#define PP_DEFAULT_TCP_PORT 6789

/* Errors are PP_ERROR_USAGE. Nothing is opened, and the name of a simulated board is not checked. */
PpTarget *pp_target_parse (const char *text, GError **error);
void pp_target_free (PpTarget *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpTarget, pp_target_free)
