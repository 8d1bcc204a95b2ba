/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/pp-registry.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "base/pp-text.h"
#include "protocols/pp-protocol-list.h"

#define X(name) extern const PpProtocol pp_##name##_protocol;
PP_PROTOCOLS
#undef X

#define X(name) &pp_##name##_protocol,
static const PpProtocol *const protocols[] = { PP_PROTOCOLS NULL };
#undef X

const PpProtocol *const *
pp_registry_get_protocols (void)
{
  return protocols;
}

char *
pp_registry_join_names (const char *separator)
{
  const char *names[G_N_ELEMENTS (protocols)] = { NULL };

  for (gsize i = 0; protocols[i] != NULL; i++)
    names[i] = protocols[i]->name;
  return g_strjoinv (separator, (char **) names);
}

const PpProtocol *
pp_registry_find (const char *name, GError **error)
{
  g_autofree char *known = NULL;

  for (const PpProtocol *const *protocol = protocols; *protocol != NULL; protocol++)
    if (g_ascii_strcasecmp ((*protocol)->name, name) == 0)
      return *protocol;

  known = pp_registry_join_names (", ");
  pp_fail (error, PP_ERROR_USAGE, _ ("Unknown protocol “%s”; choose one of %s"), name, known);
  return NULL;
}

static const PpSimModel *
find_model (const char *name, const PpProtocol **speaks, GError **error)
{
  g_autoptr (GString) known = g_string_new (NULL);

  for (const PpProtocol *const *protocol = protocols; *protocol != NULL; protocol++)
    for (const PpSimModel *const *model = (*protocol)->sims; model != NULL && *model != NULL; model++)
      {
        if (g_ascii_strcasecmp ((*model)->name, name) == 0)
          {
            if (speaks != NULL)
              *speaks = *protocol;
            return *model;
          }
        g_string_append_printf (known, "%s%s", known->len > 0 ? ", " : "", (*model)->name);
      }
  pp_fail (error, PP_ERROR_USAGE, _ ("There is no simulated board “%s”; choose one of %s"), name, known->str);
  return NULL;
}

PpSim *
pp_registry_new_sim (const char *spec, PpTime now, const PpProtocol **protocol, GError **error)
{
  g_auto (GStrv) parts = g_strsplit (spec, ",", -1);
  const PpSimModel *model = find_model (parts[0] != NULL ? parts[0] : "", protocol, error);
  g_autoptr (PpSim) sim = NULL;

  if (model == NULL)
    return NULL;

  sim = pp_sim_new (model, now);
  for (char **part = parts + 1; *part != NULL; part++)
    {
      char *equals = strchr (*part, '=');
      double value = 1;

      if (equals != NULL)
        *equals = '\0';
      if (equals != NULL && !pp_number_parse (equals + 1, &value, error))
        return NULL;
      if (!pp_sim_set (sim, *part, value))
        {
          pp_fail (error, PP_ERROR_USAGE, _ ("The simulated board “%s” has no setting “%s”"), model->name,
                   *part);
          return NULL;
        }
    }
  return g_steal_pointer (&sim);
}
