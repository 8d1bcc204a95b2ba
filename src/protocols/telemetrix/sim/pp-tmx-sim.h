/* SPDX-License-Identifier: MIT */

#pragma once

#include <math.h>

#include "protocols/telemetrix/sim/pp-tmx-sims.h"

/* The simulated firmwares share no table, number or code with the driver, so that they cannot share its
 * mistakes. Command and report ids are written out as the firmwares have them. */

#define PP_TMX_SIM_PINS 31
#define PP_TMX_SIM_ANALOG 8
#define PP_TMX_SIM_ANALOG_SLOTS 16 /* a sketch's table is longer than the chip has inputs */
#define PP_TMX_SIM_SLOTS 32
#define PP_TMX_SIM_BUS_SERVOS 3
#define PP_TMX_SIM_ADDRESSES 128

typedef enum
{
  SIM_PICO_NEW,
  SIM_PICO_MID,
  SIM_PICO_OLD,
  SIM_PICO_UPSTREAM,
  SIM_NANO,
  SIM_LEGACY,
  SIM_ARDUINO,
} PpTmxSimFirmware;

typedef enum
{
  SIM_UNSET,
  SIM_INPUT,
  SIM_PULLUP,
  SIM_PULLDOWN,
  SIM_OUTPUT,
  SIM_PWM,
  SIM_SERVO,
} PpTmxSimMode;

typedef struct
{
  guint8 id;
  double angle; /* in 0.01° */
  double target;
  double slew_rate; /* in 0.01° per millisecond */
  int speed;
  int lowest;
  int highest;
  int offset;
  gboolean torque;
} PpTmxSimServo;

/* The bench around the chip, which a reset leaves alone. */
typedef struct
{
  double driven[PP_TMX_SIM_PINS]; /* NaN where nothing is forced, here and in the next three */
  double analog[PP_TMX_SIM_ANALOG];
  double distance;
  double heading;
  double temperature;
  double humidity;
  double filter; /* 0 to 1 */
  double shaft;  /* encoder counts */
  double startup_ms;
  double stored_id;
  double reboots;
  double sibling; /* an Arduino's sketch stands in for the server of 1, a Pico W, or 2, an ESP32 */

  guint8 memory[256];
  guint8 pointer[PP_TMX_SIM_ADDRESSES];
  guint pca[16][2];
  char screen[256];
  guint pixels[150];
  PpTmxSimServo servos[PP_TMX_SIM_BUS_SERVOS];

  struct
  {
    double loop, filter, motor, sonar, imu, dht, display, servo, bus, tof, drop;
  } fault;
  guint sent;
} PpTmxSimWorld;

typedef struct
{
  guint8 number;
  guint8 type;
  guint8 settings[28];
  gboolean present;

  /* Of a module. */
  char text[256];
  PpTime due;
  guint n_servos;
  int reported[24];
  PpTime reported_at[24];
} PpTmxSimSlot;

/* The firmware's memory, which a reset clears. */
typedef struct
{
  guint8 inbox[64];
  guint n_inbox;
  guint8 command[256];
  int length; /* of the frame being read, or -1 */
  guint filled;
  PpTime last_byte;
  PpTime busy_until;
  gboolean hung;

  struct
  {
    PpTmxSimMode mode;
    gboolean scanned;
    gboolean reporting;
    int last;
    gboolean level;
    gboolean pulled_up; /* of a Pico, where only a pull-down ends it */
    guint pwm;
    guint pulse;
    guint limits[2];
  } pins[PP_TMX_SIM_PINS];
  struct
  {
    gboolean set_up;
    gboolean reporting;
    int threshold;
    int last;
  } analog[PP_TMX_SIM_ANALOG_SLOTS];
  struct
  {
    guint8 trigger, echo;
    int last;
  } sonars[6];
  struct
  {
    guint8 pin, type;
  } dhts[6];
  struct
  {
    guint8 pin;
    gboolean quadrature;
    gint64 seen;
    gint32 total;
  } encoders[4];
  guint n_sonars, n_dhts, n_encoders, sonar_turn, dht_turn;
  guint32 interrupts; /* pins that count into an encoder */
  gboolean servo_timer_taken;

  gboolean stopped;
  guint period_ms;
  PpTime next_scan, last_analog, next_sonar, next_dht;

  gboolean watchdog;
  guint8 boot_id;
  PpTime last_ping;

  gboolean button_was_low;
  PpTime button_high_since;
  gboolean i2c[2];
  guint n_pixels;
  gboolean has_strip;
  guint pixels[150];
  PpTmxSimSlot sensors[PP_TMX_SIM_SLOTS], modules[PP_TMX_SIM_SLOTS];
  guint n_sensors, n_modules;
} PpTmxSimChip;

typedef struct
{
  PpSim sim;
  PpTmxSimFirmware firmware;
  gboolean powered;
  PpTmxSimWorld world;
  PpTmxSimChip chip;
} PpTmxSim;

/* pp-tmx-sim.c */
void pp_tmx_sim_report (PpTmxSim *self, const guint8 *bytes, gsize length);
#define SIM_REPORT(self, ...)                                                                                \
  pp_tmx_sim_report (self, (const guint8[]){ __VA_ARGS__ }, sizeof ((const guint8[]){ __VA_ARGS__ }))
#define SIM_U16(n) (guint8) ((guint) (n) >> 8), (guint8) (n)
#define SIM_WORD(bytes) ((bytes)[0] << 8 | (bytes)[1])

/* Records the harm; an AVR then starts again, and a Pico hangs. */
void pp_tmx_sim_crash (PpTmxSim *self, const char *why);

/* Crashes unless @valid, and returns @valid. */
gboolean pp_tmx_sim_require (PpTmxSim *self, gboolean valid, const char *why);

static inline gboolean
pp_tmx_sim_is_pico (const PpTmxSim *self)
{
  return self->firmware <= SIM_PICO_UPSTREAM;
}

/* pp-tmx-sim-world.c */
void pp_tmx_sim_world_init (PpSim *sim);
void pp_tmx_sim_world_step (PpTmxSim *self);
gboolean pp_tmx_sim_set (PpSim *sim, const char *key, double value);
gboolean pp_tmx_sim_get (PpSim *sim, const char *key, double *value);
int pp_tmx_sim_get_level (PpTmxSim *self, guint pin);
int pp_tmx_sim_get_analog (PpTmxSim *self, guint input);
double pp_tmx_sim_get_distance (PpTmxSim *self); /* cm; 0 for no echo */
double pp_tmx_sim_get_heading (PpTmxSim *self);
void pp_tmx_sim_scan_levels (PpTmxSim *self);
void pp_tmx_sim_scan_analog (PpTmxSim *self, guint first_number);
gint64 pp_tmx_sim_take_steps (PpTmxSim *self, guint encoder);

/* pp-tmx-sim-i2c.c */
gboolean pp_tmx_sim_i2c_has (PpTmxSim *self, guint port, guint address);
void pp_tmx_sim_i2c_write (PpTmxSim *self, guint address, const guint8 *bytes, guint count);
void pp_tmx_sim_i2c_read (PpTmxSim *self, guint address, guint8 *bytes, guint count);
void pp_tmx_sim_add_sensor (PpTmxSim *self, const guint8 *data);
void pp_tmx_sim_scan_sensors (PpTmxSim *self);
guint8 *pp_tmx_sim_put_float (guint8 *at, double number);

/* pp-tmx-sim-modules.c */
void pp_tmx_sim_add_module (PpTmxSim *self, const guint8 *data, guint length);
void pp_tmx_sim_use_module (PpTmxSim *self, const guint8 *data, guint length);
void pp_tmx_sim_step_modules (PpTmxSim *self, gboolean scan);
void pp_tmx_sim_disable_modules (PpTmxSim *self);

/* pp-tmx-sim-pico.c and pp-tmx-sim-avr.c: @data follows the id, and has @length bytes. */
void pp_tmx_sim_pico_run (PpTmxSim *self, guint8 id, const guint8 *data, guint length);
void pp_tmx_sim_pico_step (PpTmxSim *self);
void pp_tmx_sim_avr_run (PpTmxSim *self, guint8 id, const guint8 *data, guint length);
void pp_tmx_sim_avr_step (PpTmxSim *self);
