/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocols/common/pp-floating-input.h"
#include "protocols/pp-driver.h"

/* General-purpose pins: their channels, and what writing and reading those does to a pin's mode. The driver
 * says which pins there are, and puts modes and values on the wire. */

typedef enum
{
  PP_PIN_INPUT,
  PP_PIN_PULLUP,
  PP_PIN_PULLDOWN,
  PP_PIN_OUTPUT,
  PP_PIN_ANALOG,
  PP_PIN_PWM,
  PP_N_PIN_MODES,
  PP_PIN_SERVO = PP_N_PIN_MODES, /* these two are no choices of the mode channel */
  PP_PIN_UNSET,
} PpPinMode;

typedef struct
{
  /* The driver sets these before pp_pins_declare(). */
  guint number;
  char label[8];
  guint modes;          /* a bit for each that it can have; with none it gets no channels */
  guint analog;         /* its number as an analog input */
  gboolean main;        /* its reading is a main input while nothing else uses the pin */
  const char *reserved; /* translated: what the firmware uses it for */

  /* pp_pins_show_holder() follows a change of these. */
  PpAttachment *device;
  gboolean on_bus;

  gboolean outdated;              /* the driver wants its mode sent again before the next value */
  gboolean pulsing;               /* it is in PP_PIN_SERVO */
  guint8 choices[PP_N_PIN_MODES]; /* the mode that each choice of its mode channel stands for */

  PpGroup *group;
  PpChannel *mode;
  PpChannel *level;
  PpChannel *pwm;
  PpChannel *reading;
  PpChannel *servo; /* where it has one, the driver declares it */
} PpPin;

typedef struct
{
  gboolean labels_by_number; /* "Pin 13" rather than "D13" */
  int pwm_digits;

  /* Queues the change of mode, and calls pp_pins_note_mode(). With @idle no value follows, so an output must
   * come to rest at 0. It gets PP_PIN_UNSET only where devices can be attached. */
  void (*set_mode) (PpDriver *driver, PpPin *pin, PpPinMode mode, gboolean idle, PpFrameFlags flags);

  /* Queues a level, a duty in percent or an angle. */
  PpFrame *(*send_value) (PpDriver *driver, PpPin *pin, PpPinMode mode, double value, PpFrameFlags flags);

  /* As the protocol's read, for a pin that is an input of the right kind, perhaps only since this command. */
  PpRead (*read) (PpDriver *driver, PpPin *pin, PpChannel *channel, gboolean new_mode, gboolean stream,
                  PpFrameFlags flags);
} PpPinsClass;

struct _PpPins
{
  PpDriver *driver;
  const PpPinsClass *klass;
  gboolean changed; /* which pins there are, or who holds them; devices/ clears it */
  PpFloatingInputs floating;
  PpPin pin[PP_MAX_PINS];
};

static inline gboolean
pp_pin_can (const PpPin *pin, PpPinMode mode)
{
  return (pin->modes & (1U << mode)) != 0;
}

static inline gboolean
pp_pin_is_free (const PpPin *pin)
{
  return pin->reserved == NULL && pin->device == NULL && !pin->on_bus;
}

static inline gboolean
pp_pin_mode_is_input (PpPinMode mode)
{
  return mode <= PP_PIN_PULLDOWN;
}

/* "pullup", as a mode channel has it. */
const char *pp_pin_mode_get_name (PpPinMode mode);

/* The mode channel is the only record of a mode, so the two cannot disagree. */
static inline PpPinMode
pp_pin_get_mode (const PpPin *pin)
{
  double choice = pin->mode != NULL ? pp_channel_get_raw (pin->mode) : PP_UNKNOWN;

  if (!isnan (choice))
    return pin->choices[(guint) choice];
  return pin->pulsing ? PP_PIN_SERVO : PP_PIN_UNSET;
}

/* The value of the mode channel that stands for @mode, or PP_UNKNOWN. */
double pp_pin_find_choice (const PpPin *pin, PpPinMode mode);

/* Its mode once the first @count writes of @plan have been made. */
PpPinMode pp_pin_get_planned_mode (const PpPin *pin, const PpPlan *plan, guint count);

/* A device or a bus is to have the pin, and will do with it what it likes. */
void pp_pin_plan_takeover (const PpPin *pin, PpPlan *plan);

void pp_pins_init (PpPins *self, PpDriver *driver, const PpPinsClass *klass);

/* Declares the pin's group and channels. Of @reading it takes the range, the help, the period and flags. */
void pp_pins_declare (PpPins *self, PpPin *pin, PpChannelSpec reading);
void pp_pins_show_holder (PpPins *self, PpPin *pin);

/* The pin has @mode from when @frame is written, or with NULL from now on. Its values become unknown then. */
void pp_pins_note_mode (PpPins *self, PpPin *pin, PpPinMode mode, PpFrame *frame);

/* Stops whatever the pin was doing, and leaves it an input that is not reported. */
void pp_pins_release (PpPins *self, PpPin *pin);

/* It is ignored unless the pin is a digital input. */
void pp_pins_report_level (PpPins *self, PpPin *pin, PpTime time, double level);

/* Whether @channel is the level of a pin that drives something. Reading it gives what was last written, and
 * leaves the pin as it is. */
gboolean pp_pins_is_held (PpPins *self, PpChannel *channel);

/* For the protocol's write and read, on a channel that is one of a pin's five. */
gboolean pp_pins_write (PpPins *self, PpChannel *channel, double raw, PpFrameFlags flags, GError **error);
PpRead pp_pins_read (PpPins *self, PpChannel *channel, gboolean stream, PpFrameFlags flags, GError **error);
