/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "capture/pp-csv-stamp.h"

#define DIGITS "0123456789"
#define MAX_STAMP_BYTES 80
#define MINUTE PP_SECONDS (60)
#define HOUR PP_SECONDS (3600)
#define FIRST_SHORT_YEAR 1969 /* as in POSIX */

typedef struct
{
  PpCsvStamp *stamp;
  const char *at;
  guint count;     /* of the date's numbers so far */
  gsize digits[3]; /* how each was written; 0 for a month's name */
  gboolean has_offset;
  PpTime offset;
} Parser;

static guint
take_digits (Parser *self, gsize most)
{
  guint number = 0;

  for (gsize i = 0; i < most && g_ascii_isdigit (*self->at); i++)
    number = number * 10 + (guint) (*self->at++ - '0');
  return number;
}

static gboolean
take_mark (Parser *self, const char *marks)
{
  if (*self->at == '\0' || strchr (marks, *self->at) == NULL || !g_ascii_isdigit (self->at[1]))
    return FALSE;
  self->at++;
  return TRUE;
}

static PpTime
take_fraction (Parser *self)
{
  PpTime fraction = 0;

  for (PpTime place = PP_MS (100); g_ascii_isdigit (*self->at); place /= 10)
    fraction += place * (*self->at++ - '0');
  return fraction;
}

static gboolean
add_to_date (Parser *self, guint number, gsize digits)
{
  if (self->count == G_N_ELEMENTS (self->digits))
    return FALSE;
  self->digits[self->count] = digits;
  self->stamp->date[self->count++] = number;
  return TRUE;
}

/* 07:08, 07:08:09.1 or 08:09.1. After a date also 070809 and 07-08-09, as in the names of files. */
static gboolean
take_clock (Parser *self, gsize digits)
{
  PpCsvStamp *stamp = self->stamp;
  gboolean compact = self->at[digits] != ':' && digits > 2;
  const char *marks = self->at[digits] == ':' ? ":" : "-._";
  guint hours = take_digits (self, compact ? 2 : 5);
  guint minutes;
  guint seconds = 0;

  if (compact ? digits != 4 && digits != 6 : !take_mark (self, marks))
    return FALSE;
  minutes = take_digits (self, 2);
  stamp->has_clock = TRUE;
  stamp->has_seconds = compact ? digits == 6 : take_mark (self, marks);
  if (stamp->has_seconds)
    seconds = take_digits (self, 2);
  stamp->clock = hours * HOUR + minutes * MINUTE + PP_SECONDS (seconds);

  if (take_mark (self, ".,"))
    {
      stamp->clock = (stamp->has_seconds ? stamp->clock : stamp->clock / 60) + take_fraction (self);
      stamp->has_seconds = TRUE;
    }
  else if (take_mark (self, ":")) /* a count of milliseconds, which a sketch may not have padded */
    stamp->clock += strspn (self->at, DIGITS) > 3 ? take_fraction (self) : PP_MS (take_digits (self, 3));
  return minutes < 60 && seconds <= 60 && !g_ascii_isdigit (*self->at);
}

static gboolean
take_number (Parser *self)
{
  gsize digits = strspn (self->at, DIGITS);

  if (self->count == 0 && (digits == 8 || digits == 12 || digits == 14))
    return add_to_date (self, take_digits (self, 4), 4) && add_to_date (self, take_digits (self, 2), 2)
           && add_to_date (self, take_digits (self, 2), 2);
  if (self->at[digits] == ':' || self->count == G_N_ELEMENTS (self->digits))
    return !self->stamp->has_clock && take_clock (self, digits);
  self->stamp->has_points |= self->at[digits] == '.';
  return digits <= 4 && digits != 3 && add_to_date (self, take_digits (self, digits), digits);
}

/* +02:00, -0500 or +2 */
static gboolean
take_offset (Parser *self)
{
  int sign = *self->at++ == '-' ? -1 : 1;
  guint hours = take_digits (self, 2);

  take_mark (self, ":");
  self->offset = sign * (hours * HOUR + take_digits (self, 2) * MINUTE);
  self->has_offset = self->stamp->has_zone = TRUE;
  return hours <= 14 && !g_ascii_isdigit (*self->at);
}

/* Times count from the first row, so a zone matters only where it changes. Hence those with summer time. */
static void
note_zone (Parser *self, const char *name)
{
  static const struct
  {
    const char *name;
    int hours;
  } zones[] = {
    { "Z", 0 },    { "UTC", 0 },  { "GMT", 0 },   { "BST", 1 },   { "WET", 0 },   { "WEST", 1 },
    { "CET", 1 },  { "CEST", 2 }, { "MEZ", 1 },   { "MESZ", 2 },  { "EET", 2 },   { "EEST", 3 },
    { "EST", -5 }, { "EDT", -4 }, { "CST", -6 },  { "CDT", -5 },  { "MST", -7 },  { "MDT", -6 },
    { "PST", -8 }, { "PDT", -7 }, { "AEST", 10 }, { "AEDT", 11 }, { "NZST", 12 }, { "NZDT", 13 }
  };

  for (gsize i = 0; i < G_N_ELEMENTS (zones) && !self->has_offset; i++)
    if (g_ascii_strcasecmp (name, zones[i].name) == 0)
      {
        self->offset = zones[i].hours * HOUR;
        self->stamp->has_zone = TRUE;
        return;
      }
}

/* The place, from 1, of the name that @word spells out or abbreviates; 0 for none. */
static guint
find_name (const char *word, const char *const *names)
{
  for (guint i = 0; names[i] != NULL && strlen (word) >= 3; i++)
    if (g_ascii_strncasecmp (word, names[i], strlen (word)) == 0)
      return i + 1;
  return 0;
}

static gboolean
take_word (Parser *self)
{
  static const char *const months[] = { "january",  "february", "march",  "april",     "may",
                                        "june",     "july",     "august", "september", "october",
                                        "november", "december", NULL };
  static const char *const days[] = { "monday", "tuesday",  "wednesday", "thursday",
                                      "friday", "saturday", "sunday",    NULL };
  PpCsvStamp *stamp = self->stamp;
  char word[MAX_STAMP_BYTES];
  gsize length = 0;
  gboolean capitals = TRUE;

  /* The points are those of "p.m." and "Jan." */
  for (; g_ascii_isalpha (*self->at) || *self->at == '.'; self->at++)
    if (*self->at != '.')
      {
        capitals &= g_ascii_isupper (*self->at);
        word[length++] = g_ascii_tolower (*self->at);
      }
  word[length] = '\0';

  if (find_name (word, months) != 0)
    return add_to_date (self, find_name (word, months), 0);
  if (!stamp->has_clock)
    return find_name (word, days) != 0
           || (self->count > 0 && (g_str_equal (word, "t") || g_str_equal (word, "at")));
  if (g_str_equal (word, "am") || g_str_equal (word, "pm"))
    {
      stamp->clock = stamp->clock % (12 * HOUR) + (*word == 'p' ? 12 * HOUR : 0);
      return TRUE;
    }
  note_zone (self, word);
  return stamp->has_zone || (capitals && length >= 3 && length <= 5);
}

static gboolean
finish_date (Parser *self)
{
  PpCsvStamp *stamp = self->stamp;
  const gsize *digits = self->digits;

  if (self->count == 2 && digits[0] == 4 && !stamp->has_points && !stamp->has_clock)
    add_to_date (self, 1, 1); /* 2024-05 */
  if (self->count < 3)
    return self->count == 0 && stamp->has_clock;

  stamp->has_date = TRUE;
  if (digits[0] == 4)
    stamp->order = PP_DATE_ORDER_YMD;
  else if (digits[0] == 0 || digits[1] == 0)
    stamp->order = digits[0] == 0 ? PP_DATE_ORDER_MDY : PP_DATE_ORDER_DMY;
  if (digits[0] != 4 && digits[2] < 2)
    return FALSE;
  for (PpDateOrder order = PP_DATE_ORDER_DMY; order < PP_N_DATE_ORDERS; order++)
    if (pp_csv_stamp_get_day (stamp, order) != 0)
      return TRUE;
  return FALSE;
}

gboolean
pp_csv_stamp_parse (const char *text, PpCsvStamp *stamp)
{
  Parser self = { stamp, text };
  gboolean valid = strnlen (text, MAX_STAMP_BYTES) < MAX_STAMP_BYTES && *text != '-';

  *stamp = (PpCsvStamp){ 0 };
  while (valid && *self.at != '\0')
    {
      gboolean in_date = self.count > 0 && self.count < 3 && g_ascii_isalnum (self.at[-1]);

      if (g_ascii_isdigit (*self.at))
        valid = take_number (&self);
      else if (g_ascii_isalpha (*self.at))
        valid = take_word (&self);
      else if (stamp->has_clock && !in_date && strchr ("+-", *self.at) != NULL
               && g_ascii_isdigit (self.at[1]))
        valid = take_offset (&self);
      else if (*self.at == '/' && stamp->has_clock && self.count == 3)
        break; /* the start of an ISO 8601 interval stands for it */
      else if (strchr (self.count == 3 ? " -/.,_[]:" : " -/.,_[]", *self.at) != NULL)
        self.at++;
      else /* newer locales put a no-break space before "PM" */
        {
          valid = g_unichar_isspace (g_utf8_get_char (self.at));
          self.at = g_utf8_next_char (self.at);
        }
    }
  stamp->clock -= self.offset;
  return valid && finish_date (&self);
}

guint32
pp_csv_stamp_get_day (const PpCsvStamp *stamp, PpDateOrder order)
{
  guint day, month, year;
  GDate date;

  if (stamp->order != PP_DATE_ORDER_UNKNOWN)
    order = stamp->order;
  day = stamp->date[order == PP_DATE_ORDER_YMD ? 2 : order == PP_DATE_ORDER_MDY ? 1 : 0];
  month = stamp->date[order == PP_DATE_ORDER_MDY ? 0 : 1];
  year = stamp->date[order == PP_DATE_ORDER_YMD ? 0 : 2];
  if (year < 100)
    year += year < FIRST_SHORT_YEAR % 100 ? 2000 : 1900;
  if (day > 31 || month > 12 || year < 1800 || year > 2200 || !g_date_valid_dmy (day, month, year))
    return 0;
  g_date_clear (&date, 1);
  g_date_set_dmy (&date, day, month, year);
  return g_date_get_julian (&date);
}
