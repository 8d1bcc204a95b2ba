/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/common/pp-floating-input.h"

#include <glib/gi18n.h>

/* A switch that bounces is as busy, but not for as long. */
#define LEAST_CHANGES 20
#define LEAST_TIME PP_SECONDS (1)
#define REST PP_MS (250)

static void
update_notice (PpFloatingInputs *self, PpBoard *board)
{
  g_autoptr (GString) pins = g_string_new (NULL);
  g_autofree char *text = NULL;
  guint count = 0;

  for (guint pin = 0; pin < PP_MAX_PINS; pin++)
    if (self->pins[pin].hinted)
      g_string_append_printf (pins, "%s%u", count++ > 0 ? ", " : "", pin);
  if (count == 0)
    {
      pp_board_clear_notice (board, "floating-input");
      return;
    }

  /* Translators: %s is a pin number, or a list of them such as "2, 4, 7". */
  text = g_strdup_printf (ngettext ("Pin %s keeps changing. An input with nothing connected picks up noise: "
                                    "try the pull-up mode.",
                                    "Pins %s keep changing. An input with nothing connected picks up noise: "
                                    "try the pull-up mode.",
                                    count),
                          pins->str);
  pp_board_set_notice (board, "floating-input", PP_NOTICE_INFO, "pins", text);
}

void
pp_floating_inputs_note (PpFloatingInputs *self, PpBoard *board, guint pin, PpTime time)
{
  g_return_if_fail (pin < PP_MAX_PINS);

  if (self->pins[pin].hinted)
    return;
  if (self->pins[pin].changes == 0 || time - self->pins[pin].last > REST)
    {
      self->pins[pin].first = time;
      self->pins[pin].changes = 0;
    }
  self->pins[pin].last = time;
  if (++self->pins[pin].changes >= LEAST_CHANGES && time - self->pins[pin].first >= LEAST_TIME)
    {
      self->pins[pin].hinted = TRUE;
      update_notice (self, board);
    }
}

void
pp_floating_inputs_forget (PpFloatingInputs *self, PpBoard *board, guint pin)
{
  g_return_if_fail (pin < PP_MAX_PINS);

  self->pins[pin].changes = 0;
  if (self->pins[pin].hinted)
    {
      self->pins[pin].hinted = FALSE;
      update_notice (self, board);
    }
}
