/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "base/pp-text.h"
#include "protocols/asip/pp-asip.h"

#define MOST_VALUES_TOLD 8

/* Translators: in these, {1}, {2} and {3} are numbers from the message, and {text} is the text in it. */
static const struct
{
  char service;
  char tag;
  guint count;
  const char *words;
} requests[] = {
  { '#', '?', 0, N_ ("Ask for the firmware version") },
  { '#', 'N', 0, N_ ("Ask which services there are") },
  { '#', 'S', 0, N_ ("Ask which service owns each pin") },
  { 'I', 'c', 0, N_ ("Ask what each pin can do") },
  { 'I', 'm', 0, N_ ("Ask which pins are analog inputs") },
  { 'I', 'M', 0, N_ ("Ask which port each pin is on") },
  { 'I', 'p', 0, N_ ("Ask for the mode of each pin") },
  { 'I', 'd', 2, N_ ("Set pin {1} to {2}") },
  { 'I', 'a', 2, N_ ("Set PWM on pin {1} to {2} of 255") },
  { 'S', 'W', 2, N_ ("Turn servo {1} to {2}°") },
  { 'T', 'P', 2, N_ ("Play {1} Hz for {2} ms") },
  { 'M', 'm', 2, N_ ("Set the power of motor {1} to {2}") },
  { 'M', 'M', 2, N_ ("Set the power of the motors to {1} and {2}") },
  { 'M', 'r', 3, N_ ("Run motor {1} at {2} rpm for {3} ms") },
  { 'M', 'R', 3, N_ ("Run the motors at {1} and {2} rpm for {3} ms") },
  { 'M', 'c', 2, N_ ("Drive at {1} cm/s for {2} ms") },
  { 'M', 'a', 2, N_ ("Rotate by {2}° at {1}°/s") },
  { 'M', 's', 1, N_ ("Stop motor {1}") },
  { 'M', 'S', 0, N_ ("Stop all motors") },
  { 'M', 'E', 0, N_ ("Zero the encoder totals") },
  { 'L', 'W', 1, N_ ("Write “{text}” on line {1}") },
  { 'L', 'w', 2, N_ ("Write “{text}” on line {1}, from column {2}") },
  { 'L', 'G', 0, N_ ("Draw bar graphs") },
  { 'L', 'C', 0, N_ ("Clear the display") },
  { 'P', 'I', 0, N_ ("Ask for the length of a strip") },
  { 'P', 'P', 0, N_ ("Set the colour of pixels") },
  { 'P', 'p', 0, N_ ("Set the colour of pixels") },
  { 'P', 'S', 0, N_ ("Set the colour of pixels") },
  { 'P', 'B', 0, N_ ("Set the brightness of a strip") },
  { 'P', 'C', 0, N_ ("Turn off a strip") },
};

static const struct
{
  char service;
  char tag;
  const char *words;
} replies[] = {
  { '#', 'N', N_ ("The board’s services") },  { '#', 'S', N_ ("The owner of each pin") },
  { 'I', 'c', N_ ("What each pin can do") },  { 'I', 'm', N_ ("The pins that are analog inputs") },
  { 'I', 'M', N_ ("The port of each pin") },  { 'I', 'p', N_ ("The mode of each pin") },
  { 'P', 'I', N_ ("The length of a strip") },
};

static const char *const errors[] = {
  NULL,
  N_ ("it has no such service"),
  N_ ("it does not know the request"),
  N_ ("the pin cannot do that"),
  N_ ("the pin is reserved, or a service owns it"),
  N_ ("the pin has no such mode"),
  N_ ("the pin is in another mode"),
  N_ ("it has no device of that number"),
  N_ ("the device is not available"),
  N_ ("I2C is not enabled"),
};

static const char *const modes[] = { NULL,          N_ ("Input"),  N_ ("Pull-up"),
                                     N_ ("Output"), N_ ("Analog"), N_ ("PWM") };

static char *
clean (PpAsipText text)
{
  return pp_text_clean (text.at, (gssize) pp_asip_text_length (text));
}

static char *
fill_in (const char *words, const PpAsipRequest *request)
{
  GString *text = g_string_new (words);
  g_autofree char *rest = clean (request->rest);

  for (guint i = 0; i < request->count; i++)
    {
      char number[PP_NUMBER_SIZE];

      g_string_replace (text, (char[]){ '{', (char) ('1' + i), '}', '\0' },
                        pp_number_format (number, request->numbers[i]), 1);
    }
  g_string_replace (text, "{text}", rest + (rest[0] == ','), 1);
  return g_string_free (text, FALSE);
}

static char *
describe_request (PpAsip *self, PpAsipText line)
{
  PpAsipService *service;
  PpAsipRequest request;

  if (!pp_asip_parse_request (line, 2, &request))
    return NULL;
  service = pp_asip_get_service (self, request.service);
  if (request.service == 'I' && request.tag == 'P' && request.count == 2 && request.numbers[1] >= 1
      && request.numbers[1] < (int) G_N_ELEMENTS (modes))
    /* Translators: a pin's number, then a mode such as "Output". */
    return g_strdup_printf (_ ("Set the mode of pin %.0f: %s"), request.numbers[0],
                            _ (modes[(int) request.numbers[1]]));

  if (service != NULL && service->period != NULL && request.tag == 'A' && request.count == 1)
    {
      const char *period = pp_channel_get_spec (service->period)->label;

      if (request.numbers[0] == 0)
        /* Translators: %s is a setting such as "Analog period". */
        return g_strdup_printf (_ ("%s: off"), period);
      return g_strdup_printf ("%s: %.0f ms", period,
                              service->kind == PP_ASIP_MOTOR ? PP_ASIP_ENCODER_FRAME_MS : request.numbers[0]);
    }
  if (service != NULL && service->kind >= PP_ASIP_DISTANCE)
    return request.tag == 'M' ? g_strdup (_ ("Ask for one reading")) : NULL;

  for (gsize i = 0; i < G_N_ELEMENTS (requests); i++)
    if (requests[i].service == request.service && requests[i].tag == request.tag)
      {
        pp_asip_parse_request (line, requests[i].count, &request);
        return request.count == requests[i].count ? fill_in (_ (requests[i].words), &request) : NULL;
      }
  return NULL;
}

/* In a frame with several lines, only one matters: the others are queries that only pace it. */
static char *
describe_frame (PpAsip *self, const char *at, const char *end)
{
  PpAsipText chosen = { at, at };

  while (at < end)
    {
      const char *stop = memchr (at, '\n', (gsize) (end - at));
      PpAsipText line = { at, stop != NULL ? stop : end };

      if (pp_asip_text_length (line) > pp_asip_text_length (chosen))
        chosen = line;
      at = stop != NULL ? stop + 1 : end;
    }
  return describe_request (self, chosen);
}

static char *
describe_port (PpAsip *self, PpAsipText body)
{
  g_autoptr (GString) high = g_string_new (NULL);
  guint port;
  guint levels;

  if (!pp_asip_parse_port (body, &port, &levels))
    return NULL;
  for (guint pin = 0; pin < self->n_pins; pin++)
    if (self->wiring[pin].port == port && (self->wiring[pin].mask & levels) != 0)
      g_string_append_printf (high, "%s%u", high->len > 0 ? ", " : "", pin);
  if (high->len == 0)
    return g_strdup_printf (_ ("All inputs of port %u are low"), port);
  /* Translators: a port's number, then a list of pins such as "2, 4". */
  return g_strdup_printf (_ ("High inputs of port %u: %s"), port, high->str);
}

static char *
describe_readings (PpAsip *self, const PpAsipMessage *message)
{
  PpAsipService *service = pp_asip_get_service (self, message->service);
  gboolean analog = message->service == 'I';
  PpAsipList list;
  GString *text;

  if (service == NULL || !pp_asip_parse_list (message->body, 0, &list) || list.count == 0
      || (analog && list.width != 2))
    return NULL;

  text = g_string_new (NULL);
  if (!analog)
    {
      g_autofree char *name =
          pp_text_clean (service->kind == PP_ASIP_MOTOR ? _ ("Encoder") : service->name, -1);

      g_string_append_printf (text, "%s: ", name);
    }
  for (gsize i = 0; i < MIN (list.count, MOST_VALUES_TOLD); i++)
    {
      const double *item = &list.numbers[i * list.width];

      g_string_append (text, i > 0 ? " · " : "");
      if (analog)
        g_string_append_printf (text, "A%.0f = ", item[0]);
      g_string_append_printf (text, "%.10g", item[list.width - 1]);
    }
  g_string_append (text, list.count > MOST_VALUES_TOLD ? " …" : "");
  return g_string_free (text, FALSE);
}

static char *
describe_event (PpAsip *self, const PpAsipMessage *message)
{
  PpAsipVersion version;

  if (message->service == '#' && message->tag == '?' && pp_asip_parse_version (message->body, &version))
    {
      g_autofree char *sketch = clean (version.sketch);
      g_autofree char *chip = clean (version.chip);

      /* Translators: a sketch's name, a chip's name, and the two parts of a version. */
      return g_strdup_printf (_ ("This is %s on %s, with ASIP %u.%u"), sketch, chip, version.major,
                              version.minor);
    }
  if (message->service == 'I' && message->tag == 'd')
    return describe_port (self, message->body);
  for (gsize i = 0; i < G_N_ELEMENTS (replies); i++)
    if (replies[i].service == message->service && replies[i].tag == message->tag)
      return g_strdup (_ (replies[i].words));
  return describe_readings (self, message);
}

char *
pp_asip_describe_error (const PpAsipMessage *message)
{
  char request[] = { message->service, ',', message->tag };
  g_autofree char *name = pp_text_escape ((const guint8 *) request,
                                          message->error == PP_ASIP_INVALID_SERVICE ? 1 : sizeof request);
  g_autofree char *own_words = clean (message->body);
  gboolean known = message->error > 0 && message->error < G_N_ELEMENTS (errors);

  /* Translators: a request such as "I,P", then a reason such as "the pin cannot do that". */
  return g_strdup_printf (_ ("The board refused “%s”: %s"), name,
                          known ? _ (errors[message->error]) : own_words);
}

char *
pp_asip_describe (PpDriver *driver, gboolean sent, const guint8 *bytes, gsize length)
{
  PpAsip *self = (PpAsip *) driver;
  const char *line = (const char *) bytes;
  PpAsipMessage message;

  if (length == 0)
    return NULL;
  if (sent)
    return describe_frame (self, line, line + length);

  switch (pp_asip_parse_message (line, length, &message))
    {
    case PP_ASIP_EVENT:
      return describe_event (self, &message);
    case PP_ASIP_ERROR:
      return pp_asip_describe_error (&message);
    case PP_ASIP_BANNER:
      return g_strdup (_ ("The board has restarted"));
    case PP_ASIP_TEXT:
      return g_strdup (_ ("Text from the sketch"));
    default:
      return NULL;
    }
}
