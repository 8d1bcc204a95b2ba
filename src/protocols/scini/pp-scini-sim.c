/* SPDX-License-Identifier: MIT */

/* No firmware is known, so this mirrors the published note. Where the note is silent it takes the
 * interpretation that is hardest for a host. The vehicle and its sensors are invented. It shares no code with
 * the driver. */

#include "config.h"

#include <glib/gi18n.h>

#include "protocols/scini/pp-scini-private.h"

#define N 10 /* outputs, and inputs */
#define THRUSTERS 6
#define NEUTRAL 128
#define SERVO_LOWEST 16
#define SERVO_HIGHEST 240
#define PHYSICS_STEPS 10
#define PHYSICS_SECONDS 0.01
#define AVERAGE_SECONDS 1.0

enum
{
  DEPTH,
  HEADING,
  BATTERY,
  CURRENT,
  LIGHT,
  TEMPERATURE,
  SPEED,
  LEAK,
  FILTER_8,
  FILTER_9,
};

typedef struct
{
  PpSim sim;

  /* The world, in counts, and its faults. */
  double sensors[N];
  double forced[N]; /* negative where the simulated sensor's value is used */
  double noise;
  double lamp_dead;
  double thruster_dead;
  double lost_writes; /* still to be ignored */
  double trapped;     /* ESC does not end interactive mode */
  double echoes;
  guint steps;

  /* The firmware. */
  int outputs[N];
  int samples[N];
  double averages[N];
  double writes;
  double interactive;
  char packet[8];
  gsize length;
  guint bangs;
  gboolean after_bang;
} Vehicle;

static void
reply (Vehicle *self, const char *text)
{
  pp_sim_printf (&self->sim, "%s\n\r", text);
}

static int
read_variable (Vehicle *self, int variable)
{
  if (variable < N)
    return self->outputs[variable];
  return variable < 2 * N ? self->samples[variable - N] : (int) lround (self->averages[variable - 2 * N]);
}

static void
write_variable (Vehicle *self, int variable, int value)
{
  self->writes++;
  if (self->lost_writes >= 1)
    self->lost_writes--;
  else if (variable < N)
    self->outputs[variable] = variable < THRUSTERS ? CLAMP (value, SERVO_LOWEST, SERVO_HIGHEST) : value;
  else if (variable >= 2 * N && variable < 3 * N)
    self->averages[variable - 2 * N] = self->samples[variable - 2 * N];
}

/* A packet acts on its last character, whatever came between. */
static void
run_packet (Vehicle *self)
{
  const char *packet = self->packet;
  int variable = g_ascii_digit_value (packet[1]) * 10 + g_ascii_digit_value (packet[2]);

  if (strspn (packet + 1, "0123456789") < 2)
    return;
  if (packet[0] == 'g' && variable < 3 * N)
    pp_sim_printf (&self->sim, "v%02d%04x\n\r", variable, read_variable (self, variable));
  else if (packet[0] == 's' && strspn (packet + 3, "0123456789abcdef") == 2)
    write_variable (self, variable, (int) g_ascii_strtoll (packet + 3, NULL, 16));
  else if (packet[0] == 's' && g_ascii_isxdigit (packet[3]) && g_ascii_isxdigit (packet[4]))
    pp_sim_harm (&self->sim, "the write %s was ignored for its upper-case hex", packet);
}

/* The three "!" need not be adjacent, so a stray one brings the board closer to interactive mode. */
static void
count_bangs (Vehicle *self, char byte)
{
  if (byte != '!' && self->after_bang)
    pp_sim_harm (&self->sim, "a stray ! counted towards interactive mode");
  self->after_bang = byte == '!';
  if (byte == '!' && ++self->bangs == 3)
    {
      self->bangs = 0;
      self->after_bang = FALSE;
      self->interactive = 1;
      reply (self, "Interactive mode");
    }
}

static void
take_byte (Vehicle *self, char byte)
{
  if (self->interactive != 0)
    {
      if (byte == '\x1b' && self->trapped == 0)
        self->interactive = 0;
      else if (byte == '\n')
        reply (self, "Press ESC to leave");
      return;
    }
  if (self->echoes != 0)
    pp_sim_send (&self->sim, &byte, 1);

  count_bangs (self, byte);
  if (byte == '\x1b')
    self->length = 0;
  else if (byte == '\x05')
    reply (self, "\x06");
  else if (byte == '\0' && self->length > 0)
    pp_sim_harm (&self->sim, "a NUL came within a packet");
  else if (self->length > 0 || byte == 'g' || byte == 's')
    {
      self->packet[self->length++] = byte;
      self->packet[self->length] = '\0';
      if (self->length == (self->packet[0] == 'g' ? 3 : 5))
        {
          self->length = 0;
          run_packet (self);
        }
    }
  else if (byte == 'i')
    reply (self, ".");
  else if (byte == 'I')
    reply (self, "SCINI Mark Ic (simulated)");
}

static void
vehicle_receive (PpSim *sim, const guint8 *bytes, gsize length)
{
  for (gsize i = 0; i < length; i++)
    take_byte ((Vehicle *) sim, (char) bytes[i]);
}

static void
approach (double *value, double goal, double seconds)
{
  *value += (goal - *value) * PHYSICS_SECONDS / seconds;
}

/* Thrusters 0 and 1 drive and steer, 2 and 3 push sideways, and 4 and 5 dive. */
static void
move (Vehicle *self)
{
  double *sensors = self->sensors;
  double lamps = self->lamp_dead != 0 ? 0 : (self->outputs[6] + self->outputs[7]) / 510.0;
  double thrust[THRUSTERS];
  double load = 0;

  for (int i = 0; i < THRUSTERS; i++)
    {
      thrust[i] = i == 0 && self->thruster_dead != 0
                      ? 0
                      : (self->outputs[i] - NEUTRAL) / (double) (SERVO_HIGHEST - NEUTRAL);
      load += fabs (thrust[i]);
    }
  sensors[DEPTH] = CLAMP (sensors[DEPTH] + (thrust[4] + thrust[5]) * 40 * PHYSICS_SECONDS, 0, 1023);
  sensors[HEADING] = fmod (sensors[HEADING] + 1024 + (thrust[0] - thrust[1]) * 60 * PHYSICS_SECONDS, 1024);
  approach (&sensors[BATTERY], 860 - 20 * load - 15 * lamps, 0.1);
  approach (&sensors[CURRENT], 40 + 140 * load + 80 * lamps, 0.05);
  approach (&sensors[LIGHT], 200 * exp (-sensors[DEPTH] / 200) + 800 * lamps, 0.03);
  approach (&sensors[TEMPERATURE], 420 - sensors[DEPTH] / 5 + 25 * load, 8);
  approach (&sensors[SPEED], 512 + 240 * (thrust[0] + thrust[1]), 1);
  approach (&sensors[FILTER_8], self->outputs[8] * 1023 / 255.0, 0.1);
  approach (&sensors[FILTER_9], self->outputs[9] * 1023 / 255.0, 0.1);
}

static void
sample (Vehicle *self)
{
  for (int i = 0; i < N; i++)
    {
      double level = self->forced[i] >= 0
                         ? self->forced[i]
                         : self->sensors[i] + self->noise * g_rand_double_range (self->sim.random, -1, 1);

      self->samples[i] = (int) lround (CLAMP (level, 0, 1023));
      approach (&self->averages[i], self->samples[i], AVERAGE_SECONDS);
    }
}

static void
vehicle_step (PpSim *sim)
{
  Vehicle *self = (Vehicle *) sim;

  if (++self->steps % PHYSICS_STEPS != 0)
    return;
  move (self);
  sample (self);
}

static void
vehicle_boot (PpSim *sim)
{
  Vehicle *self = (Vehicle *) sim;

  self->length = self->bangs = 0;
  self->interactive = 0;
  sample (self);
  for (int i = 0; i < N; i++)
    {
      self->outputs[i] = i < THRUSTERS ? NEUTRAL : 0;
      self->averages[i] = self->samples[i];
    }
}

static void
vehicle_init (PpSim *sim)
{
  static const double at_rest[N] = { [DEPTH] = 200, [HEADING] = 300,     [BATTERY] = 860, [CURRENT] = 40,
                                     [LIGHT] = 74,  [TEMPERATURE] = 380, [SPEED] = 512,   [LEAK] = 12 };
  Vehicle *self = (Vehicle *) sim;

  self->noise = 4;
  for (int i = 0; i < N; i++)
    {
      self->sensors[i] = at_rest[i];
      self->forced[i] = -1;
    }
}

static double *
find_quantity (Vehicle *self, const char *key)
{
  const struct
  {
    const char *key;
    double *place;
  } quantities[] = {
    { "noise", &self->noise },
    { "lamp.dead", &self->lamp_dead },
    { "thruster.dead", &self->thruster_dead },
    { "lose", &self->lost_writes },
    { "interactive", &self->interactive },
    { "trapped", &self->trapped },
    { "echo", &self->echoes },
    { "writes", &self->writes },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (quantities); i++)
    if (g_str_equal (key, quantities[i].key))
      return quantities[i].place;
  return NULL;
}

/* The variable behind a channel's name, or -1. */
static int
find_variable (const char *key)
{
  for (int variable = 0; variable < 3 * N; variable++)
    {
      char name[32];

      g_snprintf (name, sizeof name, "%s.%d%s",
                  variable < THRUSTERS ? "thruster"
                  : variable < N       ? "pwm"
                                       : "analog",
                  variable % N, variable >= 2 * N ? ".smooth" : "");
      if (g_str_equal (key, name))
        return variable;
    }
  return -1;
}

static gboolean
vehicle_set (PpSim *sim, const char *key, double value)
{
  Vehicle *self = (Vehicle *) sim;
  double *quantity = find_quantity (self, key);
  int variable = find_variable (key);

  if (quantity != NULL)
    *quantity = value;
  else if (variable < 0 || variable >= 2 * N)
    return FALSE;
  else if (variable < N)
    self->outputs[variable] = (int) CLAMP (value, 0, 255);
  else
    {
      self->forced[variable - N] = value;
      sample (self);
    }
  return TRUE;
}

static gboolean
vehicle_get (PpSim *sim, const char *key, double *value)
{
  Vehicle *self = (Vehicle *) sim;
  const double *quantity = find_quantity (self, key);
  int variable = find_variable (key);

  if (quantity == NULL && variable < 0)
    return FALSE;
  *value = quantity != NULL ? *quantity : read_variable (self, variable);
  return TRUE;
}

static const PpSimModel vehicle_model = {
  .name = "scini",
  .title = N_ ("SCINI vehicle"),
  .baud = 9600,
  .size = sizeof (Vehicle),
  .init = vehicle_init,
  .boot = vehicle_boot,
  .receive = vehicle_receive,
  .step = vehicle_step,
  .set = vehicle_set,
  .get = vehicle_get,
};

const PpSimModel *const pp_scini_sims[] = { &vehicle_model, NULL };
