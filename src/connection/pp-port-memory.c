/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "connection/pp-port-memory.h"

#include "protocols/pp-registry.h"

#define MAX_PORTS 64

static char *
dup_path (void)
{
  return g_build_filename (g_get_user_cache_dir (), "pinpanel", "ports.ini", NULL);
}

static GKeyFile *
load (void)
{
  g_autofree char *path = dup_path ();
  GKeyFile *file = g_key_file_new ();

  g_key_file_load_from_file (file, path, G_KEY_FILE_NONE, NULL);
  return file;
}

static void
save (GKeyFile *file)
{
  g_autofree char *path = dup_path ();
  g_autofree char *folder = g_path_get_dirname (path);
  g_autofree char *text = g_key_file_to_data (file, NULL, NULL);

  if (g_mkdir_with_parents (folder, 0700) == 0)
    g_file_set_contents_full (path, text, -1, G_FILE_SET_CONTENTS_NONE, 0600, NULL);
}

static char *
dup_group (const char *identity)
{
  return g_uri_escape_string (identity, "/:", FALSE);
}

void
pp_port_memory_lookup (const char *identity, const PpProtocol **protocol, guint *baud)
{
  g_autoptr (GKeyFile) file = load ();
  g_autofree char *group = dup_group (identity);
  g_autofree char *name = g_key_file_get_string (file, group, "protocol", NULL);
  int rate = g_key_file_get_integer (file, group, "baud", NULL);

  *protocol = name != NULL ? pp_registry_find (name, NULL) : NULL;
  *baud = (guint) MAX (rate, 0);
}

void
pp_port_memory_store (const char *identity, const PpProtocol *protocol, guint baud)
{
  g_autoptr (GKeyFile) file = load ();
  g_autofree char *group = dup_group (identity);
  g_autofree char *notes = g_key_file_get_string (file, group, "notes", NULL);
  g_auto (GStrv) groups = NULL;
  gsize count;

  /* The most recent comes last. */
  g_key_file_remove_group (file, group, NULL);
  groups = g_key_file_get_groups (file, &count);
  for (gsize i = 0; i + MAX_PORTS <= count; i++)
    g_key_file_remove_group (file, groups[i], NULL);
  g_key_file_set_string (file, group, "protocol", protocol->name);
  g_key_file_set_integer (file, group, "baud", (int) baud);
  if (notes != NULL)
    g_key_file_set_string (file, group, "notes", notes);
  save (file);
}

char *
pp_port_memory_dup_notes (const char *identity)
{
  g_autoptr (GKeyFile) file = load ();
  g_autofree char *group = dup_group (identity);

  return g_key_file_get_string (file, group, "notes", NULL);
}

void
pp_port_memory_store_notes (const char *identity, const char *notes)
{
  g_autoptr (GKeyFile) file = load ();
  g_autofree char *group = dup_group (identity);
  g_autofree char *old = g_key_file_get_string (file, group, "notes", NULL);

  if (g_strcmp0 (old, notes) == 0)
    return;
  if (notes != NULL)
    g_key_file_set_string (file, group, "notes", notes);
  else
    g_key_file_remove_key (file, group, "notes", NULL);
  save (file);
}
