/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "protocols/asip/pp-asip.h"

/* One question at a time: the board blocks while it answers, and a burst of them would overrun its buffer. */

#define VERSION_TIMEOUT PP_MS (250)
#define SAMPLE_TIMEOUT PP_MS (400)
#define SAMPLE_PERIOD_MS 10
#define MOST_TRIES 3

enum
{
  STEP_VERSION,
  STEP_SERVICES,
  STEP_OWNERS,
  STEP_ABILITIES,
  STEP_ANALOG_MAP,
  STEP_PORT_MAP,
  STEP_STRIPS,
  STEP_SAMPLES,
  STEP_MODES,
  STEP_DONE,
};

static const char *const questions[] = {
  [STEP_VERSION] = PP_ASIP_PING, [STEP_SERVICES] = "#,N\n",   [STEP_OWNERS] = "#,S\n",
  [STEP_ABILITIES] = "I,c\n",    [STEP_ANALOG_MAP] = "I,m\n", [STEP_PORT_MAP] = "I,M\n",
  [STEP_MODES] = "I,p\n",
};

/* A sketch may give its own service any id, and "P" is pixels or pressure, so the name must fit too. */
static const struct
{
  char id;
  PpAsipServiceKind kind;
  const char *word;
} known_services[] = {
  { 'I', PP_ASIP_IO, "" },
  { 'S', PP_ASIP_SERVOS, "servo" },
  { 'T', PP_ASIP_TONE, "tone" },
  { 'P', PP_ASIP_PIXELS, "pixel" },
  { 'P', PP_ASIP_PRESSURE, "press" },
  { 'L', PP_ASIP_LCD, "lcd" },
  { 'M', PP_ASIP_MOTOR, "motor" },
  { 'E', PP_ASIP_ENCODERS, "encoder" },
  { 'D', PP_ASIP_DISTANCE, "dist" },
  { 'A', PP_ASIP_ACCEL, "accel" },
  { 'G', PP_ASIP_GYRO, "gyro" },
  { 'H', PP_ASIP_HEADING, "head" },
  { 'H', PP_ASIP_HEADING, "compass" },
  { 'B', PP_ASIP_BUMP, "bump" },
  { 'R', PP_ASIP_LINE, "ir s" },
  { 'R', PP_ASIP_LINE, "line" },
  { 'N', PP_ASIP_LIDAR, "lidar" },
};

static const char *const native_usb_chips[] = { "32U4", "Teensy", "MK20", "Pico" };

static char *
dup_text (PpAsipText text)
{
  return g_strndup (text.at, MIN (pp_asip_text_length (text), PP_MAX_NAME_BYTES - 1));
}

static guint
count_strips_to_ask (PpAsip *self)
{
  /* 1.1 does not check the strip's number, so it must not be asked for one that has no pin. */
  guint pins = self->version >= PP_ASIP_1_1 ? self->services['P' - 'A'].pins : 1;

  return pp_asip_has (self, 'P', PP_ASIP_PIXELS) ? CLAMP (pins, 1, PP_ASIP_MAX_STRIPS) : 0;
}

/* Only an event tells how many sensors a service has. */
static gboolean
needs_sample (const PpAsipService *service)
{
  if (service->kind == PP_ASIP_DISTANCE || service->kind == PP_ASIP_BUMP)
    return service->count == 0
           && (service->kind == PP_ASIP_DISTANCE ? service->pins > 1 : service->pins == 0);
  return service->count == 0 && (service->kind == PP_ASIP_LINE || service->kind == PP_ASIP_OTHER);
}

static void
ask (PpAsip *self)
{
  char request[PP_ASIP_MAX_REQUEST_BYTES];
  PpFrame *frame;

  if (self->step == STEP_STRIPS && self->subject >= count_strips_to_ask (self))
    {
      self->step++;
      self->subject = 0;
    }
  if (self->step == STEP_SAMPLES)
    {
      while (self->subject < G_N_ELEMENTS (self->services) && !needs_sample (&self->services[self->subject]))
        self->subject++;
      self->step += self->subject == G_N_ELEMENTS (self->services);
    }

  if (self->step == STEP_STRIPS && self->version >= PP_ASIP_1_1)
    g_snprintf (request, sizeof request, "P,I,%u\n", self->subject);
  else if (self->step == STEP_SAMPLES && self->services[self->subject].kind != PP_ASIP_DISTANCE)
    g_snprintf (request, sizeof request, "%c,A,%d\n", self->services[self->subject].id, SAMPLE_PERIOD_MS);
  else
    g_strlcpy (request,
               self->step == STEP_STRIPS    ? "P,I\n"
               : self->step == STEP_SAMPLES ? "D,M\n"
                                            : questions[self->step],
               sizeof request);

  frame = pp_asip_ask (self, 0, PP_ASIP_TAG_DISCOVERY, request);
  if (self->step == STEP_VERSION)
    frame->timeout = VERSION_TIMEOUT;
  else if (self->step == STEP_SAMPLES)
    frame->timeout = SAMPLE_TIMEOUT;
}

static void
ask_next (PpAsip *self)
{
  if (self->step == STEP_SAMPLES && self->services[self->subject].kind != PP_ASIP_DISTANCE)
    {
      pp_driver_printf (&self->driver, 0, "%c,A,0\n", self->services[self->subject].id);
      self->services[self->subject].silenced = TRUE;
    }
  if (self->step == STEP_STRIPS || self->step == STEP_SAMPLES)
    self->subject++;
  else
    self->step++;
  self->tries = 0;
  ask (self);
}

static gboolean
take_version (PpAsip *self, PpAsipText body)
{
  PpBoard *board = self->driver.board;
  g_autofree char *chip = NULL;
  g_autofree char *sketch = NULL;
  g_autofree char *firmware = NULL;
  PpAsipVersion version;

  if (!pp_asip_parse_version (body, &version))
    return FALSE;
  if (version.pins > PP_MAX_PINS)
    {
      pp_driver_fail (&self->driver, _ ("The board claims more than %d pins, which is the limit"),
                      PP_MAX_PINS);
      return FALSE;
    }

  chip = dup_text (version.chip);
  sketch = dup_text (version.sketch);
  firmware = g_strdup_printf ("ASIP %u.%u", version.major, version.minor);
  pp_board_set_fact (board, PP_FACT_NAME, sketch);
  pp_board_set_fact (board, PP_FACT_CHIP, chip);
  pp_board_set_fact (board, PP_FACT_FIRMWARE, firmware);
  pp_board_set_fact (
      board, PP_FACT_FAILSAFE,
      _ ("This board has no fail-safe: if the cable is pulled or the computer dies, its motors and "
         "outputs carry on as they were."));

  self->version = version.major * 100 + MIN (version.minor, 99);
  self->n_pins = (guint) version.pins;
  self->avr = g_str_has_prefix (chip, "ATmega");
  self->analog_max = g_str_equal (chip, "ESP32") ? 4095 : 1023;
  for (gsize i = 0; i < G_N_ELEMENTS (native_usb_chips); i++)
    self->native_usb |= strstr (chip, native_usb_chips[i]) != NULL;

  memset (self->services, 0, sizeof self->services);
  self->services['I' - 'A'] = (PpAsipService){ .id = 'I', .kind = PP_ASIP_IO };
  for (guint pin = 0; pin < self->n_pins; pin++)
    self->wiring[pin] = (PpAsipPin){ .input = -1 };
  return TRUE;
}

static gboolean
take_services (PpAsip *self, PpAsipText body)
{
  PpAsipText items;
  guint count;

  if (!pp_asip_parse_braces (body, &count, &items))
    return FALSE;
  while (items.at < items.end)
    {
      PpAsipText item = pp_asip_next_field (&items);
      g_autofree char *name = NULL;
      g_autofree char *lower = NULL;
      PpAsipService *service;

      if (pp_asip_text_length (item) < 2 || !g_ascii_isupper (item.at[0]) || item.at[1] != ':')
        continue;
      name = dup_text ((PpAsipText){ item.at + 2, item.end });
      lower = g_ascii_strdown (name, -1);
      service = &self->services[item.at[0] - 'A'];
      *service = (PpAsipService){ .id = item.at[0], .kind = PP_ASIP_OTHER };
      g_strlcpy (service->name, name, sizeof service->name);
      for (gsize i = 0; i < G_N_ELEMENTS (known_services); i++)
        if (known_services[i].id == service->id && strstr (lower, known_services[i].word) != NULL)
          service->kind = known_services[i].kind;
    }
  return TRUE;
}

static gboolean
take_owners (PpAsip *self, PpAsipText body)
{
  PpAsipText items;
  guint count;

  if (!pp_asip_parse_braces (body, &count, &items) || count != self->n_pins
      || (count > 0 && pp_asip_text_length (items) != 2 * (gsize) count - 1))
    return FALSE;
  for (gsize pin = 0; pin < count; pin++)
    {
      PpAsipService *service = pp_asip_get_service (self, items.at[2 * pin]);

      self->wiring[pin].owner = items.at[2 * pin];
      if (service != NULL)
        service->pins++;
    }
  return TRUE;
}

static gboolean
is_byte (double number)
{
  return number >= 0 && number <= G_MAXUINT8;
}

static gboolean
take_pin_list (PpAsip *self, PpAsipText body)
{
  gboolean ports = self->step == STEP_PORT_MAP;
  PpAsipList list;

  if (!pp_asip_parse_list (body, ports ? PP_ASIP_LIST_HEX : 0, &list) || list.count != self->n_pins
      || (list.count > 0 && list.width != (ports ? 2 : 1)))
    return FALSE;
  for (gsize pin = 0; pin < list.count; pin++)
    {
      const double *item = &list.numbers[pin * list.width];

      if (!is_byte (item[0]))
        return FALSE;
      if (ports)
        {
          self->wiring[pin].port = (guint8) item[0];
          self->wiring[pin].mask = (guint8) item[1];
        }
      else
        self->wiring[pin].abilities = (guint8) item[0];
    }
  *(ports ? &self->port_map_bytes : &self->abilities_bytes) =
      (guint) (pp_asip_text_length (body) + strlen ("@I,M,\n"));
  return TRUE;
}

static gboolean
take_analog_map (PpAsip *self, PpAsipText body)
{
  guint32 taken = 0;
  PpAsipList list;

  if (!pp_asip_parse_list (body, PP_ASIP_LIST_LOOSE, &list) || (list.count > 0 && list.width != 2))
    return FALSE;
  for (gsize i = 0; i < list.count; i++)
    {
      double pin = list.numbers[2 * i];
      double input = list.numbers[2 * i + 1];

      if (pin < 0 || pin >= self->n_pins || input < 0 || input >= PP_ASIP_MAX_ANALOG
          || taken & (1U << (guint) input))
        continue;
      taken |= 1U << (guint) input;
      self->wiring[(guint) pin].input = (int) input;
    }
  return TRUE;
}

static gboolean
take_strip (PpAsip *self, PpAsipText body)
{
  double numbers[2];
  guint count = pp_asip_parse_numbers (body, numbers, 2);

  if (count == 0 || (count == 2 && numbers[0] != self->subject) || numbers[count - 1] < 0)
    return FALSE;
  if (numbers[count - 1] > PP_MAX_PIXELS)
    {
      g_autofree char *text =
          g_strdup_printf (_ ("Only the first %d pixels of a strip can be set."), PP_MAX_PIXELS);

      pp_board_set_notice (self->driver.board, "asip-strip", PP_NOTICE_WARNING, "pixels", text);
    }
  self->strips[self->subject].count = (guint) MIN (numbers[count - 1], PP_MAX_PIXELS);
  self->n_strips = self->subject + 1;
  return TRUE;
}

static gboolean
take_modes (PpAsip *self, PpAsipText body)
{
  PpAsipList modes;

  if (!pp_asip_parse_list (body, 0, &modes) || modes.count != self->n_pins || modes.width > 1)
    return FALSE;

  pp_asip_pins_declare (self);
  pp_asip_motion_declare (self);
  for (gsize i = 0; i < G_N_ELEMENTS (self->services); i++)
    pp_asip_sensors_declare (self, &self->services[i]);
  pp_asip_lcd_declare (self);
  pp_asip_pixels_declare (self);
  pp_asip_pins_receive_modes (self, &modes);
  return TRUE;
}

void
pp_asip_discovery_start (PpAsip *self)
{
  self->step = STEP_VERSION;
  self->tries = self->subject = self->n_strips = 0;
  ask (self);
}

gboolean
pp_asip_discovery_receive (PpAsip *self, const PpAsipMessage *message)
{
  static gboolean (*const takers[STEP_DONE]) (PpAsip *, PpAsipText) = {
    [STEP_VERSION] = take_version,    [STEP_SERVICES] = take_services,     [STEP_OWNERS] = take_owners,
    [STEP_ABILITIES] = take_pin_list, [STEP_ANALOG_MAP] = take_analog_map, [STEP_PORT_MAP] = take_pin_list,
    [STEP_STRIPS] = take_strip,       [STEP_MODES] = take_modes,
  };
  const guint8 *question = pp_driver_get_request (&self->driver)->bytes;

  if (message->service != (char) question[0] || message->tag != (char) question[2]
      || takers[self->step] == NULL)
    return TRUE;
  if (!takers[self->step](self, message->body))
    return FALSE;

  pp_driver_answered (&self->driver);
  if (self->step < STEP_MODES)
    ask_next (self);
  else
    {
      self->step = STEP_DONE;
      if (!pp_asip_pins_check_analog (self))
        pp_driver_ready (&self->driver);
    }
  return TRUE;
}

static gboolean
awaits (PpAsip *self, char service)
{
  const PpFrame *request = pp_driver_get_request (&self->driver);

  return request != NULL && request->tag == PP_ASIP_TAG_DISCOVERY && (char) request->bytes[0] == service;
}

void
pp_asip_discovery_receive_sample (PpAsip *self, PpAsipService *service, guint count)
{
  service->count = count;
  if (self->step == STEP_SAMPLES && awaits (self, service->id))
    {
      pp_driver_answered (&self->driver);
      ask_next (self);
    }
}

/* The oldest firmware cannot name its services, and a service of the sketch's own may have no events. */
void
pp_asip_discovery_receive_error (PpAsip *self, const PpAsipMessage *message)
{
  if ((self->step == STEP_SERVICES || self->step == STEP_STRIPS || self->step == STEP_SAMPLES)
      && awaits (self, message->service)
      && message->tag == (char) pp_driver_get_request (&self->driver)->bytes[2])
    {
      pp_driver_answered (&self->driver);
      if (self->step == STEP_SAMPLES)
        {
          self->subject++;
          ask (self);
        }
      else
        ask_next (self);
    }
}

void
pp_asip_discovery_time_out (PpAsip *self)
{
  /* A strip that does not exist gets no reply. */
  if (self->step == STEP_STRIPS)
    self->subject = PP_ASIP_MAX_STRIPS;

  if (self->step == STEP_STRIPS || self->step == STEP_SAMPLES)
    ask_next (self);
  else if (++self->tries < MOST_TRIES)
    ask (self);
  else
    pp_asip_discovery_start (self);
}
