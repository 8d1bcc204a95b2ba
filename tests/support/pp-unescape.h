/* SPDX-License-Identifier: MIT */

#pragma once

#include <glib.h>

/* The reverse of pp_text_escape(); NULL when @text is malformed. */
GByteArray *pp_unescape (const char *text);
