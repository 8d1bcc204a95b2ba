/* SPDX-License-Identifier: MIT */

#pragma once

#include "model/pp-action.h"
#include "model/pp-channel.h"

/* What a command would do to one output. */
typedef struct
{
  PpChannel *channel;
  PpValue raw; /* PP_UNKNOWN when it cannot be told beforehand */
} PpEffect;

/* What a command would do, worked out before anything is done. A zeroed plan is empty. */
typedef struct
{
  GArray *effects;      /* of PpEffect; NULL while there are none */
  GArray *side_effects; /* on outputs that it disturbs but does not drive: only their limits matter */

  /* A typed line may stand for ordinary commands, which then run in its place. */
  gboolean writes; /* it writes each effect */
  PpAction *action;
  PpArguments arguments;
} PpPlan;

void pp_plan_clear (PpPlan *self);

/* @channel may be NULL. */
void pp_plan_add_effect (PpPlan *self, PpChannel *channel, double raw);
void pp_plan_add_side_effect (PpPlan *self, PpChannel *channel, double raw);

/* There is no telling what it does to the outputs among @channels. */
void pp_plan_add_unknown_effects (PpPlan *self, GPtrArray *channels);

/* The value that @channel has once the first @count effects have been brought about. */
double pp_plan_get_raw (const PpPlan *self, guint count, PpChannel *channel);

/* For a typed line. They check @text (or @raw when that is NULL) and @words against the declared types. */
gboolean pp_plan_add_write (PpPlan *self, PpChannel *channel, double raw, const char *text, GError **error);
gboolean pp_plan_set_action (PpPlan *self, PpAction *action, const char *const *words, GError **error);

/* For the frames and plans that hold effects. The array is made when the first comes. */
void pp_effects_add (GArray **effects, PpChannel *channel, double raw, const char *text);

static inline guint
pp_effects_count (const GArray *effects)
{
  return effects != NULL ? effects->len : 0;
}

static inline const PpEffect *
pp_effects_get (const GArray *effects, guint index)
{
  return &g_array_index (effects, PpEffect, index);
}
