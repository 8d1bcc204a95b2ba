/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocols/pp-driver.h"
#include "protocols/probes/pp-probe.h"

/* The order in which the protocols' probes are sent, and at which rates. docs/detection.md has the reasoning.
 */
typedef struct _PpProbePlan PpProbePlan;

/* The rate at which fragile firmware may be listening. */
#define PP_PROBE_FRAGILE_BAUD 115200

/* The usual lengths of steps. */
#define PP_PROBE_DRAIN_TIME PP_MS (60)
#define PP_PROBE_QUICK_REPLY_TIME PP_MS (100)
#define PP_PROBE_REPLY_TIME PP_MS (220)
#define PP_PROBE_TWO_REPLIES_TIME PP_MS (480)
#define PP_PROBE_SLOW_LINE_TIME PP_MS (1200) /* many sketches print once a second */
#define PP_PROBE_SELDOM_LINE_TIME PP_MS (2400)
#define PP_PROBE_RAREST_LINE_TIME PP_MS (12000) /* is waited for only once noise has shown that it talks */

/* The usual time between repeats of a probe. */
#define PP_PROBE_INTERVAL PP_MS (250)

typedef enum
{
  PP_STEP_SEND,   /* sends a probe */
  PP_STEP_LISTEN, /* sends nothing; noise starts a round of sampling, and text prolongs it */
  PP_STEP_SAMPLE, /* listens at one of many rates, to make sense of a board that talks unasked */
  PP_STEP_DRAIN,  /* only lets earlier answers pass */
} PpProbeStepKind;

typedef struct
{
  PpProbeStepKind kind;
  guint baud;
  PpTime length;
  PpTime until;               /* it also lasts until this long after the port was opened */
  const PpProbe *probe;       /* NULL unless it sends */
  const PpProtocol *protocol; /* the one that the probe asks for */
  gboolean if_provoked; /* it is left out unless the step before drew some answer; never the last step */
} PpProbeStep;

typedef struct
{
  const PpProtocol *protocol; /* NULL: any */
  gboolean one_rate;          /* the rate is given, or is not ours to set */
  guint baud;                 /* that rate */
  const PpProtocol *last_protocol;
  guint last_baud;
} PpProbeScope;

/* An array of PpProbeStep, which begins by listening. The caller frees it. A protocol that @scope names must
 * have probes. */
GArray *pp_probe_plan_build (const PpProbeScope *scope);

/* For probe sets. When the scope has one rate, it replaces @baud. */
void pp_probe_plan_send (PpProbePlan *self, const PpProbe *probe, guint baud, PpTime length, PpTime until);
void pp_probe_plan_listen (PpProbePlan *self, guint baud, PpTime length, PpTime until);
void pp_probe_plan_drain (PpProbePlan *self, guint baud, PpTime length, PpTime until);

/* Fragile firmware is silent while it starts, and answers properly once it runs. So a garbled answer to the
 * step before makes it safe to send at another rate. */
void pp_probe_plan_send_if_provoked (PpProbePlan *self, const PpProbe *probe, guint baud, PpTime length);

gboolean pp_probe_plan_has_one_rate (PpProbePlan *self);

/* The rate of the port's last board, and whether it spoke the protocol that is now adding steps. */
guint pp_probe_plan_get_last_baud (PpProbePlan *self);
gboolean pp_probe_plan_is_last_protocol (PpProbePlan *self);
