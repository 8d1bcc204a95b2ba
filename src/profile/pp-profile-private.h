/* SPDX-License-Identifier: MIT */

#pragma once

#include "profile/pp-profile-syntax.h"
#include "profile/pp-profile.h"

struct _PpProfile
{
  GObject parent_instance;

  GKeyFile *file; /* its values are as the file spells them, with quotes and comments */
  char *damage;   /* it stands in for a file that cannot be read */
  char *fault;    /* of the last pp_profile_apply() */
  gboolean set_aside;
};

/* NULL for a key that is missing or empty. */
char *pp_profile_dup_filled (PpProfile *self, const char *group, const char *key);

/* A NULL @text removes the key. Returns whether anything changed. */
gboolean pp_profile_put_text (PpProfile *self, const char *group, const char *key, const char *text);

/* The group among @groups that holds, or would hold, the channel of @name. One in another letter case will
 * do. */
char *pp_profile_dup_channel_group (GStrv groups, const char *name);

/* The group that is headed by the label which @group gives its channel, or NULL. */
char *pp_profile_dup_label_group (PpProfile *self, GStrv groups, const char *group);

/* Overwrites what @group states of @custom, but for the label and the unit. */
void pp_profile_read_numbers (PpProfile *self, const char *group, PpChannelCustom *custom);
