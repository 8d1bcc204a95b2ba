/* SPDX-License-Identifier: MIT */

#pragma once

#include "base/pp-job.h"
#include "base/pp-time.h"

/* Saves, as pp_file_save() does, what the histories of @channels hold now for @from <= time <= @to, with
 * times counted from @from. */
PpJob *pp_csv_save_range (const char *path, GPtrArray *channels, PpTime from, PpTime to);
