/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocols/common/pp-offer.h"

/* The contract of a kind of device, whether a firmware runs it or the host does. devices/ offers the kinds,
 * and attaches and detaches them. */
typedef struct _PpDeviceKind PpDeviceKind;

/* A device as one driver has it. The PpDevice that the user sees outlives it. */
struct _PpAttachment
{
  const PpDeviceKind *kind;
  PpDriver *driver;
  PpDevice *device; /* NULL once it is detached, while the firmware cannot be made to forget it */
  int arguments[PP_MAX_ARGUMENTS]; /* pins come first, as numbers or -1; other choices are indexes */
  int port;                        /* of the I2C bus that it keeps open, or -1 */
  guint number;                    /* in its channels' names */
  GPtrArray *channels;             /* borrowed, in the order of declaration */
  gboolean silent;                 /* it does not answer */
  PpTime deadline;                 /* for the kind's expire, or 0 */
  gpointer state;                  /* the kind's own, zeroed */
};

struct _PpDeviceKind
{
  const char *action; /* "attach.sonar" */
  const char *title;  /* these two are marked with N_() */
  const char *help;
  const char *scope; /* its names begin with this and its number, as in "pca.0"; or NULL */
  guint n_pins;
  gboolean may_share_pin; /* its two pins may be one, if its check agrees */
  gboolean is_servo;      /* it leaves its pin's servo channel in use */
  gboolean on_i2c; /* its arguments begin with the port, and then an address unless this one is fixed */
  guint8 address;
  guint8 shared_address; /* one that all chips of the kind obey too, or 0 */
  guint8 id_register;    /* where its chip must be told from others at that address, this holds @id */
  guint8 id;
  gsize state_size;

  /* Adds the arguments, and the quantities that it gives. FALSE when the board cannot have one, or one more.
   */
  gboolean (*offer) (const PpDeviceKind *kind, PpOffer *offer);

  /* The rest are optional, but for declare. The first adds what attaching does to other pins than the
   * device's own. Check must change nothing but @device. */
  void (*plan_attach) (PpDriver *driver, const PpArguments *arguments, PpPlan *plan);
  gboolean (*check) (PpAttachment *device, const PpArguments *arguments, GError **error);
  void (*declare) (PpAttachment *device);
  void (*remove) (PpAttachment *device);
  void (*expire) (PpAttachment *device);

  /* As a protocol's. @place is that among the device's channels, and @tag is that of its action. */
  gboolean (*plan) (PpAttachment *device, int tag, const PpArguments *arguments, PpPlan *plan,
                    GError **error);
  gboolean (*write) (PpAttachment *device, guint place, const PpValue *raw, PpFrameFlags flags,
                     GError **error);
  gboolean (*act) (PpAttachment *device, int tag, const PpArguments *arguments, PpFrameFlags flags,
                   GError **error);
  void (*read) (PpAttachment *device, guint place, PpFrameFlags flags);
};

/* A firmware that keeps devices of its own. */
struct _PpDeviceHost
{
  const PpDeviceKind *const *kinds; /* NULL-terminated */

  /* It has its pins, its bus and its channels; or it was silent, and has been attached again. */
  void (*attached) (PpAttachment *device);

  /* A command is about to use it. Returns the flags for its frames. */
  PpFrameFlags (*prepare) (PpAttachment *device, PpFrameFlags flags);

  /* Whether a reading can come at present. */
  gboolean (*check_read) (PpDriver *driver, gboolean stream, GError **error);

  gboolean (*restarts_to_detach) (PpDriver *driver);
  gboolean (*can_forget) (PpAttachment *device);

  /* It has been detached, and is about to be freed. */
  void (*forget) (PpAttachment *device);
};

const char *pp_attachment_get_title (const PpAttachment *self);
guint pp_count_attachments (PpDriver *driver, const PpDeviceKind *kind);

/* With NULL, the label is the device's. */
PpGroup *pp_attachment_declare_group (PpAttachment *self, PpGroupKind kind, guint number, const char *label);

/* The beginning of the declaration of one of its actions. With NULL, that is of the device as a whole. */
PpActionSpec pp_attachment_get_action_spec (PpAttachment *self, PpGroup *group);

/* Without a group in @spec, the channel is of the device as a whole. */
PpChannel *pp_attachment_declare (PpAttachment *self, PpChannelSpec spec);

/* A reading of a sensor. Its index is the device's number, and its label follows from its quantity. */
PpChannel *pp_attachment_declare_reading (PpAttachment *self, PpQuantity quantity, PpChannelSpec spec);

static inline PpChannel *
pp_attachment_channel (const PpAttachment *self, guint place)
{
  return self->channels->pdata[place];
}

/* Says on all its channels that the device does not answer, or takes that back. */
void pp_attachment_set_silent (PpAttachment *self, gboolean silent);

guint8 pp_attachment_get_address (const PpAttachment *self);

/* Looks for an I2C device's chip, on its open bus, where the firmware allows transfers; @func is for
 * pp_i2c_transfer(). pp_device_kind_is_found() then judges what it gets. */
gboolean pp_attachment_can_seek (const PpAttachment *self);
void pp_attachment_seek (const PpAttachment *self, PpI2cFunc func, gpointer data);
gboolean pp_device_kind_is_found (const PpDeviceKind *kind, PpI2cStatus status, const guint8 *bytes,
                                  gsize count);

gboolean pp_attachment_check_pins_differ (const PpAttachment *self, GError **error);
