/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/telemetrix/pp-tmx-offer.h"

#include <glib/gi18n.h>

void
pp_tmx_offer_init (PpTmxOffer *self, PpTmx *tmx)
{
  *self = (PpTmxOffer){ .tmx = tmx,
                        .lists = g_ptr_array_new_with_free_func (g_free),
                        .strings = g_string_chunk_new (256) };
}

void
pp_tmx_offer_clear (PpTmxOffer *self)
{
  g_clear_pointer (&self->lists, g_ptr_array_unref);
  g_clear_pointer (&self->strings, g_string_chunk_free);
}

void
pp_tmx_offer_add (PpTmxOffer *self, PpArgument argument)
{
  self->spec.arguments[self->n_arguments++] = argument;
}

static const char **
new_list (PpTmxOffer *self, gsize room)
{
  const char **list = g_new0 (const char *, room + 1);

  g_ptr_array_add (self->lists, list);
  return list;
}

static const char *
keep_number (PpTmxOffer *self, guint number, gboolean hex)
{
  char text[16];

  g_snprintf (text, sizeof text, hex ? "0x%02x" : "%u", number);
  return g_string_chunk_insert (self->strings, text);
}

gboolean
pp_tmx_pin_is_offered (PpTmx *tmx, const PpTmxPin *pin)
{
  return pp_tmx_pin_is_free (pin) && pp_tmx_pin_can (pin, PP_TMX_MODE_INPUT);
}

/* A form starts with pins that differ, and that nothing is using. */
static gboolean
makes_an_example (PpTmxOffer *self, const PpTmxPin *pin)
{
  for (guint i = 0; i < self->n_arguments; i++)
    if (self->examples[i] == pin)
      return FALSE;
  return pin->mode == PP_TMX_MODE_UNSET && pin->reserved == NULL;
}

void
pp_tmx_offer_pin (PpTmxOffer *self, const char *name, const char *label, PpTmxPinFilter filter,
                  gboolean optional)
{
  const char **choices = new_list (self, PP_TMX_MAX_PINS + 1);
  const char **labels = new_list (self, PP_TMX_MAX_PINS + 1);
  PpArgument argument = { name, label, { PP_KIND_CHOICE, .choices = choices, .choice_labels = labels } };
  guint count = 0;

  if (optional)
    {
      argument.fallback = choices[count] = PP_TMX_NO_PIN;
      labels[count++] = _ ("None");
    }
  for (const PpTmxPin *pin = self->tmx->pins; pin < self->tmx->pins + PP_TMX_MAX_PINS; pin++)
    {
      if (pin->modes == 0 || !(filter != NULL ? filter : pp_tmx_pin_is_offered) (self->tmx, pin))
        continue;
      choices[count] = keep_number (self, pin->number, FALSE);
      if (!optional && argument.example == NULL && makes_an_example (self, pin))
        {
          argument.example = choices[count];
          self->examples[self->n_arguments] = pin;
        }
      labels[count++] = pin->label;
    }
  self->impossible |= count == 0;
  pp_tmx_offer_add (self, argument);
}

void
pp_tmx_offer_port (PpTmxOffer *self, gboolean optional)
{
  guint count = self->tmx->dialect.i2c_ports;
  const char **choices = new_list (self, count);

  for (guint port = 0; port < count; port++)
    choices[port] = keep_number (self, port, FALSE);
  self->impossible |= count == 0;
  pp_tmx_offer_add (
      self, (PpArgument){
                "port", _ ("I2C bus"), { PP_KIND_CHOICE, .choices = choices }, optional ? "0" : NULL, "0" });
}

void
pp_tmx_offer_address (PpTmxOffer *self, guint first, guint last)
{
  pp_tmx_offer_add (self, (PpArgument){ "address",
                                        _ ("Address"),
                                        { PP_KIND_INTEGER, first, last, .hex = TRUE },
                                        keep_number (self, first, TRUE) });
}
