/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "connection/pp-command.h"

static PpCommand *
new_for_channel (PpCommandKind kind, PpChannel *channel)
{
  PpCommand *self = pp_command_new (kind, pp_channel_get_name (channel), NULL);

  self->channel = g_object_ref (channel);
  return self;
}

PpCommand *
pp_command_new (PpCommandKind kind, const char *name, const char *text)
{
  PpCommand *self = g_new0 (PpCommand, 1);

  self->kind = kind;
  self->origin = kind >= PP_COMMAND_RESTORE_VALUE ? PP_ORIGIN_RESTORE : PP_ORIGIN_USER;
  self->name = g_strdup (name);
  self->text = g_strdup (text);
  return self;
}

static PpCommand *
finish_write (PpCommand *self, gboolean valid)
{
  if (!valid)
    g_clear_pointer (&self, pp_command_free);
  else
    pp_effects_add (&self->plan.effects, self->channel, self->value.number, self->value.text);
  return self;
}

PpCommand *
pp_command_new_set (PpChannel *channel, const char *text, GError **error)
{
  PpCommand *self = new_for_channel (PP_COMMAND_WRITE, channel);

  return finish_write (self, pp_channel_parse (channel, text, &self->value, error));
}

PpCommand *
pp_command_new_set_number (PpChannel *channel, double value, GError **error)
{
  PpCommand *self = new_for_channel (PP_COMMAND_WRITE, channel);

  return finish_write (self, pp_channel_accept (channel, value, &self->value, error));
}

PpCommand *
pp_command_new_set_raw (PpChannel *channel, double raw)
{
  PpCommand *self = new_for_channel (PP_COMMAND_WRITE, channel);

  self->value.number = raw;
  return finish_write (self, TRUE);
}

PpCommand *
pp_command_new_do (PpAction *action, const char *const *words, GError **error)
{
  g_autoptr (PpCommand) self = pp_command_new (PP_COMMAND_ACT, pp_action_get_name (action), NULL);

  self->action = g_object_ref (action);
  if (!pp_action_parse (action, words, &self->arguments, error))
    return NULL;
  self->text = pp_action_format (action, &self->arguments);
  return g_steal_pointer (&self);
}

PpCommand *
pp_command_new_read (PpChannel *channel)
{
  return new_for_channel (PP_COMMAND_READ, channel);
}

PpCommand *
pp_command_new_stream (PpChannel *channel)
{
  return new_for_channel (PP_COMMAND_STREAM, channel);
}

PpCommand *
pp_command_new_typed (const char *text)
{
  return pp_command_new (PP_COMMAND_TYPED, NULL, text);
}

void
pp_command_free (PpCommand *self)
{
  g_clear_object (&self->channel);
  g_clear_object (&self->action);
  pp_plan_clear (&self->plan);
  pp_value_clear (&self->value);
  pp_arguments_clear (&self->arguments);
  g_free (self->name);
  g_free (self->text);
  g_free (self);
}

gboolean
pp_command_drives (const PpCommand *self)
{
  if (self->kind == PP_COMMAND_WRITE)
    return !pp_channel_has (self->channel, PP_CHANNEL_SETUP | PP_CHANNEL_SAVED);
  if (self->kind == PP_COMMAND_ACT)
    return !pp_action_has (self->action, PP_ACTION_PASSIVE | PP_ACTION_SETUP);
  return self->kind == PP_COMMAND_TYPED;
}
