/* SPDX-License-Identifier: MIT */

#pragma once

#include "base/pp-job.h"

/* Starts a job that reads a script. The caller frees it. */
PpJob *pp_script_file_open (const char *path);

/* These are borrowed from such a job. Once it has succeeded there is the text, and a warning if its encoding
 * had to be assumed. */
const char *pp_script_file_get_path (PpJob *job);
const char *pp_script_file_get_text (PpJob *job);
const char *pp_script_file_get_warning (PpJob *job);
