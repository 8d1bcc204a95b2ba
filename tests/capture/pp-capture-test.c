/* SPDX-License-Identifier: MIT */

#include "pp-capture-test.h"

#include <ftw.h>
#include <stdio.h>

#define OPEN_FOLDERS 8

static char *folder;

static int
remove_entry (const char *path, const struct stat *status, int type, struct FTW *place)
{
  return remove (path);
}

static void
remove_folder (gpointer data)
{
  g_assert_cmpint (nftw (folder, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS), ==, 0);
  g_clear_pointer (&folder, g_free);
}

char *
pp_test_path (const char *name)
{
  if (folder == NULL)
    {
      folder = g_dir_make_tmp ("pinpanel-XXXXXX", NULL);
      g_assert_nonnull (folder);
      g_test_queue_destroy (remove_folder, NULL);
    }
  return g_build_filename (folder, name, NULL);
}

PpChannel *
pp_test_declare (PpBoard *board, const char *name, PpKind kind, PpChannelFlags flags)
{
  return pp_board_declare_named (board, &(PpChannelSpec){ .type.kind = kind, .flags = flags }, name);
}

char *
pp_test_export (const void *bytes, gssize length, GError **error)
{
  g_autoptr (GOutputStream) stream = g_memory_output_stream_new_resizable ();
  GMemoryOutputStream *memory = G_MEMORY_OUTPUT_STREAM (stream);
  g_autoptr (PpBoard) table =
      pp_capture_export_bytes (bytes, length < 0 ? strlen (bytes) : (gsize) length, NULL, stream, error);

  if (table == NULL)
    g_assert_cmpuint (g_memory_output_stream_get_data_size (memory), ==, 0);
  return g_strndup (table != NULL ? g_memory_output_stream_get_data (memory) : NULL,
                    g_memory_output_stream_get_data_size (memory));
}

void
pp_assert_message (const GError *error, const char *part)
{
  if (error == NULL || strstr (error->message, part) == NULL)
    g_error ("expected an error with “%s”, got “%s”", part, error != NULL ? error->message : "none");
}
