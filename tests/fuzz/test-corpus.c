/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "fuzz/pp-fuzz.h"

#define CORPUS PP_TESTS_DIR "/fuzz/corpus"

static void
test_corpus (gconstpointer name)
{
  g_autofree char *folder = g_build_filename (CORPUS, name, NULL);
  g_autoptr (GDir) inputs = g_dir_open (folder, 0, NULL);
  guint understood = 0;
  const char *input;

  while ((input = g_dir_read_name (inputs)) != NULL)
    {
      g_autofree char *path = g_build_filename (folder, input, NULL);
      g_autofree char *text = NULL;
      g_autofree guint8 *exact = NULL;
      gsize length;

      g_assert_true (g_file_get_contents (path, &text, &length, NULL));
      exact = g_memdup2 (text, length);
      understood += pp_fuzz (name, exact, length);
    }
  g_assert_cmpuint (understood, >, 0);
}

int
main (int argc, char **argv)
{
  g_autoptr (GDir) targets = g_dir_open (CORPUS, 0, NULL);
  const char *name;

  g_test_init (&argc, &argv, NULL);
  while ((name = g_dir_read_name (targets)) != NULL)
    {
      g_autofree char *path = g_strconcat ("/corpus/", name, NULL);

      g_test_add_data_func_full (path, g_strdup (name), test_corpus, g_free);
    }
  return g_test_run ();
}
