/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/asip/pp-asip-probes.h"

#define BOOT_LINE "![ -~]{1,64} running on [ -~]{1,64} with Services"
#define SYSTEM_INFO "@#,\\?,\\d+,\\d+,"
#define EVENT "@[A-Z],[a-zA-Z],\\d+,[{0-9A-Fa-f][ -~]*\\r?\\n"
#define ERROR_REPLY "~.,.,\\d\\{[A-Z_]{8,}\\}"

/* A bare line end would run a request that an earlier host left in a YALS board; ESC spoils it. The answer is
 * left to recognize(). */
static const PpProbe info = { PP_PROBE_BYTES ("\x1b\n#,?\n"), PP_PROBE_INTERVAL };

/* To Telemetrix these are two loopbacks. ASIP skips the control characters, and at half the rate it still
 * gets enough bytes to answer with an error. */
static const PpProbe wrapped_info = { PP_PROBE_BYTES ("\x05\x00#,?\n\x05\x00#,?\n") };

static const PpProbeQuestion questions[] = {
  { PP_TIER_LIKELY, 57600 },
  { PP_TIER_UNLIKELY, 115200 },
  { PP_TIER_UNLIKELY, 9600 },
  { 0 },
};

static void
ask (PpProbePlan *plan, guint baud, PpTime until)
{
  pp_probe_plan_send (plan, &info, baud, PP_PROBE_TWO_REPLIES_TIME, until);
}

static gboolean
recognize (const guint8 *bytes, gsize length)
{
  return pp_probe_matches (BOOT_LINE "|" SYSTEM_INFO "|" EVENT "|" ERROR_REPLY, bytes, length);
}

static void
recall (PpProbePlan *plan)
{
  pp_probe_plan_send (plan, &wrapped_info, PP_PROBE_FRAGILE_BAUD, PP_PROBE_QUICK_REPLY_TIME, 0);
  pp_probe_plan_send_if_provoked (plan, &info, pp_probe_plan_get_last_baud (plan), PP_PROBE_REPLY_TIME);
}

const PpProbeSet pp_asip_probes = {
  .ask = ask,
  .questions = questions,
  .recognize = recognize,
  .stages = { [PP_STAGE_RECALL] = recall },
};
