/* SPDX-License-Identifier: MIT */

#pragma once

#include "base/pp-job.h"

/* Standard output as a stream, by way of pp_stdout_write(). Its errors are G_IO_ERROR. */
#define PP_TYPE_STDOUT_STREAM (pp_stdout_stream_get_type ())
G_DECLARE_FINAL_TYPE (PpStdoutStream, pp_stdout_stream, PP, STDOUT_STREAM, GOutputStream)

/* On the thread of a @job, it keeps pace with the reader. With NULL it never waits, and the caller must bound
 * the backlog. */
GOutputStream *pp_stdout_stream_new (PpJob *job);
