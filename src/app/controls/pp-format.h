/* SPDX-License-Identifier: MIT */

#pragma once

#include "model/pp-channel.h"

/* Values as the window shows them, with the locale's decimal mark. The caller frees every result. */

/* Without the unit. @text is that of a text channel, or NULL. */
char *pp_format_value (const PpType *type, double number, const char *text);
char *pp_format_channel (PpChannel *channel);

/* "High" or "Low" for a pin, else "On" or "Off". */
const char *pp_format_get_level (PpChannel *channel);

/* The unit to show beside the values of @channel: its own, "counts" for a raw reading, or NULL. */
const char *pp_format_get_unit (PpChannel *channel);

/* What the user typed for a value of @type, as pp_type_parse() reads it: either decimal mark will do. */
char *pp_format_from_typed (const PpType *type, const char *typed);

/* A raw value of @channel in the user's units. */
double pp_calibrate (PpChannel *channel, double raw);
