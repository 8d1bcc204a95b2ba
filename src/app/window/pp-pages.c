/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/window/pp-pages.h"

#include <glib/gi18n.h>

#include "app/window/pp-page-list.h"
#include "base/pp-error.h"

#define X(name) extern const PpPageInfo pp_##name##_page_info;
PP_PAGES
#undef X

#define X(name) &pp_##name##_page_info,
static const PpPageInfo *pages[] = { PP_PAGES NULL };
#undef X

static int
compare_order (const void *a, const void *b)
{
  return (*(const PpPageInfo *const *) a)->order - (*(const PpPageInfo *const *) b)->order;
}

const PpPageInfo *const *
pp_pages_get_all (void)
{
  static gboolean sorted;

  if (!sorted)
    qsort (pages, G_N_ELEMENTS (pages) - 1, sizeof *pages, compare_order);
  sorted = TRUE;
  return pages;
}

const PpPageInfo *
pp_pages_find (const char *name, GError **error)
{
  g_autoptr (GString) names = g_string_new (NULL);

  for (const PpPageInfo *const *page = pp_pages_get_all (); *page != NULL; page++)
    {
      if (g_ascii_strcasecmp ((*page)->name, name) == 0)
        return *page;
      g_string_append_printf (names, "%s%s", names->len > 0 ? ", " : "", (*page)->name);
    }
  /* Translators: the second %s is a list of names. */
  pp_fail (error, PP_ERROR_USAGE, _ ("There is no page “%s”. The pages are: %s."), name, names->str);
  return NULL;
}
