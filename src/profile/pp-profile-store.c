/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "profile/pp-profile-store.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "base/pp-limits.h"
#include "base/pp-text-file.h"

#define MAX_STEM_BYTES 80
#define DIGEST_DIGITS 8
#define NOTICE "profile-file"
#define ENCODING_NOTICE "profile-encoding"

struct _PpProfileStore
{
  PpBoard *board;
  PpProfile *profile;
  gboolean named;
  char *key;
  char *kind; /* what the board said of itself, which tells boards apart that share a key */
  char *path;
  char *on_disk; /* the text that we last read or wrote */
  char *damage;  /* what is wrong with the file */
  char *warning; /* that its encoding was assumed; saving makes it UTF-8 */
  PpProfile *loan;
  char *loan_protocol;

  PpProfileStoreFunc loaded;
  gpointer data;
  PpJob *loading;
  PpJob *saving;
  PpSaver *saver;
};

/* One visit of a thread to the file. */
typedef struct
{
  char *path;
  gboolean named;
  PpProfile *profile;
  char *on_disk;
  char *warning;
  char *backup;   /* where somebody else's edit was kept */
  GError *damage; /* why the file cannot be read */
  GError *error;  /* why it could not be written */
} Visit;

static Visit *
visit_new (PpProfileStore *self, PpProfile *profile)
{
  Visit *visit = g_new (Visit, 1);

  *visit = (Visit){ g_strdup (self->path), self->named, profile, g_strdup (self->on_disk) };
  return visit;
}

static void
visit_free (gpointer data)
{
  Visit *visit = data;

  g_free (visit->path);
  g_clear_object (&visit->profile);
  g_free (visit->on_disk);
  g_free (visit->warning);
  g_free (visit->backup);
  g_clear_error (&visit->damage);
  g_clear_error (&visit->error);
  g_free (visit);
}

/* A pipe gives its text only once, and a port must not be opened. */
static char *
read_text (const char *path)
{
  return g_file_test (path, G_FILE_TEST_IS_REGULAR)
             ? pp_text_file_read (path, PP_MAX_TEXT_FILE_BYTES, NULL, NULL)
             : NULL;
}

static PpProfile *
read_profile (const char *path, gboolean named, char **warning, GError **error)
{
  g_autofree char *folder = g_path_get_dirname (path);

  if (g_file_test (path, G_FILE_TEST_EXISTS))
    return pp_profile_load_full (path, warning, error);
  if (!named || g_file_test (folder, G_FILE_TEST_IS_DIR))
    return pp_profile_new ();
  pp_fail (error, PP_ERROR_FILE, _ ("%s: there is no such folder"), folder);
  return NULL;
}

static gboolean
read_file (PpJob *job, gpointer data, GError **error)
{
  Visit *visit = data;

  visit->profile = read_profile (visit->path, visit->named, &visit->warning, &visit->damage);
  g_free (visit->on_disk);
  visit->on_disk = read_text (visit->path);
  return TRUE;
}

/* Somebody may have edited the file while we had it open. */
static gboolean
make_way (Visit *visit)
{
  g_autofree char *text = read_text (visit->path);
  g_autofree char *backup = g_strconcat (visit->path, "~", NULL);
  g_autoptr (PpProfile) theirs = NULL;

  if (!g_file_test (visit->path, G_FILE_TEST_IS_REGULAR)
      || (text != NULL && g_strcmp0 (text, visit->on_disk) == 0))
    return TRUE;

  theirs = pp_profile_load (visit->path, &visit->damage);
  if (theirs == NULL || !pp_profile_save (theirs, backup, &visit->damage))
    return FALSE;
  visit->backup = g_steal_pointer (&backup);
  return TRUE;
}

static gboolean
write_file (PpJob *job, gpointer data, GError **error)
{
  Visit *visit = data;

  if (make_way (visit) && pp_profile_save (visit->profile, visit->path, &visit->error))
    {
      g_free (visit->on_disk);
      visit->on_disk = read_text (visit->path);
    }
  return TRUE;
}

static void
show_notice (PpProfileStore *self, const char *id, const char *text)
{
  if (text != NULL)
    pp_board_set_notice (self->board, id, PP_NOTICE_WARNING, NULL, text);
  else
    pp_board_clear_notice (self->board, id);
}

static void
show_findings (PpProfileStore *self)
{
  show_notice (self, NOTICE, self->damage);
  show_notice (self, ENCODING_NOTICE, self->warning);
}

static void
take_findings (PpProfileStore *self, Visit *visit)
{
  g_free (self->on_disk);
  self->on_disk = g_steal_pointer (&visit->on_disk);
  g_free (self->warning);
  self->warning = g_steal_pointer (&visit->warning);
  g_clear_pointer (&self->damage, g_free);
  if (visit->damage != NULL)
    /* Translators: the placeholder names a file and what is wrong in it. */
    self->damage =
        g_strdup_printf (_ ("The profile cannot be read, so it is left as it is and no change is saved: %s"),
                         visit->damage->message);
  show_findings (self);
}

static void
forget_job (PpProfileStore *self, PpJob **job)
{
  if (*job != NULL)
    g_signal_handlers_disconnect_by_data (*job, self);
  g_clear_object (job);
}

static void
on_saved (PpProfileStore *self)
{
  g_autoptr (PpJob) job = g_steal_pointer (&self->saving);
  Visit *visit = pp_job_get_data (job);

  if (g_str_equal (visit->path, self->path))
    take_findings (self, visit);
  if (visit->damage != NULL && self->damage != NULL)
    pp_board_emit_message (self->board, "%s", self->damage);
  if (visit->backup != NULL)
    pp_board_emit_message (self->board,
                           _ ("The profile was changed by another program; that version is kept as %s"),
                           visit->backup);
  if (visit->error != NULL)
    pp_board_emit_message (self->board, _ ("The profile was not saved: %s"), visit->error->message);
}

static PpJob *
start_saving (gpointer data)
{
  PpProfileStore *self = data;

  if (pp_profile_store_get_path (self) == NULL || self->loading != NULL)
    return NULL;
  self->saving =
      pp_job_start (NULL, write_file, visit_new (self, pp_profile_copy (self->profile)), visit_free);
  g_signal_connect_swapped (self->saving, "finished", G_CALLBACK (on_saved), self);
  return g_object_ref (self->saving);
}

/* Takes @profile. */
static void
take_profile (PpProfileStore *self, PpProfile *profile)
{
  if (self->profile != NULL)
    g_signal_handlers_disconnect_by_data (self->profile, self->saver);
  g_clear_object (&self->profile);
  self->profile = profile;
  if (profile != NULL)
    g_signal_connect_swapped (profile, "changed", G_CALLBACK (pp_saver_note_change), self->saver);
}

static gboolean
has_loan (PpProfileStore *self)
{
  return self->loan != NULL
         && g_strcmp0 (self->loan_protocol, pp_board_get_fact (self->board, PP_FACT_PROTOCOL)) == 0;
}

static void
take_up_loan (PpProfileStore *self)
{
  if (self->named || !has_loan (self) || pp_profile_is_empty (self->loan)
      || !pp_profile_is_empty (self->profile))
    return;
  take_profile (self, pp_profile_copy (self->loan));
  pp_profile_forget_unit (self->profile, self->board);
  pp_board_emit_message (self->board,
                         _ ("This board has no profile of its own, so it uses that of the last board"));
}

static void
on_loaded (PpProfileStore *self)
{
  g_autoptr (PpJob) job = g_steal_pointer (&self->loading);
  Visit *visit = pp_job_get_data (job);

  take_findings (self, visit);
  take_profile (self, visit->damage != NULL ? pp_profile_new_damaged (visit->damage->message)
                                            : g_steal_pointer (&visit->profile));
  if (visit->damage == NULL)
    take_up_loan (self);
  else if (self->key != NULL)
    pp_board_emit_message (self->board, "%s", self->damage);
  self->loaded (visit->damage, self->data);
}

static char *
dup_key (PpBoard *board, const char *port)
{
  const char *protocol = pp_board_get_fact (board, PP_FACT_PROTOCOL);
  const char *identity = pp_board_get_fact (board, PP_FACT_IDENTITY);

  return g_strconcat (protocol, "-", identity != NULL ? identity : port, NULL);
}

/* The key comes from the board, so only its letters and digits reach the path; a digest keeps it unique. */
static char *
dup_own_path (const char *key)
{
  g_autofree char *stem = g_strndup (key, MAX_STEM_BYTES);
  g_autofree char *digest = g_compute_checksum_for_string (G_CHECKSUM_SHA256, key, -1);
  g_autofree char *name = NULL;

  g_strcanon (stem, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS, '-');
  name = g_str_equal (stem, key) ? g_strconcat (stem, ".ini", NULL)
                                 : g_strdup_printf ("%s-%.*s.ini", stem, DIGEST_DIGITS, digest);
  return g_build_filename (g_get_user_config_dir (), "pinpanel", "profiles", name, NULL);
}

static char *
dup_kind (PpBoard *board)
{
  GString *kind = g_string_new (NULL);

  for (PpFact fact = PP_FACT_NAME; fact <= PP_FACT_FIRMWARE; fact++)
    if (pp_board_get_fact (board, fact) != NULL)
      g_string_append_printf (kind, "%s\n", pp_board_get_fact (board, fact));
  return g_string_free (kind, FALSE);
}

PpProfileStore *
pp_profile_store_new (PpBoard *board, const char *path, PpProfileStoreFunc loaded, gpointer data)
{
  PpProfileStore *self = g_new (PpProfileStore, 1);

  *self = (PpProfileStore){ .board = board,
                            .named = path != NULL,
                            .path = g_strdup (path),
                            .loaded = loaded,
                            .data = data,
                            .saver = pp_saver_new (start_saving, self) };
  take_profile (self, pp_profile_new ());
  return self;
}

void
pp_profile_store_free (PpProfileStore *self)
{
  forget_job (self, &self->loading);
  forget_job (self, &self->saving);
  take_profile (self, NULL);
  pp_saver_free (self->saver);
  pp_profile_store_lend (self, NULL, NULL);
  g_free (self->key);
  g_free (self->kind);
  g_free (self->path);
  g_free (self->on_disk);
  g_free (self->damage);
  g_free (self->warning);
  g_free (self);
}

gboolean
pp_profile_store_check (const char *path, GError **error)
{
  g_autoptr (PpProfile) profile = read_profile (path, TRUE, NULL, error);

  return profile != NULL;
}

void
pp_profile_store_load (PpProfileStore *self)
{
  if (self->path == NULL)
    return;
  forget_job (self, &self->loading);
  self->loading = pp_job_start (NULL, read_file, visit_new (self, NULL), visit_free);
  g_signal_connect_swapped (self->loading, "finished", G_CALLBACK (on_loaded), self);
}

gboolean
pp_profile_store_is_loading (PpProfileStore *self)
{
  return self->loading != NULL;
}

PpSaver *
pp_profile_store_get_saver (PpProfileStore *self)
{
  return self->saver;
}

gboolean
pp_profile_store_identify (PpProfileStore *self, const char *port)
{
  g_autofree char *key_before = self->key;
  g_autofree char *kind_before = self->kind;
  gboolean new_key;

  /* While a loan is on offer, the user has said that the next board is another. Only an identity can tell
   * better. */
  gboolean announced = has_loan (self) && pp_board_get_fact (self->board, PP_FACT_IDENTITY) == NULL;

  self->key = dup_key (self->board, port);
  self->kind = dup_kind (self->board);
  new_key = g_strcmp0 (key_before, self->key) != 0;
  if (self->named && key_before == NULL && self->on_disk == NULL && pp_profile_is_empty (self->profile))
    pp_board_emit_message (
        self->board, _ ("The profile %s does not exist yet; it is made when there is something to keep"),
        self->path);

  if (!self->named && new_key)
    {
      pp_saver_is_busy (self->saver, TRUE);
      g_free (self->path);
      self->path = dup_own_path (self->key);
    }
  else if (!self->named && announced)
    pp_profile_forget_unit (self->profile, self->board);

  if ((!self->named && new_key) || (key_before != NULL && pp_profile_get_fault (self->profile) != NULL))
    pp_profile_store_load (self);
  else
    show_findings (self);
  return key_before != NULL && (new_key || announced || !g_str_equal (kind_before, self->kind));
}

void
pp_profile_store_replace (PpProfileStore *self, PpProfile *profile)
{
  take_profile (self, g_object_ref (profile));
  pp_saver_note_change (self->saver);
}

void
pp_profile_store_lend (PpProfileStore *self, PpProfile *profile, const char *protocol)
{
  g_set_object (&self->loan, profile);
  g_free (self->loan_protocol);
  self->loan_protocol = g_strdup (protocol);
}

PpProfile *
pp_profile_store_get_profile (PpProfileStore *self)
{
  return self->profile;
}

const char *
pp_profile_store_get_path (PpProfileStore *self)
{
  return self->damage == NULL ? self->path : NULL;
}
