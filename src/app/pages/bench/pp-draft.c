/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pages/bench/pp-draft.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/file.h>

#include "base/pp-error.h"
#include "base/pp-text-file.h"

#define MAX_DRAFTS 64
#define MAX_DRAFT_BYTES ((gsize) 64 << 20)

struct _PpDraft
{
  char *path; /* NULL when none could be claimed */
  int lock;
  int cause;
};

/* The draft itself is replaced at each write, so the lock is a file of its own. */
static gboolean
try_claim (PpDraft *self, const char *folder, guint number, char **text)
{
  g_autofree char *path = g_strdup_printf ("%s/unsaved-%u.bench", folder, number);
  g_autofree char *lock_path = g_strdup_printf ("%s/.unsaved-%u.lock", folder, number);
  int lock;

  if (g_file_test (path, G_FILE_TEST_EXISTS) != (text != NULL))
    return FALSE;
  lock = g_open (lock_path, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
  if (lock >= 0 && flock (lock, LOCK_EX | LOCK_NB) == 0
      && (text == NULL || (*text = pp_text_file_read (path, MAX_DRAFT_BYTES, NULL)) != NULL))
    {
      self->path = g_steal_pointer (&path);
      self->lock = lock;
      return TRUE;
    }
  self->cause = errno;
  if (lock >= 0)
    close (lock);
  return FALSE;
}

PpDraft *
pp_draft_claim (char **text)
{
  PpDraft *self = g_new0 (PpDraft, 1);
  g_autofree char *folder = g_build_filename (g_get_user_state_dir (), "pinpanel", "scripts", NULL);

  *text = NULL;
  self->cause = ENOSPC;
  g_mkdir_with_parents (folder, 0700);
  for (guint i = 0; i < 2 * MAX_DRAFTS; i++)
    if (try_claim (self, folder, i % MAX_DRAFTS + 1, i < MAX_DRAFTS ? text : NULL))
      break;
  return self;
}

void
pp_draft_free (PpDraft *self)
{
  if (self->path != NULL)
    close (self->lock);
  g_free (self->path);
  g_free (self);
}

gboolean
pp_draft_write (PpDraft *self, const char *text, GError **error)
{
  if (self->path == NULL)
    return text == NULL
           || pp_fail (error, PP_ERROR_FILE, "%s: %s", g_get_user_state_dir (), g_strerror (self->cause));
  if (text != NULL)
    return g_file_set_contents_full (self->path, text, -1, G_FILE_SET_CONTENTS_CONSISTENT, 0600, error);
  g_unlink (self->path);
  return TRUE;
}
