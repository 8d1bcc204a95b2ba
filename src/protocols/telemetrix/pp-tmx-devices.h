/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocols/telemetrix/pp-tmx-offer.h"

/* What the user attaches. A firmware counts its devices in tables that it does not check, cannot list them,
 * and cannot forget just one. So the driver keeps the list, and has the firmware start afresh before the
 * first and after each detaching. */

#define PP_TMX_MAX_BUS_SERVOS 12

typedef struct PpTmxDeviceKind PpTmxDeviceKind;

struct PpTmxDevice
{
  const PpTmxDeviceKind *kind;
  char *command;
  PpDevice *listed;
  int arguments[PP_MAX_ARGUMENTS]; /* pins come first, as numbers or -1; other choices are indexes */
  guint number;                    /* in its channels' names */
  guint slot;                      /* the firmware's number for a sensor or a module */
  GPtrArray *channels;             /* lent, in the order of declaration */
  GPtrArray *actions;              /* names */
  gboolean sent;
  gboolean ghost; /* detached, but the firmware cannot be made to forget it */

  PpTime heard; /* its last report, or the end of its set-up; 0 until then */
  gboolean mute;
  PpTime deadline; /* for the kind's expire, or 0 */

  union
  {
    struct
    {
      double reported; /* the firmware's own total, where it keeps one */
      double steps;    /* since the rate was worked out */
      PpTime since;
    } encoder;
    struct
    {
      guint count;
      guint8 ids[PP_TMX_MAX_BUS_SERVOS];
      PpTime heard[PP_TMX_MAX_BUS_SERVOS];
      double wanted[PP_TMX_MAX_BUS_SERVOS][2]; /* a limit that waits for the other to be read */
    } bus;
    gboolean counting; /* a relay */
  };
};

struct PpTmxDeviceKind
{
  const char *name;  /* after "attach." */
  const char *title; /* these two are marked with N_() */
  const char *help;
  const char *families[6]; /* how its channels' names begin; they share one number */
  guint n_pins;
  gboolean on_i2c; /* its arguments begin with the port, and then an address unless this one is fixed */
  guint8 address;
  gboolean hosted; /* the firmware need not be told, so it has nothing to forget */
  int type;        /* as a sensor or a module */
  gconstpointer data;
  PpTime patience; /* above 0, a silence this long means that it is not connected */

  /* Adds the arguments. FALSE when the board cannot have one, or one more. */
  gboolean (*offer) (PpTmx *tmx, const PpTmxDeviceKind *kind, PpTmxOffer *offer);

  /* The rest are optional, but for declare. */
  gboolean (*check) (PpTmx *tmx, PpTmxDevice *device, const PpArguments *arguments, GError **error);
  void (*declare) (PpTmx *tmx, PpTmxDevice *device);
  void (*set_up) (PpTmx *tmx, PpTmxDevice *device);
  void (*remove) (PpTmx *tmx, PpTmxDevice *device);
  gboolean (*accept) (const PpTmxDevice *device, const PpTmxReport *report);
  void (*take) (PpTmx *tmx, PpTmxDevice *device, const PpTmxReport *report);
  void (*expire) (PpTmx *tmx, PpTmxDevice *device);

  /* @place is that among the device's channels, and @which the index that its action was declared with. */
  gboolean (*write) (PpTmx *tmx, PpTmxDevice *device, guint place, const PpValue *raw, GError **error);
  PpRead (*read) (PpTmx *tmx, PpTmxDevice *device, guint place);
  gboolean (*act) (PpTmx *tmx, PpTmxDevice *device, int which, const PpArguments *arguments, GError **error);
};

extern const PpTmxDeviceKind pp_tmx_servo_kind, pp_tmx_sonar_kind, pp_tmx_encoder_kind, pp_tmx_dht_kind;
extern const PpTmxDeviceKind pp_tmx_pixels_kind, pp_tmx_bus_kind;
extern const PpTmxDeviceKind pp_tmx_pca9685_kind, pp_tmx_hiwonder_kind, pp_tmx_relay_kind,
    pp_tmx_ssd1306_kind;
extern const PpTmxDeviceKind pp_tmx_sensor_kinds[PP_TMX_N_SENSOR_TYPES]; /* with gaps, which have no name */

/* pp-tmx-device.c: for the kinds. */

void pp_tmx_device_free (PpTmxDevice *self);
const char *pp_tmx_device_get_title (const PpTmxDevice *self);
guint pp_tmx_count_devices (PpTmx *tmx, const PpTmxDeviceKind *kind);

PpChannel *pp_tmx_device_declare (PpTmx *tmx, PpTmxDevice *self, PpChannelSpec spec, const char *name_format,
                                  ...) G_GNUC_PRINTF (4, 5);
void pp_tmx_device_declare_action (PpTmx *tmx, PpTmxDevice *self, PpActionSpec spec, const char *name_format,
                                   ...) G_GNUC_PRINTF (4, 5);

/* As pp_tmx_device_declare(), for a reading. The label gets the device's number, unless that is 0. */
PpChannel *pp_tmx_device_declare_input (PpTmx *tmx, PpTmxDevice *self, PpChannelSpec spec, const char *family,
                                        const char *suffix);

static inline PpChannel *
pp_tmx_device_channel (const PpTmxDevice *self, guint place)
{
  return self->channels->pdata[place];
}

/* Says on all its channels that the device does not answer, or takes that back. */
void pp_tmx_device_set_mute (PpTmx *tmx, PpTmxDevice *self, gboolean mute);
void pp_tmx_device_expire_at (PpTmx *tmx, PpTmxDevice *self, PpTime time);

/* Whether the firmware has this type of module, and room for one more. */
gboolean pp_tmx_has_room_for_module (PpTmx *tmx, const PpTmxDeviceKind *kind);

/* Gives the device the next number, and adds it with these settings as a sensor or a module. */
void pp_tmx_device_add_as (PpTmx *tmx, PpTmxDevice *self, guint8 command, const guint8 *settings,
                           gsize length);

/* Ends the request in flight, if it is this question to this module. */
gboolean pp_tmx_device_answer (PpTmx *tmx, const PpTmxDevice *self, guint8 question);

/* pp-tmx-devices.c: the list. */

/* The kind that an attach action's index stands for. */
const PpTmxDeviceKind *pp_tmx_get_kind (guint index);

/* Declares the actions that can be used now, and removes the others. */
void pp_tmx_devices_offer (PpTmx *self);
void pp_tmx_devices_restored (PpTmx *self);

/* The firmware has forgotten them all. */
void pp_tmx_devices_resend (PpTmx *self);
void pp_tmx_devices_tend (PpTmx *self);
gboolean pp_tmx_devices_accept (PpTmx *self, const PpTmxReport *report);
void pp_tmx_devices_take (PpTmx *self, const PpTmxReport *report);
gboolean pp_tmx_devices_write (PpTmx *self, PpChannel *channel, const PpValue *raw, GError **error);
PpRead pp_tmx_devices_read (PpTmx *self, PpChannel *channel, gboolean stream, GError **error);
gboolean pp_tmx_devices_act (PpTmx *self, PpAction *action, const PpArguments *arguments, GError **error);

/* pp-tmx-attach.c */
gboolean pp_tmx_attach (PpTmx *self, PpAction *action, const PpArguments *arguments, GError **error);
void pp_tmx_detach (PpTmx *self, guint place);

/* Tells the firmware of the devices that it does not have yet. */
void pp_tmx_devices_send (PpTmx *self);

/* Has the firmware forget its devices, and sets up those of the list. */
void pp_tmx_start_afresh (PpTmx *self);

/* pp-tmx-pin-devices.c */
void pp_tmx_zero_encoders (PpTmx *self);

/* Reports have been dropped, and what comes only as a change cannot be asked for again. */
void pp_tmx_doubt_devices (PpTmx *self);
