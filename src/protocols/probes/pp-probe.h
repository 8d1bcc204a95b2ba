/* SPDX-License-Identifier: MIT */

#pragma once

#include "base/pp-time.h"

/* What may be said to an unknown board, and what its answers mean. docs/detection.md has the reasoning. */
typedef enum
{
  PP_PROBE_NONE,
  PP_PROBE_LISTEN, /* says nothing */
  PP_PROBE_SAMPLE, /* the same, at one of many rates, to make sense of a board that talks unasked */
  PP_PROBE_DRAIN,  /* the same, only to let earlier answers pass */

  /* These are sound Telemetrix frames, so they are safe wherever they arrive intact. */
  PP_PROBE_VERSION,
  PP_PROBE_VERSION_TWICE,
  PP_PROBE_WRAPPED_LINE_END,
  PP_PROBE_WRAPPED_ASIP,

  /* These must wait until no Telemetrix board can be listening at 115200 baud. */
  PP_PROBE_ZERO,
  PP_PROBE_ASIP,
  PP_PROBE_YALS_CLEAR,
  PP_PROBE_YALS,
  PP_PROBE_SCINI_ENQUIRY,
  PP_PROBE_SCINI,
  PP_N_PROBES
} PpProbeKind;

typedef struct
{
  const char *protocol; /* the one that it asks for; NULL when it says nothing */
  const char *bytes;
  gsize length;
  PpTime interval;    /* between repeats; 0 sends it once */
  const char *answer; /* a pattern that proves the protocol, or NULL */
} PpProbe;

const PpProbe *pp_probe_get (PpProbeKind kind);

/* Whether @bytes, all that came since the probe was first sent, prove its protocol. */
gboolean pp_probe_is_answered (PpProbeKind kind, const guint8 *bytes, gsize length);

/* The probe that the same bytes make both safe and worth sending next, or PP_PROBE_NONE. */
PpProbeKind pp_probe_follow_up (PpProbeKind kind, const guint8 *bytes, gsize length);

/* The name of the protocol that @bytes show with nothing asked, or NULL. */
const char *pp_probe_recognize (const guint8 *bytes, gsize length);

/* Whether there is more in @bytes than text would have. */
gboolean pp_probe_is_noise (const guint8 *bytes, gsize length);
