/* SPDX-License-Identifier: MIT */

#pragma once

#include "connection/pp-command-queue.h"
#include "protocols/pp-registry.h"

/* A real queue and driver in virtual time, talking to a simulated board, or to the test itself. */
typedef struct
{
  PpBoard *board;
  PpCommandQueue *queue;
  PpTraffic *traffic;
  PpProfile *profile;
  PpSim *sim; /* NULL when the test plays the board */
  const PpProtocol *protocol;
  PpTime now;
  GByteArray *sent;    /* all that the host wrote since it was last taken */
  GPtrArray *messages; /* the board's "message" signals */
  guint events[PP_QUEUE_EVENT_FAILED + 1];
  GError *failure;
  GPtrArray *draft;       /* the stop frames that a watcher would hold, with only their bytes and pauses */
  GRand *splitter;        /* when set, what the board says arrives in random pieces */
  gboolean congested;     /* the link takes no bytes */
  gboolean harm_expected; /* otherwise freeing the rig fails the test on any harm to the simulated board */
} PpRig;

/* With the board that @sim_spec describes, just opened. @options may be NULL: a one-shot at the board's rate.
 */
PpRig *pp_rig_open (const char *sim_spec, const PpDriverOptions *options);

/* The same, run until it is ready, with what was sent so far forgotten. */
PpRig *pp_rig_connect (const char *sim_spec);

/* With no board: the test answers through pp_rig_feed(). */
PpRig *pp_rig_new (const char *protocol, const PpDriverOptions *options);
void pp_rig_free (PpRig *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpRig, pp_rig_free)

void pp_rig_run (PpRig *self, PpTime duration);
void pp_rig_run_until_ready (PpRig *self);

/* Bytes from the board, at once. @length may be -1. */
void pp_rig_feed (PpRig *self, const void *bytes, gssize length);

/* Takes @command, runs until it is done, and returns its result ("" when it has none), or NULL with @error
 * set. */
char *pp_rig_execute (PpRig *self, PpCommand *command, GError **error);

/* The same for "set NAME VALUE", "get NAME", "stream NAME", "do ACTION ARGUMENTS...", "type TEXT" or "stop".
 */
char *pp_rig_try (PpRig *self, const char *line, GError **error);

/* pp_rig_try(), asserting success and the result, which may be NULL; or failure with a message holding @part.
 */
void pp_rig_expect (PpRig *self, const char *line, const char *result);
void pp_rig_expect_error (PpRig *self, const char *line, int code, const char *part);

/* Queues a line as a control would, and does not wait. */
void pp_rig_push (PpRig *self, const char *line);

/* The frames sent since the last call, without the routine ones: as they are, or as hex with " | " between.
 */
char *pp_rig_take_frames (PpRig *self);

/* Runs @line and asserts that exactly @frames were sent for it. */
void pp_rig_expect_frames (PpRig *self, const char *line, const char *frames);

/* These assert that the channel or the key exists. */
PpChannel *pp_rig_channel (PpRig *self, const char *name);
double pp_rig_value (PpRig *self, const char *name);
double pp_rig_probe (PpRig *self, const char *key);
void pp_rig_stimulate (PpRig *self, const char *key, double value);

guint pp_rig_count_groups (PpRig *self, PpGroupKind kind);

/* Whether the text of one of the board's notices holds @part. */
gboolean pp_rig_has_notice (PpRig *self, const char *part);

/* One line of a file in tests/transcripts. */
typedef struct
{
  char kind;         /* '>' to the board, '<' from it, '=' an effect, '#' a comment */
  char *text;        /* the rest of the line */
  GByteArray *bytes; /* for '>' and '<' */
} PpRecordedLine;

/* Reads, say, "asip/uno-io-1.1.txt". */
GPtrArray *pp_recorded_lines_load (const char *name, gboolean hex);
