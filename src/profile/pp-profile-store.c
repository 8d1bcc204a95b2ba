/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "profile/pp-profile-store.h"

#include <glib/gi18n.h>
#include <glib/gstdio.h>

#include "base/pp-error.h"
#include "base/pp-limits.h"
#include "base/pp-text-file.h"

#define MAX_STEM_BYTES 80
#define DIGEST_DIGITS 8

struct _PpProfileStore
{
  PpBoard *board;
  PpProfile *profile;
  gboolean named;
  char *key;
  char *path;
  char *on_disk; /* the text that we last read or wrote */
  char *damage;  /* what is wrong with the file */
  PpProfile *loan;
  char *loan_protocol;
};

static void
note_disk (PpProfileStore *self)
{
  g_free (self->on_disk);
  self->on_disk = pp_text_file_read (self->path, PP_MAX_TEXT_FILE_BYTES, NULL);
}

static void
show_damage (PpProfileStore *self)
{
  if (self->damage != NULL)
    pp_board_set_notice (self->board, "profile-file", PP_NOTICE_WARNING, NULL, self->damage);
}

static void
note_damage (PpProfileStore *self, const GError *error)
{
  /* Translators: the placeholder names a file and what is wrong in it. */
  self->damage = g_strdup_printf (
      _ ("The profile cannot be read, so it is left as it is and no change is saved: %s"), error->message);
  pp_board_emit_message (self->board, "%s", self->damage);
  show_damage (self);
}

/* Somebody may have edited the file while we had it open. */
static gboolean
make_way (PpProfileStore *self)
{
  g_autofree char *text = pp_text_file_read (self->path, PP_MAX_TEXT_FILE_BYTES, NULL);
  g_autofree char *copy = g_strconcat (self->path, "~", NULL);
  g_autoptr (PpProfile) theirs = NULL;
  g_autoptr (GError) error = NULL;

  if (!g_file_test (self->path, G_FILE_TEST_EXISTS) || (text != NULL && g_strcmp0 (text, self->on_disk) == 0))
    return TRUE;

  theirs = pp_profile_load (self->path, &error);
  if (theirs == NULL || !pp_profile_save (theirs, copy, &error))
    {
      note_damage (self, error);
      return FALSE;
    }
  pp_board_emit_message (self->board,
                         _ ("The profile was changed by another program; that version is kept as %s"), copy);
  return TRUE;
}

static void
save (PpProfileStore *self)
{
  g_autoptr (GError) error = NULL;

  if (pp_profile_store_get_path (self) == NULL || !make_way (self))
    return;
  if (pp_profile_save (self->profile, self->path, &error))
    note_disk (self);
  else
    pp_board_emit_message (self->board, _ ("The profile was not saved: %s"), error->message);
}

/* Takes @profile. */
static void
take_profile (PpProfileStore *self, PpProfile *profile)
{
  if (self->profile != NULL)
    g_signal_handlers_disconnect_by_data (self->profile, self);
  g_clear_object (&self->profile);
  self->profile = profile;
  if (profile != NULL)
    g_signal_connect_swapped (profile, "changed", G_CALLBACK (save), self);
}

static gboolean
load (PpProfileStore *self, GError **error)
{
  gboolean exists = g_file_test (self->path, G_FILE_TEST_EXISTS);
  PpProfile *profile = exists ? pp_profile_load (self->path, error) : NULL;

  take_profile (self, profile != NULL ? profile : pp_profile_new ());
  note_disk (self);
  return profile != NULL || !exists;
}

static void
take_up_loan (PpProfileStore *self)
{
  if (self->loan == NULL || pp_profile_is_empty (self->loan) || !pp_profile_is_empty (self->profile)
      || g_strcmp0 (self->loan_protocol, pp_board_get_fact (self->board, PP_FACT_PROTOCOL)) != 0)
    return;
  take_profile (self, g_object_ref (self->loan));
  pp_board_emit_message (self->board,
                         _ ("This board has no profile of its own, so it uses that of the last board"));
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

PpProfileStore *
pp_profile_store_new (PpBoard *board, const char *path, GError **error)
{
  g_autofree char *folder = path != NULL ? g_path_get_dirname (path) : NULL;
  PpProfileStore *self = g_new (PpProfileStore, 1);

  *self = (PpProfileStore){ .board = board, .named = path != NULL, .path = g_strdup (path) };
  if (path == NULL)
    take_profile (self, pp_profile_new ());
  else if (!(g_file_test (folder, G_FILE_TEST_IS_DIR)
                 ? load (self, error)
                 : pp_fail (error, PP_ERROR_FILE, _ ("%s: there is no such folder"), folder)))
    g_clear_pointer (&self, pp_profile_store_free);
  return self;
}

void
pp_profile_store_free (PpProfileStore *self)
{
  take_profile (self, NULL);
  pp_profile_store_lend (self, NULL, NULL);
  g_free (self->key);
  g_free (self->path);
  g_free (self->on_disk);
  g_free (self->damage);
  g_free (self);
}

gboolean
pp_profile_store_identify (PpProfileStore *self, const char *port)
{
  g_autofree char *before = self->key;
  g_autoptr (GError) error = NULL;

  self->key = dup_key (self->board, port);
  if (self->named && before == NULL && self->on_disk == NULL)
    pp_board_emit_message (
        self->board, _ ("The profile %s does not exist yet; it is made when there is something to keep"),
        self->path);

  if (!self->named && g_strcmp0 (before, self->key) != 0)
    {
      g_clear_pointer (&self->damage, g_free);
      g_free (self->path);
      self->path = dup_own_path (self->key);
      if (!load (self, &error))
        note_damage (self, error);
      else
        take_up_loan (self);
    }
  show_damage (self);
  return before != NULL && !g_str_equal (before, self->key);
}

void
pp_profile_store_replace (PpProfileStore *self, PpProfile *profile)
{
  take_profile (self, g_object_ref (profile));
  save (self);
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
