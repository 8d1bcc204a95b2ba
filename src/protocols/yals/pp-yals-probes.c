/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/yals/pp-yals-probes.h"

#define REPLY "(?:\\A|[\\r\\n])\\+[ -~]*[A-Za-z][ -~]*[\\r\\n]"
#define ONLY_ERRORS "\\A(?:-[A-Za-z][ -~]*+[\\r\\n]++)++\\z"

/* A bare line end would run a request that an earlier host left in the board; ESC spoils it. */
static const PpProbe clear = { PP_PROBE_BYTES ("\x1b\n") };
static const PpProbe ping = { PP_PROBE_BYTES ("~7e\n"), PP_PROBE_INTERVAL, REPLY };

/* To Telemetrix this is a loopback. YALS answers the line end with an error, which leads to the follow-up. */
static const PpProbe wrapped_line_end = { PP_PROBE_BYTES ("\x02\x00\n") };

static const PpProbeQuestion questions[] = { { PP_TIER_POSSIBLE, 115200 }, { 0 } };

static void
ask (PpProbePlan *plan, guint baud, PpTime until)
{
  pp_probe_plan_send (plan, &clear, baud, PP_PROBE_DRAIN_TIME, 0);
  pp_probe_plan_send (plan, &ping, baud, PP_PROBE_TWO_REPLIES_TIME, until);
}

static void
recall (PpProbePlan *plan)
{
  pp_probe_plan_send (plan, &wrapped_line_end, PP_PROBE_FRAGILE_BAUD, PP_PROBE_QUICK_REPLY_TIME, 0);
}

static void
ask_wrapped (PpProbePlan *plan)
{
  pp_probe_plan_send (plan, &wrapped_line_end, PP_PROBE_FRAGILE_BAUD, PP_PROBE_REPLY_TIME, 0);
}

const PpProbeSet pp_yals_probes = {
  .ask = ask,
  .questions = questions,
  .follow_up = { ONLY_ERRORS, &ping },
  .stages = { [PP_STAGE_RECALL] = recall, [PP_STAGE_WRAPPED] = ask_wrapped },
};
