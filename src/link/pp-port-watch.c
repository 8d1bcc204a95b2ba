/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "link/pp-port-watch.h"

#include <gio/gio.h>
#include <stdint.h>
#include <sys/stat.h>

#include "link/pp-ports.h"

struct _PpPortWatch
{
  char *path;
  void (*func) (gpointer data);
  gpointer data;
  PpPortInfo *port;   /* NULL until opened, and for a pseudo-terminal */
  GPtrArray *others;  /* the other ports at the time of opening */
  char *opened_stamp; /* of a pseudo-terminal's link */
  gboolean hung_up;
  PpPortMonitor *port_monitor;
  GFileMonitor *file_monitor;
};

/* Distinguishes a symbolic link from an earlier one of the same name. NULL if @path is not a link. */
static char *
dup_link_stamp (const char *path)
{
  struct stat link;

  if (lstat (path, &link) != 0 || !S_ISLNK (link.st_mode))
    return NULL;
  return g_strdup_printf ("%ju %jd.%ld", (uintmax_t) link.st_ino, (intmax_t) link.st_ctim.tv_sec,
                          link.st_ctim.tv_nsec);
}

static gboolean
has_same_usb_identity (const PpPortInfo *a, const PpPortInfo *b)
{
  return g_strcmp0 (a->usb_id, b->usb_id) == 0 && g_strcmp0 (a->serial, b->serial) == 0;
}

static gboolean
is_same_device (gconstpointer a, gconstpointer b)
{
  return has_same_usb_identity (a, b)
         && g_strcmp0 (((const PpPortInfo *) a)->location, ((const PpPortInfo *) b)->location) == 0;
}

/* Cheap adapters have no serial number, or all the same one, so an identical adapter that was there all along
 * is skipped. */
static char *
locate_usb (PpPortWatch *self)
{
  g_autoptr (GPtrArray) ports = pp_ports_list ();
  const PpPortInfo *best = NULL;
  int best_score = 0;

  for (guint i = 0; i < ports->len; i++)
    {
      const PpPortInfo *port = ports->pdata[i];
      int score = 1 + g_str_equal (port->path, self->port->path);

      if (!has_same_usb_identity (port, self->port))
        continue;
      if (is_same_device (port, self->port))
        score += 2;
      else if (g_ptr_array_find_with_equal_func (self->others, port, is_same_device, NULL))
        continue;
      if (score > best_score)
        {
          best = port;
          best_score = score;
        }
    }
  return best != NULL ? g_strdup (best->path) : NULL;
}

static void
on_changed (PpPortWatch *self)
{
  self->func (self->data);
}

PpPortWatch *
pp_port_watch_new (const char *path, void (*func) (gpointer data), gpointer data)
{
  PpPortWatch *self = g_new (PpPortWatch, 1);

  *self = (PpPortWatch){ g_strdup (path), func, data };
  return self;
}

void
pp_port_watch_free (PpPortWatch *self)
{
  pp_port_watch_set_watching (self, FALSE);
  g_clear_pointer (&self->port, pp_port_info_free);
  g_clear_pointer (&self->others, g_ptr_array_unref);
  g_free (self->opened_stamp);
  g_free (self->path);
  g_free (self);
}

void
pp_port_watch_set_watching (PpPortWatch *self, gboolean watching)
{
  g_autoptr (GFile) file = NULL;

  if (!watching)
    {
      g_clear_object (&self->port_monitor);
      if (self->file_monitor != NULL)
        g_file_monitor_cancel (self->file_monitor);
      g_clear_object (&self->file_monitor);
      return;
    }
  if (self->port_monitor != NULL)
    return;

  self->port_monitor = pp_port_monitor_new ();
  g_signal_connect_swapped (self->port_monitor, "changed", G_CALLBACK (on_changed), self);

  /* udev knows nothing of pseudo-terminals. */
  file = self->port == NULL ? g_file_new_for_path (self->path) : NULL;
  self->file_monitor = file != NULL ? g_file_monitor_file (file, G_FILE_MONITOR_NONE, NULL, NULL) : NULL;
  if (self->file_monitor != NULL)
    g_signal_connect_swapped (self->file_monitor, "changed", G_CALLBACK (on_changed), self);
}

char *
pp_port_watch_locate (PpPortWatch *self)
{
  g_autofree char *stamp = dup_link_stamp (self->path);

  if (self->port != NULL && self->port->usb_id != NULL)
    return locate_usb (self);

  /* The number of a closed pseudo-terminal goes to the next one made, which may be anybody's shell. Only a
   * new link shows that the board is back. */
  if (self->port == NULL && self->hung_up && g_strcmp0 (stamp, self->opened_stamp) == 0)
    return NULL;
  return g_file_test (self->path, G_FILE_TEST_EXISTS) ? g_strdup (self->path) : NULL;
}

void
pp_port_watch_note_open (PpPortWatch *self, const char *path)
{
  g_clear_pointer (&self->port, pp_port_info_free);
  g_clear_pointer (&self->others, g_ptr_array_unref);
  g_free (self->opened_stamp);

  self->hung_up = FALSE;
  self->port = pp_ports_find (path);
  self->others = self->port != NULL ? pp_ports_list () : NULL;
  self->opened_stamp = dup_link_stamp (path);
}

void
pp_port_watch_note_hang_up (PpPortWatch *self)
{
  self->hung_up = TRUE;
}

char *
pp_port_watch_dup_identity (PpPortWatch *self)
{
  g_autoptr (PpPortInfo) found = self->port == NULL ? pp_ports_find (self->path) : NULL;
  const PpPortInfo *port = self->port != NULL ? self->port : found;

  if (port == NULL || port->usb_id == NULL)
    return g_canonicalize_filename (self->path, NULL);
  return g_strconcat ("usb-", port->usb_id, port->serial != NULL ? "-" : "-at-",
                      port->serial != NULL ? port->serial : port->location, NULL);
}
