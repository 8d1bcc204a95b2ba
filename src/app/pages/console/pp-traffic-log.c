/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pages/console/pp-traffic-log.h"

#include <glib/gi18n.h>

#include "base/pp-text.h"

struct _PpTrafficLog
{
  PpTraffic *source;
  PpTraffic *frozen; /* while paused: the source as it then was */
  PpTraffic *rows;
  guint64 next;    /* in the source: the first entry not looked at */
  guint64 cleared; /* and the first since the log was cleared */
  PpTrafficFlags hidden;
  char *needle;
  gboolean binary;
  PpDescribeFunc describe;
  gpointer data;
  gint64 clock_offset_us;
};

static void
copy_entry (PpTraffic *to, const PpTrafficEntry *entry)
{
  pp_traffic_add (to, entry->time, entry->flags, entry->bytes, entry->length);
}

static gboolean
holds_needle (PpTrafficLog *self, char *(*format) (PpTrafficLog *, const PpTrafficEntry *),
              const PpTrafficEntry *entry)
{
  g_autofree char *text = format (self, entry);
  g_autofree char *folded = g_str_is_ascii (text) ? g_ascii_strdown (text, -1) : g_utf8_casefold (text, -1);

  return strstr (folded, self->needle) != NULL;
}

static gboolean
passes (PpTrafficLog *self, const PpTrafficEntry *entry)
{
  if ((entry->flags & self->hidden) && !(entry->flags & (PP_TRAFFIC_ERROR | PP_TRAFFIC_DAMAGED)))
    return FALSE;
  return self->needle == NULL || holds_needle (self, pp_traffic_log_format_bytes, entry)
         || holds_needle (self, pp_traffic_log_format_meaning, entry);
}

static void
take (PpTrafficLog *self, PpTraffic *from, guint64 first)
{
  for (guint64 i = MAX (first, pp_traffic_get_first (from)); i < pp_traffic_get_end (from); i++)
    if (passes (self, pp_traffic_get (from, i)))
      copy_entry (self->rows, pp_traffic_get (from, i));
}

static void
refill (PpTrafficLog *self)
{
  pp_traffic_free (self->rows);
  self->rows = pp_traffic_new ();
  if (self->frozen != NULL)
    take (self, self->frozen, 0);
  else
    {
      self->next = self->cleared;
      pp_traffic_log_update (self);
    }
}

PpTrafficLog *
pp_traffic_log_new (PpTraffic *source, gboolean binary, PpDescribeFunc describe, gpointer data)
{
  PpTrafficLog *self = g_new (PpTrafficLog, 1);

  *self = (PpTrafficLog){ .source = source,
                          .rows = pp_traffic_new (),
                          .binary = binary,
                          .describe = describe,
                          .data = data,
                          .clock_offset_us = g_get_real_time () - pp_time_now () / PP_US (1) };
  return self;
}

void
pp_traffic_log_free (PpTrafficLog *self)
{
  g_clear_pointer (&self->frozen, pp_traffic_free);
  pp_traffic_free (self->rows);
  g_free (self->needle);
  g_free (self);
}

gboolean
pp_traffic_log_update (PpTrafficLog *self)
{
  guint64 before = pp_traffic_get_end (self->rows);

  if (self->frozen != NULL)
    return FALSE;
  take (self, self->source, self->next);
  self->next = pp_traffic_get_end (self->source);
  return pp_traffic_get_end (self->rows) != before;
}

PpTraffic *
pp_traffic_log_get_rows (PpTrafficLog *self)
{
  return self->rows;
}

void
pp_traffic_log_set_filter (PpTrafficLog *self, PpTrafficFlags hidden, const char *needle)
{
  g_free (self->needle);
  self->needle = needle != NULL && *needle != '\0' ? g_utf8_casefold (needle, -1) : NULL;
  self->hidden = hidden;
  refill (self);
}

void
pp_traffic_log_set_paused (PpTrafficLog *self, gboolean paused)
{
  pp_traffic_log_update (self);
  g_clear_pointer (&self->frozen, pp_traffic_free);
  if (!paused)
    return;
  self->frozen = pp_traffic_new ();
  for (guint64 i = MAX (self->cleared, pp_traffic_get_first (self->source));
       i < pp_traffic_get_end (self->source); i++)
    copy_entry (self->frozen, pp_traffic_get (self->source, i));
}

void
pp_traffic_log_clear (PpTrafficLog *self)
{
  self->cleared = self->next = pp_traffic_get_end (self->source);
  pp_traffic_log_set_paused (self, self->frozen != NULL);
  refill (self);
}

char *
pp_traffic_log_format_time (PpTrafficLog *self, const PpTrafficEntry *entry)
{
  gint64 real_us = entry->time / PP_US (1) + self->clock_offset_us;
  time_t seconds = real_us / G_USEC_PER_SEC;
  struct tm day = { 0 };

  localtime_r (&seconds, &day);
  return g_strdup_printf ("%02d:%02d:%02d.%03d", day.tm_hour, day.tm_min, day.tm_sec,
                          (int) (real_us % G_USEC_PER_SEC / 1000));
}

/* What a sketch prints for people, as a terminal would show it but for the colours; NULL if that would hide
 * anything. */
static char *
dup_prose (const PpTrafficEntry *entry)
{
  static GRegex *colour;
  g_autofree char *plain = NULL;
  g_autoptr (GString) text = NULL;
  g_autofree char *clean = NULL;

  if (!(entry->flags & (PP_TRAFFIC_TEXT | PP_TRAFFIC_REPORT)) || entry->length == 0
      || !g_utf8_validate_len ((const char *) entry->bytes, entry->length, NULL))
    return NULL;
  if (colour == NULL)
    colour = g_regex_new ("\\x1b\\[[0-9;]*m", 0, 0, NULL);
  plain = g_regex_replace_literal (colour, (const char *) entry->bytes, entry->length, 0, "", 0, NULL);
  text = g_string_new (plain);
  g_string_replace (text, "\t", "  ", 0);
  clean = pp_text_clean (text->str, -1);
  return g_str_equal (clean, text->str) ? g_steal_pointer (&clean) : NULL;
}

char *
pp_traffic_log_format_bytes (PpTrafficLog *self, const PpTrafficEntry *entry)
{
  char *text = self->binary ? pp_text_hex (entry->bytes, entry->length) : dup_prose (entry);

  return text != NULL ? text : pp_text_escape (entry->bytes, entry->length);
}

char *
pp_traffic_log_format_meaning (PpTrafficLog *self, const PpTrafficEntry *entry)
{
  g_autofree char *meaning = NULL;

  if (entry->flags & PP_TRAFFIC_DAMAGED)
    return g_strdup (_ ("Damaged, and dropped"));
  meaning = self->describe (self->data, entry);
  return pp_text_clean (meaning != NULL ? meaning : "", -1);
}

void
pp_traffic_log_append_line (PpTrafficLog *self, const PpTrafficEntry *entry, GString *text)
{
  g_autofree char *time = pp_traffic_log_format_time (self, entry);
  g_autofree char *bytes = pp_traffic_log_format_bytes (self, entry);
  g_autofree char *meaning = pp_traffic_log_format_meaning (self, entry);

  g_string_append_printf (text, "%s\t%c\t%s\t%s\n", time, entry->flags & PP_TRAFFIC_SENT ? '>' : '<', bytes,
                          meaning);
}

char *
pp_traffic_log_dup_text (PpTrafficLog *self)
{
  GString *text = g_string_new (NULL);

  for (guint64 i = pp_traffic_get_first (self->rows); i < pp_traffic_get_end (self->rows); i++)
    pp_traffic_log_append_line (self, pp_traffic_get (self->rows, i), text);
  return g_string_free (text, FALSE);
}
