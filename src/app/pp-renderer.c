/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pp-renderer.h"

#include <epoxy/gl.h>
#include <gtk/gtk.h>
#include <malloc.h>

/* GTK moved the switch from GDK_DEBUG to GDK_DISABLE in this version. */
#define GDK_DISABLE_SINCE 16
#define LARGEST_FRAME_BYTES (32 << 20)

static gboolean
has_entry (const char *folder, const char *prefix)
{
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);
  const char *name;

  while (dir != NULL && (name = g_dir_read_name (dir)) != NULL)
    if (g_str_has_prefix (name, prefix))
      return TRUE;
  return FALSE;
}

gboolean
pp_renderer_may_have_gpu (const char *dev_folder)
{
  static const char *const vendor_nodes[] = { "nvidiactl", "dxg", "mali", "galcore" };
  const char *software = g_getenv ("LIBGL_ALWAYS_SOFTWARE");
  g_autofree char *dri = g_build_filename (dev_folder, "dri", NULL);

  if (g_strcmp0 (software, "1") == 0 || g_strcmp0 (software, "true") == 0)
    return FALSE;
  for (gsize i = 0; i < G_N_ELEMENTS (vendor_nodes); i++)
    if (has_entry (dev_folder, vendor_nodes[i]))
      return TRUE;
  return has_entry (dri, "renderD");
}

static void
add_to_variable (const char *name, const char *flags)
{
  g_autofree char *value = g_strjoin (",", flags, g_getenv (name), NULL);

  g_setenv (name, value, TRUE);
}

/* Each frame takes and frees buffers of some megabytes. Given back to the kernel, their pages would cost more
 * than the drawing. */
static void
keep_frame_buffers (void)
{
#ifdef M_MMAP_THRESHOLD
  mallopt (M_MMAP_THRESHOLD, LARGEST_FRAME_BYTES);
  mallopt (M_TRIM_THRESHOLD, 2 * LARGEST_FRAME_BYTES);
#endif
}

void
pp_renderer_choose_early (void)
{
  keep_frame_buffers ();
  if (g_getenv ("GSK_RENDERER") == NULL && !pp_renderer_may_have_gpu ("/dev"))
    g_setenv ("GSK_RENDERER", "cairo", TRUE);
  if (g_strcmp0 (g_getenv ("GSK_RENDERER"), "cairo") != 0)
    return;
  if (gtk_get_minor_version () < GDK_DISABLE_SINCE)
    add_to_variable ("GDK_DEBUG", "gl-disable");
  else
    add_to_variable ("GDK_DISABLE", "gl,vulkan");
}

void
pp_renderer_choose_late (void)
{
  g_autoptr (GdkGLContext) context = NULL;
  const char *name;

  if (g_getenv ("GSK_RENDERER") != NULL)
    return;
  context = gdk_display_create_gl_context (gdk_display_get_default (), NULL);
  if (context == NULL || !gdk_gl_context_realize (context, NULL))
    return;
  gdk_gl_context_make_current (context);
  name = (const char *) glGetString (GL_RENDERER);
  if (name != NULL && g_regex_match_simple ("llvmpipe|softpipe|swrast|Software Rasterizer", name, 0, 0))
    g_setenv ("GSK_RENDERER", "cairo", TRUE);
  gdk_gl_context_clear_current ();
}
