/* SPDX-License-Identifier: MIT */

#pragma once

#include <glib.h>

#define PP_YALS_FULL_SCALE 999
#define PP_YALS_RAIL_MM 100.0
#define PP_YALS_MAX_LED 99
#define PP_YALS_MAX_BODY_BYTES 47 /* the firmware keeps 49 bytes of a line, checksum included */

typedef enum
{
  PP_YALS_SET_MIN,
  PP_YALS_SET_MAX,
  PP_YALS_SET_LED,
  PP_YALS_MOVE,
  PP_YALS_IDENTIFY,
  PP_YALS_GET_POSITION,
  PP_YALS_GET_TELEMETRY,
  PP_YALS_GET_SETTINGS,
  PP_YALS_OTHER, /* typed into the console, and no request that we know */
} PpYalsVerb;

/* The first verbs each write one stored setting, and number them in the order of the settings reply. */
#define PP_YALS_N_SETTINGS 3

typedef struct
{
  const char *bodies[PP_YALS_OTHER]; /* of each verb, without its number */
  gboolean signs_replies;
  int lowest; /* of targets and limits */
  int highest;
} PpYalsDialect;

extern const PpYalsDialect pp_yals_released;
extern const PpYalsDialect pp_yals_note;

typedef struct
{
  PpYalsVerb verb;
  int value;
} PpYalsRequest;

typedef enum
{
  PP_YALS_DAMAGED,
  PP_YALS_ACCEPTED,
  PP_YALS_POSITION,  /* counts */
  PP_YALS_TELEMETRY, /* mA, mV */
  PP_YALS_SETTINGS,  /* lower limit, upper limit, LED */
  PP_YALS_TEXT,
  PP_YALS_ERROR,
  PP_YALS_WATCHDOG, /* the only line that comes unasked */
} PpYalsReplyKind;

typedef struct
{
  PpYalsReplyKind kind;
  int values[PP_YALS_N_SETTINGS];
  const char *text; /* within the line, between the sign and the checksum */
  int text_length;
} PpYalsReply;

/* Both give a whole frame, with its checksum and line end. The caller frees it. */
char *pp_yals_frame (const char *body, gsize length);
char *pp_yals_format (const PpYalsDialect *dialect, PpYalsRequest request);

gboolean pp_yals_has_checksum (const char *line, gsize length);
PpYalsRequest pp_yals_parse_request (const PpYalsDialect *dialect, const char *body, gsize length);

/* @line has no line end. */
PpYalsReply pp_yals_parse_reply (const PpYalsDialect *dialect, const char *line, gsize length);

/* Whether a reply of that kind is the successful answer to @verb. */
gboolean pp_yals_answers (PpYalsReplyKind kind, PpYalsVerb verb);
