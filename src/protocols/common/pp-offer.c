/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/common/pp-offer.h"

#include <glib/gi18n.h>

void
pp_offer_init (PpOffer *self, PpDriver *driver)
{
  *self = (PpOffer){ .driver = driver,
                     .lists = g_ptr_array_new_with_free_func (g_free),
                     .strings = g_string_chunk_new (256) };
}

void
pp_offer_clear (PpOffer *self)
{
  g_clear_pointer (&self->lists, g_ptr_array_unref);
  g_clear_pointer (&self->strings, g_string_chunk_free);
}

void
pp_offer_add (PpOffer *self, PpArgument argument)
{
  self->spec.arguments[self->n_arguments++] = argument;
}

void
pp_offer_gives (PpOffer *self, PpQuantity quantity)
{
  g_return_if_fail (self->n_given < PP_MAX_GIVEN);

  self->spec.gives[self->n_given++] = quantity;
}

static const char **
new_list (PpOffer *self, gsize room)
{
  const char **list = g_new0 (const char *, room + 1);

  g_ptr_array_add (self->lists, list);
  return list;
}

static const char *
keep_number (PpOffer *self, guint number, gboolean hex)
{
  char text[16];

  g_snprintf (text, sizeof text, hex ? "0x%02x" : "%u", number);
  return g_string_chunk_insert (self->strings, text);
}

gboolean
pp_pin_is_offered (const PpPin *pin)
{
  return pp_pin_is_free (pin) && pp_pin_can (pin, PP_PIN_INPUT);
}

/* A form starts with pins that differ, and that nothing is using. */
static gboolean
makes_an_example (PpOffer *self, const PpPin *pin)
{
  for (guint i = 0; i < self->n_arguments; i++)
    if (self->examples[i] == pin)
      return FALSE;
  return pp_pin_get_mode (pin) == PP_PIN_UNSET && pin->reserved == NULL;
}

void
pp_offer_pin (PpOffer *self, const char *name, const char *label, PpPinFilter filter, gboolean optional)
{
  const char **choices = new_list (self, PP_MAX_PINS + 1);
  const char **labels = new_list (self, PP_MAX_PINS + 1);
  PpArgument argument = { name, label, { PP_KIND_CHOICE, .choices = choices, .choice_labels = labels } };
  guint count = 0;

  if (optional)
    {
      argument.fallback = choices[count] = PP_NO_PIN;
      labels[count++] = _ ("None");
    }
  for (const PpPin *pin = self->driver->pins->pin; pin < self->driver->pins->pin + PP_MAX_PINS; pin++)
    {
      if (pin->modes == 0 || !(filter != NULL ? filter (self->driver, pin) : pp_pin_is_offered (pin)))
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
  pp_offer_add (self, argument);
}

void
pp_offer_port (PpOffer *self, gboolean optional)
{
  guint count = self->driver->i2c != NULL ? self->driver->i2c->n_buses : 0;
  const char **choices = new_list (self, count);

  for (guint port = 0; port < count; port++)
    choices[port] = keep_number (self, port, FALSE);
  self->impossible |= count == 0;
  pp_offer_add (
      self, (PpArgument){
                "port", _ ("I2C bus"), { PP_KIND_CHOICE, .choices = choices }, optional ? "0" : NULL, "0" });
}

void
pp_offer_address (PpOffer *self, guint first, guint last)
{
  pp_offer_add (self, (PpArgument){ "address",
                                    _ ("Address"),
                                    { PP_KIND_INTEGER, first, last, .hex = TRUE },
                                    keep_number (self, first, TRUE) });
}
