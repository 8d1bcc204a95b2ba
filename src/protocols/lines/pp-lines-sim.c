/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/lines/pp-lines-sim.h"

#include <glib/gi18n.h>
#include <math.h>

#include "protocols/lines/pp-lines-sim-servo.h"

#define USUAL_RATE_HZ 200
#define MAX_RATE_HZ 200000
#define UART_BUFFER_BYTES 64
#define PID_LOAD 30

typedef struct
{
  PpSim sim;
  double rate_hz;
  double noise;     /* the share of lines in which a byte is replaced */
  double lines_due; /* lines that are due to be printed */
  double seconds;
  guint64 printed;
  PpSimServo servo;
  char command[UART_BUFFER_BYTES];
  gsize command_length;
} Printer;

typedef struct
{
  const char *label;
  double (*at) (const Printer *printer);
} Signal;

typedef struct
{
  const Signal *signals; /* ends with an empty one */
  gboolean labelled;
  const char *greeting;
  double load;
} Sketch;

static double
sine (const Printer *self)
{
  return sin (2 * G_PI * self->seconds);
}

static double
beat (const Printer *self)
{
  return 0.8 * sin (2 * G_PI * 5 * self->seconds) * sin (2 * G_PI * 0.2 * self->seconds);
}

static double
response (const Printer *self)
{
  return self->servo.position;
}

static double
bump (double x, double centre, double width)
{
  return exp (-pow ((x - centre) / width, 2));
}

static double
pulse (const Printer *self)
{
  double phase = fmod (self->seconds * 1.2, 1);

  return 0.12 * bump (phase, 0.2, 0.04) + 1.1 * bump (phase, 0.4, 0.015) - 0.25 * bump (phase, 0.44, 0.015)
         + 0.3 * bump (phase, 0.68, 0.06);
}

static double
setpoint (const Printer *self)
{
  return self->servo.setpoint * PP_SIM_SERVO_DEGREES;
}

static double
angle (const Printer *self)
{
  return self->servo.position * PP_SIM_SERVO_DEGREES;
}

static double
drive (const Printer *self)
{
  return 100 * self->servo.drive / PP_SIM_SERVO_MAX_DRIVE;
}

static const Sketch *
get_sketch (PpSim *sim)
{
  return sim->model->variant;
}

static void
print_line (Printer *self)
{
  g_autoptr (GString) line = g_string_sized_new (80);

  for (const Signal *signal = get_sketch (&self->sim)->signals; signal->label != NULL; signal++)
    {
      char number[G_ASCII_DTOSTR_BUF_SIZE];

      if (line->len > 0)
        g_string_append_c (line, ',');
      if (get_sketch (&self->sim)->labelled)
        g_string_append_c (g_string_append (line, signal->label), ':');
      g_string_append (line, g_ascii_formatd (number, sizeof number, "%.3f", signal->at (self)));
    }
  if (g_rand_double (self->sim.random) < self->noise)
    line->str[g_rand_int_range (self->sim.random, 0, (int) line->len)] =
        (char) g_rand_int_range (self->sim.random, 0, 256);
  g_string_append (line, "\r\n");
  pp_sim_send (&self->sim, line->str, line->len);
  self->printed++;
}

static void
printer_init (PpSim *sim)
{
  ((Printer *) sim)->rate_hz = USUAL_RATE_HZ;
}

static void
printer_boot (PpSim *sim)
{
  Printer *self = (Printer *) sim;

  self->seconds = 0;
  self->command_length = 0;
  pp_sim_servo_init (&self->servo, get_sketch (sim)->load);
  if (get_sketch (sim)->greeting != NULL)
    pp_sim_printf (sim, "%s\r\n", get_sketch (sim)->greeting);
}

static void
printer_receive (PpSim *sim, const guint8 *bytes, gsize length)
{
  Printer *self = (Printer *) sim;

  for (gsize i = 0; i < length; i++)
    if (bytes[i] == '\n' || bytes[i] == '\r')
      {
        self->command[self->command_length] = '\0';
        if (self->command_length > 0 && g_ascii_isalpha (self->command[0])
            && !pp_sim_servo_obey (&self->servo, self->command[0], g_ascii_strtod (self->command + 1, NULL)))
          pp_sim_printf (sim, "%s\r\n", PP_SIM_SERVO_HELP);
        self->command_length = 0;
      }
    else if (self->command_length + 1 < sizeof self->command)
      self->command[self->command_length++] = (char) bytes[i];
}

static void
printer_step (PpSim *sim)
{
  Printer *self = (Printer *) sim;

  pp_sim_servo_step (&self->servo, pp_time_to_seconds (PP_SIM_STEP));
  self->lines_due += self->rate_hz * pp_time_to_seconds (PP_SIM_STEP);
  while (self->lines_due >= 1)
    {
      if (pp_sim_get_backlog (sim) < UART_BUFFER_BYTES)
        print_line (self);
      self->seconds += 1 / self->rate_hz;
      self->lines_due--;
    }
}

static gboolean
printer_set (PpSim *sim, const char *key, double value)
{
  Printer *self = (Printer *) sim;

  if (g_str_equal (key, "rate"))
    self->rate_hz = CLAMP (value, 0, MAX_RATE_HZ);
  else if (g_str_equal (key, "noise"))
    self->noise = value;
  else
    return FALSE;
  return TRUE;
}

static gboolean
printer_get (PpSim *sim, const char *key, double *value)
{
  Printer *self = (Printer *) sim;

  *value = (double) self->printed;
  return g_str_equal (key, "printed") || pp_sim_servo_get (&self->servo, key, value);
}

#define PRINTER                                                                                              \
  .size = sizeof (Printer), .init = printer_init, .boot = printer_boot, .receive = printer_receive,          \
  .step = printer_step, .set = printer_set, .get = printer_get

static const Signal waves[] = {
  { "sine", sine }, { "beat", beat }, { "response", response }, { "pulse", pulse }, { 0 }
};
static const Signal loop[] = { { "setpoint", setpoint }, { "angle", angle }, { "drive", drive }, { 0 } };

static const Sketch labelled_sketch = { waves, TRUE };
static const Sketch plain_sketch = { waves, FALSE };
static const Sketch pid_sketch = { loop, TRUE, PP_SIM_SERVO_HELP, PID_LOAD };

static const PpSimModel labelled = {
  .name = "lines", .title = N_ ("Sketch that prints labelled numbers"), .variant = &labelled_sketch, PRINTER
};
static const PpSimModel plain = {
  .name = "lines-plain", .title = N_ ("Sketch that prints bare numbers"), .variant = &plain_sketch, PRINTER
};
static const PpSimModel pid = {
  .name = "lines-pid",
  .title = N_ ("Sketch with a PID loop to tune"),
  .variant = &pid_sketch,
  .profile = "[Profile]\nversion=2\n"
             "[Control kp]\nlabel=P\nsend=P{}\\n\nmin=0\nmax=10\n"
             "[Control ki]\nlabel=I\nsend=I{}\\n\nmin=0\nmax=20\ndigits=1\n"
             "[Control kd]\nlabel=D\nsend=D{}\\n\nmin=0\nmax=1\ndigits=2\n"
             "[Control target]\nlabel=Target\nsend=S{}\\n\nmin=-90\nmax=90\nunit=°\n"
             "[Control motor]\nlabel=Motor\ntype=switch\nsend=M{}\\n\nstop=0\n"
             "[Control step]\nlabel=Step back and forth\ntype=button\nsend=A\\n\n",
  PRINTER,
};

const PpSimModel *const pp_lines_sims[] = { &labelled, &plain, &pid, NULL };
