/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "base/pp-file.h"

#include <glib/gi18n.h>
#include <glib/gstdio.h>

#include "base/pp-error.h"

typedef struct
{
  char *path;
  PpWriteFunc func;
  gpointer data;
  GDestroyNotify destroy;
} Saving;

static void
saving_free (gpointer data)
{
  Saving *self = data;

  if (self->destroy != NULL)
    self->destroy (self->data);
  g_free (self->path);
  g_free (self);
}

static gboolean
replace (PpJob *job, const Saving *self, GError **error)
{
  /* GIO would overwrite the target of a link in place. The default VFS would load every GIO module. */
  g_autofree char *target = realpath (self->path, NULL);
  g_autoptr (GFile) file = g_vfs_get_file_for_path (g_vfs_get_local (), target != NULL ? target : self->path);
  g_autoptr (GCancellable) abandon = g_cancellable_new ();
  g_autoptr (GOutputStream) stream = NULL;
  GStatBuf status;
  gboolean existed = g_lstat (g_file_peek_path (file), &status) == 0;

  /* Merely opening a serial port resets its board. */
  if (target != NULL && existed && !S_ISREG (status.st_mode))
    return pp_fail (error, PP_ERROR_FILE, _ ("This is a folder or a device, not a file"));
  stream = G_OUTPUT_STREAM (g_file_replace (file, NULL, FALSE, G_FILE_CREATE_NONE, NULL, error));
  if (stream == NULL)
    return FALSE;
  if (self->func (job, stream, self->data, error) && pp_job_advance (job, 1, 1, error)
      && g_output_stream_close (stream, NULL, error))
    return TRUE;

  /* A cancelled close leaves the old file in place. */
  g_cancellable_cancel (abandon);
  g_output_stream_close (stream, abandon, NULL);
  if (!existed)
    g_file_delete (file, NULL, NULL);
  return FALSE;
}

static gboolean
save (PpJob *job, gpointer data, GError **error)
{
  g_autofree char *name = g_filename_display_basename (((Saving *) data)->path);
  g_autoptr (GError) cause = NULL;

  return replace (job, data, &cause)
         /* Translators: the name of a file, and the cause */
         || pp_fail (error, PP_ERROR_FILE, _ ("Could not save “%s”: %s"), name, cause->message);
}

static gboolean
write_bytes (PpJob *job, GOutputStream *stream, gpointer bytes, GError **error)
{
  return g_bytes_get_size (bytes) == 0
         || g_output_stream_write_all (stream, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes), NULL,
                                       pp_job_get_cancellable (job), error);
}

/* The first of @paths is to be written. */
static gboolean
check_unused (PpJob *job, gpointer data, GError **error)
{
  GStrv paths = data;
  g_autofree char *name = g_filename_display_basename (paths[0]);

  for (guint i = 1; paths[i] != NULL; i++)
    if (pp_file_is_same (paths[0], paths[i]))
      /* Translators: %s is the name of a file */
      return pp_fail (error, PP_ERROR_FILE,
                      _ ("Pinpanel is using “%s”, and will not overwrite it; choose another name"), name);
  return pp_job_advance (job, 1, 1, error);
}

PpJob *
pp_file_save (const char *path, PpWriteFunc func, gpointer data, GDestroyNotify destroy)
{
  g_autofree char *title = pp_file_describe_saving (path);
  Saving *self = g_new (Saving, 1);

  *self = (Saving){ g_strdup (path), func, data, destroy };
  return pp_job_start (title, save, self, saving_free);
}

gboolean
pp_file_write_bytes (PpJob *job, const char *path, GBytes *bytes, GError **error)
{
  return save (job, &(Saving){ (char *) path, write_bytes, bytes }, error);
}

PpJob *
pp_file_save_bytes (const char *path, GBytes *bytes)
{
  return pp_file_save (path, write_bytes, g_bytes_ref (bytes), (GDestroyNotify) g_bytes_unref);
}

PpJob *
pp_file_check_unused (const char *path, const char *const *in_use)
{
  g_autofree char *title = pp_file_describe_saving (path);
  g_autoptr (GStrvBuilder) paths = g_strv_builder_new ();

  g_strv_builder_add (paths, path);
  g_strv_builder_addv (paths, (const char **) in_use);
  return pp_job_start (title, check_unused, g_strv_builder_end (paths), (GDestroyNotify) g_strfreev);
}

char *
pp_file_describe_opening (const char *path)
{
  g_autofree char *name = g_filename_display_basename (path);

  /* Translators: %s is the name of a file */
  return g_strdup_printf (_ ("Opening “%s”"), name);
}

char *
pp_file_describe_saving (const char *path)
{
  g_autofree char *name = g_filename_display_basename (path);

  /* Translators: %s is the name of a file */
  return g_strdup_printf (_ ("Saving “%s”"), name);
}

gboolean
pp_file_is_same (const char *a, const char *b)
{
  g_autofree char *full_a = b != NULL ? g_canonicalize_filename (a, NULL) : NULL;
  g_autofree char *full_b = b != NULL ? g_canonicalize_filename (b, NULL) : NULL;
  GStatBuf x, y;

  return b != NULL
         && (g_str_equal (full_a, full_b)
             || (g_stat (a, &x) == 0 && g_stat (b, &y) == 0 && x.st_dev == y.st_dev && x.st_ino == y.st_ino));
}
