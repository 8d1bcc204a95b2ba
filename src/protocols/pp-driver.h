/* SPDX-License-Identifier: MIT */

#pragma once

#include "base/pp-chunk.h"
#include "model/pp-board.h"
#include "model/pp-result.h"
#include "model/pp-traffic.h"
#include "profile/pp-profile.h"

#include "protocols/pp-frame-queue.h"

/* A driver speaks one protocol to one board, from one start-up to the next reset or loss. It does no I/O and
 * reads no clock: it takes bytes and time, and gives channel values and frames. Its own struct begins with a
 * PpDriver. */
typedef struct _PpDriver PpDriver;
typedef struct _PpProbeSet PpProbeSet;
typedef struct _PpSession PpSession;
typedef struct _PpSimModel PpSimModel;
typedef struct _PpPins PpPins;
typedef struct _PpI2c PpI2c;
typedef struct _PpAttachment PpAttachment;
typedef struct _PpDeviceHost PpDeviceHost;

typedef enum
{
  PP_STOP_MOTORS, /* a command or a passing script has ended: what turns stops, all else stays */
  PP_STOP_ALL,
} PpStopScope;

/* Which value a reader gets. */
typedef enum
{
  PP_READ_FAILED,
  PP_READ_NEXT,  /* the channel's next report */
  PP_READ_KNOWN, /* its value once the board has confirmed that it is alive, waiting until one is known */
  PP_READ_HELD,  /* the same, but an unknown value will do */
} PpRead;

typedef struct
{
  guint baud;          /* 0 when nothing limits the rate */
  gboolean long_lived; /* a window or a script, as against a one-shot command */
  gboolean booted;     /* the board is known to have just restarted */
  const char *notes;   /* from dup_notes, on this port's last connection; NULL after start, or with none */
  const char *time;    /* the COLUMN[:UNIT] of --time, or NULL */
  gboolean exact_time; /* samples are only written down, so the board's clock need not keep to the host's */
} PpDriverOptions;

typedef struct
{
  guint64 bytes_in;
  guint64 bytes_out;
  guint64 messages; /* valid ones from the board */
  guint64 damaged;
  guint64 board_errors;
  guint64 timeouts;
  PpTime round_trip; /* of the last request; 0 before the first */
} PpHealth;

/* One protocol. Only start and receive are required. */
typedef struct
{
  const char *name;              /* "asip" */
  const char *title;             /* "ASIP" */
  guint baud;                    /* the usual rate */
  gboolean binary;               /* people read its messages as hex */
  const PpSimModel *const *sims; /* NULL-terminated; the first bears the protocol's name */
  const PpProbeSet *probes;      /* how it is detected; with NULL, the user must name it */
  const PpDeviceHost *devices;   /* the devices that its firmware runs, or NULL */
  gsize driver_size;

  /* Begins discovery, and keeps asking, about once a second at least, until the board answers. The board may
   * be booting, or in mid-message. It must change no output. Discovery ends in pp_driver_ready(). */
  void (*start) (PpDriver *driver);
  void (*finalize) (PpDriver *driver);
  void (*receive) (PpDriver *driver, const PpChunk *chunk);

  /* Takes from @profile what the user has told of a board that cannot describe itself: once it is ready, and
   * after each edit. It must send nothing. */
  void (*apply_profile) (PpDriver *driver, PpProfile *profile);

  /* The profile and the set-up have been restored. The board counts as connected once it has confirmed what
   * this queues. */
  void (*restored) (PpDriver *driver);

  /* The connection is about to close: queues any last frames, with PP_FRAME_KEEP, and says whether it did. */
  gboolean (*leave) (PpDriver *driver);

  /* For the next connection: what the firmware keeps and cannot be asked about, or NULL. Unless @closed, it
   * must stay true however this connection ends. */
  char *(*dup_notes) (PpDriver *driver, gboolean closed);

  /* The time given to pp_driver_wake_at() has come. */
  void (*wake) (PpDriver *driver);
  void (*sent) (PpDriver *driver, const PpFrame *frame);

  /* A request timed out. Without this, or on FALSE, the current command fails unless the request was routine.
   */
  gboolean (*unanswered) (PpDriver *driver, const PpFrame *request);

  /* Queues one harmless request, whose reply shows that the board is alive and has taken all before it. */
  void (*ping) (PpDriver *driver, PpFrameFlags flags);

  /* Nothing else waits to be sent: queues the next piece of a long job, such as a strip of pixels, and
   * returns whether there was one. A command is not done before the job is; halt must abandon it. */
  gboolean (*refill) (PpDriver *driver);

  /* These two add to @plan what an action or a typed line would do to which outputs, or refuse it. They must
   * change nothing: the guard judges the plan, and only then do act, write or send_typed run. */
  gboolean (*plan_action) (PpDriver *driver, PpAction *action, const PpArguments *arguments, PpPlan *plan,
                           GError **error);
  gboolean (*plan_typed) (PpDriver *driver, const char *text, PpPlan *plan, GError **error);

  /* Refuses the write at @place in @plan if the board could not take it after those before it, which have not
   * been made yet. It must change nothing. */
  gboolean (*check_write) (PpDriver *driver, const PpPlan *plan, guint place, GError **error);

  /* The commands, for the channels and actions that this driver has declared. Values and arguments have been
   * checked. Their frames get @flags. One that fails must have changed nothing. A command is done when its
   * frames, and those queued in response to their replies, have been sent and confirmed. */
  gboolean (*write) (PpDriver *driver, PpChannel *channel, const PpValue *raw, PpFrameFlags flags,
                     GError **error);
  gboolean (*act) (PpDriver *driver, PpAction *action, const PpArguments *arguments, PpFrameFlags flags,
                   GError **error);

  /* Brings about one fresh value, or with @stream a steady flow of them. It must leave an output as it is,
   * unless @channel needs the pin in another mode. Without it, a reader waits for the next report. */
  PpRead (*read) (PpDriver *driver, PpChannel *channel, gboolean stream, PpFrameFlags flags, GError **error);

  /* A line typed into the console that stands for no channel or action. The driver frames it, and refuses
   * what would harm the firmware. */
  gboolean (*send_typed) (PpDriver *driver, const char *text, PpFrameFlags flags, GError **error);

  /* Queues, with PP_FRAME_STOP, the protocol's own quickest way to stop, and stops what no channel stands
   * for, such as a tone. Driven channels that these frames do not set to their stop values are written
   * afterwards. */
  void (*halt) (PpDriver *driver, PpStopScope scope);

  /* The same for the watcher, which reads no reply: it queues with PP_FRAME_DRAFT_STOP, and changes nothing.
   * Nor does write, when it gets that flag for an output that moves, lights or switches something. */
  void (*draft_halt) (PpDriver *driver);

  /* One message from the traffic log in plain translated words, or NULL. It must survive any bytes. */
  char *(*describe) (PpDriver *driver, gboolean sent, const guint8 *bytes, gsize length);
} PpProtocol;

/* A driver reads these, and sets none. */
struct _PpDriver
{
  const PpProtocol *protocol;
  PpBoard *board;
  PpFrameQueue *frames;
  PpDriverOptions options;
  PpTime now;
  gboolean latched; /* in halt: the user has pressed Stop, as against a connection that is closing */

  /* The parts from common/ that devices are driven through. The first two are NULL until they are set up. */
  PpPins *pins;
  PpI2c *i2c;
  GPtrArray *attachments; /* of PpAttachment */

  PpSession *session;
};

/* Queue a frame, and return it borrowed, so that its tag, timeout, pause and effects can be set at once. */
PpFrame *pp_driver_send (PpDriver *self, PpFrameFlags flags, const void *bytes, gsize length);
PpFrame *pp_driver_printf (PpDriver *self, PpFrameFlags flags, const char *format, ...) G_GNUC_PRINTF (3, 4);

/* Every message from the board goes through here, valid or damaged, to be counted and logged. */
void pp_driver_log_message (PpDriver *self, PpTime time, PpTrafficFlags flags, const void *bytes,
                            gsize length);

/* A message that was logged as damaged has turned out to be valid; so many replies never came. */
void pp_driver_recount_as_valid (PpDriver *self);
void pp_driver_count_lost_replies (PpDriver *self, guint count);

/* The request in flight, or NULL; and the end of its wait, which frees it. */
const PpFrame *pp_driver_get_request (PpDriver *self);
void pp_driver_answered (PpDriver *self);

/* When the last request was answered, and how long that took. */
PpTime pp_driver_get_answer_time (PpDriver *self);
PpTime pp_driver_get_round_trip (PpDriver *self);

/* Asks for one call of wake. Of several times, the earliest holds and the others are forgotten. */
void pp_driver_wake_at (PpDriver *self, PpTime time);

/* While it is paused no pings are sent, and silence is no loss. */
void pp_driver_pause_heartbeat (PpDriver *self, gboolean paused);

/* Discovery is over: facts are set, and groups, channels and actions declared. */
void pp_driver_ready (PpDriver *self);
gboolean pp_driver_is_ready (PpDriver *self);

/* Whether the profile and the set-up have been restored. */
gboolean pp_driver_is_restored (PpDriver *self);

/* The board has reset. A new driver takes over, and the set-up is restored. */
void pp_driver_restarted (PpDriver *self);
gboolean pp_driver_has_restarted (PpDriver *self);

/* The driver has told the board to reboot, so the port may vanish for a moment. That is no loss: this driver
 * carries on when it is back, and then says that it expects no more of this. */
void pp_driver_expect_drop (PpDriver *self, gboolean expected);

/* This board cannot be driven: the connection ends with that message. */
void pp_driver_fail (PpDriver *self, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* The board said no. This fails the current command; with none, it is the board's "fault". */
void pp_driver_refuse (PpDriver *self, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* What the current action found, such as the bytes of an I2C read. It takes @result. */
void pp_driver_set_result (PpDriver *self, PpResult *result);
