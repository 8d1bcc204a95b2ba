/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "protocols/asip/pp-asip.h"

/* Colours wait here rather than in the frame queue, so that a newer one replaces them, and leave a few at a
 * time.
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
pp_asip_pixels_send (PpAsip *self, PpFrameFlags flags, const char *request)
{
  g_autoptr (GString) bytes = NULL;
  const char *query;
  guint repeats;

  if (!has_uart (self))
    {
      PpFrame *frame = pp_driver_printf (&self->driver, flags, "%s\n", request);

      frame->tag = PP_ASIP_TAG_PIXELS;
      return frame;
    }

  bytes = g_string_new (NULL);
  for (query = choose_query (self, &repeats); repeats > 0; repeats--)
    g_string_append (bytes, query);
  g_string_append_printf (bytes, "%s\n" PP_ASIP_PING, request);
  return pp_asip_ask (self, flags, PP_ASIP_TAG_PIXELS, bytes->str);
}

static void
fill (PpAsipStrip *strip, gint32 color)
{
  for (guint i = 0; i < strip->count; i++)
    strip->wanted[i] = color;
}

void
pp_asip_pixels_declare (PpAsip *self)
{
  if (!pp_asip_has (self, 'P', PP_ASIP_PIXELS))
    return;

  /* With no strip, 1.2 passes the colour to the sketch, which gives it to the display's background. */
  if (self->n_strips == 0)
    self->strips[self->n_strips++].count = 1;
  for (guint i = 0; i < self->n_strips; i++)
    {
      PpAsipStrip *strip = &self->strips[i];

      strip->channels = g_ptr_array_new ();
      pp_strip_declare (&self->driver, NULL, i, strip->count, strip->channels);
      strip->count = strip->channels->len - PP_STRIP_FIRST_PIXEL;
      strip->wanted = g_new (gint32, strip->count);
      fill (strip, NONE);
    }
  pp_strip_declare_actions (&self->driver, self->n_strips,
                            (PpActionSpec){ .tag = PP_ASIP_ACTION_FIRST_PATTERN });
}

void
pp_asip_pixels_clear (PpAsip *self)
{
  for (guint i = 0; i < PP_ASIP_MAX_STRIPS; i++)
    {
      g_clear_pointer (&self->strips[i].channels, g_ptr_array_unref);
      g_free (self->strips[i].wanted);
    }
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
      double color = strip->count > 0 ? pp_channel_get_raw (pp_asip_get_pixel (strip, 0)) : PP_UNKNOWN;
      PpChannel *whole = strip->channels->pdata[PP_STRIP_COLOR];
      double old = whole != NULL ? pp_channel_get_raw (whole) : PP_UNKNOWN;
      gboolean busy = FALSE;

      for (guint i = 0; i < strip->count; i++)
        {
          busy |= strip->wanted[i] != NONE;
          if (pp_channel_get_raw (pp_asip_get_pixel (strip, i)) != color)
            color = PP_UNKNOWN;
        }
      if (!busy && color != old && !(isnan (color) && isnan (old)))
        pp_channel_report (whole, self->driver.now, color);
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
send_pixels (PpAsip *self, guint index, guint first, PpFrameFlags flags)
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

  frame = pp_asip_pixels_send (self, flags, request);
  for (guint i = first; i < end; i++)
    if (strip->wanted[i] != NONE)
      {
        pp_frame_sets (frame, pp_asip_get_pixel (strip, i), strip->wanted[i]);
        strip->wanted[i] = NONE;
      }
  strip->cursor = end;
}

/* It goes round, so that a colour that keeps changing still reaches the end of a long strip. */
gboolean
pp_asip_pixels_refill (PpAsip *self, PpFrameFlags flags)
{
  for (guint turn = 0; turn < self->n_strips; turn++)
    {
      guint index = self->next_strip++ % self->n_strips;
      PpAsipStrip *strip = &self->strips[index];

      for (guint i = 0; i < strip->count; i++)
        if (strip->wanted[(strip->cursor + i) % strip->count] != NONE)
          {
            send_pixels (self, index, (strip->cursor + i) % strip->count, flags);
            return TRUE;
          }
      strip->cursor = 0;
    }
  return FALSE;
}

static void
set_brightness (PpAsip *self, guint index, double percent, PpFrameFlags flags)
{
  PpAsipStrip *strip = &self->strips[index];
  PpChannel *brightness = strip->channels->pdata[PP_STRIP_BRIGHTNESS];
  double old = pp_channel_get_raw (brightness);
  g_autofree char *head = begin_request (self, 'B', index);
  g_autofree char *request = g_strdup_printf ("%s,%ld", head, lround (percent * G_MAXUINT8 / 100));

  pp_frame_sets (pp_asip_pixels_send (self, flags, request), brightness, percent);

  /* The board keeps only the dimmed colours, so what was very dim has lost its hue. */
  for (guint i = 0; old < BOOT_BRIGHTNESS && percent > old && i < strip->count; i++)
    if (strip->wanted[i] == NONE && pp_channel_get_raw (pp_asip_get_pixel (strip, i)) > 0)
      strip->wanted[i] = (gint32) pp_channel_get_raw (pp_asip_get_pixel (strip, i));
}

void
pp_asip_pixels_write (PpAsip *self, PpChannel *channel, double value, PpFrameFlags flags)
{
  const PpChannelSpec *spec = pp_channel_get_spec (channel);
  guint index = pp_group_get_number (spec->group);

  if (spec->quantity == PP_QUANTITY_BRIGHTNESS)
    set_brightness (self, index, value, flags);
  else if (spec->quantity == PP_QUANTITY_STRIP)
    fill (&self->strips[index], (gint32) value);
  else
    self->strips[index].wanted[spec->index] = (gint32) value;

  /* A profile's stop value: nobody asks for more after a Stop. */
  while ((flags & PP_FRAME_STOP) && pp_asip_pixels_refill (self, flags))
    continue;
}

gboolean
pp_asip_pixels_act (PpAsip *self, PpPattern pattern, const PpArguments *arguments, PpFrameFlags flags,
                    GError **error)
{
  int index = pp_strip_choose (arguments, self->n_strips, error);
  g_autofree char *request = NULL;
  PpAsipStrip *strip;
  PpFrame *frame;

  if (index < 0)
    return FALSE;

  strip = &self->strips[index];
  if (pattern != PP_PATTERN_CLEAR || self->version < PP_ASIP_1_1 || strip->count == 1)
    {
      pp_strip_paint (pattern, arguments, strip->wanted, strip->count);
      return TRUE;
    }

  fill (strip, NONE);
  request = begin_request (self, 'C', (guint) index);
  frame = pp_asip_pixels_send (self, flags, request);
  for (guint i = 0; i < strip->count; i++)
    pp_frame_sets (frame, pp_asip_get_pixel (strip, i), 0);
  return TRUE;
}
