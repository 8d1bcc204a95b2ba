/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "cli/pp-sim-control.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "base/pp-text.h"

static char *
obey (PpSim *sim, GStrv words, GError **error)
{
  guint count = words != NULL ? g_strv_length (words) : 0;
  gboolean setting = count == 3 && g_str_equal (words[0], "set");
  char text[PP_NUMBER_SIZE];
  double value;

  if (!setting && !(count == 2 && g_str_equal (words[0], "get")))
    pp_fail (error, PP_ERROR_USAGE, _ ("Write “set KEY VALUE” or “get KEY”"));
  else if (setting && !pp_number_parse (words[2], &value, error))
    return NULL;
  else if (setting ? pp_sim_set (sim, words[1], value) : pp_sim_get (sim, words[1], &value))
    return g_strdup (setting ? "ok" : pp_number_format (text, value));
  else
    pp_fail (error, PP_ERROR_USAGE, _ ("The simulated board “%s” has no setting “%s”"), sim->model->name,
             words[1]);
  return NULL;
}

char *
pp_sim_control (PpSim *sim, const char *line)
{
  g_autoptr (GError) error = NULL;
  g_auto (GStrv) words = NULL;
  char *answer;

  g_shell_parse_argv (line, NULL, &words, NULL);
  answer = obey (sim, words, &error);
  return answer != NULL ? answer : g_strconcat ("error: ", error->message, NULL);
}
