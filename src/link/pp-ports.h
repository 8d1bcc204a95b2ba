/* SPDX-License-Identifier: MIT */

#pragma once

#include <glib-object.h>

/* A serial port of this computer. Its strings have passed pp_text_clean(), but come from the device: show
 * them without markup. */
typedef struct
{
  char *path;        /* "/dev/ttyACM0" */
  char *description; /* the product's name, or the kind of port; never NULL */
  char *usb_id;      /* "2341:0043"; this and the rest are NULL when not known */
  char *serial;
  char *location; /* the socket that it is plugged into, as in "1-1.2" */
} PpPortInfo;

void pp_port_info_free (PpPortInfo *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpPortInfo, pp_port_info_free)

/* The ports, USB first. None is opened. The caller frees the array, which owns its items. */
GPtrArray *pp_ports_list (void);

/* The port that @path names or links to, or NULL. */
PpPortInfo *pp_ports_find (const char *path);

/* @path with every link in its last part followed. */
char *pp_ports_resolve (const char *path);

/* The names of one port, without repeats: @path, the device that it leads to, and udev's links to that. The
 * caller frees them. */
GStrv pp_ports_list_names (const char *path);

/* Emits "changed" when a port has come or gone. */
#define PP_TYPE_PORT_MONITOR (pp_port_monitor_get_type ())
G_DECLARE_FINAL_TYPE (PpPortMonitor, pp_port_monitor, PP, PORT_MONITOR, GObject)

PpPortMonitor *pp_port_monitor_new (void);
