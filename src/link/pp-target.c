/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "link/pp-target.h"

#include <gio/gio.h>
#include <glib/gi18n.h>

#include "base/pp-error.h"

#define TCP_PREFIX "tcp://"
#define SIM_PREFIX "sim:"

static gboolean
check_host (PpTarget *self, GError **error)
{
  g_autoptr (GSocketConnectable) parsed = NULL;

  if (g_str_has_suffix (self->address, "/"))
    self->text[strlen (self->text) - 1] = '\0';
  if (strpbrk (self->address, "/ ") == NULL)
    parsed = g_network_address_parse (self->address, PP_DEFAULT_TCP_PORT, NULL);

  return (parsed != NULL && *g_network_address_get_hostname (G_NETWORK_ADDRESS (parsed)) != '\0'
          && g_network_address_get_port (G_NETWORK_ADDRESS (parsed)) != 0)
         || pp_fail (error, PP_ERROR_USAGE,
                     _ ("“%s” is not a network address; write tcp://HOST or tcp://HOST:PORT"), self->text);
}

static gboolean
classify (PpTarget *self, GError **error)
{
  if (g_ascii_strncasecmp (self->text, TCP_PREFIX, strlen (TCP_PREFIX)) == 0)
    {
      self->kind = PP_TARGET_TCP;
      self->address += strlen (TCP_PREFIX);
      return check_host (self, error);
    }
  if (g_ascii_strncasecmp (self->text, SIM_PREFIX, strlen (SIM_PREFIX)) == 0)
    {
      self->kind = PP_TARGET_SIM;
      self->address += strlen (SIM_PREFIX);
      return TRUE;
    }

  return (*self->text != '\0' && strstr (self->text, "://") == NULL)
         || pp_fail (error, PP_ERROR_USAGE,
                     _ ("“%s” is not a target; give a device path, tcp://HOST[:PORT] or sim:PROTOCOL"),
                     self->text);
}

PpTarget *
pp_target_parse (const char *text, GError **error)
{
  g_autoptr (PpTarget) self = g_new0 (PpTarget, 1);

  self->address = self->text = g_strdup (text);
  return classify (self, error) ? g_steal_pointer (&self) : NULL;
}

void
pp_target_free (PpTarget *self)
{
  g_free (self->text);
  g_free (self);
}
