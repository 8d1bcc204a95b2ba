/* SPDX-License-Identifier: MIT */

#pragma once

#include "base/pp-time.h"

/* Bytes that may be sent to an unknown board, and what its answer means. */
typedef struct _PpProbe PpProbe;

/* An answer that only hints at a protocol, and the probe that is then safe to send and confirms it. */
typedef struct
{
  const char *hint; /* a pattern; anchor it at both ends, since binary reports may hold any byte */
  const PpProbe *probe;
} PpProbeFollowUp;

struct _PpProbe
{
  const char *bytes;
  gsize length;
  PpTime interval;           /* between repeats; 0 sends it once */
  const char *answer;        /* a pattern that proves the protocol, or NULL */
  PpProbeFollowUp follow_up; /* optional; with one, no other follow-up is tried after this probe */
};

/* Fills in `bytes` and `length`. */
#define PP_PROBE_BYTES(literal) .bytes = (literal), .length = (sizeof (literal) - 1)

/* Whether @pattern, a regular expression over raw bytes, is found in @bytes. It must be a string literal, or
 * NULL, which matches nothing. */
gboolean pp_probe_matches (const char *pattern, const guint8 *bytes, gsize length);

/* Whether @bytes hold too many unprintable characters to be text. */
gboolean pp_probe_is_noise (const guint8 *bytes, gsize length);
