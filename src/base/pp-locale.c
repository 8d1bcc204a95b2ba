/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "base/pp-locale.h"

#include <glib/gi18n.h>
#include <locale.h>

/* A program that runs from BUILD/src/cli or BUILD/src/app finds its catalogues in BUILD/po. */
static char *
find_catalogues (void)
{
  g_autofree char *program = g_file_read_link ("/proc/self/exe", NULL);
  g_autofree char *built = program != NULL ? g_canonicalize_filename ("../../../po", program) : NULL;
  g_autofree char *mark = built != NULL ? g_canonicalize_filename ("../build.ninja", built) : NULL;

  return mark != NULL && g_file_test (mark, G_FILE_TEST_EXISTS) ? g_steal_pointer (&built)
                                                                : g_strdup (PP_LOCALE_DIR);
}

void
pp_locale_init (void)
{
  g_autofree char *catalogues = find_catalogues ();

  setlocale (LC_ALL, "");
  bindtextdomain (GETTEXT_PACKAGE, catalogues);
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
  textdomain (GETTEXT_PACKAGE);
}
