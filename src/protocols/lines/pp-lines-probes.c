/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/lines/pp-lines-probes.h"

#define NUMBER "[-+]?(?:(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?|nan|inf|ovf)"
#define FIELD "(?:[^\\x00-\\x1f,:@~!{]{1,64}: *)?" NUMBER
#define ENOUGH_LINES 2
#define ENOUGH_LINES_AMID_NOISE 5

static gboolean
recognize (const guint8 *bytes, gsize length)
{
  guint lines = 0;
  guint numeric = 0;
  gsize start = 0;

  for (gsize i = 0; i < length && numeric < ENOUGH_LINES_AMID_NOISE; i++)
    {
      if (bytes[i] != '\n' && bytes[i] != '\r')
        continue;
      lines += i > start;
      numeric +=
          pp_probe_matches ("\\A[ \\t]*+(?>" FIELD "(?:[, \\t]++|\\z))++\\z", bytes + start, i - start);
      start = i + 1;
    }
  return numeric >= ENOUGH_LINES_AMID_NOISE
         || (numeric >= ENOUGH_LINES && numeric * 2 >= lines && !pp_probe_is_noise (bytes, length));
}

/* For a sketch that prints seldom, at the two rates that most sketches use. */
static void
listen_again (PpProbePlan *plan)
{
  pp_probe_plan_listen (plan, 9600, PP_PROBE_SLOW_LINE_TIME, 0);
  pp_probe_plan_listen (plan, 115200, PP_PROBE_SLOW_LINE_TIME, 0);
}

const PpProbeSet pp_lines_probes = {
  .recognize = recognize,
  .stages = { [PP_STAGE_LISTEN_AGAIN] = listen_again },
};
