/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "connection/pp-detection-report.h"

#include <glib/gi18n.h>

#include "base/pp-text.h"
#include "protocols/pp-registry.h"
#include "protocols/probes/pp-probe.h"

#define QUOTED_BYTES 32

struct _PpDetectionReport
{
  const PpProtocol *protocol;
  GArray *rates; /* ascending, without repeats */
  GByteArray *quote;
  guint quote_baud;
};

static gboolean
is_noise (const GByteArray *bytes)
{
  return pp_probe_is_noise (bytes->data, bytes->len);
}

static void
add_rate (PpDetectionReport *self, guint baud)
{
  guint i = 0;

  while (i < self->rates->len && g_array_index (self->rates, guint, i) < baud)
    i++;
  if (baud > 0 && (i == self->rates->len || g_array_index (self->rates, guint, i) != baud))
    g_array_insert_val (self->rates, i, baud);
}

static char *
describe_tried (PpDetectionReport *self)
{
  g_autoptr (GString) protocols = g_string_new (NULL);
  g_autoptr (GString) rates = g_string_new (NULL);

  for (const PpProtocol *const *protocol = pp_registry_get_protocols (); *protocol != NULL; protocol++)
    if (self->protocol == NULL ? (*protocol)->probes != NULL : self->protocol == *protocol)
      g_string_append_printf (protocols, "%s%s", protocols->len > 0 ? ", " : "", (*protocol)->title);
  for (guint i = 0; i < self->rates->len; i++)
    g_string_append_printf (rates, "%s%u", i > 0 ? ", " : "", g_array_index (self->rates, guint, i));

  if (self->rates->len == 0)
    /* Translators: a list of protocols. */
    return g_strdup_printf (_ ("No supported board answered. Tried %s."), protocols->str);
  /* Translators: a list of protocols, then a list of rates. */
  return g_strdup_printf (_ ("No supported board answered. Tried %s at %s baud."), protocols->str,
                          rates->str);
}

static char *
describe_received (PpDetectionReport *self)
{
  gsize length = MIN (self->quote->len, QUOTED_BYTES);
  g_autofree char *shown = NULL;

  if (length == 0)
    return g_strdup (_ (
        "Heard nothing. Check that this is the right port, and that the board has power and runs a supported "
        "firmware. For an unusual set-up, or a sketch that prints nothing, name the protocol and the baud "
        "rate (--protocol, --baud)."));
  if (is_noise (self->quote))
    {
      shown = pp_text_hex (self->quote->data, length / 2 + 1);
      /* Translators: bytes in hexadecimal. */
      return g_strdup_printf (_ ("Heard only noise (%s), which usually means a wrong baud rate. Look up the "
                                 "rate in the board’s sketch, and name it (--baud)."),
                              shown);
    }
  shown = pp_text_escape (self->quote->data, length);
  if (self->quote_baud == 0)
    /* Translators: text that the board sent. */
    return g_strdup_printf (_ ("Heard “%s”, which is no supported protocol. Load a supported firmware, or "
                               "name the protocol (--protocol)."),
                            shown);
  /* Translators: text that the board sent, then a rate. */
  return g_strdup_printf (_ ("Heard “%s” at %u baud, which is no supported protocol. Load a supported "
                             "firmware, or name the protocol and the baud rate (--protocol, --baud)."),
                          shown, self->quote_baud);
}

PpDetectionReport *
pp_detection_report_new (const PpProtocol *protocol)
{
  PpDetectionReport *self = g_new (PpDetectionReport, 1);

  *self = (PpDetectionReport){
    .protocol = protocol,
    .rates = g_array_new (FALSE, FALSE, sizeof (guint)),
    .quote = g_byte_array_new (),
  };
  return self;
}

void
pp_detection_report_free (PpDetectionReport *self)
{
  g_array_unref (self->rates);
  g_byte_array_unref (self->quote);
  g_free (self);
}

void
pp_detection_report_add (PpDetectionReport *self, guint baud, const GByteArray *received)
{
  /* Text tells the user more than noise does. */
  gboolean better = received->len >= PP_DETECTION_MIN_BYTES && !is_noise (received) && is_noise (self->quote);

  add_rate (self, baud);
  if (received->len == 0 || (self->quote->len > 0 && !better))
    return;
  g_byte_array_set_size (self->quote, 0);
  g_byte_array_append (self->quote, received->data, received->len);
  self->quote_baud = baud;
}

gboolean
pp_detection_report_has_only_noise (PpDetectionReport *self)
{
  return self->quote->len >= PP_DETECTION_MIN_BYTES && is_noise (self->quote);
}

guint
pp_detection_report_get_text_baud (PpDetectionReport *self, guint fallback)
{
  return self->quote->len >= PP_DETECTION_MIN_BYTES && !is_noise (self->quote) ? self->quote_baud : fallback;
}

char *
pp_detection_report_format (PpDetectionReport *self)
{
  g_autofree char *tried = describe_tried (self);
  g_autofree char *received = describe_received (self);

  return g_strjoin (" ", tried, received, NULL);
}
