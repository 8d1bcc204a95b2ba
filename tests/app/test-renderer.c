/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pp-renderer.h"

#include <unistd.h>

static void
add_node (const char *dev, const char *name)
{
  g_autofree char *path = g_build_filename (dev, name, NULL);

  g_assert_cmpint (g_mkdir_with_parents (path, 0700), ==, 0);
}

static void
test_finds_a_gpu (void)
{
  g_autofree char *dev = g_dir_make_tmp (NULL, NULL);

  g_unsetenv ("LIBGL_ALWAYS_SOFTWARE");
  g_assert_false (pp_renderer_may_have_gpu (dev));

  /* A display controller alone draws nothing. */
  add_node (dev, "dri/card0");
  g_assert_false (pp_renderer_may_have_gpu (dev));
  add_node (dev, "dri/renderD128");
  g_assert_true (pp_renderer_may_have_gpu (dev));
  g_setenv ("LIBGL_ALWAYS_SOFTWARE", "1", TRUE);
  g_assert_false (pp_renderer_may_have_gpu (dev));

  for (const char *const *name = (const char *[]){ "dri/card0", "dri/renderD128", "dri", "", NULL };
       *name != NULL; name++)
    {
      g_autofree char *path = g_build_filename (dev, *name, NULL);

      g_assert_cmpint (rmdir (path), ==, 0);
    }
}

static void
test_software_gets_cairo (void)
{
  g_setenv ("LIBGL_ALWAYS_SOFTWARE", "1", TRUE);
  g_unsetenv ("GSK_RENDERER");
  g_unsetenv ("GDK_DISABLE");
  g_setenv ("GDK_DEBUG", "portals", TRUE);
  pp_renderer_choose_early ();
  g_assert_cmpstr (g_getenv ("GSK_RENDERER"), ==, "cairo");
  g_assert_nonnull (strstr (g_getenv ("GDK_DEBUG"), "portals"));
  g_assert_true (strstr (g_getenv ("GDK_DEBUG"), "gl-disable") != NULL || g_getenv ("GDK_DISABLE") != NULL);
}

static void
test_the_users_choice_stands (void)
{
  g_setenv ("LIBGL_ALWAYS_SOFTWARE", "1", TRUE);
  g_setenv ("GSK_RENDERER", "gl", TRUE);
  g_unsetenv ("GDK_DEBUG");
  g_unsetenv ("GDK_DISABLE");
  pp_renderer_choose_early ();
  pp_renderer_choose_late ();
  g_assert_cmpstr (g_getenv ("GSK_RENDERER"), ==, "gl");
  g_assert_null (g_getenv ("GDK_DEBUG"));
  g_assert_null (g_getenv ("GDK_DISABLE"));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/renderer/finds-a-gpu", test_finds_a_gpu);
  g_test_add_func ("/renderer/software-gets-cairo", test_software_gets_cairo);
  g_test_add_func ("/renderer/users-choice", test_the_users_choice_stands);
  return g_test_run ();
}
