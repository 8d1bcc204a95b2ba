/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocols/telemetrix/pp-tmx-pins.h"

/* An action under construction, whose arguments hold only what the board allows at present. */
typedef struct
{
  PpTmx *tmx;
  PpActionSpec spec;
  guint n_arguments;
  gboolean impossible; /* an argument has no choices */
  const PpTmxPin *examples[PP_MAX_ARGUMENTS];
  GPtrArray *lists;
  GStringChunk *strings;
} PpTmxOffer;

typedef gboolean (*PpTmxPinFilter) (PpTmx *tmx, const PpTmxPin *pin);

#define PP_TMX_NO_PIN "none"

void pp_tmx_offer_init (PpTmxOffer *self, PpTmx *tmx);
void pp_tmx_offer_clear (PpTmxOffer *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PpTmxOffer, pp_tmx_offer_clear)

void pp_tmx_offer_add (PpTmxOffer *self, PpArgument argument);

/* One of the pins that pass @filter; with NULL, of the free digital ones. */
void pp_tmx_offer_pin (PpTmxOffer *self, const char *name, const char *label, PpTmxPinFilter filter,
                       gboolean optional);
gboolean pp_tmx_pin_is_offered (PpTmx *tmx, const PpTmxPin *pin);

void pp_tmx_offer_port (PpTmxOffer *self, gboolean optional);

/* The first address is the default. */
void pp_tmx_offer_address (PpTmxOffer *self, guint first, guint last);
