/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/telemetrix/pp-tmx-probes.h"

#define LEGACY_BAUD 1000000
#define ZERO_INTERVAL PP_MS (170)
#define STARTED PP_MS (4600) /* the slowest sketch takes 2 s more than the bootloader */

/* Noise can hold four such bytes, so they must come first, or twice. A Nano starts with zeros. */
#define VERSION_REPORT "(?:\\x03\\x05[\\x00-\\x1f].|\\x04\\x05[\\x00-\\x1f]..)"
#define VERSION_ANSWER "\\A\\x00*" VERSION_REPORT "|(" VERSION_REPORT ").*\\1"

/* A board that opening does not reset may still be reporting for an earlier program: a level, an analog
 * reading or a distance, an encoder's total, or a DHT's two floats. */
#define REPORT                                                                                               \
  "(?:\\x03\\x02.[\\x00\\x01]|\\x04[\\x03\\x0b].[\\x00-\\x0f].|\\x06\\x0d.{5}|\\x0b\\x0c\\x00.{9})"

static const PpProbe version = { PP_PROBE_BYTES ("\x01\x05"), PP_PROBE_INTERVAL, VERSION_ANSWER };

/* Sent slowly, each falling edge is a zero to a faster board; an even number leaves its parser in step. */
static const PpProbe version_twice = { PP_PROBE_BYTES ("\x01\x05\x01\x05"), .answer = VERSION_ANSWER };

/* Slower probes reach the Legacy sketch as zeros. Single zeros bring its parser back in step, and it then
 * answers a loopback. They are not safe while another dialect may be listening. */
static const PpProbe zero = {
  PP_PROBE_BYTES ("\x00"),
  ZERO_INTERVAL,
  .follow_up = { "(?:\\A|" REPORT ")\\x02\\x00\\x00" REPORT "*\\z", &version },
};

static const PpProbeQuestion questions[] = { { PP_TIER_FRAGILE, LEGACY_BAUD }, { 0 } };

static void
ask (PpProbePlan *plan, guint baud, PpTime until)
{
  if (baud == LEGACY_BAUD && !pp_probe_plan_has_one_rate (plan))
    {
      pp_probe_plan_drain (plan, baud, PP_PROBE_DRAIN_TIME, 0);
      pp_probe_plan_send (plan, &zero, baud, 2 * ZERO_INTERVAL, 0);
    }
  else
    pp_probe_plan_send (plan, &version, baud, PP_PROBE_REPLY_TIME, until);
}

static void
ask_slowly (PpProbePlan *plan)
{
  pp_probe_plan_send (plan, &version_twice, pp_probe_plan_get_last_baud (plan), PP_PROBE_REPLY_TIME, 0);
}

static void
ask_briefly (PpProbePlan *plan)
{
  pp_probe_plan_send (plan, &version, PP_PROBE_FRAGILE_BAUD, PP_PROBE_QUICK_REPLY_TIME, 0);
}

static void
recall_legacy (PpProbePlan *plan)
{
  if (pp_probe_plan_is_last_protocol (plan) && pp_probe_plan_get_last_baud (plan) == LEGACY_BAUD
      && !pp_probe_plan_has_one_rate (plan))
    pp_probe_plan_send_if_provoked (plan, &zero, LEGACY_BAUD, 2 * ZERO_INTERVAL);
}

static void
ask_after_boot (PpProbePlan *plan)
{
  pp_probe_plan_send (plan, &version, PP_PROBE_FRAGILE_BAUD, PP_PROBE_REPLY_TIME, 0);
  recall_legacy (plan);
}

static void
ask_until_started (PpProbePlan *plan)
{
  pp_probe_plan_send (plan, &version, PP_PROBE_FRAGILE_BAUD, PP_PROBE_TWO_REPLIES_TIME, STARTED);
}

static gboolean
recognize (const guint8 *bytes, gsize length)
{
  return pp_probe_matches (REPORT "{4}", bytes, length);
}

const PpProbeSet pp_tmx_probes = {
  .ask = ask,
  .questions = questions,
  .recognize = recognize,
  .stages = {
    [PP_STAGE_RECALL_SLOW] = ask_slowly,
    [PP_STAGE_RECALL_FRAGILE] = ask_briefly,
    [PP_STAGE_RECALL] = recall_legacy,
    [PP_STAGE_FRAGILE] = ask_after_boot,
    [PP_STAGE_AWAIT_FRAGILE] = ask_until_started,
  },
  .fragile = TRUE,
  .longest_start_up = STARTED,
};
