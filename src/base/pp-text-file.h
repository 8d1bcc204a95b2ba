/* SPDX-License-Identifier: MIT */

#pragma once

#include <glib.h>

/* Reading text files in whichever encoding an editor saved them. */

/* Turns UTF-8, UTF-16 or UTF-32, with or without a byte-order mark and with any line ends, into UTF-8 with
 * "\n". Anything else is taken for Windows-1252; only then is *@warning set, unless @warning is NULL. The
 * caller frees both. */
char *pp_text_file_decode (const guint8 *bytes, gsize length, char **warning, GError **error);

/* Reads and decodes a file of at most @limit bytes. Errors are PP_ERROR_FILE. They and the warning name the
 * file. */
char *pp_text_file_read (const char *path, gsize limit, char **warning, GError **error);

/* The rest is for those who read a piece at a time. */

/* Whether a file that begins with @bytes is UTF-16 or UTF-32. */
gboolean pp_text_file_is_wide (const guint8 *bytes, gsize length);

/* Appends @bytes to @out, taking a line that is not UTF-8 for Windows-1252. Returns whether there was one. A
 * zero byte also ends a line here.
 */
gboolean pp_text_file_recode (GString *out, const char *bytes, gsize length);

/* The warning for that. The caller frees it. */
char *pp_text_file_describe_recoding (guint64 line);

/* Sets the error for a zero byte, and returns FALSE. */
gboolean pp_text_file_refuse_zero (guint64 line, GError **error);
