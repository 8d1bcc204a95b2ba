/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "protocols/telemetrix/pp-tmx-devices.h"

void
pp_tmx_device_free (PpTmxDevice *self)
{
  g_free (self->command);
  g_ptr_array_unref (self->channels);
  g_ptr_array_unref (self->actions);
  g_free (self);
}

const char *
pp_tmx_device_get_title (const PpTmxDevice *self)
{
  return self->ghost ? _ ("Detached device") : _ (self->kind->title);
}

guint
pp_tmx_count_devices (PpTmx *tmx, const PpTmxDeviceKind *kind)
{
  guint count = 0;

  for (guint i = 0; i < tmx->devices->len; i++)
    count += ((PpTmxDevice *) tmx->devices->pdata[i])->kind == kind;
  return count;
}

PpChannel *
pp_tmx_device_declare (PpTmx *tmx, PpTmxDevice *self, PpChannelSpec spec, const char *name_format, ...)
{
  char name[PP_MAX_NAME_BYTES];
  PpChannel *channel;
  va_list args;

  va_start (args, name_format);
  g_vsnprintf (name, sizeof name, name_format, args);
  va_end (args);
  spec.role = PP_TMX_ROLE_DEVICE;
  spec.owner = PP_OWNER_DEVICE;
  spec.device = self->listed;
  channel = pp_declare_by_name (tmx->driver.board, &spec, "%s", name);
  g_ptr_array_add (self->channels, channel);
  return channel;
}

PpChannel *
pp_tmx_device_declare_input (PpTmx *tmx, PpTmxDevice *self, PpChannelSpec spec, const char *family,
                             const char *suffix)
{
  g_autofree char *label =
      self->number > 0 ? g_strdup_printf ("%s %u", spec.label, self->number) : g_strdup (spec.label);

  spec.flags |= PP_CHANNEL_INPUT;
  spec.label = label;
  return pp_tmx_device_declare (tmx, self, spec, "%s.%u%s", family, self->number, suffix);
}

void
pp_tmx_device_declare_action (PpTmx *tmx, PpTmxDevice *self, PpActionSpec spec, const char *name_format, ...)
{
  va_list args;
  char *name;

  va_start (args, name_format);
  name = g_strdup_vprintf (name_format, args);
  va_end (args);
  spec.role = PP_TMX_ROLE_DEVICE;
  spec.group = self->channels->len > 0
                   ? pp_channel_get_group (self->channels->pdata[self->channels->len - 1])
                   : pp_board_declare_group (tmx->driver.board, PP_GROUP_DEVICE, 0, self->listed,
                                             pp_device_get_label (self->listed));
  g_ptr_array_add (self->actions,
                   g_strdup (pp_action_get_name (pp_board_declare_action (tmx->driver.board, name, &spec))));
  g_free (name);
}

void
pp_tmx_device_set_mute (PpTmx *tmx, PpTmxDevice *self, gboolean mute)
{
  if (self->mute == mute)
    return;
  self->mute = mute;
  for (guint i = 0; i < self->channels->len; i++)
    {
      if (mute)
        pp_channel_forget (self->channels->pdata[i], tmx->driver.now);
      pp_channel_set_problem (self->channels->pdata[i],
                              mute ? _ ("The device does not answer; check its wiring, then attach it again")
                                   : NULL);
    }
}

void
pp_tmx_device_expire_at (PpTmx *tmx, PpTmxDevice *self, PpTime time)
{
  self->deadline = time;
  pp_driver_wake_at (&tmx->driver, time);
}

gboolean
pp_tmx_has_room_for_module (PpTmx *tmx, const PpTmxDeviceKind *kind)
{
  guint count =
      pp_tmx_count_devices (tmx, &pp_tmx_pca9685_kind) + pp_tmx_count_devices (tmx, &pp_tmx_hiwonder_kind)
      + pp_tmx_count_devices (tmx, &pp_tmx_relay_kind) + pp_tmx_count_devices (tmx, &pp_tmx_ssd1306_kind);

  return pp_tmx_mask_has (tmx->dialect.modules, (guint) kind->type) && count < PP_TMX_MAX_SLOTS;
}

void
pp_tmx_device_add_as (PpTmx *tmx, PpTmxDevice *self, guint8 command, const guint8 *settings, gsize length)
{
  gboolean module = command == PP_TMX_MODULE;
  guint8 bytes[PP_TMX_MAX_COMMAND] = { command };
  gsize at = 1;

  self->slot = module ? tmx->n_modules++ : tmx->n_sensors++;
  (module ? tmx->modules : tmx->sensors)[self->slot] = self;
  if (pp_tmx_has (tmx, PP_TMX_ASKS_FEATURES))
    bytes[at++] = PP_TMX_ADD;
  bytes[at++] = (guint8) self->slot;
  bytes[at++] = (guint8) self->kind->type;
  memcpy (bytes + at, settings, length);
  pp_tmx_as_setup (pp_tmx_send (tmx, bytes, at + length));
}

gboolean
pp_tmx_device_answer (PpTmx *tmx, const PpTmxDevice *self, guint8 question)
{
  const PpFrame *request = pp_driver_get_request (&tmx->driver);

  if (request == NULL || request->tag != PP_TMX_TAG_MODULE || request->bytes[2] != self->slot
      || request->bytes[3] != question)
    return FALSE;
  pp_driver_answered (&tmx->driver);
  return TRUE;
}
