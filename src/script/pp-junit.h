/* SPDX-License-Identifier: MIT */

#pragma once

#include "script/pp-run-log.h"

/* The run as JUnit XML: one suite, with a case for each step. */
GBytes *pp_junit_render (const PpRunLog *log);
