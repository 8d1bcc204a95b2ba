/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocols/pp-driver.h"
#include "protocols/probes/pp-probe.h"

/* The order in which probes may be sent, and at which rates. */

typedef struct
{
  PpProbeKind probe;
  guint baud;
  PpTime length;
  PpTime until;         /* it also lasts until this long after the port was opened */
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

/* An array of PpProbeStep, which begins by listening. The caller frees it. */
GArray *pp_probe_plan_new (const PpProbeScope *scope);

/* Inserts, at @index, a round of listening at each common rate but @baud. */
void pp_probe_plan_insert_samples (GArray *plan, guint index, guint baud);

/* Whether a board of @protocol cannot be asked anything, so that silence does not rule it out. */
gboolean pp_probe_plan_is_passive (const PpProtocol *protocol);
