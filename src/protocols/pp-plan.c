/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/pp-plan.h"

static void
effect_clear (gpointer data)
{
  PpEffect *effect = data;

  g_object_unref (effect->channel);
  pp_value_clear (&effect->raw);
}

void
pp_effects_add (GArray **effects, PpChannel *channel, double raw, const char *text)
{
  PpEffect effect;

  if (channel == NULL)
    return;
  if (*effects == NULL)
    {
      *effects = g_array_new (FALSE, FALSE, sizeof (PpEffect));
      g_array_set_clear_func (*effects, effect_clear);
    }
  effect = (PpEffect){ g_object_ref (channel), { raw, g_strdup (text) } };
  g_array_append_val (*effects, effect);
}

void
pp_plan_clear (PpPlan *self)
{
  g_clear_pointer (&self->effects, g_array_unref);
  g_clear_pointer (&self->side_effects, g_array_unref);
  g_clear_object (&self->action);
  pp_arguments_clear (&self->arguments);
}

void
pp_plan_add_effect (PpPlan *self, PpChannel *channel, double raw)
{
  pp_effects_add (&self->effects, channel, raw, NULL);
}

void
pp_plan_add_side_effect (PpPlan *self, PpChannel *channel, double raw)
{
  pp_effects_add (&self->side_effects, channel, raw, NULL);
}

void
pp_plan_add_unknown_effects (PpPlan *self, GPtrArray *channels)
{
  for (guint i = 0; i < channels->len; i++)
    if (pp_channel_has (channels->pdata[i], PP_CHANNEL_OUTPUT)
        && !pp_channel_has (channels->pdata[i], PP_CHANNEL_SETUP | PP_CHANNEL_SAVED))
      pp_plan_add_side_effect (self, channels->pdata[i], PP_UNKNOWN);
}

double
pp_plan_get_raw (const PpPlan *self, guint count, PpChannel *channel)
{
  while (count-- > 0)
    if (pp_effects_get (self->effects, count)->channel == channel)
      return pp_effects_get (self->effects, count)->raw.number;
  return pp_channel_get_raw (channel);
}

gboolean
pp_plan_add_write (PpPlan *self, PpChannel *channel, double raw, const char *text, GError **error)
{
  const PpType *type = &pp_channel_get_spec (channel)->type;
  g_auto (PpValue) value = { 0 };

  if (!(text != NULL ? pp_type_parse (type, text, &value, error)
                     : pp_type_from_number (type, raw, &value, error)))
    return FALSE;
  pp_effects_add (&self->effects, channel, value.number, value.text);
  self->writes = TRUE;
  return TRUE;
}

gboolean
pp_plan_set_action (PpPlan *self, PpAction *action, const char *const *words, GError **error)
{
  g_set_object (&self->action, action);
  return pp_action_parse (action, words, &self->arguments, error);
}
