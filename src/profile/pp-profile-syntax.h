/* SPDX-License-Identifier: MIT */

#pragma once

#include "model/pp-channel.h"

/* How profiles are spelt, by us and by people. GKeyFile knows neither line numbers nor letter case, and takes
 * a misspelt limit for a key like any other. */

#define PP_PROFILE_VERSION 2 /* a file says 1 until it holds something that came with 2 */
#define PP_PROFILE_HEAD "Profile"
#define PP_PROFILE_DEVICES "Devices"
#define PP_PROFILE_SETTINGS "Settings"
#define PP_PROFILE_CHANNEL "Channel "
#define PP_PROFILE_SKETCH "Sketch"
#define PP_PROFILE_CONTROL "Control "
#define PP_PROFILE_MAX_TEXT_CHARACTERS 64 /* of a label or a unit */
#define PP_PROFILE_MAX_ENTRIES 4096       /* groups and keys */

/* Checks all of @text, and gives it back with its groups and keys as we spell them. The caller frees it. */
char *pp_profile_tidy (const char *text, GError **error);

/* The name of the group for a channel. The caller frees it. */
char *pp_profile_name_group (const char *channel);

/* From what follows the "=" to the value, without quotes and comment, and back. The caller frees both. */
char *pp_profile_unquote (const char *spelt);
char *pp_profile_quote (const char *value);

/* A decimal comma will do, unless it could be a thousands separator. */
gboolean pp_profile_parse_number (const char *text, double *number, GError **error);
gboolean pp_profile_parse_flag (const char *text, gboolean *flag, GError **error);

/* Sets the error for a @word that is none of the NULL-terminated @known, and returns FALSE. */
gboolean pp_profile_fail_unknown (const char *word, const char *const *known, GError **error);

/* What must hold of a label or a unit, and of the numbers, for any channel. */
gboolean pp_profile_check_text (const char *text, GError **error);
gboolean pp_profile_check_numbers (const PpChannelCustom *custom, GError **error);
