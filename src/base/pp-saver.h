/* SPDX-License-Identifier: MIT */

#pragma once

#include "base/pp-job.h"

/* Keeps a file up to date with one job at a time. A first change is saved at once; those that follow it
 * closely are saved together. */
typedef struct _PpSaver PpSaver;

/* Starts a job that saves the present state, and gives it away; or returns NULL when there is nothing to
 * save. */
typedef PpJob *(*PpSaverFunc) (gpointer data);

PpSaver *pp_saver_new (PpSaverFunc func, gpointer data);

/* A job under way goes on. Changes that wait behind it are lost, so flush first. */
void pp_saver_free (PpSaver *self);

void pp_saver_note_change (PpSaver *self);

/* Whether a job is under way. With @flush, changes that wait are no longer held back, and count too. */
gboolean pp_saver_is_busy (PpSaver *self, gboolean flush);
