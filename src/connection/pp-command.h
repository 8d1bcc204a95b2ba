/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocols/pp-driver.h"

/* One thing asked of a board, from the moment it is queued until it is done. */
typedef struct _PpCommand PpCommand;

/* Called exactly once. Both @result and @error are borrowed, and may be NULL. */
typedef void (*PpCommandFunc) (const PpResult *result, const GError *error, gpointer data);

typedef enum
{
  PP_COMMAND_WRITE,
  PP_COMMAND_ACT,
  PP_COMMAND_READ,
  PP_COMMAND_STREAM,
  PP_COMMAND_TYPED,
  PP_COMMAND_STOP,
  /* These name their subject, which may not exist until the steps before them have run. */
  PP_COMMAND_RESTORE_VALUE,
  PP_COMMAND_RESTORE_DEVICE,
  PP_COMMAND_RESTORE_STREAM,
} PpCommandKind;

/* Who asks. */
typedef enum
{
  PP_ORIGIN_USER, /* at a control, in the console or on the command line */
  PP_ORIGIN_SCRIPT,
  PP_ORIGIN_SWEEP,
  PP_ORIGIN_RESTORE, /* the connection, bringing back the profile and the set-up */
} PpOrigin;

struct _PpCommand
{
  PpCommandKind kind;
  PpOrigin origin;
  PpPlan plan; /* its effects: those of an action or a typed line are known once its turn has come */
  PpChannel *channel;
  PpValue value;
  PpAction *action;
  PpArguments arguments;
  char *name;
  char *text;

  /* With a function, the command keeps its place and holds back later ones until the board has confirmed it.
   * Without, a newer value for the same channel replaces it, and a failure becomes a message. */
  PpCommandFunc func;
  gpointer data;

  PpRead read;
  guint64 reports;
  PpTime timeout; /* for the report, once the board has the request */
  PpTime deadline;
};

/* These three check what they are given, and return NULL with @error set when it is wrong. */
PpCommand *pp_command_new_set (PpChannel *channel, const char *text, GError **error);
PpCommand *pp_command_new_set_number (PpChannel *channel, double value, GError **error);
PpCommand *pp_command_new_do (PpAction *action, const char *const *words, GError **error);

/* For a number in the board's own units that needs no check, such as a stop value. */
PpCommand *pp_command_new_set_raw (PpChannel *channel, double raw);

PpCommand *pp_command_new_read (PpChannel *channel);
PpCommand *pp_command_new_stream (PpChannel *channel);
PpCommand *pp_command_new_typed (const char *text);
PpCommand *pp_command_new (PpCommandKind kind, const char *name, const char *text);
void pp_command_free (PpCommand *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpCommand, pp_command_free)

/* Whether it can make something move, light or sound, so that a latched Stop refuses it. */
gboolean pp_command_drives (const PpCommand *self);
