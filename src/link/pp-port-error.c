/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "link/pp-port-error.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <grp.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/pp-error.h"
#include "base/pp-text.h"
#include "link/pp-ports.h"

#define GROUP_READ_WRITE (S_IRGRP | S_IWGRP)

/* How certain it is that a process holds the port. */
typedef enum
{
  CLAIM_NONE,
  CLAIM_SUSPECT, /* it is known to grab ports, and we cannot list its open files */
  CLAIM_OPEN,
  CLAIM_LOCK
} Claim;

static char *
read_process_file (const char *pid, const char *folder, const char *name)
{
  g_autofree char *path = g_build_filename ("/proc", pid, folder, name, NULL);
  char *text = NULL;

  return g_file_get_contents (path, &text, NULL, NULL) ? g_strchomp (text) : NULL;
}

static Claim
get_claim (const char *pid, const char *program, const char *device)
{
  g_autofree char *folder = g_build_filename ("/proc", pid, "fd", NULL);
  g_autoptr (GDir) files = g_dir_open (folder, 0, NULL);
  Claim claim = CLAIM_NONE;
  const char *fd;

  if (files == NULL)
    return g_str_equal (program, "ModemManager") || g_str_equal (program, "brltty") ? CLAIM_SUSPECT
                                                                                    : CLAIM_NONE;

  while ((fd = g_dir_read_name (files)) != NULL)
    {
      g_autofree char *link = g_build_filename (folder, fd, NULL);
      g_autofree char *file = g_file_read_link (link, NULL);
      g_autofree char *details = g_strcmp0 (file, device) == 0 ? read_process_file (pid, "fdinfo", fd) : NULL;

      if (details != NULL)
        claim = MAX (claim, strstr (details, "FLOCK") != NULL ? CLAIM_LOCK : CLAIM_OPEN);
    }
  return claim;
}

/* @program is NULL when the holder is not known. */
static char *
name_holder (const char *path, const char *program, GPid pid)
{
  if (program == NULL)
    return g_strdup_printf (_ ("%s is busy. Close the serial monitor or other program that is using it."),
                            path);
  /* Translators: a port, a program, a number. */
  return g_strdup_printf (_ ("%s is busy: %s (process %d) is using it. Close it there, and try again."), path,
                          program, pid);
}

static char *
explain_busy (const char *path)
{
  g_autofree char *device = pp_ports_resolve (path);
  g_autoptr (GDir) processes = g_dir_open ("/proc", 0, NULL);
  g_autofree char *holder = NULL;
  Claim best = CLAIM_NONE;
  int holder_pid = 0;
  const char *pid;

  while (processes != NULL && best < CLAIM_LOCK && (pid = g_dir_read_name (processes)) != NULL)
    {
      g_autofree char *program = g_ascii_isdigit (*pid) ? read_process_file (pid, "comm", NULL) : NULL;
      Claim claim = program != NULL ? get_claim (pid, program, device) : CLAIM_NONE;

      if (claim <= best)
        continue;
      best = claim;
      holder_pid = (int) g_ascii_strtoll (pid, NULL, 10);
      g_free (holder);
      holder = pp_text_clean (program, -1);
    }

  if (best == CLAIM_SUSPECT)
    /* Translators: a port, then a program. */
    return g_strdup_printf (_ ("%s is busy, probably with %s. Wait a moment, or stop that service."), path,
                            holder);
  return name_holder (path, holder, holder_pid);
}

static char *
explain_forbidden (const char *path)
{
  struct stat file;
  const struct group *group =
      stat (path, &file) == 0 && (file.st_mode & GROUP_READ_WRITE) == GROUP_READ_WRITE && file.st_gid != 0
          ? getgrgid (file.st_gid)
          : NULL;
  g_autofree char *name = group != NULL ? g_strdup (group->gr_name) : NULL;
  g_auto (GStrv) members = group != NULL ? g_strdupv (group->gr_mem) : NULL;
  PpMembership membership = PP_MEMBER_NOT;

  if (name != NULL && group_member (file.st_gid))
    membership = PP_MEMBER_NOW;
  else if (members != NULL && g_strv_contains ((const char *const *) members, g_get_user_name ()))
    membership = PP_MEMBER_FROM_NEXT_LOGIN;
  return pp_port_explain_denial (path, name, g_get_user_name (), membership);
}

static char *
explain (const char *path, int cause)
{
  switch (cause)
    {
    case ENOENT:
    case ENODEV:
    case ENXIO:
    case ENOTDIR:
      return g_strdup_printf (
          _ ("%s does not exist. Plug the board in; “pinpanel-cli ports” lists the ports."), path);
    case EACCES:
    case EPERM:
      return explain_forbidden (path);
    case EBUSY:
      return explain_busy (path);
    case ENOTTY:
    case EISDIR:
      return g_strdup_printf (_ ("%s is not a serial port; “pinpanel-cli ports” lists the ports."), path);
    default:
      /* Translators: a port, then the system's reason. */
      return g_strdup_printf (_ ("%s cannot be opened: %s"), path, g_strerror (cause));
    }
}

char *
pp_port_explain_denial (const char *path, const char *group, const char *user, PpMembership membership)
{
  if (group == NULL || membership == PP_MEMBER_NOW)
    return g_strdup_printf (_ ("Permission denied for %s. Check the port’s owner and mode with “ls -lL”."),
                            path);
  if (membership == PP_MEMBER_FROM_NEXT_LOGIN)
    /* Translators: a port, then a group of users. */
    return g_strdup_printf (
        _ ("Permission denied for %s. You have joined the group “%s”, but that counts only "
           "from your next login: log out and in again."),
        path, group);
  /* Translators: a port, a group of users, the same group, a user. */
  return g_strdup_printf (_ ("Permission denied for %s, which belongs to the group “%s”. Join it with “sudo "
                             "usermod -aG %s %s”, then log out and in again."),
                          path, group, group, user);
}

GError *
pp_port_error_new (const char *path, int cause)
{
  g_autofree char *text = explain (path, cause);

  return g_error_new_literal (PP_ERROR, PP_ERROR_NO_CONNECTION, text);
}

GError *
pp_port_error_new_locked (const char *path, GPid holder)
{
  g_autofree char *pid = g_strdup_printf ("%d", holder);
  g_autofree char *program = read_process_file (pid, "comm", NULL);
  g_autofree char *clean = program != NULL ? pp_text_clean (program, -1) : NULL;
  g_autofree char *text = name_holder (path, clean, holder);

  return g_error_new_literal (PP_ERROR, PP_ERROR_NO_CONNECTION, text);
}
