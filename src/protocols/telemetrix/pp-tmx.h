/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocols/common/pp-attachment.h"
#include "protocols/telemetrix/pp-tmx-reader.h"

/* The driver's state, shared by the files of this folder. */

#define PP_TMX_REPLY_TIME PP_SECONDS (1)

#define PP_TMX_MAX_ANALOG 20
#define PP_TMX_MAX_SLOTS 16 /* sensors, and as many modules */

/* Of frames. */
typedef enum
{
  PP_TMX_TAG_NONE,
  PP_TMX_TAG_IDENTIFY,
  PP_TMX_TAG_PING,   /* a loopback that confirms all before it */
  PP_TMX_TAG_RESYNC, /* one that the reader looks for */
  PP_TMX_TAG_REVIVE, /* one that waits for the end of a reboot */
  PP_TMX_TAG_I2C,    /* one that ends an I2C transfer */
  PP_TMX_TAG_MARK,   /* one that ends a step of looking for the mark */
  PP_TMX_TAG_WATCHDOG,
  PP_TMX_TAG_SETUP,
  PP_TMX_TAG_FEATURE,
  PP_TMX_TAG_STORED_ID,
  PP_TMX_TAG_MODULE,
} PpTmxTag;

/* Of the driver's own actions. */
enum
{
  PP_TMX_ACTION_FEATURE,
  PP_TMX_ACTION_RESTART,
  PP_TMX_ACTION_ZERO_ENCODERS,
};

/* What the firmware last reported of each pin, to any connection, and so keeps silent about. */
typedef struct
{
  double levels[PP_MAX_PINS];
  double readings[PP_MAX_PINS];
} PpTmxInputs;

typedef struct
{
  guint step;
  PpTime due;
  gboolean reported; /* by the mark's input, since it was asked */
  gboolean found_before;
} PpTmxMark;

typedef struct
{
  gboolean primed; /* it is in the analog mode, its first reading has come, and the threshold applies */
  PpChannel *pulse[2];
} PpTmxPinExtras;

typedef struct
{
  PpDriver driver;
  PpTmxReader reader;
  PpTmxSigns signs;
  guint step; /* of identification */
  PpTmxDialect dialect;
  const PpTmxDialect *row; /* as identified, before the board's answers and the user's choice of release */
  PpPinModel model;
  guint8 stated_analog[PP_TMX_MAX_ANALOG];
  gboolean identified;

  guint8 token;
  PpTime last_byte;
  PpTime resync_time;
  gboolean unanswered; /* a ping, since the last byte */
  gboolean rebooting;
  gboolean leaving;
  GArray *awaited;
  PpTmxMark mark;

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
  PpTime restart_time; /* by then an earlier connection's watchdog has restarted the board */

  PpPins pins;
  PpTmxPinExtras extras[PP_MAX_PINS];
  PpTmxInputs inputs;
  PpPin *analog_pins[PP_MAX_PINS]; /* by the wire's number */
  gboolean servo_timer_taken;

  gboolean clean; /* the firmware holds no device that we do not know of */
  PpAttachment *sensors[PP_TMX_MAX_SLOTS];
  PpAttachment *modules[PP_TMX_MAX_SLOTS];
  guint n_sensors;
  guint n_modules;
  PpAttachment *sought; /* its chip is being looked for */
  gboolean seeking;     /* a transfer for that is under way, even if the device has gone since */

  PpI2c i2c;
  gboolean i2c_reads;                 /* whether the transfer under way does */
  guint8 i2c_reply[PP_TMX_MAX_FRAME]; /* to it; its length is 0 before it comes */
} PpTmx;

#define PP_TMX(driver) ((PpTmx *) (driver))

static inline gboolean
pp_tmx_has (const PpTmx *self, PpTmxQuirks quirk)
{
  return (self->dialect.quirks & quirk) != 0;
}

/* Queues a command, given as its id and data. Stop does not drop set-up, which the driver's state counts on.
 */
PpFrame *pp_tmx_send (PpTmx *self, PpFrameFlags flags, const guint8 *command, gsize length);
PpFrame *pp_tmx_as_setup (PpFrame *frame);
PpFrame *pp_tmx_as_request (PpFrame *frame, int tag);

#define PP_TMX_SEND(self, flags, ...)                                                                        \
  pp_tmx_send (self, flags, (const guint8[]){ __VA_ARGS__ }, sizeof ((const guint8[]){ __VA_ARGS__ }))
#define PP_TMX_SET_UP(self, ...) pp_tmx_as_setup (PP_TMX_SEND (self, 0, __VA_ARGS__))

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
void pp_tmx_link_poll (PpTmx *self);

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
void pp_tmx_watchdog_poll (PpTmx *self);

/* Whether the firmware must go on scanning, because that is when it switches its modules off. */
gboolean pp_tmx_watchdog_needs_reports (PpTmx *self);

/* For the notes: by when the watchdog will have restarted the board; PP_NEVER while pings go on. */
PpTime pp_tmx_watchdog_get_restart_time (PpTmx *self, gboolean closed);
void pp_tmx_watchdog_inherit (PpTmx *self, PpTime restart_time);

/* Before anything that should last: reboots a board that an earlier connection's watchdog is about to. */
void pp_tmx_watchdog_preempt (PpTmx *self);

/* pp-tmx-mark.c. Starting ends in pp_driver_ready(). Cancel when reports may have been lost, and set the mark
 * again when the firmware has been told to wipe it. */
void pp_tmx_mark_start (PpTmx *self);
void pp_tmx_mark_set (PpTmx *self);
void pp_tmx_mark_cancel (PpTmx *self);
void pp_tmx_mark_echoed (PpTmx *self);
void pp_tmx_mark_sent (PpTmx *self, const PpFrame *frame);
void pp_tmx_mark_poll (PpTmx *self);

static inline gboolean
pp_tmx_is_mark (const PpTmx *self, guint input)
{
  return input == self->dialect.mark_input && self->dialect.mark != PP_TMX_MARK_NONE;
}

/* pp-tmx-notes.c. @text may be NULL. */
void pp_tmx_inputs_init (PpTmxInputs *self, double level);
void pp_tmx_notes_read (PpTmx *self, const char *text);
gboolean pp_tmx_leave (PpDriver *driver);
char *pp_tmx_dup_notes (PpDriver *driver, gboolean closed);

/* pp-tmx-settings.c */
void pp_tmx_settings_declare (PpTmx *self);
void pp_tmx_settings_send (PpTmx *self);
gboolean pp_tmx_settings_check (PpTmx *self, PpChannel *channel, double raw, GError **error);
gboolean pp_tmx_settings_write (PpTmx *self, PpChannel *channel, const PpValue *raw, PpFrameFlags flags,
                                GError **error);
void pp_tmx_settings_act (PpTmx *self, int tag, const PpArguments *arguments, PpFrameFlags flags);
void pp_tmx_settings_take (PpTmx *self, const PpTmxReport *report);
gboolean pp_tmx_is_reporting (PpTmx *self);
gboolean pp_tmx_check_read (PpDriver *driver, gboolean stream, GError **error);

/* How long a change of an input may take to be reported. */
PpTime pp_tmx_get_latency (PpTmx *self, gboolean analog);

/* pp-tmx-i2c.c. The finish function is for when the loopback that ends a transfer has come back. */
void pp_tmx_i2c_declare (PpTmx *self);
void pp_tmx_i2c_finish (PpTmx *self);

/* pp-tmx-console.c and pp-tmx-describe.c */
gboolean pp_tmx_plan_typed (PpDriver *driver, const char *text, PpPlan *plan, GError **error);
gboolean pp_tmx_send_typed (PpDriver *driver, const char *text, PpFrameFlags flags, GError **error);
char *pp_tmx_describe (PpDriver *driver, gboolean sent, const guint8 *bytes, gsize length);
