/* SPDX-License-Identifier: MIT */

#pragma once

#include "base/pp-limits.h"
#include "base/pp-time.h"

/* The syntax of ASIP's lines. No function here allocates, or reads past the length that it is given. */

#define PP_ASIP_MAX_NUMBERS (2 * PP_MAX_PINS)
#define PP_ASIP_MAX_REQUEST_BYTES 60 /* with the line end; the board's buffer holds 63 */

typedef struct
{
  const char *at;
  const char *end;
} PpAsipText;

typedef enum
{
  PP_ASIP_DAMAGED,
  PP_ASIP_EVENT,  /* "@I,a,..." */
  PP_ASIP_ERROR,  /* "~I,P,4{MODE_UNAVAILABLE}" */
  PP_ASIP_BANNER, /* "!AsipIO running on ATmega328P with Services: I", printed at every boot */
  PP_ASIP_TEXT,   /* information, or a stray print */
} PpAsipKind;

enum
{
  PP_ASIP_INVALID_SERVICE = 1,
};

typedef struct
{
  char service;
  char tag;
  guint error;
  PpAsipText body; /* what follows the tag and its comma */
} PpAsipMessage;

/* "2,{0:511,1:204}" has a count of 2 and a width of 2. */
typedef struct
{
  guint count;
  guint width;
  double numbers[PP_ASIP_MAX_NUMBERS];
} PpAsipList;

typedef enum
{
  PP_ASIP_LIST_HEX = 1 << 0,   /* the second field of each item is hex */
  PP_ASIP_LIST_LOOSE = 1 << 1, /* it may end early, after a comma and with no brace, as a Pico's "I,m" does */
} PpAsipListFlags;

typedef struct
{
  guint major;
  guint minor;
  guint64 pins;
  PpAsipText chip;
  PpAsipText sketch;
} PpAsipVersion;

/* A request as someone typed it, or as it was sent. */
typedef struct
{
  char service;
  char tag;
  guint count;
  double numbers[3]; /* the leading numbers */
  PpAsipText rest;   /* what follows them, from its comma on */
} PpAsipRequest;

PpAsipKind pp_asip_parse_message (const char *line, gsize length, PpAsipMessage *message);
gboolean pp_asip_parse_list (PpAsipText body, PpAsipListFlags flags, PpAsipList *list);
gboolean pp_asip_parse_version (PpAsipText body, PpAsipVersion *version);

/* "4,90": a decimal port and its levels in hex. Both are below 256. */
gboolean pp_asip_parse_port (PpAsipText body, guint *port, guint *levels);

/* Reads the whole of "37" or "0,8". Returns how many numbers there are, or 0 when it is something else. */
guint pp_asip_parse_numbers (PpAsipText body, double *numbers, guint most);

/* Finds what stands between the braces of "2,{I:ASIP core IO,S:Servos}". */
gboolean pp_asip_parse_braces (PpAsipText body, guint *count, PpAsipText *items);

/* Cuts the next field off @text, with its comma. */
PpAsipText pp_asip_next_field (PpAsipText *text);

/* Reads at most @most leading numbers. */
gboolean pp_asip_parse_request (PpAsipText line, guint most, PpAsipRequest *request);

static inline gsize
pp_asip_text_length (PpAsipText text)
{
  return (gsize) (text.end - text.at);
}
