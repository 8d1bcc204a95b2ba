/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/scini/pp-scini-probes.h"

#define ONLY_ACKS "\\A(?:\\x06[\\r\\n]*+)++\\z"
#define IDENTITY_AND_VARIABLE "\\.[\\r\\n].*v10[0-9a-f]{4}[\\r\\n]"

/* ESC discards a partial packet. No protocol's probe may hold "!", which could switch a vehicle to its
 * interactive mode. */
static const PpProbe enquiry = { PP_PROBE_BYTES ("\x1b\x05"), PP_PROBE_INTERVAL };
static const PpProbe identify = { PP_PROBE_BYTES ("\x1bi\ng10\n"), PP_PROBE_INTERVAL, IDENTITY_AND_VARIABLE };

static const PpProbeQuestion questions[] = {
  { PP_TIER_LIKELY, 9600 },     { PP_TIER_POSSIBLE, 19200 },
  { PP_TIER_POSSIBLE, 38400 },  { PP_TIER_POSSIBLE, 57600 },
  { PP_TIER_POSSIBLE, 115200 }, { PP_TIER_POSSIBLE, 4800 },
  { PP_TIER_POSSIBLE, 2400 },   { 0 },
};

static void
ask (PpProbePlan *plan, guint baud, PpTime until)
{
  pp_probe_plan_send (plan, &enquiry, baud, PP_PROBE_REPLY_TIME, until);
}

const PpProbeSet pp_scini_probes = {
  .ask = ask,
  .questions = questions,
  .follow_up = { ONLY_ACKS, &identify },
  .baud_is_guess = TRUE,
};
