/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pages/bench/pp-draft.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/file.h>

#include "base/pp-error.h"
#include "base/pp-job.h"
#include "base/pp-text-file.h"

#define MAX_DRAFTS 64
#define MAX_DRAFT_BYTES ((gsize) 64 << 20)

/* It belongs to the job while there is one. */
typedef struct
{
  char *path; /* NULL when none could be claimed */
  int lock;
  int cause;
  char *text; /* what was found, or is to be written */
} File;

struct _PpDraft
{
  GObject parent_instance;
  File file;
  gboolean busy;
  gboolean due;
  char *next_text;
  gboolean failed;
};

static guint found_signal;
static guint failed_signal;

G_DEFINE_FINAL_TYPE (PpDraft, pp_draft, G_TYPE_OBJECT)

static void continue_work (PpDraft *self);

static void
release (File *file)
{
  if (file->path != NULL)
    close (file->lock);
  g_clear_pointer (&file->path, g_free);
  g_clear_pointer (&file->text, g_free);
}

/* The draft itself is replaced at each write, so the lock is a file of its own. */
static gboolean
try_claim (File *file, const char *folder, guint number, gboolean used)
{
  g_autofree char *path = g_strdup_printf ("%s/unsaved-%u.bench", folder, number);
  g_autofree char *lock_path = g_strdup_printf ("%s/.unsaved-%u.lock", folder, number);
  int lock;

  if (g_file_test (path, G_FILE_TEST_EXISTS) != used)
    return FALSE;
  lock = g_open (lock_path, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
  if (lock >= 0 && flock (lock, LOCK_EX | LOCK_NB) == 0
      && (!used || (file->text = pp_text_file_read (path, MAX_DRAFT_BYTES, NULL, NULL)) != NULL))
    {
      file->path = g_steal_pointer (&path);
      file->lock = lock;
      return TRUE;
    }
  file->cause = errno;
  if (lock >= 0)
    close (lock);
  return FALSE;
}

static gboolean
claim (File *file, gboolean used)
{
  g_autofree char *folder = g_build_filename (g_get_user_state_dir (), "pinpanel", "scripts", NULL);

  release (file);
  file->cause = ENOSPC;
  g_mkdir_with_parents (folder, 0700);
  for (guint number = 1; number <= MAX_DRAFTS; number++)
    if (try_claim (file, folder, number, used))
      return TRUE;
  return FALSE;
}

static gboolean
claim_any (PpJob *job, gpointer file, GError **error)
{
  if (!claim (file, TRUE))
    claim (file, FALSE);
  return TRUE;
}

static gboolean
claim_unused (PpJob *job, gpointer file, GError **error)
{
  claim (file, FALSE);
  return TRUE;
}

static gboolean
write_text (PpJob *job, gpointer data, GError **error)
{
  File *file = data;
  g_autofree char *text = g_steal_pointer (&file->text);

  if (file->path == NULL)
    return text == NULL
           || pp_fail (error, PP_ERROR_FILE, "%s: %s", g_get_user_state_dir (), g_strerror (file->cause));
  if (text != NULL)
    return g_file_set_contents_full (file->path, text, -1, G_FILE_SET_CONTENTS_CONSISTENT, 0600, error);
  g_unlink (file->path);
  return TRUE;
}

/* Takes @data. */
static void
on_finished (gpointer data, const GError *error)
{
  g_autoptr (PpDraft) self = data;

  if (error != NULL && !self->failed)
    g_signal_emit (self, failed_signal, 0, error);
  self->failed = error != NULL;
  continue_work (self);
  if (g_application_get_default () != NULL)
    g_application_release (g_application_get_default ());
}

static void
start_job (PpDraft *self, PpJobFunc func)
{
  g_autoptr (PpJob) job = pp_job_start (NULL, func, &self->file, NULL);

  self->busy = TRUE;
  g_signal_connect_swapped (job, "finished", G_CALLBACK (on_finished), g_object_ref (self));
  if (g_application_get_default () != NULL)
    g_application_hold (g_application_get_default ());
}

static void
continue_work (PpDraft *self)
{
  g_autofree char *found = g_steal_pointer (&self->file.text);
  gboolean taken = FALSE;

  if (found != NULL)
    g_signal_emit (self, found_signal, 0, found, &taken);

  /* What was to be written before then is older than the script that has been taken. */
  self->due &= !taken;
  self->busy = FALSE;
  if (found != NULL && !taken)
    start_job (self, claim_unused);
  else if (self->due)
    {
      self->due = FALSE;
      self->file.text = g_steal_pointer (&self->next_text);
      start_job (self, write_text);
    }
}

static void
pp_draft_finalize (GObject *object)
{
  PpDraft *self = PP_DRAFT (object);

  release (&self->file);
  g_free (self->next_text);
  G_OBJECT_CLASS (pp_draft_parent_class)->finalize (object);
}

static void
pp_draft_class_init (PpDraftClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = pp_draft_finalize;
  found_signal =
      g_signal_new ("found", PP_TYPE_DRAFT, G_SIGNAL_RUN_LAST, 0, g_signal_accumulator_true_handled, NULL,
                    NULL, G_TYPE_BOOLEAN, 1, G_TYPE_STRING);
  failed_signal = g_signal_new ("failed", PP_TYPE_DRAFT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                                1, G_TYPE_ERROR);
}

static void
pp_draft_init (PpDraft *self)
{
}

PpDraft *
pp_draft_new (void)
{
  PpDraft *self = g_object_new (PP_TYPE_DRAFT, NULL);

  start_job (self, claim_any);
  return self;
}

void
pp_draft_write (PpDraft *self, const char *text)
{
  g_free (self->next_text);
  self->next_text = g_strdup (text);
  self->due = TRUE;
  if (!self->busy)
    continue_work (self);
}
