/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocols/common/pp-floating-input.h"
#include "protocols/telemetrix/pp-tmx-reader.h"

/* The driver's state, shared by the files of this folder. */

#define PP_TMX_REPLY_TIME PP_SECONDS (1)
#define PP_TMX_MAX_PINS 256
#define PP_TMX_MAX_ANALOG 20
#define PP_TMX_MAX_SLOTS 16 /* sensors, and as many modules */

typedef struct PpTmxDevice PpTmxDevice;

/* A frame's tag has one of these in its low byte. */
typedef enum
{
  PP_TMX_TAG_NONE,
  PP_TMX_TAG_IDENTIFY,
  PP_TMX_TAG_PING,   /* a loopback that confirms all before it */
  PP_TMX_TAG_RESYNC, /* one that the reader looks for */
  PP_TMX_TAG_REVIVE, /* one that waits for the end of a reboot */
  PP_TMX_TAG_I2C,    /* one that ends an I2C transfer */
  PP_TMX_TAG_WATCHDOG,
  PP_TMX_TAG_SETUP,
  PP_TMX_TAG_FEATURE,
  PP_TMX_TAG_STORED_ID,
  PP_TMX_TAG_MODULE,
} PpTmxTag;

/* Of channels and actions. */
typedef enum
{
  PP_TMX_ROLE_MODE,
  PP_TMX_ROLE_LEVEL,
  PP_TMX_ROLE_PWM,
  PP_TMX_ROLE_ANALOG,
  PP_TMX_ROLE_SERVO,
  PP_TMX_ROLE_PULSE,
  PP_TMX_ROLE_SETTING,
  PP_TMX_ROLE_I2C,
  PP_TMX_ROLE_ATTACH,
  PP_TMX_ROLE_DETACH,
  PP_TMX_ROLE_ZERO_ENCODERS,
  PP_TMX_ROLE_DEVICE, /* a kind of device counts its own from here */
} PpTmxRole;

typedef struct
{
  guint number;
  guint modes; /* a bit for each that it can have; 0 when there is no such pin */
  int analog;  /* its number as an analog input, or -1 */
  char label[8];
  const char *reserved; /* translated: what the firmware uses it for */
  PpTmxDevice *device;
  gboolean on_bus;

  PpTmxMode mode;
  double last_level; /* what the firmware last reported, and so keeps silent about */
  double last_analog;
  gboolean primed;         /* the first analog reading has come, and the threshold applies */
  gboolean limits_changed; /* since its servo was attached */

  PpChannel *mode_channel;
  PpChannel *level;
  PpChannel *pwm;
  PpChannel *reading;
  PpChannel *servo;
  PpChannel *pulse[2];
} PpTmxPin;

typedef struct
{
  gboolean open;  /* it has its pins */
  gboolean begun; /* and the firmware has been told */
  guint8 sda;
  guint8 scl;
  guint8 found[128];
} PpTmxBus;

typedef struct
{
  PpDriver driver;
  PpTmxReader reader;
  PpTmxSigns signs;
  guint step; /* of identification */
  PpTmxDialect dialect;
  const PpTmxDialect *row; /* as identified, before the board's answers and the user's choice of release */
  PpTmxModel model;
  guint8 stated_analog[PP_TMX_MAX_ANALOG];
  gboolean restored;

  guint8 token;
  PpTime last_byte;
  PpTime resync_time;
  gboolean unanswered; /* a ping, since the last byte */
  gboolean rebooting;
  GArray *awaited;

  PpChannel *failsafe;
  PpChannel *reports;
  PpChannel *period;
  PpChannel *threshold;
  PpChannel *stored_id;

  gboolean armed;
  guint8 pings;
  guint8 pongs;
  int boot_id;
  PpTime next_ping;

  PpTmxPin pins[PP_TMX_MAX_PINS];
  PpTmxPin *analog_pins[PP_TMX_MAX_PINS]; /* by the wire's number */
  gboolean servo_timer_taken;
  PpFloatingInputs chatter;

  GPtrArray *devices;
  gboolean clean; /* the firmware holds no device that we do not know of */
  PpTmxDevice *sensors[PP_TMX_MAX_SLOTS];
  PpTmxDevice *modules[PP_TMX_MAX_SLOTS];
  guint n_sensors;
  guint n_modules;

  PpTmxBus buses[2];
  guint8 i2c_reply[PP_TMX_MAX_FRAME]; /* of the transfer under way; its length is 0 before it comes */
} PpTmx;

static inline gboolean
pp_tmx_has (const PpTmx *self, PpTmxQuirks quirk)
{
  return (self->dialect.quirks & quirk) != 0;
}

/* Queues a command, given as its id and data. Stop drops it; set-up, which the driver's state counts on, it
 * does not. */
PpFrame *pp_tmx_send (PpTmx *self, const guint8 *command, gsize length);
PpFrame *pp_tmx_as_setup (PpFrame *frame);
PpFrame *pp_tmx_as_request (PpFrame *frame, int tag);

#define PP_TMX_SEND(self, ...)                                                                               \
  pp_tmx_send (self, (const guint8[]){ __VA_ARGS__ }, sizeof ((const guint8[]){ __VA_ARGS__ }))
#define PP_TMX_SET_UP(self, ...) pp_tmx_as_setup (PP_TMX_SEND (self, __VA_ARGS__))

/* The tag of the request in flight, or PP_TMX_TAG_NONE. */
int pp_tmx_get_request_tag (PpTmx *self);

/* Whether all set-up has left for a board that is running. */
gboolean pp_tmx_is_set_up (PpTmx *self);

/* pp-tmx-link.c: staying in step with the board. */
PpFrame *pp_tmx_send_loopback (PpTmx *self, PpFrameFlags flags);
void pp_tmx_send_realignment (PpTmx *self);
void pp_tmx_link_lost (PpTmx *self);
void pp_tmx_link_sent (PpTmx *self, const PpFrame *frame);
void pp_tmx_link_echoed (PpTmx *self, guint8 token);
void pp_tmx_link_unanswered (PpTmx *self, const PpFrame *request);
void pp_tmx_link_tend (PpTmx *self);

/* Reboots the board and sets it up again. Frames queued afterwards wait for it. */
void pp_tmx_reboot (PpTmx *self);

/* For inputs that are reported only when they change: if @channel has had no report @wait after its set-up,
 * and the board is alive, its value is reported again; or @fallback, when it has none. */
void pp_tmx_await (PpTmx *self, PpChannel *channel, PpTime wait, double fallback);

/* pp-tmx-identify.c */
void pp_tmx_identify_start (PpTmx *self, gboolean again);
void pp_tmx_identify_take (PpTmx *self, const PpTmxReport *report);

/* pp-tmx-watchdog.c */
void pp_tmx_watchdog_update (PpTmx *self);
void pp_tmx_watchdog_demand (PpTmx *self);
gboolean pp_tmx_watchdog_switch (PpTmx *self, gboolean on, GError **error);
void pp_tmx_watchdog_take (PpTmx *self, const PpTmxReport *pong);
void pp_tmx_watchdog_sent (PpTmx *self);
void pp_tmx_watchdog_tend (PpTmx *self);

/* pp-tmx-settings.c */
void pp_tmx_settings_declare (PpTmx *self);
void pp_tmx_settings_send (PpTmx *self);
gboolean pp_tmx_settings_write (PpTmx *self, PpChannel *channel, const PpValue *raw, GError **error);
void pp_tmx_settings_act (PpTmx *self, PpAction *action, const PpArguments *arguments);
void pp_tmx_settings_take (PpTmx *self, const PpTmxReport *report);
gboolean pp_tmx_is_reporting (PpTmx *self);

/* How long a change of an input may take to be reported. */
PpTime pp_tmx_get_latency (PpTmx *self, gboolean analog);

/* pp-tmx-console.c and pp-tmx-describe.c */
gboolean pp_tmx_send_typed (PpDriver *driver, const char *text, GError **error);
char *pp_tmx_describe (PpDriver *driver, gboolean sent, const guint8 *bytes, gsize length);
