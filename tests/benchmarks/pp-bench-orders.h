/* SPDX-License-Identifier: MIT */

#pragma once

#include "connection/pp-connection.h"

/* Lets bench.py look into a running program: each line on standard input is answered by one line. */

typedef void (*PpOrderFunc) (const char *const *words);

/* Answers "count" with whether the board is ready, the samples reported, the bytes read and the damaged
 * messages so far, and hands every other order to @func, which may be NULL. The end of the input ends the
 * program. */
void pp_benchmark_take_orders (PpConnection *connection, PpOrderFunc func);

void pp_benchmark_answer (const char *format, ...) G_GNUC_PRINTF (1, 2);
