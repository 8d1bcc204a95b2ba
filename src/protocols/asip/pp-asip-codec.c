/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/asip/pp-asip-codec.h"

#include <string.h>

#define MOST_DIGITS 15 /* a double holds these exactly */
#define BANNER_MARK " with Services: "

static inline gboolean
skip (PpAsipText *text, char expected)
{
  if (text->at == text->end || *text->at != expected)
    return FALSE;
  text->at++;
  return TRUE;
}

static inline gboolean
read_digits (PpAsipText *text, guint64 *number)
{
  const char *at = text->at;
  guint64 sum = 0;
  gsize digits;

  for (; at < text->end && (guint8) (*at - '0') < 10; at++)
    sum = sum * 10 + (guint8) (*at - '0');
  digits = (gsize) (at - text->at);
  text->at = at;
  *number = sum;
  return digits - 1 < MOST_DIGITS;
}

static gboolean
read_fraction (PpAsipText *text, double *number)
{
  const char *start = text->at;
  guint64 fraction;
  double scale = 1;

  if (!read_digits (text, &fraction))
    return FALSE;
  for (; start < text->at; start++)
    scale *= 10;
  *number = (*number * scale + (double) fraction) / scale;
  return TRUE;
}

static inline gboolean
read_number (PpAsipText *text, double *number)
{
  gboolean negative = skip (text, '-');
  guint64 whole;

  if (!read_digits (text, &whole))
    return FALSE;
  *number = (double) (gint64) whole;
  if (skip (text, '.') && !read_fraction (text, number))
    return FALSE;
  if (negative)
    *number = 0 - *number;
  return TRUE;
}

static gboolean
read_hex_byte (PpAsipText *text, double *number)
{
  const char *start = text->at;

  for (*number = 0; text->at < text->end && text->at - start < 2 && g_ascii_isxdigit (*text->at); text->at++)
    *number = *number * 16 + g_ascii_xdigit_value (*text->at);
  return text->at > start;
}

static gboolean
is_printable (const char *line, gsize length)
{
  for (gsize i = 0; i < length; i++)
    if (g_ascii_iscntrl (line[i]) && line[i] != '\t' && line[i] != '\r')
      return FALSE;
  return g_utf8_validate_len (line, length, NULL);
}

/* Service and tag can be any byte, so they are taken by position. */
static gboolean
parse_error (const char *line, gsize length, PpAsipMessage *message)
{
  PpAsipText text;
  guint64 number;

  if (length < 6 || line[0] != '~' || line[2] != ',' || line[4] != ',')
    return FALSE;
  text = (PpAsipText){ line + 5, line + length };
  if (!read_digits (&text, &number) || number > G_MAXUINT8)
    return FALSE;
  skip (&text, ',');
  *message = (PpAsipMessage){ line[1], line[3], (guint) number, text };
  return TRUE;
}

PpAsipKind
pp_asip_parse_message (const char *line, gsize length, PpAsipMessage *message)
{
  gboolean event = length > 5 && line[0] == '@' && line[2] == ',' && line[4] == ',';

  if (event)
    *message = (PpAsipMessage){ line[1], line[3], 0, { line + 5, line + length } };
  if (event && line[length - 1] == '}')
    return PP_ASIP_EVENT;
  /* A reset can cut a line short, and the banner then continues it. */
  if (memmem (line, length, BANNER_MARK, strlen (BANNER_MARK)) != NULL && memchr (line, '!', length) != NULL)
    return PP_ASIP_BANNER;
  if (event)
    return PP_ASIP_EVENT;
  if (parse_error (line, length, message))
    return PP_ASIP_ERROR;
  return length > 0 && line[0] != '@' && is_printable (line, length) ? PP_ASIP_TEXT : PP_ASIP_DAMAGED;
}

gboolean
pp_asip_parse_list (PpAsipText body, PpAsipListFlags flags, PpAsipList *list)
{
  guint64 stated;
  guint total = 0;
  guint count = 0;
  guint width = 0;

  if (!read_digits (&body, &stated) || !skip (&body, ',') || !skip (&body, '{'))
    return FALSE;

  while (body.at < body.end && *body.at != '}')
    {
      guint fields = 0;

      do
        {
          if (total == PP_ASIP_MAX_NUMBERS
              || !(fields == 1 && (flags & PP_ASIP_LIST_HEX) ? read_hex_byte (&body, &list->numbers[total])
                                                             : read_number (&body, &list->numbers[total])))
            return FALSE;
          total++;
          fields++;
        }
      while (skip (&body, ':'));

      if (count++ > 0 && fields != width)
        return FALSE;
      width = fields;
      if (!skip (&body, ','))
        break;
    }

  list->count = count;
  list->width = width;
  if (skip (&body, '}'))
    return body.at == body.end && count == stated;
  /* With no items the firmware prints no closing brace either. */
  return body.at == body.end && (stated == 0 ? count == 0 : (flags & PP_ASIP_LIST_LOOSE) && count < stated);
}

gboolean
pp_asip_parse_version (PpAsipText body, PpAsipVersion *version)
{
  guint64 major;
  guint64 minor;

  if (!read_digits (&body, &major) || !skip (&body, ',') || !read_digits (&body, &minor) || !skip (&body, ',')
      || major > G_MAXUINT8 || minor > G_MAXUINT8)
    return FALSE;
  version->major = (guint) major;
  version->minor = (guint) minor;
  version->chip = pp_asip_next_field (&body);
  if (!read_digits (&body, &version->pins) || !skip (&body, ','))
    return FALSE;
  version->sketch = body;
  return TRUE;
}

gboolean
pp_asip_parse_port (PpAsipText body, guint *port, guint *levels)
{
  guint64 number;
  double mask;

  if (!read_digits (&body, &number) || number > G_MAXUINT8 || !skip (&body, ',')
      || !read_hex_byte (&body, &mask))
    return FALSE;
  *port = (guint) number;
  *levels = (guint) mask;
  return body.at == body.end;
}

guint
pp_asip_parse_numbers (PpAsipText body, double *numbers, guint most)
{
  guint count = 0;

  do
    if (count == most || !read_number (&body, &numbers[count++]))
      return 0;
  while (skip (&body, ','));
  return body.at == body.end ? count : 0;
}

gboolean
pp_asip_parse_braces (PpAsipText body, guint *count, PpAsipText *items)
{
  guint64 stated;

  if (!read_digits (&body, &stated) || stated > PP_MAX_PINS || !skip (&body, ',') || !skip (&body, '{')
      || body.end[-1] != '}')
    return FALSE;
  *count = (guint) stated;
  *items = (PpAsipText){ body.at, body.end - 1 };
  return TRUE;
}

PpAsipText
pp_asip_next_field (PpAsipText *text)
{
  const char *comma = memchr (text->at, ',', pp_asip_text_length (*text));
  PpAsipText field = { text->at, comma != NULL ? comma : text->end };

  text->at = comma != NULL ? comma + 1 : text->end;
  return field;
}

gboolean
pp_asip_parse_request (PpAsipText line, guint most, PpAsipRequest *request)
{
  if (pp_asip_text_length (line) < 3 || line.at[1] != ',')
    return FALSE;

  *request = (PpAsipRequest){ .service = line.at[0], .tag = line.at[2], .rest = { line.at + 3, line.end } };
  while (request->count < MIN (most, G_N_ELEMENTS (request->numbers)))
    {
      PpAsipText text = request->rest;
      gboolean negative;
      guint64 number;

      if (!skip (&text, ','))
        break;
      negative = skip (&text, '-');
      if (!read_digits (&text, &number) || number > G_MAXINT32)
        break;
      request->numbers[request->count++] = negative ? 0 - (double) number : (double) number;
      request->rest = text;
    }
  return TRUE;
}
