/* SPDX-License-Identifier: MIT */

#pragma once

#include <json-glib/json-glib.h>

/* Members of the object being built. NULL and an unknown number are null. */
void pp_json_add_text (JsonBuilder *builder, const char *name, const char *text);
void pp_json_add_number (JsonBuilder *builder, const char *name, double number);
void pp_json_add_flag (JsonBuilder *builder, const char *name, gboolean flag);
void pp_json_begin_array (JsonBuilder *builder, const char *name);

void pp_json_print (JsonBuilder *builder);
