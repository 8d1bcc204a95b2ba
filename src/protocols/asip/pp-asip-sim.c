/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>
#include <math.h>

#include "protocols/asip/pp-asip-sim-board.h"

/* The simulated boards, and the keys through which a test or a user sets and reads their state. */

#define BOOTLOADER_TIME PP_MS (1600)

static const PpAsipSimChip uno = {
  "ATmega328P", "11151551155511333333", "DDDDDDDDBBBBBBCCCCCC", "01234567012345012345", 14, 6,
};

static const PpAsipSimChip mega = {
  "ATmega2560",
  "1155555555555511111111111111111111111111111155511111113333333333333333",
  "EEEEGEHHHHBBBBJJHHDDDDAAAAAAAACCCCCCCCDGGGLLLLLLLLBBBBFFFFFFFFKKKKKKKK",
  "0145533456456710103210012345677654321072107654321032100123456701234567",
  54,
  16,
};

static const PpAsipSimChip imaginary = {
  "Simulator",
  "1115155115551133333355551111111111111",
  "AAAAAAAABBBBBBBBCCCCCCCCDDDDDDDDEEEEE",
  "0123456701234567012345670123456701234",
  14,
  6,
};

#define CORE "I:ASIP core IO"
#define ROBOT                                                                                                \
  CORE ",M:Motors,B:Bump Sensors,R:IR "                                                                      \
       "Sensors,T:Tone,S:Servos,D:Distance,P:Pixels,L:LCD,A:Accelerometer,G:Gyro,H:Heading"

static const PpAsipSimSketch robot = {
  &imaginary, "DemoRobot", 102, ROBOT, "@@IIIIIIIIIIIIIIIIIIMMMMSSSDTBBRRRRPP", { 16, 8 }
};
static const PpAsipSimSketch weather = { &imaginary, "Weather", 102, CORE ",P:Pressure,U:Sunlight", "@@" };
static const PpAsipSimSketch io_1_1 = { &uno, "AsipIO", 101, CORE, "@@" };
static const PpAsipSimSketch io_1_2 = { &uno, "AsipIO", 102, CORE, "@@", .analog_fault = TRUE };
static const PpAsipSimSketch bench_robot = {
  &mega,   "BenchRobot", 102, ROBOT, "@@IIIMMIISSIIIIIIIMMMMMMMMIIIIDTBBRIIIIIPIIIIIIIIIIIIIIIIIIIIIIIIIIRRR",
  { 150 }, TRUE,
};
static const PpAsipSimSketch old_robot = {
  &uno,  "Mirtle", 4, CORE ",M:Motors,E:Encoders,B:Bump Sensors,S:Servos,P:Pixels", "@@IMMMMEEIBBIIIIIISP",
  { 8 },
};

static const char *const faults[] = { "fault.filter", "fault.loop",   "fault.motor",   "fault.servo",
                                      "fault.float",  "fault.analog", "fault.reversed" };

static const struct
{
  const char *key;
  char service;
} periods[] = {
  { "analog.period", 'I' },  { "distance.period", 'D' }, { "accel.period", 'A' }, { "gyro.period", 'G' },
  { "heading.period", 'H' }, { "pressure.period", 'P' }, { "bump.period", 'B' },  { "line.period", 'R' },
};

static void
board_init (PpSim *sim)
{
  PpAsipSim *self = (PpAsipSim *) sim;

  self->sketch = sim->model->variant;
  self->n_pins = (guint) strlen (self->sketch->chip->abilities);
  self->version = self->sketch->version;
  self->lcd_columns = PP_ASIP_SIM_LCD_COLUMNS;
  self->faults = self->sketch->analog_fault ? PP_ASIP_SIM_FAULT_ANALOG : 0;
  self->forced = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  memset (self->forced_levels, -1, sizeof self->forced_levels);
  self->world = (PpAsipSimWorld){ .horn = 90, .x = 12, .y = 25, .heading = 0.6 };
}

static void
board_finalize (PpSim *sim)
{
  g_hash_table_unref (((PpAsipSim *) sim)->forced);
}

/* Behind a UART the firmware is quicker than the wire; native USB hands it all at once. */
static void
board_receive (PpSim *sim, const guint8 *bytes, gsize length)
{
  PpAsipSim *self = (PpAsipSim *) sim;

  for (gsize i = 0; i < length; i++)
    {
      pp_asip_sim_stream_take (self, bytes[i]);
      if (sim->baud > 0 || i + 1 == length)
        pp_asip_sim_loop (self);
    }
}

static void
board_step (PpSim *sim)
{
  pp_asip_sim_world_step ((PpAsipSim *) sim);
  pp_asip_sim_loop ((PpAsipSim *) sim);
}

static gboolean
board_set (PpSim *sim, const char *key, double value)
{
  PpAsipSim *self = (PpAsipSim *) sim;
  int pin = pp_asip_sim_match (key, "pin.#", self->n_pins);

  for (gsize i = 0; i < G_N_ELEMENTS (faults); i++)
    if (g_str_equal (key, faults[i]))
      {
        self->faults = value != 0 ? self->faults | 1U << i : self->faults & ~(1U << i);
        return TRUE;
      }

  if (pin >= 0)
    self->forced_levels[pin] = (gint8) (value < 0 ? -1 : value != 0);
  else if (g_str_equal (key, "version"))
    self->version = value < 1 ? 4 : value < 1.15 ? 101 : 102;
  else if (g_str_equal (key, "lcd.columns"))
    self->lcd_columns = (guint) CLAMP (value, 1, PP_ASIP_SIM_LCD_COLUMNS);
  else if (g_str_equal (key, "release"))
    g_hash_table_remove_all (self->forced);
  else if (!isnan (pp_asip_sim_world_sense (self, "%s", key)))
    g_hash_table_insert (self->forced, g_strdup (key),
                         g_memdup2 (&(double){ CLAMP (value, -1e9, 1e9) }, sizeof value));
  else
    return FALSE;
  return TRUE;
}

static double
measure_lights (PpAsipSim *self, const char *key)
{
  const PpAsipSimFirmware *firmware = &self->firmware;
  int strip = pp_asip_sim_match (key, "pixels.#.brightness", PP_ASIP_SIM_STRIPS);
  int bar = pp_asip_sim_match (key, "lcd.#.bar", PP_ASIP_SIM_LCD_LINES);

  if (strip >= 0)
    return round (firmware->brightness[strip] / 2.55);
  if (bar >= 0)
    return firmware->bars[bar];

  for (guint i = 0; i < PP_ASIP_SIM_LCD_LINES; i++)
    {
      g_autofree char *pixels = g_strdup_printf ("pixel.%u.#", i);
      g_autofree char *line = g_strdup_printf ("lcd.%u.#", i);
      int pixel = i < PP_ASIP_SIM_STRIPS ? pp_asip_sim_match (key, pixels, self->sketch->strips[i]) : -1;
      int column = pp_asip_sim_match (key, line, PP_ASIP_SIM_LCD_COLUMNS);

      if (pixel >= 0)
        return firmware->pixels[i][pixel];
      if (column >= 0)
        return (gsize) column < strlen (firmware->lcd[i]) ? (guint8) firmware->lcd[i][column] : ' ';
    }
  return pp_asip_sim_world_sense (self, "%s", key);
}

static double
measure (PpAsipSim *self, const char *key)
{
  const PpAsipSimFirmware *firmware = &self->firmware;
  int level = pp_asip_sim_match (key, "pin.#", self->n_pins);
  int mode = pp_asip_sim_match (key, "pin.#.mode", self->n_pins);
  int pwm = pp_asip_sim_match (key, "pwm.#", self->n_pins);
  int servo = pp_asip_sim_match (key, "servo.#", PP_ASIP_SIM_SERVOS);
  int motor = pp_asip_sim_match (key, "motor.#", 2);
  int encoder = pp_asip_sim_match (key, "encoder.#", 2);

  if (level >= 0)
    return pp_asip_sim_world_get_level (self, (guint) level);
  if (mode >= 0)
    return firmware->modes[mode];
  if (pwm >= 0)
    return round (firmware->duties[pwm] / 2.55);
  if (servo >= 0)
    return firmware->servos[servo];
  if (motor >= 0)
    return round (firmware->motors[motor].power * 100) + 0.0;
  if (encoder >= 0)
    return (double) ((gint64) self->world.counts[encoder] - firmware->motors[encoder].zero);
  if (g_str_equal (key, "tone"))
    return self->sim.now < firmware->tone_ends ? firmware->tone_hz : 0;
  if (g_str_equal (key, "lost"))
    return self->lost;
  for (gsize i = 0; i < G_N_ELEMENTS (periods); i++)
    if (g_str_equal (key, periods[i].key))
      return firmware->periods[periods[i].service - 'A'];
  return measure_lights (self, key);
}

static gboolean
board_get (PpSim *sim, const char *key, double *value)
{
  *value = measure ((PpAsipSim *) sim, key);
  return !isnan (*value);
}

#define BOARD(sketch)                                                                                        \
  .size = sizeof (PpAsipSim), .variant = &(sketch), .init = board_init, .finalize = board_finalize,          \
  .boot = pp_asip_sim_boot, .receive = board_receive, .step = board_step, .set = board_set, .get = board_get
#define AVR .baud = 57600, .boot_time = BOOTLOADER_TIME

static const PpSimModel models[] = {
  { .name = "asip", .title = N_ ("ASIP robot"), BOARD (robot) },
  { .name = "asip-weather", .title = N_ ("ASIP weather station"), BOARD (weather) },
  { .name = "asip-uno", .title = N_ ("Uno with ASIP 1.1"), AVR, BOARD (io_1_1) },
  { .name = "asip-uno-1.2", .title = N_ ("Uno with ASIP 1.2"), AVR, BOARD (io_1_2) },
  { .name = "asip-mega", .title = N_ ("Mega robot with ASIP 1.2"), AVR, BOARD (bench_robot) },
  { .name = "asip-0.4", .title = N_ ("Uno robot with ASIP 0.4"), AVR, BOARD (old_robot) },
};

const PpSimModel *const pp_asip_sims[] = { &models[0], &models[1], &models[2], &models[3],
                                           &models[4], &models[5], NULL };
