/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "protocols/lines/pp-lines-probes.h"

#include "protocols/lines/pp-lines-codec.h"

#define JUDGED_LINES 8 /* the latest */
#define ENOUGH_LINES 2
#define ENOUGH_LINES_AMID_NOISE 5
#define ENOUGH_TEXT_BYTES 6
#define ENOUGH_UNENDED_BYTES 12

/* At a wrong rate, a line that repeats can give noise that is all printable. */
#define PROMPT "[A-Za-z][a-z]+(?: [A-Za-z]{2}|\\.\\.\\.)"
#define FRAMES "(?:\\d[])}>;,*#!| \\t].*){4}"

/* What the latest lines hold, back to one that is damaged. */
typedef struct
{
  guint lines;
  guint numeric;
  gsize text_bytes;
  gsize unended_bytes; /* after the last line end */
  gboolean foreign;    /* one begins as the messages of ASIP and YALS do */
} Tally;

static gboolean
ends_line (guint8 byte)
{
  return byte == '\n' || byte == '\r' || byte == '\x03';
}

static Tally
tally_lines (const guint8 *bytes, gsize length)
{
  Tally tally = { 0 };

  for (gsize end = length, start; end > 0 && tally.lines < JUDGED_LINES; end = start - (start > 0))
    {
      g_autoptr (PpLinesRow) row = NULL;
      gboolean reply;

      for (start = end; start > 0 && !ends_line (bytes[start - 1]); start--)
        continue;
      if (start == end)
        continue;
      row = pp_lines_parse ((const char *) bytes + start, end - start, PP_LINES_TIGHT);
      if (row->kind == PP_LINES_BOOT || (row->kind == PP_LINES_DAMAGED && end < length))
        break;

      reply = (*row->text == '+' || *row->text == '-') && g_ascii_isalpha (row->text[1]);
      tally.foreign |= reply || (*row->text != '\0' && strchr ("@!~", *row->text) != NULL);
      if (end == length)
        tally.unended_bytes = pp_probe_matches (PROMPT "|" FRAMES, bytes + start, end - start)
                                      && !pp_probe_is_noise (bytes, length)
                                  ? strlen (row->text)
                                  : 0;
      else
        {
          tally.lines++;
          tally.numeric += !reply && (row->kind == PP_LINES_VALUES || row->kind == PP_LINES_TOO_WIDE);
          tally.text_bytes += end - start + (row->kind == PP_LINES_VALUES ? ENOUGH_TEXT_BYTES / 2 : 0);
        }
    }
  return tally;
}

static gboolean
recognize (const guint8 *bytes, gsize length)
{
  Tally tally = tally_lines (bytes, length);

  return tally.numeric
         >= (tally.foreign || pp_probe_is_noise (bytes, length) ? ENOUGH_LINES_AMID_NOISE : ENOUGH_LINES);
}

static gboolean
presume (const guint8 *bytes, gsize length)
{
  Tally tally = tally_lines (bytes, length);

  /* A boot loader at another rate may have come first, but then the text must be longer. */
  return !tally.foreign
         && (tally.unended_bytes >= ENOUGH_UNENDED_BYTES
             || tally.text_bytes
                    >= (pp_probe_is_noise (bytes, length) ? ENOUGH_UNENDED_BYTES : ENOUGH_TEXT_BYTES));
}

/* For a sketch that prints seldom. At any other rate than this, it is heard as noise. */
static void
listen_again (PpProbePlan *plan)
{
  pp_probe_plan_listen (plan, 115200, PP_PROBE_SELDOM_LINE_TIME, 0);
}

const PpProbeSet pp_lines_probes = {
  .recognize = recognize,
  .presume = presume,
  .stages = { [PP_STAGE_LISTEN_AGAIN] = listen_again },
};
