/* SPDX-License-Identifier: MIT */

#pragma once

/* Bounds on everything that a board, a file or a user can make grow. All lie well above any real use. */

#define PP_MAX_LINE_BYTES 4096
#define PP_MAX_TELNET_OPTION_BYTES 1024
#define PP_MAX_LOCK_FILE_BYTES 64 /* the rest is not read */
#define PP_MIN_BAUD 50
#define PP_MAX_BAUD 12000000
#define PP_MAX_PINS 256
#define PP_MAX_PIXELS 1024 /* on one strip */
#define PP_MAX_CHANNELS 8192
#define PP_MAX_NAME_BYTES 64
#define PP_MAX_QUEUED_COMMANDS 4096
#define PP_MAX_TEXT_FILE_BYTES ((gsize) 1 << 20) /* profiles and scripts */
#define PP_DEFAULT_HISTORY_BYTES ((gsize) 256 << 20)
#define PP_MIN_HISTORY_MIB 8
#define PP_MAX_HISTORY_MIB 65536
