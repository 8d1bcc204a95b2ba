/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "connection/pp-port-memory.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/file.h>

#include "protocols/pp-registry.h"

#define MAX_PORTS 64

struct _PpPortMemory
{
  GKeyFile *file;
  char *group; /* the one that has changed */
  PpJob *loading;
  PpSaver *saver;
  void (*loaded) (gpointer data);
  gpointer data;
};

static char *
dup_path (void)
{
  return g_build_filename (g_get_user_cache_dir (), "pinpanel", "ports.ini", NULL);
}

static char *
dup_group (const char *identity)
{
  return g_uri_escape_string (identity, "/:", FALSE);
}

static void
copy_group (GKeyFile *from, GKeyFile *to, const char *group)
{
  g_auto (GStrv) keys = g_key_file_get_keys (from, group, NULL, NULL);

  for (char **key = keys; key != NULL && *key != NULL; key++)
    {
      g_autofree char *value = g_key_file_get_value (from, group, *key, NULL);

      g_key_file_set_value (to, group, *key, value);
    }
}

static gboolean
read_file (PpJob *job, gpointer file, GError **error)
{
  g_autofree char *path = dup_path ();

  g_key_file_load_from_file (file, path, G_KEY_FILE_NONE, NULL);
  return TRUE;
}

/* Readers see the old file or the new. It is a cache, so nothing waits for the disk. */
static void
replace_file (const char *path, GKeyFile *file)
{
  g_autofree char *text = g_key_file_to_data (file, NULL, NULL);
  g_autofree char *draft = g_strconcat (path, ".new", NULL);

  g_unlink (draft);
  if (g_file_set_contents_full (draft, text, -1, G_FILE_SET_CONTENTS_NONE, 0600, NULL))
    g_rename (draft, path);
}

/* Other connections, of this program and of others, have other groups in the file. The lock keeps them from
 * writing our old notes back. The most recent group comes last. */
static gboolean
merge_into_file (PpJob *job, gpointer ours, GError **error)
{
  g_autoptr (GKeyFile) all = g_key_file_new ();
  g_autofree char *group = g_key_file_get_start_group (ours);
  g_autofree char *path = dup_path ();
  g_autofree char *folder = g_path_get_dirname (path);
  g_auto (GStrv) groups = NULL;
  int lock = g_mkdir_with_parents (folder, 0700) == 0 ? g_open (folder, O_RDONLY | O_CLOEXEC, 0) : -1;
  gsize count;

  if (lock < 0)
    return TRUE;
  flock (lock, LOCK_EX);
  g_key_file_load_from_file (all, path, G_KEY_FILE_NONE, NULL);
  g_key_file_remove_group (all, group, NULL);
  groups = g_key_file_get_groups (all, &count);
  for (gsize i = 0; i + MAX_PORTS <= count; i++)
    g_key_file_remove_group (all, groups[i], NULL);
  copy_group (ours, all, group);
  replace_file (path, all);
  g_close (lock, NULL);
  return TRUE;
}

static PpJob *
start_saving (gpointer data)
{
  PpPortMemory *self = data;
  GKeyFile *ours = g_key_file_new ();

  copy_group (self->file, ours, self->group);
  return pp_job_start (NULL, merge_into_file, ours, (GDestroyNotify) g_key_file_unref);
}

static void
on_loaded (PpPortMemory *self)
{
  g_autoptr (PpJob) job = g_steal_pointer (&self->loading);

  g_key_file_unref (self->file);
  self->file = g_key_file_ref (pp_job_get_data (job));
  self->loaded (self->data);
}

static void
set_group (PpPortMemory *self, const char *identity)
{
  g_free (self->group);
  self->group = dup_group (identity);
}

PpPortMemory *
pp_port_memory_new (void (*loaded) (gpointer data), gpointer data)
{
  PpPortMemory *self = g_new (PpPortMemory, 1);

  *self = (PpPortMemory){ g_key_file_new (), .saver = pp_saver_new (start_saving, self), .loaded = loaded,
                          .data = data };
  return self;
}

void
pp_port_memory_free (PpPortMemory *self)
{
  if (self->loading != NULL)
    g_signal_handlers_disconnect_by_data (self->loading, self);
  g_clear_object (&self->loading);
  pp_saver_free (self->saver);
  g_key_file_unref (self->file);
  g_free (self->group);
  g_free (self);
}

void
pp_port_memory_load (PpPortMemory *self)
{
  if (self->loading != NULL)
    return;
  self->loading = pp_job_start (NULL, read_file, g_key_file_new (), (GDestroyNotify) g_key_file_unref);
  g_signal_connect_swapped (self->loading, "finished", G_CALLBACK (on_loaded), self);
}

gboolean
pp_port_memory_is_loading (PpPortMemory *self)
{
  return self->loading != NULL;
}

PpSaver *
pp_port_memory_get_saver (PpPortMemory *self)
{
  return self->saver;
}

void
pp_port_memory_lookup (PpPortMemory *self, const char *identity, const PpProtocol **protocol, guint *baud)
{
  g_autofree char *group = dup_group (identity);
  g_autofree char *name = g_key_file_get_string (self->file, group, "protocol", NULL);
  int rate = g_key_file_get_integer (self->file, group, "baud", NULL);

  *protocol = name != NULL ? pp_registry_find (name, NULL) : NULL;
  *baud = (guint) MAX (rate, 0);
}

void
pp_port_memory_store (PpPortMemory *self, const char *identity, const PpProtocol *protocol, guint baud)
{
  set_group (self, identity);
  g_key_file_set_string (self->file, self->group, "protocol", protocol->name);
  g_key_file_set_integer (self->file, self->group, "baud", (int) baud);
  pp_saver_note_change (self->saver);
}

char *
pp_port_memory_dup_notes (PpPortMemory *self, const char *identity)
{
  g_autofree char *group = dup_group (identity);

  return g_key_file_get_string (self->file, group, "notes", NULL);
}

gboolean
pp_port_memory_store_notes (PpPortMemory *self, const char *identity, const char *notes)
{
  g_autofree char *old = pp_port_memory_dup_notes (self, identity);

  if (g_strcmp0 (old, notes) == 0)
    return FALSE;
  set_group (self, identity);
  if (notes != NULL)
    g_key_file_set_string (self->file, self->group, "notes", notes);
  else
    g_key_file_remove_key (self->file, self->group, "notes", NULL);
  pp_saver_note_change (self->saver);
  return TRUE;
}
