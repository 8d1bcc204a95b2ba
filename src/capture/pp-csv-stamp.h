/* SPDX-License-Identifier: MIT */

#pragma once

#include "base/pp-time.h"

/* A date, a time of day or both, as loggers and spreadsheets write them. GDateTime reads only ISO 8601, drops
 * nanoseconds, and is too slow for every row of a long file. */

typedef enum
{
  PP_DATE_ORDER_UNKNOWN,
  PP_DATE_ORDER_DMY,
  PP_DATE_ORDER_MDY,
  PP_DATE_ORDER_YMD,
  PP_N_DATE_ORDERS
} PpDateOrder;

typedef struct
{
  gboolean has_date;
  guint date[3];       /* as written */
  PpDateOrder order;   /* where a month's name or a leading year shows it */
  gboolean has_points; /* 6.5.2024, which nobody writes with the month first */

  gboolean has_clock;
  gboolean has_seconds; /* without, 12:30 could be minutes and seconds */
  gboolean has_zone;
  PpTime clock; /* since the midnight of that date, in UTC if it has a zone */
} PpCsvStamp;

gboolean pp_csv_stamp_parse (const char *text, PpCsvStamp *stamp);

/* Its Julian day, with @order for a date that shows none. 0 when there is no such day. */
guint32 pp_csv_stamp_get_day (const PpCsvStamp *stamp, PpDateOrder order);
