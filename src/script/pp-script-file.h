/* SPDX-License-Identifier: MIT */

#pragma once

#include "base/pp-job.h"

/* Starts a job that reads a script. The caller frees it. */
PpJob *pp_script_file_open (const char *path);

/* Both are borrowed from such a job; the text is there once it has succeeded. */
const char *pp_script_file_get_path (PpJob *job);
const char *pp_script_file_get_text (PpJob *job);
