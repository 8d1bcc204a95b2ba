/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocols/asip/pp-asip-sim.h"

/* What the parts of a simulated ASIP board share. It has no code in common with the driver. */

#define PP_ASIP_SIM_PINS 70
#define PP_ASIP_SIM_PORTS 13
#define PP_ASIP_SIM_STRIPS 2
#define PP_ASIP_SIM_PIXELS 150
#define PP_ASIP_SIM_SERVOS 3
#define PP_ASIP_SIM_LCD_LINES 5
#define PP_ASIP_SIM_LCD_COLUMNS 21
#define PP_ASIP_SIM_BUFFER_BYTES 64
#define PP_ASIP_SIM_FIELDS 256

enum
{
  SIM_FREE,
  SIM_INPUT,
  SIM_PULLUP,
  SIM_OUTPUT,
  SIM_ANALOG,
  SIM_PWM,
  SIM_RESERVED,
  SIM_SERVICE,
};

enum
{
  SIM_INVALID_SERVICE = 1,
  SIM_UNKNOWN_REQUEST,
  SIM_INVALID_PIN,
  SIM_MODE_UNAVAILABLE,
  SIM_INVALID_MODE,
  SIM_WRONG_MODE,
  SIM_INVALID_DEVICE_NUMBER,
};

/* Each string has one character for each pin. */
typedef struct
{
  const char *chip;
  const char *abilities;
  const char *ports; /* 'A' is port 1 */
  const char *bits;
  guint first_analog;
  guint n_analog;
} PpAsipSimChip;

typedef struct
{
  const PpAsipSimChip *chip;
  const char *sketch;
  guint version;        /* 4, 101 or 102 */
  const char *services; /* as in the reply to "#,N" */
  const char *owners;   /* the pins past its end are free */
  guint strips[PP_ASIP_SIM_STRIPS];
  gboolean analog_fault;
} PpAsipSimSketch;

/* Arduino's Stream, whose reads can block. A request that has to wait is run again from its start, and gets
 * the same results from the reads that it has already made. */
typedef struct
{
  guint8 buffer[PP_ASIP_SIM_BUFFER_BYTES - 1];
  guint length;
  gint32 fields[PP_ASIP_SIM_FIELDS];
  guint n_fields;
  guint cursor;
  gboolean waiting;
  PpTime waiting_since;
  gboolean in_number;
  gboolean negative;
  guint32 number;
  PpTime busy_until;
  PpTime interrupts_off_until;
  guint held; /* bytes that the UART has buffered while interrupts are off */
} PpAsipSimStream;

typedef struct
{
  double power; /* -1 to 1 */
  double rpm;   /* what the speed control aims at, until run_ends */
  PpTime run_ends;
  gint64 zero;
  gint64 counted;
} PpAsipSimMotor;

/* What a reset clears. */
typedef struct
{
  PpAsipSimStream stream;
  guint8 modes[PP_ASIP_SIM_PINS];
  guint8 duties[PP_ASIP_SIM_PINS]; /* of an output: 0 is low and 255 is high */
  guint8 reported[PP_ASIP_SIM_PORTS];
  guint periods[26];
  PpTime due[26];
  gboolean encoder_events;
  PpAsipSimMotor motors[2];
  double servos[PP_ASIP_SIM_SERVOS];
  double tone_hz;
  PpTime tone_ends;
  guint32 pixels[PP_ASIP_SIM_STRIPS][PP_ASIP_SIM_PIXELS];
  guint8 brightness[PP_ASIP_SIM_STRIPS];
  char lcd[PP_ASIP_SIM_LCD_LINES][PP_ASIP_SIM_LCD_COLUMNS + 1];
  int bars[PP_ASIP_SIM_LCD_LINES];
} PpAsipSimFirmware;

typedef struct
{
  double seconds;
  double filter;    /* 0 to 1 */
  double horn;      /* of servo 0, in degrees */
  double speeds[2]; /* of the wheels, in cm/s */
  double counts[2];
  double thrust; /* cm/s² */
  double x;      /* cm east of the pen's centre */
  double y;
  double heading;    /* radians, clockwise from north */
  gboolean floating; /* the level of the floating pin */
} PpAsipSimWorld;

typedef enum
{
  PP_ASIP_SIM_FAULT_FILTER = 1 << 0,
  PP_ASIP_SIM_FAULT_LOOP = 1 << 1,
  PP_ASIP_SIM_FAULT_MOTOR = 1 << 2,
  PP_ASIP_SIM_FAULT_SERVO = 1 << 3,
  PP_ASIP_SIM_FAULT_FLOAT = 1 << 4,
  PP_ASIP_SIM_FAULT_ANALOG = 1 << 5,
  PP_ASIP_SIM_FAULT_REVERSED = 1 << 6,
} PpAsipSimFaults;

typedef struct
{
  PpSim sim;
  const PpAsipSimSketch *sketch;
  guint n_pins;
  guint version;
  guint lcd_columns;
  PpAsipSimFaults faults;
  guint lost;
  GHashTable *forced; /* readings by the name of their channel */
  gint8 forced_levels[PP_ASIP_SIM_PINS];
  PpAsipSimFirmware firmware;
  PpAsipSimWorld world;
} PpAsipSim;

/* pp-asip-sim-stream.c. Once a read has had to wait, all of them give 0 until the request is run again. */
void pp_asip_sim_stream_take (PpAsipSim *self, guint8 byte);
gboolean pp_asip_sim_stream_is_busy (PpAsipSim *self);
int pp_asip_sim_stream_read (PpAsipSim *self);  /* -1 when nothing has arrived */
int pp_asip_sim_stream_await (PpAsipSim *self); /* -1 after a second */
int pp_asip_sim_stream_parse_int (PpAsipSim *self);
void pp_asip_sim_stream_skip_line (PpAsipSim *self);

/* Guards a side effect of a request, which may be run several times: TRUE only the first time that all the
 * reads before it have completed. */
gboolean pp_asip_sim_stream_run_once (PpAsipSim *self);

/* pp-asip-sim-core.c */
void pp_asip_sim_boot (PpSim *sim);
void pp_asip_sim_loop (PpAsipSim *self);
void pp_asip_sim_error (PpAsipSim *self, int service, int tag, guint error);
void pp_asip_sim_take_period (PpAsipSim *self, char service);
gboolean pp_asip_sim_has (PpAsipSim *self, const char *service);

/* pp-asip-sim-services.c */
void pp_asip_sim_serve (PpAsipSim *self, char service, int tag);
void pp_asip_sim_report (PpAsipSim *self, char service);

/* pp-asip-sim-world.c */
void pp_asip_sim_world_step (PpAsipSim *self);
gboolean pp_asip_sim_world_get_level (PpAsipSim *self, guint pin);

/* What the sensor behind a channel reads, in the wire's units; NaN when there is no such sensor. */
double pp_asip_sim_world_sense (PpAsipSim *self, const char *name_format, ...) G_GNUC_PRINTF (2, 3);

/* The number in @key where @pattern has "#", if it is below @limit; else -1. */
int pp_asip_sim_match (const char *key, const char *pattern, guint limit);
