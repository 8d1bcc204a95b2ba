/* SPDX-License-Identifier: MIT */

#pragma once

#include <glib.h>

/* Nanoseconds on the monotonic clock: at a million reports a second, each still has a time of its own. */
typedef gint64 PpTime;

#define PP_US(n) ((PpTime) (n) *1000)
#define PP_MS(n) ((PpTime) (n) *1000000)
#define PP_SECONDS(n) ((PpTime) (n) *1000000000)
#define PP_NEVER G_MAXINT64

static inline double
pp_time_to_seconds (PpTime time)
{
  return (double) time / 1e9;
}

PpTime pp_time_now (void);

/* Reads "250ms", "2s", "1.5s" or "5min". */
gboolean pp_time_parse (const char *text, PpTime *duration, GError **error);

/* The shortest text that pp_time_parse() reads as @duration. The caller frees it. */
char *pp_time_format (PpTime duration);

/* How long @bytes take on an 8N1 line; 0 when @baud is 0. */
PpTime pp_time_on_wire (gsize bytes, guint baud);

/* A main-loop source, attached but not yet set, that calls @func once each time that pp_alarm_set() comes
 * due. @func returns G_SOURCE_CONTINUE; with NULL, the alarm only wakes the loop. End it with
 * pp_alarm_free(). */
GSource *pp_alarm_new (GSourceFunc func, gpointer data);
void pp_alarm_set (GSource *alarm, PpTime when);
void pp_alarm_free (GSource *alarm);
