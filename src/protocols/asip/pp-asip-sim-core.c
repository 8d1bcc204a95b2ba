/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/asip/pp-asip-sim-board.h"

/* The firmware's main loop, its system messages, and the pin service. */

#define SHORTEST_REQUEST_BYTES 4
#define ANALOG_PERIOD_MS 50
#define MOTOR_PERIOD_MS 33

static char
get_owner (PpAsipSim *self, guint pin)
{
  return pin < strlen (self->sketch->owners) ? self->sketch->owners[pin] : 'I';
}

static guint
get_port (PpAsipSim *self, guint pin)
{
  return (guint) (self->sketch->chip->ports[pin] - 'A' + 1);
}

static guint
get_mask (PpAsipSim *self, guint pin)
{
  return 1U << (self->sketch->chip->bits[pin] - '0');
}

static gboolean
can (PpAsipSim *self, guint pin, int ability)
{
  return pin < self->n_pins && ((self->sketch->chip->abilities[pin] - '0') & ability) != 0;
}

static void
send_list (PpAsipSim *self, const char *head, guint count, GString *items)
{
  pp_sim_printf (&self->sim, "@%s,%u,{%s}\n", head, count, items->str + (items->len > 0));
  g_string_free (items, TRUE);
}

static void
send_pin_list (PpAsipSim *self, const char *head)
{
  const PpAsipSimChip *chip = self->sketch->chip;
  GString *items = g_string_new (NULL);

  for (guint pin = 0; pin < self->n_pins; pin++)
    switch (head[2])
      {
      case 'S':
        g_string_append_printf (items, ",%c", get_owner (self, pin));
        break;
      case 'c':
        g_string_append_printf (items, ",%c", chip->abilities[pin]);
        break;
      case 'p':
        g_string_append_printf (items, ",%u", self->firmware.modes[pin]);
        break;
      case 'M':
        g_string_append_printf (items, ",%u:%X", get_port (self, pin), get_mask (self, pin));
        break;
      default:
        if (can (self, pin, 2))
          g_string_append_printf (items, ",%u:%u", pin, pin - chip->first_analog);
        break;
      }
  send_list (self, head, head[2] == 'm' ? chip->n_analog : self->n_pins, items);
}

static void
report_ports (PpAsipSim *self, gboolean all)
{
  guint8 levels[PP_ASIP_SIM_PORTS] = { 0 };
  guint watched = 0;

  for (guint pin = 0; pin < self->n_pins; pin++)
    if (self->firmware.modes[pin] == SIM_INPUT || self->firmware.modes[pin] == SIM_PULLUP)
      {
        watched |= 1U << get_port (self, pin);
        if (pp_asip_sim_world_get_level (self, pin))
          levels[get_port (self, pin)] |= get_mask (self, pin);
      }

  /* Ports come in the order of their first pins. */
  for (guint pin = 0;
       pin < self->n_pins && (all || memcmp (levels, self->firmware.reported, sizeof levels) != 0); pin++)
    {
      guint port = get_port (self, pin);

      if ((watched & (1U << port)) && (all || levels[port] != self->firmware.reported[port]))
        pp_sim_printf (&self->sim, "@I,d,%u,%X\n", port, levels[port]);
      watched &= ~(1U << port);
      self->firmware.reported[port] = levels[port];
    }
}

static void
report_analog (PpAsipSim *self)
{
  const PpAsipSimChip *chip = self->sketch->chip;
  GString *items = g_string_new (NULL);
  guint count = 0;

  for (guint i = 0; i < chip->n_analog && !(self->faults & PP_ASIP_SIM_FAULT_ANALOG); i++)
    if (self->firmware.modes[chip->first_analog + i] == SIM_ANALOG)
      {
        g_string_append_printf (items, ",%u:%.0f", i, pp_asip_sim_world_sense (self, "analog.%u", i));
        count++;
      }
  if (count > 0)
    send_list (self, "I,a", count, items);
  else
    g_string_free (items, TRUE);
}

static guint
set_mode (PpAsipSim *self, guint pin, int mode)
{
  if (pin < self->n_pins && self->firmware.modes[pin] >= SIM_RESERVED)
    {
      if (self->firmware.modes[pin] == SIM_SERVICE)
        pp_sim_harm (&self->sim, "pin %u was taken from its service", pin);
      return SIM_MODE_UNAVAILABLE;
    }
  if (mode < SIM_FREE || mode > SIM_PWM || !can (self, pin, mode == SIM_ANALOG ? 2 : mode == SIM_PWM ? 4 : 1))
    return SIM_INVALID_MODE;
  self->firmware.modes[pin] = (guint8) mode;
  self->firmware.duties[pin] = 0;
  return 0;
}

static guint
write_pin (PpAsipSim *self, int tag, guint pin, int value)
{
  guint8 mode = pin < self->n_pins ? self->firmware.modes[pin] : SIM_FREE;

  if (tag == 'a' && self->version < 101)
    pp_sim_printf (&self->sim, "!AnalogWrite %d on pin %u\n", value, pin);
  if (!can (self, pin, tag == 'a' ? 4 : 1))
    return SIM_INVALID_PIN;
  if (tag == 'a' ? mode >= SIM_RESERVED : mode < SIM_INPUT || mode > SIM_OUTPUT)
    return SIM_WRONG_MODE;
  if (tag == 'a' || mode == SIM_OUTPUT)
    self->firmware.duties[pin] = tag == 'a' ? (guint8) value : value != 0 ? G_MAXUINT8 : 0;
  return 0;
}

static void
serve_pins (PpAsipSim *self, int tag)
{
  if (tag == 'P' || tag == 'd' || tag == 'a')
    {
      guint pin = (guint8) pp_asip_sim_stream_parse_int (self);
      int value = pp_asip_sim_stream_parse_int (self);
      guint error;

      if (!pp_asip_sim_stream_run_once (self))
        return;
      error = tag == 'P' ? set_mode (self, pin, value) : write_pin (self, tag, pin, value);
      if (tag == 'P' && (value == SIM_INPUT || value == SIM_PULLUP))
        report_ports (self, TRUE);
      if (error != 0)
        pp_asip_sim_error (self, 'I', tag, error);
    }
  else if (tag == 'A')
    pp_asip_sim_take_period (self, 'I');
  else if (!pp_asip_sim_stream_run_once (self))
    return;
  else if (tag == 'M' || tag == 'm' || tag == 'p' || tag == 'c')
    send_pin_list (self, (char[]){ 'I', ',', (char) tag, '\0' });
  else
    pp_asip_sim_error (self, 'I', tag, SIM_UNKNOWN_REQUEST);
}

static void
release_everything (PpAsipSim *self)
{
  if (pp_asip_sim_has (self, "M:"))
    pp_sim_harm (&self->sim, "#,R silenced the motor service");
  memset (self->firmware.periods, 0, sizeof self->firmware.periods);
  for (guint pin = 0; pin < self->n_pins; pin++)
    if (self->firmware.modes[pin] < SIM_RESERVED)
      set_mode (self, pin, SIM_FREE);
  for (guint i = 0; i < 2; i++)
    {
      self->firmware.motors[i].power = 0;
      self->firmware.motors[i].run_ends = 0;
    }
}

static void
serve_system (PpAsipSim *self, int tag)
{
  const PpAsipSimSketch *sketch = self->sketch;
  guint count = 1;

  if (!pp_asip_sim_stream_run_once (self))
    return;
  for (const char *at = sketch->services; *at != '\0'; at++)
    count += *at == ',';

  if (tag == '?')
    pp_sim_printf (&self->sim, "@#,?,%u,%u,%s,%u,%s\n", self->version / 100, self->version % 100,
                   sketch->chip->chip, self->n_pins, sketch->sketch);
  else if (tag == 'N')
    pp_sim_printf (&self->sim, "@#,N,%u,{%s}\n", count, sketch->services);
  else if (tag == 'S')
    send_pin_list (self, "#,S");
  else if (tag == 'R')
    release_everything (self);
  else
    pp_asip_sim_error (self, '#', tag, SIM_UNKNOWN_REQUEST);
}

static void
serve (PpAsipSim *self)
{
  int service = pp_asip_sim_stream_read (self);
  gboolean present =
      g_ascii_isupper (service) && pp_asip_sim_has (self, (char[]){ (char) service, ':', '\0' });

  if (service <= ' ' || service == '!')
    return;
  if (service == '#')
    {
      if (pp_asip_sim_stream_read (self) == ',')
        serve_system (self, pp_asip_sim_stream_read (self));
    }
  else if (present && pp_asip_sim_stream_read (self) == ',')
    {
      int tag = pp_asip_sim_stream_read (self);

      if (service == 'I')
        serve_pins (self, tag);
      else
        pp_asip_sim_serve (self, (char) service, tag);
    }
  else
    {
      if (pp_asip_sim_stream_run_once (self))
        pp_asip_sim_error (self, service, '?', SIM_INVALID_SERVICE);
      pp_asip_sim_stream_skip_line (self);
    }
}

static void
report (PpAsipSim *self)
{
  PpAsipSimFirmware *firmware = &self->firmware;

  report_ports (self, FALSE);
  for (guint i = 0; i < G_N_ELEMENTS (firmware->periods); i++)
    if (firmware->periods[i] > 0 && self->sim.now >= firmware->due[i])
      {
        firmware->due[i] = self->sim.now + PP_MS (firmware->periods[i]);
        if (i == 'I' - 'A')
          report_analog (self);
        else
          pp_asip_sim_report (self, (char) ('A' + i));
      }
}

/* Each round takes one byte or one request, and then sends what is due. */
void
pp_asip_sim_loop (PpAsipSim *self)
{
  PpAsipSimStream *stream = &self->firmware.stream;

  while (!pp_asip_sim_stream_is_busy (self))
    {
      if (stream->n_fields > 0 || stream->length >= SHORTEST_REQUEST_BYTES)
        {
          stream->cursor = 0;
          stream->waiting = FALSE;
          serve (self);
          if (stream->waiting)
            return;
          stream->n_fields = 0;
        }
      report (self);
      if (stream->length < SHORTEST_REQUEST_BYTES)
        return;
    }
}

void
pp_asip_sim_error (PpAsipSim *self, int service, int tag, guint error)
{
  static const char *const names[] = { "NO_ERROR",    "INVALID_SERVICE",      "UNKNOWN_REQUEST",
                                       "INVALID_PIN", "MODE_UNAVAILABLE",     "INVALID_MODE",
                                       "WRONG_MODE",  "INVALID_DEVICE_NUMBER" };

  pp_sim_send (&self->sim, (char[]){ '~', (char) service, ',', (char) tag }, 4);
  pp_sim_printf (&self->sim, ",%u{%s}\n", error, names[error]);
}

static void
set_period (PpAsipSim *self, char service, guint period_ms)
{
  self->firmware.periods[service - 'A'] = period_ms;
  self->firmware.due[service - 'A'] = self->sim.now + PP_MS (period_ms);
}

void
pp_asip_sim_take_period (PpAsipSim *self, char service)
{
  int period_ms = pp_asip_sim_stream_parse_int (self);

  if (pp_asip_sim_stream_run_once (self))
    set_period (self, service, (guint16) period_ms);
}

gboolean
pp_asip_sim_has (PpAsipSim *self, const char *service)
{
  return strstr (self->sketch->services, service) != NULL;
}

void
pp_asip_sim_boot (PpSim *sim)
{
  PpAsipSim *self = (PpAsipSim *) sim;
  const PpAsipSimSketch *sketch = self->sketch;
  PpAsipSimFirmware *firmware = &self->firmware;

  *firmware = (PpAsipSimFirmware){ .encoder_events = self->version >= 102,
                                   .servos = { 90, 90, 90 },
                                   .brightness = { 64, 64 } };
  for (guint i = 0; i < 2; i++)
    firmware->motors[i].zero = (gint64) self->world.counts[i];
  for (guint pin = 0; pin < self->n_pins; pin++)
    {
      char owner = get_owner (self, pin);

      firmware->modes[pin] = owner == '@'         ? SIM_RESERVED
                             : owner != 'I'       ? SIM_SERVICE
                             : can (self, pin, 2) ? SIM_ANALOG
                                                  : SIM_INPUT;
    }
  set_period (self, 'I', ANALOG_PERIOD_MS);
  if (pp_asip_sim_has (self, "M:") && self->version >= 101)
    set_period (self, 'M', MOTOR_PERIOD_MS);

  if (self->version < 101)
    pp_sim_printf (sim, "!\n!ASIP 0.4 with sketch %s on %s\n", sketch->sketch, sketch->chip->chip);
  pp_sim_printf (sim, "!%s running on %s with Services: ", sketch->sketch, sketch->chip->chip);
  for (const char *at = sketch->services; *at != '\0'; at++)
    if (at[1] == ':')
      pp_sim_printf (sim, "%c ", *at);
  pp_sim_printf (sim, "\n");
  if (g_str_equal (sketch->sketch, "AsipIO"))
    pp_sim_printf (sim, "!AsipIO is ready\r\n");
}
