/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "protocols/asip/pp-asip.h"

/* Colours wait here rather than in the outbox, so that a newer one replaces them, and leave a few at a time.
 *
 * Behind a UART the firmware takes a pixel request only if all of it has arrived before the board begins to
 * read it: it does not wait for the brace, and it is deaf while it redraws the strip. So a query goes first,
 * whose long reply keeps the board busy meanwhile; a ping follows, and nothing more until that is answered.
 */

#define NONE (-1)
#define QUERY_BYTES 4
#define MOST_QUERIES 4
#define AVR_TRANSMIT_BYTES 64 /* the board goes on as soon as the rest of a reply fits in here */
#define OTHER_TRANSMIT_BYTES 128
#define BOOT_BRIGHTNESS 25

static gboolean
has_uart (PpAsip *self)
{
  return self->driver.options.baud > 0 || self->avr;
}

/* Returns the query that takes least time, and in @repeats how many of it are needed. */
static const char *
choose_query (PpAsip *self, guint *repeats)
{
  guint needed = PP_ASIP_MAX_REQUEST_BYTES + (self->avr ? AVR_TRANSMIT_BYTES : OTHER_TRANSMIT_BYTES);

  *repeats = 1;
  if (self->abilities_bytes >= needed)
    return "I,c\n";
  *repeats = MIN ((needed + self->port_map_bytes - 1) / self->port_map_bytes, MOST_QUERIES);
  return "I,M\n";
}

gsize
pp_asip_pixels_get_room (PpAsip *self)
{
  guint repeats;

  if (!has_uart (self))
    return PP_ASIP_MAX_REQUEST_BYTES - 2 * QUERY_BYTES;
  choose_query (self, &repeats);
  return PP_ASIP_MAX_REQUEST_BYTES - (repeats + 1) * QUERY_BYTES - 1;
}

PpFrame *
pp_asip_pixels_send (PpAsip *self, const char *request)
{
  g_autoptr (GString) bytes = NULL;
  const char *query;
  guint repeats;

  if (!has_uart (self))
    {
      PpFrame *frame = pp_driver_printf (&self->driver, "%s\n", request);

      frame->tag = PP_ASIP_TAG_PIXELS;
      return frame;
    }

  bytes = g_string_new (NULL);
  for (query = choose_query (self, &repeats); repeats > 0; repeats--)
    g_string_append (bytes, query);
  g_string_append_printf (bytes, "%s\n" PP_ASIP_PING, request);
  return pp_asip_ask (self, PP_ASIP_TAG_PIXELS, bytes->str);
}

static void
declare_strip (PpAsip *self, guint index)
{
  PpAsipStrip *strip = &self->strips[index];
  g_autofree char *label = g_strdup_printf (_ ("Strip %u"), index);
  g_autofree char *brightness = g_strdup_printf (_ ("Strip %u brightness"), index);
  PpChannelSpec spec = { .type = { .kind = PP_KIND_COLOR },
                         .flags = PP_CHANNEL_OUTPUT,
                         .label = label,
                         .role = PP_ASIP_ROLE_STRIP,
                         .tag = (int) index * PP_MAX_PIXELS };

  strip->whole = pp_declare_by_name (self->driver.board, &spec, "pixels.%u", index);
  strip->brightness =
      pp_declare_by_name (self->driver.board,
                          &(PpChannelSpec){ .type = { .kind = PP_KIND_NUMBER, .max = 100, .unit = "%" },
                                            .flags = PP_CHANNEL_OUTPUT,
                                            .label = brightness,
                                            .role = PP_ASIP_ROLE_BRIGHTNESS,
                                            .tag = spec.tag },
                          "pixels.%u.brightness", index);

  strip->pixels = g_new (PpChannel *, strip->count);
  strip->wanted = g_new (gint32, strip->count);
  spec.flags |= PP_CHANNEL_MINOR;
  spec.role = PP_ASIP_ROLE_PIXEL;
  for (guint i = 0; i < strip->count; i++, spec.tag++)
    {
      g_autofree char *pixel = g_strdup_printf (_ ("Pixel %u"), i);

      spec.label = pixel;
      strip->pixels[i] = pp_declare_by_name (self->driver.board, &spec, "pixel.%u.%u", index, i);
      strip->wanted[i] = NONE;
      if (strip->pixels[i] == NULL)
        strip->count = i;
    }
}

void
pp_asip_pixels_declare (PpAsip *self)
{
  PpArgument strip = { "strip", _ ("Strip"), { .kind = PP_KIND_INTEGER }, NULL, "0" };
  PpArgument from = { "from", _ ("From"), { .kind = PP_KIND_COLOR }, NULL, "#ff0000" };
  PpArgument to = { "to", _ ("To"), { .kind = PP_KIND_COLOR }, NULL, "#0000ff" };
  PpBoard *board = self->driver.board;

  if (!pp_asip_has (self, 'P', PP_ASIP_PIXELS))
    return;
  /* With no strip, 1.2 passes the colour to the sketch, which gives it to the display's background. */
  if (self->n_strips == 0)
    self->strips[self->n_strips++].count = 1;
  for (guint i = 0; i < self->n_strips; i++)
    declare_strip (self, i);

  strip.type.max = self->n_strips - 1;
  pp_board_declare_action (
      board, "pixels.clear",
      &(PpActionSpec){ _ ("Clear"), .role = PP_ASIP_ROLE_STRIP_CLEAR, .arguments = { strip } });
  pp_board_declare_action (
      board, "pixels.gradient",
      &(PpActionSpec){ _ ("Gradient"), .role = PP_ASIP_ROLE_GRADIENT, .arguments = { strip, from, to } });
  pp_board_declare_action (
      board, "pixels.rainbow",
      &(PpActionSpec){ _ ("Rainbow"), .role = PP_ASIP_ROLE_RAINBOW, .arguments = { strip } });
}

void
pp_asip_pixels_clear (PpAsip *self)
{
  for (guint i = 0; i < PP_ASIP_MAX_STRIPS; i++)
    {
      g_free (self->strips[i].pixels);
      g_free (self->strips[i].wanted);
    }
}

static void
fill (PpAsipStrip *strip, gint32 color)
{
  for (guint i = 0; i < strip->count; i++)
    strip->wanted[i] = color;
}

void
pp_asip_pixels_abandon (PpAsip *self)
{
  for (guint i = 0; i < self->n_strips; i++)
    fill (&self->strips[i], NONE);
  pp_asip_pixels_summarize (self);
}

/* A strip has a colour of its own when all its pixels agree. While it is being painted it keeps the old one.
 */
void
pp_asip_pixels_summarize (PpAsip *self)
{
  for (PpAsipStrip *strip = self->strips; strip < self->strips + self->n_strips; strip++)
    {
      double color = strip->count > 0 ? pp_channel_get_raw (strip->pixels[0]) : PP_UNKNOWN;
      double old = strip->whole != NULL ? pp_channel_get_raw (strip->whole) : PP_UNKNOWN;
      gboolean busy = FALSE;

      for (guint i = 0; i < strip->count; i++)
        {
          busy |= strip->wanted[i] != NONE;
          if (pp_channel_get_raw (strip->pixels[i]) != color)
            color = PP_UNKNOWN;
        }
      if (!busy && color != old && !(isnan (color) && isnan (old)))
        pp_channel_report (strip->whole, self->driver.now, color);
    }
}

/* The request up to its count. 0.4 has one strip, and no field for it. */
static char *
begin_request (PpAsip *self, char tag, guint strip)
{
  return self->version >= PP_ASIP_1_1 ? g_strdup_printf ("P,%c,%u", tag, strip)
                                      : g_strdup_printf ("P,%c", tag);
}

/* Neighbours go as a sequence and scattered pixels as pairs; but 1.1 paints every pair on strip 0 as well. */
static void
send_pixels (PpAsip *self, guint index, guint first)
{
  PpAsipStrip *strip = &self->strips[index];
  gboolean pairs = (first + 1 == strip->count || strip->wanted[first + 1] == NONE)
                   && (index == 0 || self->version != PP_ASIP_1_1);
  g_autofree char *head = begin_request (self, pairs ? 'P' : 'S', index);
  g_autoptr (GString) items = g_string_new (NULL);
  g_autofree char *request = NULL;
  guint count = 0;
  guint end = first;
  PpFrame *frame;

  for (guint i = first; i < strip->count && (pairs || strip->wanted[i] != NONE); i++)
    {
      char *longer;

      if (strip->wanted[i] == NONE)
        continue;
      if (count > 0)
        g_string_append_c (items, ',');
      if (pairs)
        g_string_append_printf (items, "%u:", i);
      g_string_append_printf (items, "%d", strip->wanted[i]);
      count++;

      longer = pairs ? g_strdup_printf ("%s,%u,{%s}", head, count, items->str)
                     : g_strdup_printf ("%s,%u,%u,{%s}", head, count, first, items->str);
      if (request != NULL && strlen (longer) >= pp_asip_pixels_get_room (self))
        {
          g_free (longer);
          break;
        }
      g_free (request);
      request = longer;
      end = i + 1;
    }

  frame = pp_asip_pixels_send (self, request);
  for (guint i = first; i < end; i++)
    if (strip->wanted[i] != NONE)
      {
        pp_frame_sets (frame, strip->pixels[i], strip->wanted[i]);
        strip->wanted[i] = NONE;
      }
  strip->cursor = end;
}

/* It goes round, so that a colour that keeps changing still reaches the end of a long strip. */
gboolean
pp_asip_pixels_refill (PpAsip *self)
{
  for (guint turn = 0; turn < self->n_strips; turn++)
    {
      guint index = self->next_strip++ % self->n_strips;
      PpAsipStrip *strip = &self->strips[index];

      for (guint i = 0; i < strip->count; i++)
        if (strip->wanted[(strip->cursor + i) % strip->count] != NONE)
          {
            send_pixels (self, index, (strip->cursor + i) % strip->count);
            return TRUE;
          }
      strip->cursor = 0;
    }
  return FALSE;
}

static void
set_brightness (PpAsip *self, guint index, double percent)
{
  PpAsipStrip *strip = &self->strips[index];
  double old = pp_channel_get_raw (strip->brightness);
  g_autofree char *head = begin_request (self, 'B', index);
  g_autofree char *request = g_strdup_printf ("%s,%ld", head, lround (percent * G_MAXUINT8 / 100));

  pp_frame_sets (pp_asip_pixels_send (self, request), strip->brightness, percent);

  /* The board keeps only the dimmed colours, so what was very dim has lost its hue. */
  for (guint i = 0; old < BOOT_BRIGHTNESS && percent > old && i < strip->count; i++)
    if (strip->wanted[i] == NONE && pp_channel_get_raw (strip->pixels[i]) > 0)
      strip->wanted[i] = (gint32) pp_channel_get_raw (strip->pixels[i]);
}

void
pp_asip_pixels_write (PpAsip *self, PpChannel *channel, double value)
{
  const PpChannelSpec *spec = pp_channel_get_spec (channel);
  guint index = (guint) spec->tag / PP_MAX_PIXELS;

  if (spec->role == PP_ASIP_ROLE_BRIGHTNESS)
    set_brightness (self, index, value);
  else if (spec->role == PP_ASIP_ROLE_STRIP)
    fill (&self->strips[index], (gint32) value);
  else
    self->strips[index].wanted[spec->tag % PP_MAX_PIXELS] = (gint32) value;

  /* A profile's stop value: nobody asks for more after a Stop. */
  while ((self->driver.frame_flags & PP_FRAME_STOP) && pp_asip_pixels_refill (self))
    continue;
}

static gint32
blend (gint32 from, gint32 to, double share)
{
  gint32 color = 0;

  for (int shift = 0; shift < 24; shift += 8)
    color |= (gint32) lround ((from >> shift & 0xff) * (1 - share) + (to >> shift & 0xff) * share) << shift;
  return color;
}

static gint32
get_hue (double turn)
{
  static const gint32 corners[] = { 0xff0000, 0xffff00, 0x00ff00, 0x00ffff, 0x0000ff, 0xff00ff, 0xff0000 };
  double position = turn * 6;

  return blend (corners[(int) position], corners[(int) position + 1], position - floor (position));
}

static void
clear_strip (PpAsip *self, guint index)
{
  PpAsipStrip *strip = &self->strips[index];
  g_autofree char *request = begin_request (self, 'C', index);
  PpFrame *frame;

  if (self->version < PP_ASIP_1_1 || strip->count == 1)
    {
      fill (strip, 0);
      return;
    }
  fill (strip, NONE);
  frame = pp_asip_pixels_send (self, request);
  for (guint i = 0; i < strip->count; i++)
    pp_frame_sets (frame, strip->pixels[i], 0);
}

gboolean
pp_asip_pixels_act (PpAsip *self, int role, const PpArguments *arguments, GError **error)
{
  double index = arguments->values[0].number;
  PpAsipStrip *strip;

  /* A type cannot express the range from 0 to 0. */
  if (index < 0 || index >= self->n_strips)
    return pp_fail (error, PP_ERROR_VALUE, _ ("The board has no strip %.0f"), index);

  strip = &self->strips[(guint) index];
  if (role == PP_ASIP_ROLE_STRIP_CLEAR)
    clear_strip (self, (guint) index);
  for (guint i = 0; role != PP_ASIP_ROLE_STRIP_CLEAR && i < strip->count; i++)
    strip->wanted[i] = role == PP_ASIP_ROLE_RAINBOW ? get_hue ((double) i / strip->count)
                                                    : blend ((gint32) arguments->values[1].number,
                                                             (gint32) arguments->values[2].number,
                                                             (double) i / MAX (strip->count - 1, 1));
  return TRUE;
}
