/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/common/pp-attachment.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"

const char *
pp_attachment_get_title (const PpAttachment *self)
{
  return self->device != NULL ? _ (self->kind->title) : _ ("Detached device");
}

guint
pp_count_attachments (PpDriver *driver, const PpDeviceKind *kind)
{
  guint count = 0;

  for (guint i = 0; i < driver->attachments->len; i++)
    count += ((PpAttachment *) driver->attachments->pdata[i])->kind == kind;
  return count;
}

PpGroup *
pp_attachment_declare_group (PpAttachment *self, PpGroupKind kind, guint number, const char *label)
{
  return pp_board_declare_group (self->driver->board, kind, number, self->device,
                                 label != NULL ? label : pp_attachment_get_title (self));
}

static PpGroup *
group_or_whole (PpAttachment *self, PpGroup *group)
{
  return group != NULL ? group : pp_attachment_declare_group (self, PP_GROUP_DEVICE, 0, NULL);
}

PpActionSpec
pp_attachment_get_action_spec (PpAttachment *self, PpGroup *group)
{
  return (PpActionSpec){ .owner = PP_OWNER_DEVICE, .group = group_or_whole (self, group) };
}

PpChannel *
pp_attachment_declare (PpAttachment *self, PpChannelSpec spec)
{
  PpChannel *channel;

  spec.group = group_or_whole (self, spec.group);
  channel = pp_board_declare (self->driver->board, &spec);
  g_ptr_array_add (self->channels, channel);
  return channel;
}

PpChannel *
pp_attachment_declare_reading (PpAttachment *self, PpQuantity quantity, PpChannelSpec spec)
{
  const char *noun = pp_quantity_get_noun (quantity);
  g_autofree char *label = self->number > 0 ? g_strdup_printf ("%s %u", noun, self->number) : g_strdup (noun);

  spec.flags |= PP_CHANNEL_INPUT;
  spec.label = label;
  spec.quantity = quantity;
  spec.index = self->number;
  spec.group = pp_attachment_declare_group (self, PP_GROUP_SENSOR, self->number, NULL);
  return pp_attachment_declare (self, spec);
}

void
pp_attachment_set_silent (PpAttachment *self, gboolean silent)
{
  if (self->silent == silent)
    return;

  self->silent = silent;
  for (guint i = 0; i < self->channels->len; i++)
    {
      if (silent)
        pp_channel_forget (self->channels->pdata[i], self->driver->now);
      pp_channel_set_problem (
          self->channels->pdata[i],
          silent ? _ ("The device does not answer; check its wiring, then attach it again") : NULL);
    }
}

guint8
pp_attachment_get_address (const PpAttachment *self)
{
  return self->kind->address != 0 ? self->kind->address : (guint8) self->arguments[1];
}

gboolean
pp_attachment_can_seek (const PpAttachment *self)
{
  return self->kind->on_i2c && self->driver->i2c->most_written > 0;
}

/* Not every chip answers a bare read, but each takes the number of its first register. */
void
pp_attachment_seek (const PpAttachment *self, PpI2cFunc func, gpointer data)
{
  PpI2cTransfer transfer = { (guint) self->port, pp_attachment_get_address (self), &self->kind->id_register,
                             1, self->kind->id != 0 };

  pp_i2c_transfer (self->driver->i2c, &transfer, PP_FRAME_KEEP, func, data);
}

gboolean
pp_device_kind_is_found (const PpDeviceKind *kind, PpI2cStatus status, const guint8 *bytes, gsize count)
{
  return status == PP_I2C_DONE && (kind->id == 0 || (count == 1 && bytes[0] == kind->id));
}

gboolean
pp_attachment_check_pins_differ (const PpAttachment *self, GError **error)
{
  return self->kind->n_pins < 2 || self->arguments[0] != self->arguments[1]
         || pp_fail (error, PP_ERROR_VALUE, _ ("The two pins must differ"));
}
