/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "connection/pp-setup.h"

struct _PpSetup
{
  PpBoard *board;
  PpProfile *profile;
  GPtrArray *streams; /* channel names */
  GPtrArray *values;  /* names and texts in turn */
};

static char *
dup_command (PpDevice *device)
{
  return pp_action_format (pp_device_get_action (device), pp_device_get_arguments (device));
}

static void
on_device_added (PpSetup *self, PpDevice *device)
{
  g_autofree char *command = dup_command (device);

  pp_profile_add_device (self->profile, command);
}

static void
on_device_removed (PpSetup *self, PpDevice *device)
{
  g_autofree char *command = dup_command (device);

  pp_profile_remove_device (self->profile, command);
}

static void
on_layout_changing (PpSetup *self)
{
  pp_profile_apply (self->profile, self->board);
}

PpSetup *
pp_setup_new (PpBoard *board)
{
  PpSetup *self = g_new (PpSetup, 1);

  *self = (PpSetup){ board, pp_profile_new (), g_ptr_array_new_with_free_func (g_free),
                     g_ptr_array_new_with_free_func (g_free) };
  g_signal_connect_swapped (board, "device-added", G_CALLBACK (on_device_added), self);
  g_signal_connect_swapped (board, "device-removed", G_CALLBACK (on_device_removed), self);
  g_signal_connect_swapped (board, "layout-changing", G_CALLBACK (on_layout_changing), self);
  return self;
}

void
pp_setup_free (PpSetup *self)
{
  g_signal_handlers_disconnect_by_data (self->board, self);
  g_object_unref (self->profile);
  g_ptr_array_unref (self->streams);
  g_ptr_array_unref (self->values);
  g_free (self);
}

void
pp_setup_set_profile (PpSetup *self, PpProfile *profile)
{
  g_set_object (&self->profile, profile);
  pp_profile_apply (profile, self->board);
  pp_board_touch_layout (self->board);
}

PpProfile *
pp_setup_get_profile (PpSetup *self)
{
  return self->profile;
}

void
pp_setup_note (PpSetup *self, const PpCommand *command)
{
  if (command->kind == PP_COMMAND_STREAM
      && !g_ptr_array_find_with_equal_func (self->streams, command->name, g_str_equal, NULL))
    g_ptr_array_add (self->streams, g_strdup (command->name));

  if (command->kind == PP_COMMAND_WRITE && pp_channel_has (command->channel, PP_CHANNEL_SAVED))
    {
      g_autofree char *text = pp_type_format (&pp_channel_get_spec (command->channel)->type,
                                              command->value.number, command->value.text);

      pp_profile_set_setting (self->profile, command->name, text);
    }
}

void
pp_setup_capture (PpSetup *self)
{
  GPtrArray *channels = pp_board_get_channels (self->board);

  g_ptr_array_set_size (self->values, 0);
  for (guint i = 0; i < channels->len; i++)
    {
      PpChannel *channel = channels->pdata[i];

      if (!pp_channel_has (channel, PP_CHANNEL_SETUP) || isnan (pp_channel_get_raw (channel)))
        continue;
      g_ptr_array_add (self->values, g_strdup (pp_channel_get_name (channel)));
      g_ptr_array_add (self->values,
                       pp_type_format (&pp_channel_get_spec (channel)->type, pp_channel_get_raw (channel),
                                       pp_channel_get_text (channel)));
    }
}

static void
restore_settings (PpSetup *self, GQueue *commands)
{
  g_auto (GStrv) names = pp_profile_dup_setting_names (self->profile);

  for (char **name = names; *name != NULL; name++)
    {
      g_autofree char *text = pp_profile_dup_setting (self->profile, *name);

      g_queue_push_tail (commands,
                         pp_command_new (PP_COMMAND_RESTORE_VALUE, *name, text != NULL ? text : ""));
    }
}

void
pp_setup_forget (PpSetup *self)
{
  g_ptr_array_set_size (self->streams, 0);
  g_ptr_array_set_size (self->values, 0);
}

void
pp_setup_restore_profile (PpSetup *self, GQueue *commands)
{
  g_auto (GStrv) devices = pp_profile_dup_devices (self->profile);

  /* Some settings, such as the board's model, come before the devices; others belong to a device. */
  restore_settings (self, commands);
  for (char **device = devices; *device != NULL; device++)
    g_queue_push_tail (commands, pp_command_new (PP_COMMAND_RESTORE_DEVICE, NULL, *device));
  if (devices[0] != NULL)
    restore_settings (self, commands);
}

void
pp_setup_restore (PpSetup *self, GQueue *commands)
{
  pp_setup_restore_profile (self, commands);

  /* Streams first, since the user may have changed their modes and periods afterwards. */
  for (guint i = 0; i < self->streams->len; i++)
    g_queue_push_tail (commands, pp_command_new (PP_COMMAND_RESTORE_STREAM, self->streams->pdata[i], NULL));
  for (guint i = 0; i < self->values->len; i += 2)
    g_queue_push_tail (commands, pp_command_new (PP_COMMAND_RESTORE_VALUE, self->values->pdata[i],
                                                 self->values->pdata[i + 1]));
}
