/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "link/pp-ports.h"

#include <glib/gi18n.h>
#include <gudev/gudev.h>

#include "base/pp-text.h"

#define MAX_LINKS 16

struct _PpPortMonitor
{
  GObject parent_instance;
  GUdevClient *client;
};

static guint changed_signal;

G_DEFINE_FINAL_TYPE (PpPortMonitor, pp_port_monitor, G_TYPE_OBJECT)

static char *
dup_attribute (GUdevDevice *device, const char *name)
{
  const char *text = g_udev_device_get_sysfs_attr (device, name);
  g_autofree char *trimmed = text != NULL ? g_strstrip (g_strdup (text)) : NULL;

  return trimmed != NULL && *trimmed != '\0' ? pp_text_clean (trimmed, -1) : NULL;
}

static GUdevDevice *
find_usb_parent (GUdevDevice *port)
{
  GUdevDevice *device = g_udev_device_get_parent (port);

  while (device != NULL && g_udev_device_get_sysfs_attr (device, "idVendor") == NULL)
    {
      g_autoptr (GUdevDevice) child = device;

      device = g_udev_device_get_parent (child);
    }
  return device;
}

static void
describe_usb (PpPortInfo *info, GUdevDevice *usb)
{
  g_autofree char *vendor = dup_attribute (usb, "idVendor");
  g_autofree char *product = dup_attribute (usb, "idProduct");
  const char *known = g_udev_device_get_property (usb, "ID_MODEL_FROM_DATABASE");

  info->usb_id = g_strjoin (":", vendor, product, NULL);
  info->serial = dup_attribute (usb, "serial");
  info->location = g_strdup (g_udev_device_get_name (usb));
  info->description = dup_attribute (usb, "product");
  if (info->description == NULL)
    info->description = pp_text_clean (known != NULL ? known : _ ("USB serial port"), -1);
}

/* Consoles have no hardware behind them, and the kernel lists built-in UARTs that are not fitted as type 0.
 * libserialport's own list would find that out by opening each. */
static PpPortInfo *
describe (GUdevDevice *port)
{
  g_autoptr (GUdevDevice) parent = g_udev_device_get_parent (port);
  g_autoptr (GUdevDevice) usb = NULL;
  const char *path = g_udev_device_get_device_file (port);
  PpPortInfo *info;

  if (path == NULL || (parent == NULL && !g_str_has_prefix (g_udev_device_get_name (port), "rfcomm"))
      || g_strcmp0 (g_udev_device_get_sysfs_attr (port, "type"), "0") == 0)
    return NULL;

  info = g_new0 (PpPortInfo, 1);
  info->path = g_strdup (path);
  usb = find_usb_parent (port);
  if (usb != NULL)
    describe_usb (info, usb);
  else
    info->description = g_strdup (_ ("Serial port"));
  return info;
}

static int
compare_ports (gconstpointer a, gconstpointer b)
{
  const PpPortInfo *first = *(PpPortInfo *const *) a;
  const PpPortInfo *second = *(PpPortInfo *const *) b;
  int by_kind = (first->usb_id == NULL) - (second->usb_id == NULL);

  return by_kind != 0 ? by_kind : strverscmp (first->path, second->path);
}

static void
on_uevent (PpPortMonitor *self)
{
  g_signal_emit (self, changed_signal, 0);
}

static void
pp_port_monitor_finalize (GObject *object)
{
  g_object_unref (PP_PORT_MONITOR (object)->client);
  G_OBJECT_CLASS (pp_port_monitor_parent_class)->finalize (object);
}

static void
pp_port_monitor_class_init (PpPortMonitorClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = pp_port_monitor_finalize;
  changed_signal =
      g_signal_new ("changed", PP_TYPE_PORT_MONITOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
pp_port_monitor_init (PpPortMonitor *self)
{
  self->client = g_udev_client_new ((const char *const[]){ "tty", NULL });
  g_signal_connect_object (self->client, "uevent", G_CALLBACK (on_uevent), self, G_CONNECT_SWAPPED);
}

PpPortMonitor *
pp_port_monitor_new (void)
{
  return g_object_new (PP_TYPE_PORT_MONITOR, NULL);
}

void
pp_port_info_free (PpPortInfo *self)
{
  g_free (self->path);
  g_free (self->description);
  g_free (self->usb_id);
  g_free (self->serial);
  g_free (self->location);
  g_free (self);
}

GPtrArray *
pp_ports_list (void)
{
  g_autoptr (GUdevClient) client = g_udev_client_new (NULL);
  g_autolist (GUdevDevice) devices = g_udev_client_query_by_subsystem (client, "tty");
  GPtrArray *ports = g_ptr_array_new_with_free_func ((GDestroyNotify) pp_port_info_free);

  for (GList *item = devices; item != NULL; item = item->next)
    {
      PpPortInfo *info = describe (item->data);

      if (info != NULL)
        g_ptr_array_add (ports, info);
    }
  g_ptr_array_sort (ports, compare_ports);
  return ports;
}

static PpPortInfo *
describe_path (const char *path)
{
  g_autoptr (GUdevClient) client = NULL;
  g_autoptr (GUdevDevice) device = NULL;

  if (!g_str_has_prefix (path, "/dev/") || strchr (path + strlen ("/dev/"), '/') != NULL)
    return NULL;

  client = g_udev_client_new (NULL);
  device = g_udev_client_query_by_subsystem_and_name (client, "tty", path + strlen ("/dev/"));
  return device != NULL ? describe (device) : NULL;
}

/* Follows symbolic links from @path. It stops at the first serial port, which @info receives. */
static char *
follow_links (const char *path, PpPortInfo **info)
{
  char *current = g_canonicalize_filename (path, NULL);

  for (int i = 0; (*info = describe_path (current)) == NULL && i < MAX_LINKS; i++)
    {
      g_autofree char *link = g_file_read_link (current, NULL);
      g_autofree char *folder = g_path_get_dirname (current);

      if (link == NULL)
        break;
      g_free (current);
      current = g_canonicalize_filename (link, folder);
    }
  return current;
}

PpPortInfo *
pp_ports_find (const char *path)
{
  PpPortInfo *info;

  g_free (follow_links (path, &info));
  return info;
}

char *
pp_ports_resolve (const char *path)
{
  g_autoptr (PpPortInfo) info = NULL;

  return follow_links (path, &info);
}

GStrv
pp_ports_list_names (const char *path)
{
  static const char *const folders[] = { "/dev", "/dev/serial/by-id", "/dev/serial/by-path" };
  g_autofree char *given = g_canonicalize_filename (path, NULL);
  g_autofree char *device = pp_ports_resolve (path);
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();

  g_strv_builder_add (names, device);
  if (!g_str_equal (given, device))
    g_strv_builder_add (names, given);
  for (gsize i = 0; i < G_N_ELEMENTS (folders); i++)
    {
      g_autoptr (GDir) folder = g_dir_open (folders[i], 0, NULL);
      const char *name;

      while (folder != NULL && (name = g_dir_read_name (folder)) != NULL)
        {
          g_autofree char *other = g_build_filename (folders[i], name, NULL);
          g_autofree char *link = g_file_read_link (other, NULL);
          g_autofree char *end = link != NULL ? g_canonicalize_filename (link, folders[i]) : NULL;

          if (g_strcmp0 (end, device) == 0 && !g_str_equal (other, given))
            g_strv_builder_add (names, other);
        }
    }
  return g_strv_builder_end (names);
}
