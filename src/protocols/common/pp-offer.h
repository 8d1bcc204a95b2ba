/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocols/common/pp-i2c.h"

/* An action under construction, whose arguments hold only what the board allows at present. */
typedef struct
{
  PpDriver *driver;
  PpActionSpec spec;
  guint n_arguments;
  guint n_given;
  gboolean impossible; /* an argument has no choices */
  const PpPin *examples[PP_MAX_ARGUMENTS];
  GPtrArray *lists;
  GStringChunk *strings;
} PpOffer;

typedef gboolean (*PpPinFilter) (PpDriver *driver, const PpPin *pin);

#define PP_NO_PIN "none"

void pp_offer_init (PpOffer *self, PpDriver *driver);
void pp_offer_clear (PpOffer *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PpOffer, pp_offer_clear)

void pp_offer_add (PpOffer *self, PpArgument argument);

/* Attaching it brings channels of @quantity. Devices that have a quantity in common get different numbers. */
void pp_offer_gives (PpOffer *self, PpQuantity quantity);

/* One of the pins that pass @filter; with NULL, of the free digital ones. */
void pp_offer_pin (PpOffer *self, const char *name, const char *label, PpPinFilter filter, gboolean optional);
gboolean pp_pin_is_offered (const PpPin *pin);

void pp_offer_port (PpOffer *self, gboolean optional);

/* The first address is the default. */
void pp_offer_address (PpOffer *self, guint first, guint last);
