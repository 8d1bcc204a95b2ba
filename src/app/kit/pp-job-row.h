/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

#include "base/pp-job.h"

/* A job's title and progress, with Cancel. It appears only once the job has taken a moment. */
#define PP_TYPE_JOB_ROW (pp_job_row_get_type ())
G_DECLARE_FINAL_TYPE (PpJobRow, pp_job_row, PP, JOB_ROW, GtkBox)

GtkWidget *pp_job_row_new (PpJob *job);

/* Shows @job at the top of @widget's window until it finishes. The window does not close before that. The
 * caller tells how it went, but says nothing of a cancelled job. */
void pp_show_job (GtkWidget *widget, PpJob *job);

/* The same, and then a toast: the job's error, or else @done, unless that is NULL. */
void pp_show_job_and_outcome (GtkWidget *widget, PpJob *job, const char *done);
