/* SPDX-License-Identifier: MIT */

#pragma once

#include <glib.h>

#define PP_ERROR (pp_error_quark ())

typedef enum
{
  PP_ERROR_USAGE,         /* a wrong option, or an unknown channel or action */
  PP_ERROR_VALUE,         /* a value that cannot be read, or is out of range */
  PP_ERROR_FILE,          /* a file that cannot be read, understood or written */
  PP_ERROR_REFUSED,       /* the board said no, cannot do it, or gave no reading */
  PP_ERROR_EXPECTATION,   /* a bench step failed */
  PP_ERROR_STOPPED,       /* Stop cancelled it, or is latched */
  PP_ERROR_NO_CONNECTION, /* the port could not be opened, or nothing answered */
  PP_ERROR_LOST,          /* the board went away */
} PpError;

GQuark pp_error_quark (void);

/* The documented exit code for @error: 0 for NULL, else 1, 2 or 3. */
int pp_error_get_exit_code (const GError *error);

/* g_set_error() in our domain. Returns FALSE, so that a failure is one statement. */
gboolean pp_fail (GError **error, PpError code, const char *format, ...) G_GNUC_PRINTF (3, 4);
