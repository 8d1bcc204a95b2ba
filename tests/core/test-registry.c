/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/pp-registry.h"
#include "protocols/probes/pp-probe-set.h"

/* What must hold for every protocol, so that a new one is checked without being listed here. */

static void
test_table (gconstpointer data)
{
  const PpProtocol *protocol = data;

  /* Help, completion and sim: specs rely on plain names. */
  g_assert_true (g_regex_match_simple ("^[a-z][a-z0-9]*$", protocol->name, 0, 0));
  g_assert_true (pp_registry_find (protocol->name, NULL) == protocol);
  g_assert_nonnull (protocol->title);
  g_assert_cmpuint (protocol->baud, >, 0);
  g_assert_cmpuint (protocol->driver_size, >=, sizeof (PpDriver));
  g_assert_true (protocol->start != NULL && protocol->receive != NULL);
}

static void
test_simulated_boards (gconstpointer data)
{
  const PpProtocol *protocol = data;
  g_autofree char *pattern = g_strdup_printf ("^%s(-[a-z0-9.]+)*$", protocol->name);

  g_assert_true (protocol->sims != NULL && protocol->sims[0] != NULL);
  g_assert_cmpstr (protocol->sims[0]->name, ==, protocol->name);
  for (const PpSimModel *const *model = protocol->sims; *model != NULL; model++)
    {
      const PpProtocol *speaks = NULL;
      g_autoptr (PpSim) sim = pp_registry_new_sim ((*model)->name, 1, &speaks, NULL);

      g_assert_true (g_regex_match_simple (pattern, (*model)->name, 0, 0));
      g_assert_nonnull ((*model)->title);
      g_assert_true (sim->model == *model && speaks == protocol);
    }
}

static void
check_pattern (const char *pattern)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GRegex) regex = pattern != NULL ? g_regex_new (pattern, G_REGEX_RAW, 0, &error) : NULL;

  g_assert_no_error (error);
}

static void check_follow_up (const PpProbeFollowUp *follow_up);

static void
check_probe (const PpProbe *probe)
{
  g_assert_cmpuint (probe->length, >, 0);
  /* It could switch a SCINI vehicle to its interactive mode. */
  g_assert_null (memchr (probe->bytes, '!', probe->length));
  check_pattern (probe->answer);
  check_follow_up (&probe->follow_up);
}

static void
check_follow_up (const PpProbeFollowUp *follow_up)
{
  g_assert_true ((follow_up->hint == NULL) == (follow_up->probe == NULL));
  check_pattern (follow_up->hint);
  if (follow_up->probe != NULL)
    check_probe (follow_up->probe);
}

static void
check_plan (PpProbeScope scope)
{
  g_autoptr (GArray) plan = pp_probe_plan_build (&scope);

  g_assert_cmpint (g_array_index (plan, PpProbeStep, 0).kind, !=, PP_STEP_SEND);
  g_assert_false (g_array_index (plan, PpProbeStep, plan->len - 1).if_provoked);
  for (guint i = 0; i < plan->len; i++)
    {
      const PpProbeStep *step = &g_array_index (plan, PpProbeStep, i);

      g_assert_true (scope.one_rate ? step->baud == scope.baud : step->baud > 0);
      if (step->kind != PP_STEP_SEND)
        continue;
      g_assert_true (scope.protocol == NULL || step->protocol == scope.protocol);
      check_probe (step->probe);
    }
}

static void
test_probes (gconstpointer data)
{
  static const guint last_rates[] = { 0, 9600, 57600, 115200, 1000000 };
  const PpProtocol *protocol = data;
  const PpProbeSet *probes = protocol->probes;

  check_plan ((PpProbeScope){ .last_protocol = protocol });
  if (probes == NULL)
    return;

  g_assert_true (probes->ask != NULL || probes->recognize != NULL);
  g_assert_true ((probes->ask == NULL) == (probes->questions == NULL));
  for (gsize i = 0; probes->questions != NULL && probes->questions[i].baud > 0; i++)
    g_assert_cmpint (probes->questions[i].tier, >=, i > 0 ? probes->questions[i - 1].tier : PP_TIER_FRAGILE);
  check_follow_up (&probes->follow_up);

  check_plan ((PpProbeScope){ .protocol = protocol });
  for (gsize i = 0; i < G_N_ELEMENTS (last_rates); i++)
    for (int one_rate = FALSE; one_rate <= TRUE; one_rate++)
      {
        check_plan ((PpProbeScope){ NULL, one_rate, 38400, protocol, last_rates[i] });
        check_plan ((PpProbeScope){ protocol, one_rate, 38400, protocol, last_rates[i] });
      }
}

static void
add_test (const PpProtocol *protocol, const char *name, GTestDataFunc func)
{
  g_autofree char *path = g_strdup_printf ("/registry/%s/%s", protocol->name, name);

  g_test_add_data_func (path, protocol, func);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  for (const PpProtocol *const *protocol = pp_registry_get_protocols (); *protocol != NULL; protocol++)
    {
      add_test (*protocol, "table", test_table);
      add_test (*protocol, "simulated-boards", test_simulated_boards);
      add_test (*protocol, "probes", test_probes);
    }
  return g_test_run ();
}
