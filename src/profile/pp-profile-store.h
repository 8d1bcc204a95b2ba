/* SPDX-License-Identifier: MIT */

#pragma once

#include "base/pp-saver.h"
#include "profile/pp-profile.h"

/* The file behind a board's profile. It saves each edit, and tells the board's user when it cannot. Reading
 * and writing happen on threads. */
typedef struct _PpProfileStore PpProfileStore;

/* The file has been read, and the profile is another. @error, unless NULL, is what is wrong with the file. */
typedef void (*PpProfileStoreFunc) (const GError *error, gpointer data);

/* With no @path, the board's own file is used. A named one that does not exist is made by the first edit. */
PpProfileStore *pp_profile_store_new (PpBoard *board, const char *path, PpProfileStoreFunc loaded,
                                      gpointer data);
void pp_profile_store_free (PpProfileStore *self);

/* Whether a store could start from the named file. It blocks, so it is for a program that has no board yet.
 */
gboolean pp_profile_store_check (const char *path, GError **error);

/* Reads the file, or does so again. It does nothing while the board's own file is not known. */
void pp_profile_store_load (PpProfileStore *self);
gboolean pp_profile_store_is_loading (PpProfileStore *self);
PpSaver *pp_profile_store_get_saver (PpProfileStore *self);

/* The board's facts are known; @port is what it is known by if they hold no identity. It may begin to load.
 * Returns whether this is another board than the last time. */
gboolean pp_profile_store_identify (PpProfileStore *self, const char *port);

void pp_profile_store_replace (PpProfileStore *self, PpProfile *profile);
void pp_profile_store_lend (PpProfileStore *self, PpProfile *profile, const char *protocol);
PpProfile *pp_profile_store_get_profile (PpProfileStore *self);

/* NULL before the board is known, and when its file is damaged. */
const char *pp_profile_store_get_path (PpProfileStore *self);
