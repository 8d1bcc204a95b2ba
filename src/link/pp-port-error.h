/* SPDX-License-Identifier: MIT */

#pragma once

#include <glib.h>

/* A PP_ERROR_NO_CONNECTION that says why @path could not be opened, given errno, and what to do about it. */
GError *pp_port_error_new (const char *path, int cause);

/* The same for a port whose lock file names the running process @holder. */
GError *pp_port_error_new_locked (const char *path, GPid holder);

typedef enum
{
  PP_MEMBER_NOT,
  PP_MEMBER_FROM_NEXT_LOGIN,
  PP_MEMBER_NOW
} PpMembership;

/* The text for a forbidden port. @group is NULL when no group may use it. */
char *pp_port_explain_denial (const char *path, const char *group, const char *user, PpMembership membership);
