/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "support/pp-slot-test.h"

static void
on_closed (GObject *hub, GAsyncResult *result, gpointer closed)
{
  g_autoptr (GError) error = NULL;

  *(gboolean *) closed = pp_hub_close_finish (PP_HUB (hub), result, &error);
  g_assert_no_error (error);
}

/* G_TEST_OPTION_ISOLATE_DIRS leaks in GLib 2.74. */
void
pp_test_init (int *argc, char ***argv)
{
  g_setenv ("XDG_CONFIG_HOME", "/nonexistent", TRUE);
  g_test_init (argc, argv, NULL);
}

PpConnection *
pp_test_open (PpSlot *slot, const char *target)
{
  pp_slot_open (slot, target);
  PP_WAIT_UNTIL (!pp_slot_is_closing (slot));
  g_assert_no_error ((GError *) pp_slot_get_error (slot));
  PP_WAIT_UNTIL (pp_connection_get_state (pp_slot_get_connection (slot)) != PP_CONNECTION_CONNECTING);
  g_assert_no_error ((GError *) pp_connection_get_error (pp_slot_get_connection (slot)));
  return pp_slot_get_connection (slot);
}

void
pp_test_close_hub (PpHub *hub)
{
  gboolean closed = FALSE;

  pp_hub_close_async (hub, PP_STOP_ALL, on_closed, &closed);
  PP_WAIT_UNTIL (closed && !g_main_context_pending (NULL));
}

gboolean
pp_test_finish_job (PpJob *job, GError **error)
{
  g_autoptr (PpJob) owned = job;

  PP_WAIT_UNTIL (pp_job_is_finished (owned));
  if (pp_job_get_error (owned) != NULL)
    g_propagate_error (error, g_error_copy (pp_job_get_error (owned)));
  return pp_job_get_error (owned) == NULL;
}
