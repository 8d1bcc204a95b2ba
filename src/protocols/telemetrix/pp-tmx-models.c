/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/telemetrix/pp-tmx-models.h"

#define BIT PP_TMX_BIT
#define SPAN(first, last) (BIT ((last) + 1) - BIT (first))
#define UNO_PWM (BIT (3) | BIT (5) | BIT (6) | SPAN (9, 11))

/* The pins of an Uno exist, and do the same, on all the others, which makes it a safe default. */
static const PpPinModel uno = {
  .name = "uno",
  .title = "Arduino Uno",
  .chip = "ATmega328P",
  .n_digital = 20,
  .first_analog = 14,
  .n_analog = 6,
  .led = 13,
  .i2c = { { 18, 19 } },
  .serial = SPAN (0, 1),
  .pwm = UNO_PWM,
  .interrupts = SPAN (2, 3),
  .servo_timer = SPAN (9, 10),
};

const PpPinModel pp_tmx_nano_model = {
  .name = "nano",
  .title = "Arduino Nano",
  .chip = "ATmega328P",
  .n_digital = 20,
  .first_analog = 14,
  .n_analog = 8,
  .led = 13,
  .i2c = { { 18, 19 } },
  .serial = SPAN (0, 1),
  .pwm = UNO_PWM,
  .interrupts = SPAN (2, 3),
  .servo_timer = SPAN (9, 10),
};

static const PpPinModel mega = {
  .name = "mega",
  .title = "Arduino Mega",
  .chip = "ATmega2560",
  .n_digital = 70,
  .first_analog = 54,
  .n_analog = 16,
  .led = 13,
  .i2c = { { 20, 21 } },
  .serial = SPAN (0, 1),
  .pwm = SPAN (2, 13) | SPAN (44, 46),
  .interrupts = SPAN (2, 3) | SPAN (18, 21),
  .servo_timer = SPAN (44, 46),
};

static const PpPinModel leonardo = {
  .name = "leonardo",
  .title = "Arduino Leonardo",
  .chip = "ATmega32U4",
  .n_digital = 24,
  .first_analog = 18,
  .n_analog = 6,
  .led = 13,
  .i2c = { { 2, 3 } },
  .absent = BIT (17),
  .pwm = UNO_PWM | BIT (13),
  .interrupts = SPAN (0, 3) | BIT (7),
  .servo_timer = SPAN (9, 10),
};

/* Analog input 3 measures the supply, and 4 the chip's temperature. */
static const PpPinModel pico = {
  .name = "pico",
  .title = "Raspberry Pi Pico",
  .chip = "RP2040",
  .rp2040 = TRUE,
  .n_digital = 29,
  .first_analog = 26,
  .n_analog = 5,
  .led = 25,
  .i2c = { { 4, 5 }, { 10, 11 } },
  .absent = SPAN (23, 24),
  .serial = SPAN (0, 1),
  .pwm = SPAN (0, 28),
  .interrupts = SPAN (0, 28),
};

static const PpPinModel rp2040 = {
  .name = "rp2040",
  .title = "RP2040",
  .chip = "RP2040",
  .rp2040 = TRUE,
  .n_digital = 30,
  .first_analog = 26,
  .n_analog = 5,
  .led = 25,
  .i2c = { { 4, 5 }, { 10, 11 } },
  .serial = SPAN (0, 1),
  .pwm = SPAN (0, 29),
  .interrupts = SPAN (0, 29),
};

const PpPinModel pp_tmx_stated_model = {
  .led = G_MAXUINT,
  .pwm = G_MAXUINT64,
  .interrupts = G_MAXUINT64,
};

const PpPinModel *const pp_tmx_arduino_models[] = { &uno, &pp_tmx_nano_model, &mega, &leonardo, NULL };
const PpPinModel *const pp_tmx_pico_models[] = { &pico, &rp2040, NULL };
