/* SPDX-License-Identifier: MIT */

#pragma once

#include "base/pp-chunk.h"
#include "model/pp-board.h"
#include "model/pp-result.h"
#include "model/pp-traffic.h"
#include "protocols/common/pp-by-name.h"
#include "protocols/pp-frame-queue.h"

/* A driver speaks one protocol to one board, from one start-up to the next reset or loss. It does no I/O and
 * reads no clock: it takes bytes and time, and gives channel values and frames. Its own struct begins with a
 * PpDriver. */
typedef struct _PpDriver PpDriver;
typedef struct _PpProbeSet PpProbeSet;
typedef struct _PpSimModel PpSimModel;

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
} PpDriverOptions;

typedef struct
{
  guint64 bytes_in;
  guint64 bytes_out;
  guint64 messages; /* sound ones from the board */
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
  gsize driver_size;

  /* Begins discovery, and keeps asking, about once a second at least, until the board answers. The board may
   * be booting, or in mid-message. It must change no output. Discovery ends in pp_driver_ready(). */
  void (*start) (PpDriver *driver);
  void (*finalize) (PpDriver *driver);
  void (*receive) (PpDriver *driver, const PpChunk *chunk);

  /* The profile and the set-up have been restored, and the board is about to count as connected. */
  void (*restored) (PpDriver *driver);

  /* The time given to pp_driver_wake_at() has come. */
  void (*wake) (PpDriver *driver);
  void (*sent) (PpDriver *driver, const PpFrame *frame);

  /* A request timed out. Without this, or on FALSE, the command in hand fails unless the request was routine.
   */
  gboolean (*unanswered) (PpDriver *driver, const PpFrame *request);

  /* Queues one harmless request, whose reply shows that the board is alive and has taken all before it. */
  void (*ping) (PpDriver *driver);

  /* Nothing else waits to be sent: queues the next piece of a long job, such as a strip of pixels, and
   * returns whether there was one. A command is not done before the job is; halt must abandon it. */
  gboolean (*refill) (PpDriver *driver);

  /* The commands. Values and arguments have been checked against their types. A command is done when its
   * frames, and those queued in response to their replies, have been sent and confirmed. */
  gboolean (*write) (PpDriver *driver, PpChannel *channel, const PpValue *raw, GError **error);
  gboolean (*act) (PpDriver *driver, PpAction *action, const PpArguments *arguments, GError **error);

  /* Brings about one fresh value, or with @stream a steady flow of them, setting the pin's mode if need be.
   */
  PpRead (*read) (PpDriver *driver, PpChannel *channel, gboolean stream, GError **error);

  /* A line typed into the console. The driver frames it, and refuses what would harm the firmware. */
  gboolean (*send_typed) (PpDriver *driver, const char *text, GError **error);

  /* Queues the protocol's own quickest way to stop, and stops what no channel stands for, such as a tone.
   * Driven channels that these frames do not set to their stop values are written afterwards. */
  void (*halt) (PpDriver *driver, PpStopScope scope);

  /* One message from the traffic log in plain translated words, or NULL. It must survive any bytes. */
  char *(*describe) (PpDriver *driver, gboolean sent, const guint8 *bytes, gsize length);
} PpProtocol;

struct _PpDriver
{
  const PpProtocol *protocol;
  PpBoard *board;
  PpFrameQueue *outbox;
  PpDriverOptions options;
  PpTime now;
  gboolean muted; /* set by the driver while it wants no pings, and silence is no loss */

  /* The rest belongs to the functions below, and to the queue. */
  PpHealth *health;
  PpHealth judged;
  PpTime judged_time;
  PpTraffic *traffic;
  PpFrameFlags frame_flags;
  PpTime wake_time;
  PpTime heard_time;
  PpTime answer_time;
  PpTime drop_time;
  gboolean ready;
  gboolean restarted;
  GError *failure;
  GError *refusal;
  PpResult *result;
};

/* Queue a frame, and lend it so that its tag, timeout, pause, flags and effects can be set at once. */
PpFrame *pp_driver_send (PpDriver *self, const void *bytes, gsize length);
PpFrame *pp_driver_printf (PpDriver *self, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* Gives @chunk to the protocol, and warns the user while much of what arrives is damaged. */
void pp_driver_receive (PpDriver *self, const PpChunk *chunk);

/* Every message from the board goes through here, sound or damaged, to be counted and logged. */
void pp_driver_heard (PpDriver *self, PpTime time, PpTrafficFlags flags, const void *bytes, gsize length);

/* The request in flight, or NULL; and the end of its wait, which frees it. */
const PpFrame *pp_driver_get_request (PpDriver *self);
void pp_driver_answered (PpDriver *self);

/* Asks for one call of wake. Of several times, the earliest holds and the others are forgotten. */
void pp_driver_wake_at (PpDriver *self, PpTime time);

/* Discovery is over: facts are set, and channels, actions and pins declared. */
void pp_driver_ready (PpDriver *self);

/* The board has reset. A new driver takes over, and the set-up is restored. */
void pp_driver_restarted (PpDriver *self);

/* The driver has told the board to reboot, so the port may vanish for a moment. That is no loss: this driver
 * carries on when it is back. */
void pp_driver_expect_drop (PpDriver *self);

/* This board cannot be driven: the connection ends with that message. */
void pp_driver_fail (PpDriver *self, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* The board said no. This fails the command in hand; with none, the user gets a message. */
void pp_driver_refuse (PpDriver *self, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* What the current action found, such as the bytes of an I2C read. It takes @result. */
void pp_driver_set_result (PpDriver *self, PpResult *result);

/* For the queue. @traffic may be NULL. */
PpDriver *pp_driver_new (const PpProtocol *protocol, PpBoard *board, const PpDriverOptions *options,
                         PpHealth *health, PpTraffic *traffic, PpTime now);
void pp_driver_free (PpDriver *self);
