/* SPDX-License-Identifier: MIT */

#pragma once

#include "model/pp-group.h"
#include "model/pp-history.h"
#include "model/pp-value.h"

/* PpChannel: one value of a board. Drivers deal in raw values; everybody else sees them through the user's
 * calibration. A new value emits no signal: compare serials, after PpBoard::updated. It emits "changed" when
 * anything else has, such as its label, unit, range, choices or flags. */

typedef enum
{
  PP_CHANNEL_INPUT = 1 << 0,     /* the board reports it */
  PP_CHANNEL_OUTPUT = 1 << 1,    /* it can be written */
  PP_CHANNEL_ON_CHANGE = 1 << 2, /* an input whose value holds until the next report */
  PP_CHANNEL_MAIN = 1 << 3,      /* shown and streamed unasked, so streaming it must not change an output */
  PP_CHANNEL_STOPS = 1 << 4,     /* once driven, Stop sends it to its stop value */
  PP_CHANNEL_MOTOR = 1 << 5,     /* with STOPS: it also stops when a command or a passing script ends */
  PP_CHANNEL_SETUP = 1 << 6, /* a mode or a period: it comes back after a reset, and Stop does not lock it */
  PP_CHANNEL_SAVED = 1 << 7, /* a setting: as SETUP, and the profile keeps what the user wrote */
  PP_CHANNEL_FINAL = 1 << 8, /* writing wears the board: send the final value, never a drag */
  PP_CHANNEL_CONFIRM = 1 << 9,    /* writing cannot be undone: the window asks first */
  PP_CHANNEL_MINOR = 1 << 10,     /* one of very many (a pixel): left out of lists, plots and recordings */
  PP_CHANNEL_RESHAPES = 1 << 11,  /* writing may change all that the board offers */
  PP_CHANNEL_MOMENTARY = 1 << 12, /* a button: writing 1 acts once, and it is 0 again */
} PpChannelFlags;

/* How a channel is declared. Everything is copied. Its name follows from the quantity, index, key and group.
 */
typedef struct
{
  PpType type;
  PpChannelFlags flags;
  const char *label; /* translated */
  const char *help;  /* a translated sentence, where the label is not enough */
  PpQuantity quantity;
  guint index;
  const char *key; /* for a quantity that is named by one */
  PpGroup *group;  /* NULL: the board as a whole */
  PpOwner owner;   /* these two follow from the group, if that is a device's */
  PpDevice *device;
  PpChannel *period; /* the channel that sets its reporting period in ms (0 is off), or NULL */
  double stop;       /* with PP_CHANNEL_STOPS */

  /* Of a servo that shares its output with PWM: the settings that hold its pulse's length in µs at 0° and at
   * 180°, and how often the pulses come. */
  PpChannel *pulse[2];
  double pulse_hz;

  int tag; /* the declarer's own, to know the channel again */
} PpChannelSpec;

/* What the user's profile lays over a channel. Limits and the stop value are in calibrated units. */
typedef struct
{
  const char *label; /* NULL keeps the driver's */
  const char *unit;
  double gain;
  double offset;
  double min; /* PP_UNKNOWN keeps the driver's */
  double max;
  double stop;
  gboolean pinned; /* to Overview */
} PpChannelCustom;

#define PP_CHANNEL_CUSTOM_INIT                                                                               \
  {                                                                                                          \
    NULL, NULL, 1, 0, PP_UNKNOWN, PP_UNKNOWN, PP_UNKNOWN, FALSE                                              \
  }

const char *pp_channel_get_name (PpChannel *self);
const char *pp_channel_get_label (PpChannel *self);
gboolean pp_channel_has (PpChannel *self, PpChannelFlags any_of);
PpQuantity pp_channel_get_quantity (PpChannel *self);
guint pp_channel_get_index (PpChannel *self);
PpGroup *pp_channel_get_group (PpChannel *self);

/* Each is NULL when it has none. */
PpDevice *pp_channel_get_device (PpChannel *self);
PpChannel *pp_channel_get_period (PpChannel *self);

/* FALSE once it has been removed from its board. */
gboolean pp_channel_is_on_board (PpChannel *self);

/* Kind, range and unit as the user sees them: calibrated and narrowed. */
const PpType *pp_channel_get_value_type (PpChannel *self);

/* The driver's declaration, with the raw type. */
const PpChannelSpec *pp_channel_get_spec (PpChannel *self);

/* PP_UNKNOWN when it is not known. */
double pp_channel_get_value (PpChannel *self);
double pp_channel_get_raw (PpChannel *self);

/* The text, or the name of the choice; NULL when it is not known. */
const char *pp_channel_get_text (PpChannel *self);

/* pp_type_format() of the value. */
char *pp_channel_format (PpChannel *self);

/* When the last report came (0 before the first), and how many there have been. */
PpTime pp_channel_get_time (PpChannel *self);
guint64 pp_channel_get_report_count (PpChannel *self);

/* Grows whenever anything that a widget shows of the channel may have changed. */
guint64 pp_channel_get_serial (PpChannel *self);

PpHistory *pp_channel_get_history (PpChannel *self);

/* Whether the value holds between samples, so that a plot draws steps. */
gboolean pp_channel_is_stepped (PpChannel *self);

/* The value dates from before the link was lost. */
gboolean pp_channel_is_stale (PpChannel *self);

/* Why the channel cannot be used at present, as a sentence for the user, or NULL. It refuses writes to an
 * output, and reads of anything else. */
const char *pp_channel_get_problem (PpChannel *self);

/* Check what the user wants written against the range and the limits, and give the raw value for the driver.
 * Errors name the channel. */
gboolean pp_channel_parse (PpChannel *self, const char *text, PpValue *raw, GError **error);
gboolean pp_channel_accept (PpChannel *self, double value, PpValue *raw, GError **error);

/* Whether the user has given this output limits; and the raw ends of the range that they leave. */
gboolean pp_channel_has_limits (PpChannel *self);
void pp_channel_get_raw_limits (PpChannel *self, double *lowest, double *highest);

/* Whether something other than a write may leave the output at @raw. PP_UNKNOWN passes only where there are
 * no limits. Errors name the channel. */
gboolean pp_channel_check_effect (PpChannel *self, double raw, GError **error);

const PpChannelCustom *pp_channel_get_custom (PpChannel *self);
void pp_channel_set_custom (PpChannel *self, const PpChannelCustom *custom);

/* The raw value that Stop sends, or PP_UNKNOWN when the channel holds. The level and the PWM of one pin share
 * a stop value that the user has given to only one of them. */
double pp_channel_get_stop_raw (PpChannel *self);

/* Whether it has been written since the last Stop. */
gboolean pp_channel_is_driven (PpChannel *self);
void pp_channel_set_driven (PpChannel *self, gboolean driven);

/* For drivers. The values of one report share one @time. @raw may be PP_UNKNOWN, and @text NULL. */
void pp_channel_report (PpChannel *self, PpTime time, double raw);
void pp_channel_report_text (PpChannel *self, PpTime time, const char *text);
void pp_channel_set_problem (PpChannel *self, const char *problem);
void pp_channel_set_range (PpChannel *self, double min, double max);
void pp_channel_set_period (PpChannel *self, PpChannel *period);
void pp_channel_set_pulses (PpChannel *self, PpChannel *shortest, PpChannel *longest, double hz);
void pp_channel_set_stop (PpChannel *self, double raw);
void pp_channel_set_flag (PpChannel *self, PpChannelFlags flag, gboolean on);

/* Makes a known value unknown. @self may be NULL. */
void pp_channel_forget (PpChannel *self, PpTime time);
void pp_channel_mark_stale (PpChannel *self, PpTime time);

/* Hands a driver's channel to @device, or with NULL takes it back. */
void pp_channel_set_device (PpChannel *self, PpDevice *device);

/* One that is on no board. */
PpChannel *pp_channel_new (const char *name, const PpChannelSpec *spec);
