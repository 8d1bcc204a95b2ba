/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocols/telemetrix/pp-tmx-pins.h"

/* The devices that the firmware runs. It counts them in tables that it does not check, cannot list them, and
 * cannot forget just one. So it is made to start afresh before the first, and after each detaching. */

typedef struct
{
  PpDeviceKind base;
  gboolean hosted; /* the firmware need not be told, so it has nothing to forget */
  int type;        /* as a sensor or a module */
  gconstpointer data;
  PpTime timeout; /* above 0, a silence this long means that it is not connected */

  /* All are optional. */
  void (*set_up) (PpAttachment *device);
  gboolean (*accept) (const PpAttachment *device, const PpTmxReport *report);
  void (*take) (PpAttachment *device, const PpTmxReport *report);
} PpTmxDeviceKind;

/* The state of every kind begins with this. */
typedef struct
{
  gboolean sent;
  gboolean unsought;  /* its chip has yet to be looked for */
  gboolean in_use;    /* by a command that waits for that */
  guint slot;         /* the firmware's number for a sensor or a module */
  PpTime reported_at; /* its last report, or the end of its set-up; 0 until then */
} PpTmxDevice;

static inline const PpTmxDeviceKind *
pp_tmx_kind (const PpDeviceKind *kind)
{
  return (const PpTmxDeviceKind *) kind;
}

static inline PpTmxDevice *
pp_tmx_device (const PpAttachment *device)
{
  return device->state;
}

extern const PpTmxDeviceKind pp_tmx_servo_kind, pp_tmx_sonar_kind, pp_tmx_encoder_kind, pp_tmx_dht_kind;
extern const PpTmxDeviceKind pp_tmx_pixels_kind, pp_tmx_bus_kind;
extern const PpTmxDeviceKind pp_tmx_pca9685_kind, pp_tmx_hiwonder_kind, pp_tmx_relay_kind,
    pp_tmx_ssd1306_kind;
extern const PpTmxDeviceKind pp_tmx_sensor_kinds[PP_TMX_N_SENSOR_TYPES]; /* with gaps */

/* pp-tmx-devices.c: keeping the firmware's tables in step with the attachments. */
extern const PpDeviceHost pp_tmx_device_host;

void pp_tmx_devices_restored (PpTmx *self);

/* Looks for the next chip that needs it, unless a search is under way. */
void pp_tmx_devices_seek (PpTmx *self);

/* The firmware has forgotten them all. */
void pp_tmx_devices_resend (PpTmx *self);

/* Whether the firmware has this type of module, and room for one more. */
gboolean pp_tmx_has_room_for_module (PpTmx *self, const PpDeviceKind *kind);

/* Gives the device the next slot, and adds it with these settings as a sensor or a module. */
void pp_tmx_device_add_as (PpAttachment *device, guint8 command, const guint8 *settings, gsize length);

/* pp-tmx-device-reports.c: giving reports to their devices, and noticing silent ones. */
gboolean pp_tmx_devices_accept (PpTmx *self, const PpTmxReport *report);
void pp_tmx_devices_take (PpTmx *self, const PpTmxReport *report);
void pp_tmx_devices_poll (PpTmx *self);

/* Ends the request in flight, if it is this question to this module. */
gboolean pp_tmx_device_answer (const PpAttachment *device, guint8 question);

/* pp-tmx-pin-devices.c */
void pp_tmx_zero_encoders (PpTmx *self);

/* Reports have been dropped, and what comes only as a change cannot be asked for again. */
void pp_tmx_devices_note_gap (PpTmx *self);
