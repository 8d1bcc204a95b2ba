/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocols/common/pp-pins.h"

/* A board's I2C buses, for the I2C actions and for chips that are driven from the host. Transfers run one at
 * a time and in order. A command is not done before its transfers are, and those that their functions start.
 */

#define PP_I2C_MAX_BUSES 2

typedef struct
{
  guint port;
  guint8 address;
  const guint8 *bytes; /* to write; before a read, the register, or nothing */
  gsize length;
  guint count; /* of bytes to read; 0 makes it a write */
} PpI2cTransfer;

typedef enum
{
  PP_I2C_DONE,
  PP_I2C_NO_ANSWER, /* from the chip */
  PP_I2C_ABORTED,   /* by Stop, a time-out of the board, or the end of the bus or the driver */
} PpI2cStatus;

/* Called exactly once. @bytes, those that were read, are borrowed. */
typedef void (*PpI2cFunc) (PpI2cStatus status, const guint8 *bytes, gsize count, gpointer data);

typedef struct
{
  guint8 usual[2]; /* SDA and SCL, which the driver sets; equal where they are not known */
  guint8 lines[2];
  gboolean open;  /* it has its pins */
  gboolean begun; /* and the firmware has been told; the driver clears this when the firmware forgets */
} PpI2cBus;

typedef struct
{
  void (*begin) (PpDriver *driver, guint port, const PpI2cBus *bus);
  void (*end) (PpDriver *driver, const PpI2cBus *bus);

  /* Queues the transfer, and returns the request whose answer leads to pp_i2c_finish(). No other frame may
   * have its tag. */
  PpFrame *(*send) (PpDriver *driver, const PpI2cTransfer *transfer, PpFrameFlags flags);
} PpI2cClass;

struct _PpI2c
{
  PpDriver *driver;
  const PpI2cClass *klass;

  /* The driver sets these. */
  guint n_buses;
  guint most_read; /* both 0 where only the firmware's own devices can use a bus */
  guint most_written;
  gboolean needs_register; /* each read writes one first */
  gboolean frees_pins;     /* a bus that no device is on gives its pins back */
  PpI2cBus buses[PP_I2C_MAX_BUSES];

  GQueue jobs; /* the first is under way */
  int tag;
};

void pp_i2c_init (PpI2c *self, PpDriver *driver, const PpI2cClass *klass);
void pp_i2c_clear (PpI2c *self);

/* Gives a bus its usual pins, unless it has some; or these. Nothing is sent for that. */
gboolean pp_i2c_open (PpI2c *self, guint port, GError **error);
void pp_i2c_open_on (PpI2c *self, guint port, guint sda, guint scl);

/* What pp_i2c_open() would do to the pins. */
void pp_i2c_plan_open (PpI2c *self, guint port, PpPlan *plan);

/* Starts an open bus, unless that has been done: doing it again would upset its devices. */
void pp_i2c_begin (PpI2c *self, guint port);

gboolean pp_i2c_is_used (PpI2c *self, guint port);
void pp_i2c_close_unused (PpI2c *self);

/* Queues a copy of @transfer, on an open bus. Stop aborts it unless @flags has PP_FRAME_KEEP. */
void pp_i2c_transfer (PpI2c *self, const PpI2cTransfer *transfer, PpFrameFlags flags, PpI2cFunc func,
                      gpointer data);

/* For the driver: the transfer under way is over. */
void pp_i2c_finish (PpI2c *self, PpI2cStatus status, const guint8 *bytes, gsize count);

/* For devices/: aborts what Stop drops; and the transfer under way if its request has gone unanswered, which
 * it returns. */
void pp_i2c_stop (PpI2c *self);
gboolean pp_i2c_abort_lost (PpI2c *self);
