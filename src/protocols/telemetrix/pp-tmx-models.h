/* SPDX-License-Identifier: MIT */

#pragma once

#include <glib.h>

#define PP_TMX_BIT(n) (G_GUINT64_CONSTANT (1) << (n))

/* The pins of one kind of board. The masks have a bit for each pin number. */
typedef struct
{
  const char *name;  /* as board.model takes it */
  const char *title; /* a product's name, so it is not translated */
  const char *chip;
  gboolean rp2040; /* pins are GPn; I2C and UART functions move; GPn and GPn+16 share their PWM */
  guint n_digital;
  guint first_analog; /* the pin of A0; the others follow it, some perhaps past the digital pins */
  guint n_analog;
  guint led;
  guint8 i2c[2][2]; /* SDA and SCL of each port, by default */
  guint64 absent;
  guint64 serial;
  guint64 pwm;
  guint64 interrupts;
  guint64 servo_timer; /* these lose their PWM to the first servo */
} PpPinModel;

/* NULL-terminated; the first is the default. */
extern const PpPinModel *const pp_tmx_arduino_models[];
extern const PpPinModel *const pp_tmx_pico_models[];

extern const PpPinModel pp_tmx_nano_model;

/* A board that states its pins, and of which nothing else is known. */
extern const PpPinModel pp_tmx_stated_model;

static inline gboolean
pp_tmx_mask_has (guint64 mask, guint bit)
{
  return bit < 64 && (mask & PP_TMX_BIT (bit)) != 0;
}
