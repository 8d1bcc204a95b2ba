/* SPDX-License-Identifier: MIT */

#pragma once

#include "profile/pp-profile.h"

/* The file behind a board's profile. It saves each edit, and tells the board's user when it cannot. */
typedef struct _PpProfileStore PpProfileStore;

/* With no @path, the board's own file is used. A named one that does not exist is made by the first edit. */
PpProfileStore *pp_profile_store_new (PpBoard *board, const char *path, GError **error);
void pp_profile_store_free (PpProfileStore *self);

/* The board's facts are known; @port is what it is known by if they hold no identity. Returns whether this is
 * another board than the last time. */
gboolean pp_profile_store_identify (PpProfileStore *self, const char *port);

void pp_profile_store_replace (PpProfileStore *self, PpProfile *profile);
void pp_profile_store_lend (PpProfileStore *self, PpProfile *profile, const char *protocol);
PpProfile *pp_profile_store_get_profile (PpProfileStore *self);

/* NULL before the board is known, and when its file is damaged. */
const char *pp_profile_store_get_path (PpProfileStore *self);
