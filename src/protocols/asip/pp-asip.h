/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocols/asip/pp-asip-codec.h"

#include "protocols/common/pp-line-reader.h"
#include "protocols/common/pp-pins.h"
#include "protocols/common/pp-strip.h"

/* What the parts of the ASIP driver share. */

#define PP_ASIP_PING "#,?\n"
#define PP_ASIP_MOTORS 2
#define PP_ASIP_MAX_VALUES 32 /* of one service */
#define PP_ASIP_MAX_STRIPS 7  /* more of the longest would pass PP_MAX_CHANNELS */
#define PP_ASIP_MAX_LCD_LINES 8
#define PP_ASIP_MAX_ANALOG 32
#define PP_ASIP_ENCODER_FRAME_MS 33 /* fixed in the firmware */
#define PP_ASIP_ANALOG_BOOT_PERIOD_MS 50

/* Tags of frames. While a request with a tag above TAG_PING awaits its reply, nothing else is sent. */
enum
{
  PP_ASIP_TAG_NONE,
  PP_ASIP_TAG_LOAD, /* it changes how much the board sends */
  PP_ASIP_TAG_PING,
  PP_ASIP_TAG_PIXELS,
  PP_ASIP_TAG_ANALOG_START,
  PP_ASIP_TAG_ANALOG_JUDGE,
  PP_ASIP_TAG_MODES,
  PP_ASIP_TAG_DISCOVERY,
};

/* Tags of actions. A sensor's channels, and a period, have the place of their service as their tag. */
enum
{
  PP_ASIP_ACTION_ENCODERS_RESET,
  PP_ASIP_ACTION_MOTORS,
  PP_ASIP_ACTION_MOTOR_RPM,
  PP_ASIP_ACTION_MOTORS_RPM,
  PP_ASIP_ACTION_DRIVE,
  PP_ASIP_ACTION_ROTATE,
  PP_ASIP_ACTION_MOTOR_STOP,
  PP_ASIP_ACTION_MOTORS_STOP,
  PP_ASIP_ACTION_TONE,
  PP_ASIP_ACTION_FIRST_PATTERN,
  PP_ASIP_ACTION_FIRST_DISPLAY = PP_ASIP_ACTION_FIRST_PATTERN + PP_N_PATTERNS,
};

typedef enum
{
  PP_ASIP_ABSENT,
  PP_ASIP_IO,
  PP_ASIP_SERVOS,
  PP_ASIP_TONE,
  PP_ASIP_PIXELS,
  PP_ASIP_LCD,
  PP_ASIP_MOTOR, /* from 1.1 on it reports the encoders too */
  PP_ASIP_ENCODERS,
  PP_ASIP_DISTANCE,
  PP_ASIP_ACCEL,
  PP_ASIP_GYRO,
  PP_ASIP_HEADING,
  PP_ASIP_PRESSURE,
  PP_ASIP_BUMP,
  PP_ASIP_LINE,
  PP_ASIP_LIDAR, /* it answers in binary, so it is left alone */
  PP_ASIP_OTHER,
} PpAsipServiceKind;

typedef struct
{
  char id;
  PpAsipServiceKind kind;
  char name[PP_MAX_NAME_BYTES];
  guint pins;
  guint count;       /* of values in an event; 0 until it is known */
  gboolean silenced; /* discovery asked it for an event, and then for no more */
  gboolean once;     /* it runs for one reading, and is turned off again then */
  PpChannel *period;
  PpChannel *values[PP_ASIP_MAX_VALUES];
} PpAsipService;

/* What discovery has learnt of a pin. */
typedef struct
{
  char owner;
  guint8 abilities;
  guint8 port;
  guint8 mask;
  int input; /* its number as an analog input, or -1 */
} PpAsipPin;

typedef struct
{
  PpChannel *channel;
  gboolean reported;
} PpAsipAnalog;

typedef struct
{
  guint count;
  GPtrArray *channels;
  gint32 *wanted; /* colours yet to be sent; -1 where there is none */
  guint cursor;
} PpAsipStrip;

typedef struct
{
  PpDriver driver;
  PpLineReader reader;

  guint step; /* of discovery */
  guint tries;
  guint subject; /* the strip or the service that the step is at */
  guint version; /* 4, 101 or 102 */
  gboolean avr;
  gboolean native_usb;
  guint port_map_bytes; /* lengths of the replies to "I,M" and "I,c" */
  guint abilities_bytes;

  PpAsipService services[26];

  guint n_pins;
  PpAsipPin wiring[PP_MAX_PINS];
  PpPins pins;
  PpAsipAnalog analog[PP_ASIP_MAX_ANALOG];
  double analog_max;
  gboolean analog_judged;
  gboolean levels_suspect; /* a message was lost, which may have been the only report of a change */
  gboolean analog_faulty;

  PpChannel *motors[PP_ASIP_MOTORS];
  PpTime run_ends[PP_ASIP_MOTORS]; /* of a run at a controlled speed; 0 when there is none */
  PpTime tone_ends;

  guint n_strips;
  guint next_strip;
  PpAsipStrip strips[PP_ASIP_MAX_STRIPS];

  PpChannel *lcd_columns;
  PpChannel *lcd_lines;
  gboolean lcd_columns_stated;
  PpChannel *lcd_texts[PP_ASIP_MAX_LCD_LINES];
  PpChannel *lcd_bars[PP_ASIP_MAX_LCD_LINES];
} PpAsip;

#define PP_ASIP_1_1 101
#define PP_ASIP_1_2 102

/* NULL when the board has no such service. */
static inline PpAsipService *
pp_asip_get_service (PpAsip *self, char id)
{
  return id >= 'A' && id <= 'Z' && self->services[id - 'A'].kind != PP_ASIP_ABSENT ? &self->services[id - 'A']
                                                                                   : NULL;
}

static inline gboolean
pp_asip_has (PpAsip *self, char id, PpAsipServiceKind kind)
{
  return self->services[id - 'A'].kind == kind;
}

static inline PpChannel *
pp_asip_get_pixel (const PpAsipStrip *strip, guint index)
{
  return strip->channels->pdata[PP_STRIP_FIRST_PIXEL + index];
}

/* pp-asip-driver.c */
PpFrame *pp_asip_ask (PpAsip *self, PpFrameFlags flags, int tag, const char *request);

/* pp-asip-discovery.c. The receive functions return whether the message was valid. */
void pp_asip_discovery_start (PpAsip *self);
gboolean pp_asip_discovery_receive (PpAsip *self, const PpAsipMessage *message);
void pp_asip_discovery_receive_sample (PpAsip *self, PpAsipService *service, guint count);
void pp_asip_discovery_receive_error (PpAsip *self, const PpAsipMessage *message);
void pp_asip_discovery_time_out (PpAsip *self);

/* pp-asip-pins.c */
void pp_asip_pins_declare (PpAsip *self);
void pp_asip_pins_receive_modes (PpAsip *self, const PpAsipList *modes);
gboolean pp_asip_pins_receive_analog (PpAsip *self, PpAsipText body, PpTime time);
gboolean pp_asip_pins_receive_port (PpAsip *self, PpAsipText body, PpTime time);

void pp_asip_pins_plan_mode (PpAsip *self, double number, double code, PpPlan *plan);
void pp_asip_pins_ask_modes (PpAsip *self);
void pp_asip_pins_ask_levels (PpAsip *self, PpFrameFlags flags);
guint pp_asip_pins_count_analog (PpAsip *self);

/* Finds out, once, whether this firmware sends analog events. Returns whether it has begun to. */
gboolean pp_asip_pins_check_analog (PpAsip *self);
void pp_asip_pins_continue_check (PpAsip *self, int tag);

/* pp-asip-sensors.c */
void pp_asip_sensors_declare (PpAsip *self, PpAsipService *service);
gboolean pp_asip_sensors_receive (PpAsip *self, const PpAsipMessage *message, PpTime time);
void pp_asip_sensors_set_period (PpAsip *self, PpAsipService *service, guint period_ms, PpFrameFlags flags);
void pp_asip_sensors_read (PpAsip *self, PpAsipService *service, gboolean stream, PpFrameFlags flags);
void pp_asip_sensors_end_once (PpAsip *self, PpAsipService *service);
void pp_asip_sensors_reset_encoders (PpAsip *self, PpFrameFlags flags);
void pp_asip_sensors_weigh_load (PpAsip *self);

/* pp-asip-motion.c: servos, motors and tones */
void pp_asip_motion_declare (PpAsip *self);
void pp_asip_motion_write (PpAsip *self, PpChannel *channel, double value, PpFrameFlags flags);
void pp_asip_motion_plan (PpAsip *self, int action, const PpArguments *arguments, PpPlan *plan);
gboolean pp_asip_motion_act (PpAsip *self, int action, const PpArguments *arguments, PpFrameFlags flags,
                             GError **error);
void pp_asip_motion_stop_motors (PpAsip *self, PpFrameFlags flags);
void pp_asip_motion_stop_tone (PpAsip *self, PpFrameFlags flags);
void pp_asip_motion_wake (PpAsip *self);

/* pp-asip-pixels.c */
void pp_asip_pixels_declare (PpAsip *self);
void pp_asip_pixels_clear (PpAsip *self);
void pp_asip_pixels_write (PpAsip *self, PpChannel *channel, double value, PpFrameFlags flags);
gboolean pp_asip_pixels_act (PpAsip *self, PpPattern pattern, const PpArguments *arguments,
                             PpFrameFlags flags, GError **error);
gboolean pp_asip_pixels_refill (PpAsip *self, PpFrameFlags flags);
void pp_asip_pixels_abandon (PpAsip *self);
void pp_asip_pixels_summarize (PpAsip *self);

/* Queues a request that redraws a strip; and how long, with its line end, such a request may be. */
PpFrame *pp_asip_pixels_send (PpAsip *self, PpFrameFlags flags, const char *request);
gsize pp_asip_pixels_get_room (PpAsip *self);

/* pp-asip-lcd.c */
void pp_asip_lcd_declare (PpAsip *self);
gboolean pp_asip_lcd_check_text (PpAsip *self, PpChannel *line, const char *text, GError **error);
void pp_asip_lcd_write (PpAsip *self, PpChannel *channel, const PpValue *value, PpFrameFlags flags);
gboolean pp_asip_lcd_act (PpAsip *self, int action, const PpArguments *arguments, PpFrameFlags flags,
                          GError **error);

/* pp-asip-console.c */
gboolean pp_asip_plan_typed (PpDriver *driver, const char *text, PpPlan *plan, GError **error);
gboolean pp_asip_send_typed (PpDriver *driver, const char *text, PpFrameFlags flags, GError **error);

/* pp-asip-describe.c */
char *pp_asip_describe (PpDriver *driver, gboolean sent, const guint8 *bytes, gsize length);
char *pp_asip_describe_error (const PpAsipMessage *message);
