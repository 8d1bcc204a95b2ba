/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <math.h>

#include "protocols/asip/pp-asip-sim-board.h"

/* The optional services. Each reads its request as the real one does, faults included. */

#define WHEEL_CM 20.106
#define TRACK_MM 508.94 /* the circle that the wheels run on in a turn */
#define LCD_DRAW_TIME PP_MS (25)
#define PIXEL_TIME PP_US (30)
#define SHORT_STRIP 16 /* the UART holds what arrives while one of these is redrawn */

static int
number (PpAsipSim *self)
{
  return pp_asip_sim_stream_parse_int (self);
}

static void
refuse (PpAsipSim *self, char service, int tag)
{
  if (pp_asip_sim_stream_run_once (self))
    pp_asip_sim_error (self, service, tag, SIM_UNKNOWN_REQUEST);
}

static void
serve_servos (PpAsipSim *self, int tag)
{
  int count = 0;
  int id;

  if (tag != 'W')
    {
      refuse (self, 'S', tag);
      return;
    }
  for (const char *owner = self->sketch->owners; *owner != '\0'; owner++)
    count += *owner == 'S';

  id = number (self);
  if (id < count)
    {
      guint8 angle = (guint8) number (self);

      if (pp_asip_sim_stream_run_once (self) && id >= 0)
        self->firmware.servos[id] = MIN (angle, 180);
    }
  else if (pp_asip_sim_stream_run_once (self))
    pp_asip_sim_error (self, 'S', tag, SIM_INVALID_DEVICE_NUMBER);
}

static void
serve_tone (PpAsipSim *self, int tag)
{
  int hz = tag == 'P' ? (gint16) number (self) : 0;
  int length_ms = tag == 'P' ? (gint16) number (self) : 0;

  if (pp_asip_sim_stream_run_once (self) && hz > 0 && length_ms > 0)
    {
      self->firmware.tone_hz = hz;
      self->firmware.tone_ends = self->sim.now + PP_MS (length_ms);
    }
}

static void
set_power (PpAsipSim *self, int id, int power)
{
  double full = self->version >= 101 ? 100 : 255;

  if (id == 0 || id == 1)
    self->firmware.motors[id].power = CLAMP (power / full, -1, 1);
}

static void
run (PpAsipSim *self, int id, double rpm, double length_ms)
{
  if (id != 0 && id != 1)
    return;
  self->firmware.motors[id].rpm = trunc (rpm);
  self->firmware.motors[id].run_ends = trunc (rpm) == 0 ? 0
                                       : length_ms < 0  ? PP_NEVER
                                                        : self->sim.now + PP_MS (length_ms);
  if (trunc (rpm) == 0)
    set_power (self, id, 0);
}

static void
rotate (PpAsipSim *self, double speed, double angle)
{
  double length_ms = speed != 0 ? trunc (fabs (angle * 1000 / speed)) : 0;
  double mm = trunc (TRACK_MM * angle / 360);
  double cm_per_s = length_ms != 0 ? trunc (mm * 100 / length_ms) : 0;

  if (cm_per_s == 0)
    {
      pp_sim_harm (&self->sim, "M,a divided by zero");
      return;
    }
  run (self, 0, 60 * cm_per_s / WHEEL_CM, mm * 100 / cm_per_s);
  run (self, 1, -60 * cm_per_s / WHEEL_CM, mm * 100 / cm_per_s);
}

static guint
count_motor_numbers (PpAsipSim *self, int tag)
{
  if (tag == 'r' || tag == 'R')
    return 3;
  if (self->version == 101)
    return tag == 'A' || tag == 'S' || tag == 'E' ? 1 : 2;
  return tag == 'A' || tag == 's' ? 1 : tag == 'S' || tag == 'E' ? 0 : 2;
}

static void
serve_motors (PpAsipSim *self, int tag)
{
  gboolean known = tag > 0 && strchr (self->version >= 101 ? "mMsSrRcaEA" : "mMsS", tag) != NULL;
  guint count = known || self->version == 101 ? count_motor_numbers (self, tag) : 0;
  int n[3] = { 0 };

  for (guint i = 0; i < count; i++)
    n[self->faults & PP_ASIP_SIM_FAULT_REVERSED ? count - 1 - i : i] = number (self);
  if (!known)
    refuse (self, 'M', tag);
  if (!known || !pp_asip_sim_stream_run_once (self))
    return;

  if (tag == 'A')
    self->firmware.encoder_events = n[0] != 0;
  else if (tag == 'm')
    set_power (self, n[0], n[1]);
  else if (tag == 'r' || tag == 's')
    run (self, n[0], tag == 'r' ? n[1] : 0, n[2]);
  else if (tag == 'a')
    rotate (self, n[0], n[1]);
  for (int id = 0; id < 2; id++)
    if (tag == 'M')
      set_power (self, id, n[id]);
    else if (tag == 'R' || tag == 'S')
      run (self, id, tag == 'R' ? n[id] : 0, n[2]);
    else if (tag == 'c')
      run (self, id, 60.0 * n[0] / WHEEL_CM, n[1]);
    else if (tag == 'E')
      {
        self->firmware.motors[id].zero = (gint64) self->world.counts[id];
        self->firmware.motors[id].counted = 0;
      }
}

/* An AVR sends a strip its colours with interrupts off. */
static void
show (PpAsipSim *self, int strip)
{
  PpAsipSimStream *stream = &self->firmware.stream;
  guint count = self->sketch->strips[strip];

  if (self->sim.baud > 0 && count > SHORT_STRIP)
    stream->busy_until = stream->interrupts_off_until = self->sim.now + count * PIXEL_TIME;
}

static gboolean
check_strip (PpAsipSim *self, int strip)
{
  gboolean exists = strip >= 0 && strip < PP_ASIP_SIM_STRIPS && self->sketch->strips[strip] > 0;

  if (!exists && self->version == 101)
    pp_sim_harm (&self->sim, "strip %d lies outside the firmware's memory", strip);
  return exists;
}

static void
paint (PpAsipSim *self, int strip, int pixel, guint32 color)
{
  if (check_strip (self, strip) && pixel >= 0 && (guint) pixel < self->sketch->strips[strip])
    self->firmware.pixels[strip][pixel] = color & 0xffffff;
}

static void
read_colors (PpAsipSim *self, int tag, int strip)
{
  gboolean sequence = tag == 'S' || tag == 's';
  int count = number (self);
  guint first = sequence ? (guint) number (self) : 0;

  /* It does not wait for these two bytes. */
  for (const char *wanted = ",{"; *wanted != '\0'; wanted++)
    if (pp_asip_sim_stream_read (self) != *wanted)
      return;

  for (int i = 0; i < MIN (count, PP_ASIP_SIM_FIELDS); i++)
    {
      int pixel = sequence ? (int) (first + (guint) i) : number (self);
      guint32 color = (guint32) number (self);

      for (int part = 0; g_ascii_islower (tag) && part < 2; part++)
        color = color << 8 | (guint8) number (self);
      if (!pp_asip_sim_stream_run_once (self))
        continue;
      paint (self, strip, pixel, color);
      if (self->version == 101 && tag == 'P')
        paint (self, 0, pixel, color);
      if ((self->version == 102 || i == count - 1) && check_strip (self, strip))
        show (self, strip);
    }
}

static void
serve_pixels (PpAsipSim *self, int tag)
{
  gboolean known = tag > 0 && strchr (self->version >= 101 ? "PpSsBIC" : "PSBI", tag) != NULL;
  int strip;
  int brightness;

  if (self->version == 102 && pp_asip_sim_stream_run_once (self))
    pp_sim_printf (&self->sim, "processing request %c\r\n", tag);

  strip = known && self->version >= 101 ? number (self) : 0;
  brightness = tag == 'B' ? number (self) : 0;
  if (!known)
    refuse (self, 'P', tag);
  else if (strchr ("PpSs", tag) != NULL)
    read_colors (self, tag, strip);
  else if (pp_asip_sim_stream_run_once (self) && check_strip (self, strip))
    {
      if (tag == 'I' && self->version >= 101)
        pp_sim_printf (&self->sim, "@P,I,%d,%u\n", strip, self->sketch->strips[strip]);
      else if (tag == 'I')
        pp_sim_printf (&self->sim, "@P,I,%u\n", self->sketch->strips[strip]);
      else if (tag == 'B')
        self->firmware.brightness[strip] = (guint8) brightness;
      else
        memset (self->firmware.pixels[strip], 0, sizeof self->firmware.pixels[strip]);
      if (tag != 'I')
        show (self, strip);
    }
  pp_asip_sim_stream_skip_line (self);
}

static void
await_byte (PpAsipSim *self, int wanted)
{
  int byte;

  do
    byte = pp_asip_sim_stream_await (self);
  while (byte != wanted && byte >= 0 && !self->firmware.stream.waiting);
}

static void
draw_lcd (PpAsipSim *self)
{
  self->firmware.stream.busy_until = self->sim.baud > 0 ? self->sim.now + LCD_DRAW_TIME : 0;
}

/* It reads no more than fits, and leaves the rest in the buffer. */
static void
write_text (PpAsipSim *self, int tag)
{
  char text[PP_ASIP_SIM_LCD_COLUMNS + 1] = "";
  int line = number (self);
  int column = 0;

  if (line < 0 || line >= PP_ASIP_SIM_LCD_LINES)
    return;
  await_byte (self, ',');
  if (tag == 'w')
    column = number (self);
  if (column < 0 || (guint) column >= self->lcd_columns
      || (tag == 'w' && pp_asip_sim_stream_read (self) != ','))
    return;

  for (guint i = 0; i < self->lcd_columns - (guint) column; i++)
    {
      int byte = pp_asip_sim_stream_await (self);

      if (byte == '\n' || byte < 0)
        break;
      text[i] = (char) byte;
    }
  if (!pp_asip_sim_stream_run_once (self))
    return;
  g_strlcpy (self->firmware.lcd[line] + column, text, sizeof text - (gsize) column);
  memset (self->firmware.bars, 0, sizeof self->firmware.bars);
  draw_lcd (self);
}

static void
serve_lcd (PpAsipSim *self, int tag)
{
  if (tag == 'W' || tag == 'w')
    write_text (self, tag);
  else if (tag == 'G')
    {
      int count = number (self);

      await_byte (self, '{');
      for (int i = 0; i < MIN (count, PP_ASIP_SIM_FIELDS); i++)
        {
          int line = number (self);
          int percent = number (self);

          if (pp_asip_sim_stream_run_once (self) && line >= 0 && line < PP_ASIP_SIM_LCD_LINES)
            self->firmware.bars[line] = percent;
        }
    }
  else if (tag == 'C' && pp_asip_sim_stream_run_once (self))
    {
      memset (self->firmware.lcd, 0, sizeof self->firmware.lcd);
      memset (self->firmware.bars, 0, sizeof self->firmware.bars);
      draw_lcd (self);
    }
}

void
pp_asip_sim_serve (PpAsipSim *self, char service, int tag)
{
  if (service == 'S')
    serve_servos (self, tag);
  else if (service == 'T')
    serve_tone (self, tag);
  else if (service == 'M')
    serve_motors (self, tag);
  else if (service == 'L')
    serve_lcd (self, tag);
  else if (service == 'P' && pp_asip_sim_has (self, "P:Pixels"))
    serve_pixels (self, tag);
  else if (tag == 'A')
    pp_asip_sim_take_period (self, service);
  else if (tag != 'M' || strchr ("DAGHP", service) == NULL)
    refuse (self, service, tag);
  else if (pp_asip_sim_stream_run_once (self))
    pp_asip_sim_report (self, service);
}

static void
report_encoders (PpAsipSim *self, char service)
{
  PpAsipSimMotor *motors = self->firmware.motors;
  gint64 fields[4];

  for (gsize i = 0; i < 2; i++)
    {
      gint64 total = (gint64) self->world.counts[i] - motors[i].zero;
      gint64 step = total - motors[i].counted;

      motors[i].counted = total;
      fields[2 * i] = service == 'M' ? step
                      : step != 0    ? (gint64) self->firmware.periods['E' - 'A'] * 1000 / ABS (step)
                                     : 0;
      fields[2 * i + 1] = service == 'M' ? total : step;
    }
  if (service == 'E' || self->firmware.encoder_events)
    pp_sim_printf (&self->sim, "@%c,e,2,{%d:%d,%d:%d}\n", service, (int) fields[0], (int) fields[1],
                   (int) fields[2], (int) fields[3]);
}

void
pp_asip_sim_report (PpAsipSim *self, char service)
{
  static const struct
  {
    char service;
    const char *names[5];
  } events[] = {
    { 'D', { "distance.0" } },
    { 'A', { "accel.0.x", "accel.0.y", "accel.0.z" } },
    { 'G', { "gyro.0.x", "gyro.0.y", "gyro.0.z" } },
    { 'H', { "mag.0.x", "mag.0.y", "mag.0.z", "heading.0" } },
    { 'P', { "pressure.0", "temperature.0", "altitude.0" } },
    { 'B', { "bump.0", "bump.1" } },
    { 'R', { "line.0", "line.1", "line.2" } },
    { 'U', { "service.u.0", "service.u.1" } },
  };

  if (service == 'M' || service == 'E')
    report_encoders (self, service);
  for (gsize i = 0; i < G_N_ELEMENTS (events); i++)
    if (events[i].service == service)
      {
        guint count = g_strv_length ((char **) events[i].names);

        pp_sim_printf (&self->sim, "@%c,e,%u,{", service, count);
        for (guint j = 0; j < count; j++)
          {
            double value = pp_asip_sim_world_sense (self, "%s", events[i].names[j]);
            char text[G_ASCII_DTOSTR_BUF_SIZE];

            if (service == 'B')
              value = value == 0;
            g_ascii_formatd (text, sizeof text, service == 'P' ? "%.2f" : "%.0f",
                             service == 'P' ? value : round (value) + 0.0);
            pp_sim_printf (&self->sim, "%s%s", text, j + 1 < count ? "," : "}\n");
          }
      }
}
