/* SPDX-License-Identifier: MIT */

#pragma once

#include <glib.h>

/* Reading text files in whichever encoding an editor saved them. */

/* Turns UTF-8, UTF-16 or UTF-32, with or without a byte-order mark and with any line ends, into UTF-8 with
 * "\n". A legacy code page is ambiguous, so it is refused with the line. The caller frees the result. */
char *pp_text_file_decode (const guint8 *bytes, gsize length, GError **error);

/* Whether a file that begins with @bytes is UTF-16 or UTF-32. */
gboolean pp_text_file_is_wide (const guint8 *bytes, gsize length);

/* Sets the error for a @byte that has no place in UTF-8 text, and returns FALSE. */
gboolean pp_text_file_refuse_byte (guint line, guint8 byte, GError **error);

/* Reads and decodes a file of at most @limit bytes. Errors are PP_ERROR_FILE and name the file. */
char *pp_text_file_read (const char *path, gsize limit, GError **error);
