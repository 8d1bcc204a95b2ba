/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "connection/pp-command.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"

#define READ_PATIENCE PP_SECONDS (5)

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
  self->name = g_strdup (name);
  self->text = g_strdup (text);
  return self;
}

PpCommand *
pp_command_new_set (PpChannel *channel, const char *text, GError **error)
{
  g_autoptr (PpCommand) self = new_for_channel (PP_COMMAND_WRITE, channel);

  return pp_channel_parse (channel, text, &self->value, error) ? g_steal_pointer (&self) : NULL;
}

PpCommand *
pp_command_new_set_number (PpChannel *channel, double value, GError **error)
{
  g_autoptr (PpCommand) self = new_for_channel (PP_COMMAND_WRITE, channel);

  return pp_channel_accept (channel, value, &self->value, error) ? g_steal_pointer (&self) : NULL;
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
    return !(pp_action_get_spec (self->action)->flags & (PP_ACTION_PASSIVE | PP_ACTION_SETUP));
  return self->kind == PP_COMMAND_TYPED;
}

gboolean
pp_command_restores (const PpCommand *self)
{
  return self->kind >= PP_COMMAND_RESTORE_VALUE;
}

static gboolean
execute_write (PpCommand *self, PpDriver *driver, GError **error)
{
  const char *problem = pp_channel_get_problem (self->channel);

  if (problem != NULL)
    return pp_fail (error, PP_ERROR_REFUSED, "%s: %s", self->name, problem);
  if (!driver->protocol->write (driver, self->channel, &self->value, error))
    {
      g_prefix_error (error, "%s: ", self->name);
      return FALSE;
    }
  if (pp_command_drives (self))
    pp_channel_set_driven (self->channel, TRUE);
  return TRUE;
}

/* An action is declared anew whenever its choices change, so its arguments are read again by the present one.
 */
static gboolean
execute_action (PpDriver *driver, const char *line, gboolean setup_only, GError **error)
{
  g_auto (PpArguments) arguments = { 0 };
  g_auto (GStrv) words = NULL;
  g_autoptr (PpAction) action = NULL;

  if (!g_shell_parse_argv (line, NULL, &words, NULL))
    return pp_fail (error, PP_ERROR_VALUE, _ ("“%s” is not an action with its arguments"), line);
  if (!g_set_object (&action, pp_board_lookup_action (driver->board, words[0], error)))
    return FALSE;
  if (setup_only && !(pp_action_get_spec (action)->flags & PP_ACTION_SETUP))
    return pp_fail (error, PP_ERROR_VALUE, _ ("“%s” does not attach a device"), words[0]);
  return pp_action_parse (action, (const char *const *) words + 1, &arguments, error)
         && driver->protocol->act (driver, action, &arguments, error);
}

static gboolean
execute_read (PpCommand *self, PpDriver *driver, gboolean stream, GError **error)
{
  PpChannel *period = pp_channel_get_period (self->channel);
  const char *problem = pp_channel_get_problem (self->channel);

  if (problem != NULL && !pp_channel_has (self->channel, PP_CHANNEL_OUTPUT))
    return pp_fail (error, PP_ERROR_REFUSED, "%s: %s", self->name, problem);

  self->reports = pp_channel_get_report_count (self->channel);
  if (!pp_channel_has (self->channel, PP_CHANNEL_INPUT))
    self->read = PP_READ_HELD;
  else if (driver->protocol->read != NULL)
    self->read = driver->protocol->read (driver, self->channel, stream, error);
  else
    self->read = PP_READ_NEXT;

  if (self->read == PP_READ_FAILED)
    {
      g_prefix_error (error, "%s: ", self->name);
      return FALSE;
    }
  if (!stream && self->read != PP_READ_NEXT && driver->protocol->ping != NULL)
    pp_frame_queue_doubt (driver->outbox);
  self->patience = READ_PATIENCE + (period != NULL ? PP_MS (fmax (pp_channel_get_raw (period), 0)) : 0);
  return TRUE;
}

/* A setting for a channel that this board lacks is passed over, and so is a value that it already has. */
static gboolean
restore_value (PpCommand *self, PpDriver *driver, GError **error)
{
  if (!g_set_object (&self->channel, pp_board_find (driver->board, "%s", self->name))
      || !pp_channel_has (self->channel, PP_CHANNEL_SETUP | PP_CHANNEL_SAVED)
      || !pp_channel_has (self->channel, PP_CHANNEL_OUTPUT))
    return TRUE;
  if (!pp_type_parse (&pp_channel_get_spec (self->channel)->type, self->text, &self->value, error))
    {
      g_prefix_error (error, "%s: ", self->name);
      return FALSE;
    }
  if (self->value.number == pp_channel_get_raw (self->channel)
      && g_strcmp0 (self->value.text, pp_channel_get_text (self->channel)) == 0)
    return TRUE;
  return execute_write (self, driver, error);
}

gboolean
pp_command_execute (PpCommand *self, PpDriver *driver, GError **error)
{

  if (self->channel != NULL && pp_board_find (driver->board, "%s", self->name) != self->channel)
    return pp_fail (error, PP_ERROR_USAGE, _ ("The board no longer has the channel “%s”"), self->name);

  switch (self->kind)
    {
    case PP_COMMAND_WRITE:
      return execute_write (self, driver, error);
    case PP_COMMAND_ACT:
      return execute_action (driver, self->text, FALSE, error)
             && (!pp_command_drives (self) || pp_frame_queue_enforce_limits (driver->outbox, error));
    case PP_COMMAND_READ:
    case PP_COMMAND_STREAM:
      return execute_read (self, driver, self->kind == PP_COMMAND_STREAM, error);
    case PP_COMMAND_TYPED:
      if (driver->protocol->send_typed == NULL)
        return pp_fail (error, PP_ERROR_USAGE, _ ("Nothing can be sent to this board"));
      return driver->protocol->send_typed (driver, self->text, error);
    case PP_COMMAND_RESTORE_VALUE:
      return restore_value (self, driver, error);
    case PP_COMMAND_RESTORE_DEVICE:
      if (execute_action (driver, self->text, TRUE, error))
        return TRUE;
      g_prefix_error (error, _ ("The profile’s “%s” was not attached: "), self->text);
      return FALSE;
    case PP_COMMAND_RESTORE_STREAM:
      if (g_set_object (&self->channel, pp_board_find (driver->board, "%s", self->name)))
        execute_read (self, driver, TRUE, NULL);
      return TRUE;
    default:
      g_return_val_if_reached (FALSE);
    }
}
