/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/probes/pp-probe-plan.h"

#include "protocols/probes/pp-probe-set.h"

#define ASIP_BAUD 57600
#define TELEMETRIX_BAUD 115200 /* and YALS */
#define LEGACY_BAUD 1000000
#define SLOW_BAUD 9600 /* at this rate or under, a board at 115200 or over receives nothing but zeros */

#define GLANCE PP_MS (200)
#define DRAIN PP_MS (60)
#define REPLY PP_MS (220)
#define TWO_REPLIES PP_MS (480)
#define SLOW_LINE PP_MS (1200) /* many sketches print once a second */

/* From the opening of the port: an Uno's bootloader takes 1.6 s, and the slowest sketch 2 s more. */
#define BOOTED PP_MS (2000)
#define STARTED PP_MS (4600)

static const guint common_rates[] = { 115200, 9600,   57600,   38400,   19200, 230400,
                                      250000, 500000, 1000000, 2000000, 4800 };

/* What is left to ask once Telemetrix is ruled out at its usual rate, the likeliest first. */
static const struct
{
  const char *protocol;
  guint baud;
} questions[] = {
  { "telemetrix", LEGACY_BAUD },
  { "asip", ASIP_BAUD },
  { "scini", 9600 },
  { "yals", TELEMETRIX_BAUD },
  { "scini", 19200 },
  { "scini", 38400 },
  { "scini", 57600 },
  { "scini", 115200 },
  { "scini", 4800 },
  { "scini", 2400 },
  { "asip", 115200 },
  { "asip", 9600 },
};

typedef struct
{
  const PpProbeScope *scope;
  GArray *steps;
} Plan;

static gboolean
is (const PpProtocol *protocol, const char *name)
{
  return protocol != NULL && g_str_equal (protocol->name, name);
}

static void
add (Plan *plan, PpProbeKind probe, guint baud, PpTime length, PpTime until)
{
  PpProbeStep step = { probe, plan->scope->one_rate ? plan->scope->baud : baud, length, until };

  g_array_append_val (plan->steps, step);
}

/* A Telemetrix board that is still starting is silent, and one that runs answers properly. So a garbled
 * answer makes it safe to speak at another rate. */
static void
add_if_provoked (Plan *plan, PpProbeKind probe, guint baud, PpTime length)
{
  add (plan, probe, baud, length, 0);
  g_array_index (plan->steps, PpProbeStep, plan->steps->len - 1).if_provoked = TRUE;
}

static gboolean
was_legacy (const PpProbeScope *scope)
{
  return !scope->one_rate && is (scope->last_protocol, "telemetrix") && scope->last_baud == LEGACY_BAUD;
}

static void
add_question (Plan *plan, const char *protocol, guint baud, PpTime until)
{
  if (g_str_equal (protocol, "asip"))
    add (plan, PP_PROBE_ASIP, baud, TWO_REPLIES, until);
  else if (g_str_equal (protocol, "scini"))
    add (plan, PP_PROBE_SCINI_ENQUIRY, baud, REPLY, until);
  else if (g_str_equal (protocol, "yals"))
    {
      add (plan, PP_PROBE_YALS_CLEAR, baud, DRAIN, 0);
      add (plan, PP_PROBE_YALS, baud, TWO_REPLIES, until);
    }
  else if (g_str_equal (protocol, "telemetrix") && baud == LEGACY_BAUD && !plan->scope->one_rate)
    {
      add (plan, PP_PROBE_DRAIN, baud, DRAIN, 0);
      add (plan, PP_PROBE_ZERO, baud, 2 * pp_probe_get (PP_PROBE_ZERO)->interval, 0);
    }
  else if (g_str_equal (protocol, "telemetrix"))
    add (plan, PP_PROBE_VERSION, baud, REPLY, until);
}

static void
add_questions (Plan *plan)
{
  const PpProbeScope *scope = plan->scope;
  const PpProtocol *last = scope->last_protocol;

  if (last != NULL)
    add_question (plan, last->name, scope->last_baud, 0);
  for (gsize i = 0; i < G_N_ELEMENTS (questions); i++)
    {
      gboolean repeats = FALSE;

      for (gsize earlier = 0; earlier < i && scope->one_rate; earlier++)
        repeats |= g_str_equal (questions[earlier].protocol, questions[i].protocol);
      if (!repeats && (scope->protocol == NULL || is (scope->protocol, questions[i].protocol)))
        add_question (plan, questions[i].protocol, questions[i].baud, 0);
    }
}

/* A board that was here before, and that opening does not restart, need not sit through a bootloader's time.
 */
static void
add_greeting (Plan *plan)
{
  const PpProbeScope *scope = plan->scope;

  if (!scope->one_rate && scope->last_baud <= SLOW_BAUD)
    add (plan, PP_PROBE_VERSION_TWICE, scope->last_baud, REPLY, 0);
  else
    {
      add (plan, PP_PROBE_VERSION, TELEMETRIX_BAUD, GLANCE / 2, 0);
      if (is (scope->last_protocol, "asip"))
        {
          add (plan, PP_PROBE_WRAPPED_ASIP, TELEMETRIX_BAUD, GLANCE / 2, 0);
          add_if_provoked (plan, PP_PROBE_ASIP, scope->last_baud, REPLY);
        }
      else if (was_legacy (scope))
        add_if_provoked (plan, PP_PROBE_ZERO, LEGACY_BAUD, 2 * pp_probe_get (PP_PROBE_ZERO)->interval);
      else if (is (scope->last_protocol, "yals"))
        add (plan, PP_PROBE_WRAPPED_LINE_END, TELEMETRIX_BAUD, GLANCE / 2, 0);
    }
}

static void
plan_any (Plan *plan)
{
  const PpProbeScope *scope = plan->scope;
  const PpProtocol *last = scope->last_protocol;
  gboolean speaks_first = is (last, "asip") || is (last, "lines");

  if (last != NULL && !pp_probe_plan_is_passive (last))
    {
      add (plan, PP_PROBE_DRAIN, scope->last_baud, GLANCE, 0);
      add_greeting (plan);
    }
  add (plan, PP_PROBE_LISTEN, speaks_first ? scope->last_baud : ASIP_BAUD, 0, BOOTED);
  add (plan, PP_PROBE_VERSION, TELEMETRIX_BAUD, REPLY, 0);
  if (was_legacy (scope))
    add_if_provoked (plan, PP_PROBE_ZERO, LEGACY_BAUD, 2 * pp_probe_get (PP_PROBE_ZERO)->interval);
  add (plan, PP_PROBE_WRAPPED_LINE_END, TELEMETRIX_BAUD, REPLY, 0);
  add (plan, PP_PROBE_VERSION, TELEMETRIX_BAUD, TWO_REPLIES, STARTED);
  add_questions (plan);
  add (plan, PP_PROBE_LISTEN, SLOW_BAUD, SLOW_LINE, 0);
  add (plan, PP_PROBE_LISTEN, TELEMETRIX_BAUD, SLOW_LINE, 0);
}

static void
plan_named (Plan *plan)
{
  const PpProbeScope *scope = plan->scope;
  const PpProtocol *protocol = scope->protocol;
  /* The Legacy sketch's rate is unsafe for the other dialects, even if it was here before. */
  gboolean telemetrix = is (protocol, "telemetrix");
  guint baud = scope->last_protocol != NULL && !telemetrix ? scope->last_baud : protocol->baud;

  if (pp_probe_plan_is_passive (protocol))
    {
      add (plan, PP_PROBE_LISTEN, baud, 0, scope->one_rate ? 0 : BOOTED + GLANCE);
      return;
    }
  add (plan, PP_PROBE_DRAIN, baud, DRAIN, 0);
  add_question (plan, protocol->name, baud, 0);
  if (is (protocol, "scini"))
    add_questions (plan);
  /* A frame cut in two by the end of the bootloader would put a Telemetrix board out of step. */
  if (telemetrix)
    add (plan, PP_PROBE_DRAIN, baud, 0, BOOTED);
  add_question (plan, protocol->name, baud, telemetrix ? STARTED : BOOTED + SLOW_LINE);
  add_questions (plan);
}

GArray *
pp_probe_plan_new (const PpProbeScope *scope)
{
  PpProbeScope checked = *scope;
  Plan plan = { &checked, g_array_new (FALSE, FALSE, sizeof (PpProbeStep)) };

  if (scope->protocol != NULL && scope->protocol != scope->last_protocol)
    checked.last_protocol = NULL;
  if (checked.last_protocol != NULL && checked.last_baud == 0)
    checked.last_baud = checked.last_protocol->baud;
  if (scope->protocol != NULL)
    plan_named (&plan);
  else
    plan_any (&plan);
  return plan.steps;
}

void
pp_probe_plan_insert_samples (GArray *plan, guint index, guint baud)
{
  for (gsize i = 0; i < G_N_ELEMENTS (common_rates); i++)
    {
      PpProbeStep step = { PP_PROBE_SAMPLE, common_rates[i], SLOW_LINE, 0 };

      if (step.baud != baud)
        g_array_insert_vals (plan, index++, &step, 1);
    }
}

gboolean
pp_probe_plan_is_passive (const PpProtocol *protocol)
{
  return protocol != NULL && protocol->probes != NULL && protocol->probes->passive;
}
