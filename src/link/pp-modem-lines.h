/* SPDX-License-Identifier: MIT */

#pragma once

#include <glib.h>

/* What the user asked of DTR or RTS. Both are on by default, as a sketch on native USB may wait for that. */
typedef enum
{
  PP_MODEM_DEFAULT,
  PP_MODEM_ON,
  PP_MODEM_OFF,
} PpModemLevel;

typedef struct
{
  PpModemLevel dtr;
  PpModemLevel rts;
} PpModemLines;

/* Reads the texts of --dtr and --rts, which may be NULL. Errors are PP_ERROR_USAGE. */
gboolean pp_modem_lines_parse (const char *dtr, const char *rts, PpModemLines *lines, GError **error);
