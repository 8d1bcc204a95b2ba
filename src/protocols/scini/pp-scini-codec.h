/* SPDX-License-Identifier: MIT */

#pragma once

#include <glib.h>

#define PP_SCINI_ENQ "\x05"
#define PP_SCINI_ACK "\x06"
#define PP_SCINI_ESC "\x1b"

/* The variables: thrusters, lamps, spare outputs, inputs, and the inputs' averages. */
#define PP_SCINI_THRUSTERS 6
#define PP_SCINI_FIRST_SPARE 8
#define PP_SCINI_OUTPUTS 10
#define PP_SCINI_FIRST_INPUT 10
#define PP_SCINI_FIRST_AVERAGE 20
#define PP_SCINI_INPUTS 10
#define PP_SCINI_DESCRIBED 30
#define PP_SCINI_LAST_VARIABLE 99

typedef enum
{
  PP_SCINI_UNKNOWN,
  /* To the board. */
  PP_SCINI_PRESENCE,
  PP_SCINI_IDENTIFY,
  PP_SCINI_GET,
  PP_SCINI_SET,
  PP_SCINI_INTERACTIVE,
  PP_SCINI_ENQUIRY,
  PP_SCINI_ESCAPE,
  /* From it. */
  PP_SCINI_ALIVE,
  PP_SCINI_ACKNOWLEDGE,
  PP_SCINI_VALUE,
  PP_SCINI_TEXT,
} PpSciniKind;

typedef struct
{
  PpSciniKind kind;
  guint variable;
  guint value;
} PpSciniPacket;

/* A whole frame, which the caller frees. */
char *pp_scini_format (PpSciniPacket request);

/* A request may end in its LF; a reply has no line end. */
PpSciniPacket pp_scini_parse_request (const char *text, gsize length);
PpSciniPacket pp_scini_parse_reply (const char *text, gsize length);
