/* SPDX-License-Identifier: MIT */

#pragma once

#include "base/pp-job.h"

/* The bytes of a file that is being read, a stretch at a time and so in fixed memory. A file is never mapped:
 * if it were then truncated, reading it would kill the program. Its errors are PP_ERROR_FILE, or the job's.
 */
typedef struct _PpInput PpInput;

#define PP_INPUT_MAX_PIPED_BYTES ((gsize) 256 << 20) /* a regular file may be of any size */

/* Opens a regular file, or reads a pipe to its end. @job, which may be NULL, is told how far reading has got,
 * and can cancel it. */
PpInput *pp_input_open (const char *path, PpJob *job, GError **error);

/* @bytes must outlive it. */
PpInput *pp_input_new (const guint8 *bytes, gsize length);
void pp_input_free (PpInput *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpInput, pp_input_free)

/* As it was when it was opened. */
guint64 pp_input_get_length (PpInput *self);

/* For the job's progress: what follows is the pass @index of @count over the file. */
void pp_input_set_pass (PpInput *self, guint index, guint count);

/* Makes reading @self count as reading @original, for the job. */
void pp_input_stand_in (PpInput *self, const PpInput *original);

/* Lends the *@length bytes at @offset until the next call. *@length is lowered where the file ends first. */
const guint8 *pp_input_read (PpInput *self, guint64 offset, gsize *length, GError **error);
