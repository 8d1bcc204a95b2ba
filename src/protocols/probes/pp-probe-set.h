/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocols/probes/pp-probe-plan.h"

/* The stages of a search for any protocol, in order. In each, the protocols take turns in the registry's
 * order.
 *
 * Some firmware is fragile: bytes that are not a valid frame of its own can crash it. Until
 * PP_STAGE_AWAIT_FRAGILE has ended, whatever is sent must be harmless to it. See docs/detection.md. */
typedef enum
{
  /* Only when the port's last board is remembered, and before a bootloader can have ended. */
  PP_STAGE_RECALL_SLOW,    /* it was slow: one question at its rate, in place of the next two stages */
  PP_STAGE_RECALL_FRAGILE, /* has a fragile board taken its place? */
  PP_STAGE_RECALL,         /* only its own protocol adds to this stage */

  /* After listening for as long as a bootloader takes. */
  PP_STAGE_FRAGILE,       /* fragile firmware is asked first */
  PP_STAGE_WRAPPED,       /* other protocols' questions, wrapped in frames that fragile firmware accepts */
  PP_STAGE_AWAIT_FRAGILE, /* until the slowest fragile firmware has started, and is thus ruled out */

  /* After the questions of every tier. */
  PP_STAGE_LISTEN_AGAIN,
  PP_N_STAGES
} PpProbeStage;

/* The order of the questions that follow PP_STAGE_AWAIT_FRAGILE. */
typedef enum
{
  PP_TIER_FRAGILE = 1, /* fragile firmware at another rate, before anything else can upset it */
  PP_TIER_LIKELY,      /* a protocol at its usual rate */
  PP_TIER_POSSIBLE,    /* at another common rate, or one that an earlier stage should have found */
  PP_TIER_UNLIKELY,
} PpProbeTier;

typedef struct
{
  PpProbeTier tier;
  guint baud;
} PpProbeQuestion;

/* What one protocol contributes to detection. Every field is optional; most protocols need only a probe with
 * an answer, `ask` and `questions`. */
struct _PpProbeSet
{
  /* Adds the steps that ask for this protocol at @baud; they last at least until @until after the port was
   * opened. Without it the protocol is passive: silence does not rule it out. */
  void (*ask) (PpProbePlan *plan, guint baud, PpTime until);

  /* The rates at which to ask, in the order of their tiers, and ending with { 0 }. */
  const PpProbeQuestion *questions;

  /* Whether @bytes, which the board sent unasked, prove this protocol. */
  gboolean (*recognize) (const guint8 *bytes, gsize length);

  /* Whether, when a step has ended with nothing proven, @bytes are enough to settle for this protocol.
   * Nothing more is then sent to the board. */
  gboolean (*presume) (const guint8 *bytes, gsize length);

  /* Tried on the answer to any protocol's probe. */
  PpProbeFollowUp follow_up;

  void (*stages[PP_N_STAGES]) (PpProbePlan *plan);

  /* These matter when the user names the protocol but not the rate. */
  gboolean fragile;        /* its usual rate comes first, and nothing is sent while a bootloader ends */
  gboolean baud_is_guess;  /* all its rates are tried before waiting for a bootloader */
  PpTime longest_start_up; /* from the opening of the port; 0 for firmware that answers once it has booted */
};

/* Whether @self, which may be NULL, finds its protocol by listening alone. */
static inline gboolean
pp_probe_set_is_passive (const PpProbeSet *self)
{
  return self != NULL && self->ask == NULL;
}
