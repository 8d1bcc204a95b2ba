/* SPDX-License-Identifier: MIT */

#pragma once

#include "model/pp-board.h"

/* What is remembered of one board: attached devices, settings, and what the user lays over its channels. It
 * is a key file, described in docs/profiles.md; its comments survive a save.
 *
 * Emits "changed" when an edit makes a difference. */
#define PP_TYPE_PROFILE (pp_profile_get_type ())
G_DECLARE_FINAL_TYPE (PpProfile, pp_profile, PP, PROFILE, GObject)

PpProfile *pp_profile_new (void);

/* An empty one in place of a file that cannot be read. @damage is its fault. */
PpProfile *pp_profile_new_damaged (const char *damage);

/* Both check the whole text. Errors are PP_ERROR_FILE, and name the line. */
PpProfile *pp_profile_parse (const char *text, GError **error);
PpProfile *pp_profile_load (const char *path, GError **error);

/* The same, with the @warning of pp_text_file_read(). */
PpProfile *pp_profile_load_full (const char *path, char **warning, GError **error);

/* For a thread, while the original goes on changing. */
PpProfile *pp_profile_copy (PpProfile *self);

/* Replaces the file atomically, making its folder if need be. */
gboolean pp_profile_save (PpProfile *self, const char *path, GError **error);

/* Whether it holds nothing but its version. */
gboolean pp_profile_is_empty (PpProfile *self);

/* The commands that attach the devices, in order. */
GStrv pp_profile_dup_devices (PpProfile *self);
void pp_profile_add_device (PpProfile *self, const char *command);
void pp_profile_remove_device (PpProfile *self, const char *command);

/* Settings are raw values as text, by channel name. */
GStrv pp_profile_dup_setting_names (PpProfile *self);
char *pp_profile_dup_setting (PpProfile *self, const char *name);
void pp_profile_set_setting (PpProfile *self, const char *name, const char *text);

/* Removes, without emitting "changed", what somebody has confirmed for one unit of @board's kind and must
 * confirm anew for another: thrusters' neutrals, and settings such as the firmware's release. */
void pp_profile_forget_unit (PpProfile *self, PpBoard *board);

void pp_profile_set_custom (PpProfile *self, const char *name, const PpChannelCustom *custom);

/* Whether @custom makes sense for @channel. Errors are PP_ERROR_VALUE. */
gboolean pp_profile_check_custom (PpChannel *channel, const PpChannelCustom *custom, GError **error);

/* Lays the profile's labels, calibrations, limits and stop values over every channel of @board. What cannot
 * work there, or looks like a misspelt name, becomes the board's warning "profile-misfit". */
void pp_profile_apply (PpProfile *self, PpBoard *board);

/* Why limits or stop values that the user wrote are not in force on the board that it was last applied to, or
 * NULL. Outputs are locked while there is such a fault, unless the user has knowingly set it aside. */
const char *pp_profile_get_fault (PpProfile *self);
void pp_profile_set_fault_aside (PpProfile *self);
