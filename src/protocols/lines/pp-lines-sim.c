/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/lines/pp-lines-sim.h"

#include <glib/gi18n.h>
#include <math.h>

#define USUAL_RATE_HZ 200
#define MAX_RATE_HZ 200000
#define UART_BUFFER_BYTES 64

typedef struct
{
  PpSim sim;
  double rate_hz;
  double noise;     /* the share of lines in which a byte is replaced */
  double lines_due; /* lines that are due to be printed */
  double seconds;
  guint64 printed;
} Printer;

typedef struct
{
  const char *label;
  double (*at) (double seconds);
} Signal;

static double
sine (double seconds)
{
  return sin (2 * G_PI * seconds);
}
static double
beat (double seconds)
{
  return 0.8 * sin (2 * G_PI * 5 * seconds) * sin (2 * G_PI * 0.2 * seconds);
}

/* An underdamped servo that is stepped back and forth. */
static double
response (double seconds)
{
  double since = fmod (seconds, 2);

  return (fmod (seconds, 4) < 2 ? 0.5 : -0.5) * (1 - 2 * exp (-3 * since) * cos (14 * since));
}

static double
bump (double x, double centre, double width)
{
  return exp (-pow ((x - centre) / width, 2));
}

static double
pulse (double seconds)
{
  double phase = fmod (seconds * 1.2, 1);

  return 0.12 * bump (phase, 0.2, 0.04) + 1.1 * bump (phase, 0.4, 0.015) - 0.25 * bump (phase, 0.44, 0.015)
         + 0.3 * bump (phase, 0.68, 0.06);
}

static const Signal signals[] = {
  { "sine", sine }, { "beat", beat }, { "response", response }, { "pulse", pulse }
};

static void
print_line (Printer *self)
{
  g_autoptr (GString) line = g_string_sized_new (80);

  for (gsize i = 0; i < G_N_ELEMENTS (signals); i++)
    {
      char number[G_ASCII_DTOSTR_BUF_SIZE];

      if (i > 0)
        g_string_append_c (line, ',');
      if (self->sim.model->variant != NULL)
        g_string_append_c (g_string_append (line, signals[i].label), ':');
      g_string_append (line, g_ascii_formatd (number, sizeof number, "%.3f", signals[i].at (self->seconds)));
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
  ((Printer *) sim)->seconds = 0;
}

/* A sketch that only prints never reads. */
static void
printer_receive (PpSim *sim, const guint8 *bytes, gsize length)
{
}

static void
printer_step (PpSim *sim)
{
  Printer *self = (Printer *) sim;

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
  *value = (double) ((Printer *) sim)->printed;
  return g_str_equal (key, "printed");
}

#define PRINTER                                                                                              \
  .size = sizeof (Printer), .init = printer_init, .boot = printer_boot, .receive = printer_receive,          \
  .step = printer_step, .set = printer_set, .get = printer_get

static const PpSimModel labelled = {
  .name = "lines", .title = N_ ("Sketch that prints labelled numbers"), .variant = signals, PRINTER
};
static const PpSimModel plain = { .name = "lines-plain",
                                  .title = N_ ("Sketch that prints bare numbers"),
                                  PRINTER };

const PpSimModel *const pp_lines_sims[] = { &labelled, &plain, NULL };
