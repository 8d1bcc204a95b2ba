/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "base/pp-text-file.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <stdint.h>
#include <stdio.h>

#include "base/pp-error.h"

static const char *
find_encoding (const guint8 *bytes, gsize length, gsize *mark_length)
{
  static const struct
  {
    const char *mark;
    gsize length;
    const char *encoding;
  } marks[] = {
    { "\xef\xbb\xbf", 3, NULL },   { "\xff\xfe\0\0", 4, "UTF-32LE" }, { "\0\0\xfe\xff", 4, "UTF-32BE" },
    { "\xff\xfe", 2, "UTF-16LE" }, { "\xfe\xff", 2, "UTF-16BE" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (marks); i++)
    if (length >= marks[i].length && memcmp (bytes, marks[i].mark, marks[i].length) == 0)
      {
        *mark_length = marks[i].length;
        return marks[i].encoding;
      }

  *mark_length = 0;
  if (length >= 2 && (bytes[0] == 0) != (bytes[1] == 0))
    return bytes[0] == 0 ? "UTF-16BE" : "UTF-16LE";
  return NULL;
}

gboolean
pp_text_file_is_wide (const guint8 *bytes, gsize length)
{
  gsize skip;

  return find_encoding (bytes, length, &skip) != NULL;
}

gboolean
pp_text_file_refuse_zero (guint64 line, GError **error)
{
  return pp_fail (error, PP_ERROR_FILE, _ ("Line %u holds a zero byte, so this is not a text file"),
                  (guint) line);
}

/* Windows-1252 is Latin-1 but for 0x80 to 0x9f. Five of those are unassigned, and keep their number, as they
 * do in Windows. */
static void
append_windows_1252 (GString *out, const char *byte)
{
  g_autofree char *character = (guint8) *byte >= 0x80 && (guint8) *byte < 0xa0
                                   ? g_convert (byte, 1, "UTF-8", "WINDOWS-1252", NULL, NULL, NULL)
                                   : NULL;

  if (character != NULL)
    g_string_append (out, character);
  else
    g_string_append_unichar (out, (guint8) *byte);
}

/* Each line is judged by itself, since a file may have been edited in both encodings. A smaller piece would
 * not do: in Windows-1252, the end of „Maß“ happens to be valid UTF-8. */
gboolean
pp_text_file_recode (GString *out, const char *bytes, gsize length)
{
  gboolean recoded = FALSE;

  for (gsize start = 0, end; start < length; start = end + 1)
    {
      for (end = start; end < length && bytes[end] != '\0' && bytes[end] != '\n' && bytes[end] != '\r';)
        end++;
      if (g_utf8_validate_len (bytes + start, end - start, NULL))
        g_string_append_len (out, bytes + start, (gssize) (end - start));
      else
        {
          for (gsize i = start; i < end; i++)
            append_windows_1252 (out, bytes + i);
          recoded = TRUE;
        }
      if (end < length)
        g_string_append_c (out, bytes[end]);
    }
  return recoded;
}

char *
pp_text_file_describe_recoding (guint64 line)
{
  return g_strdup_printf (
      _ ("Line %ju is not UTF-8, so Windows-1252 was assumed. If letters look wrong, save "
         "the file as UTF-8."),
      (uintmax_t) line);
}

static char *
unify_line_ends (const char *text, gsize length)
{
  GString *result = g_string_sized_new (length);

  for (const char *at = text; at < text + length; at++)
    if (*at != '\r' || at + 1 == text + length || at[1] != '\n')
      g_string_append_c (result, *at == '\r' ? '\n' : *at);
  return g_string_free (result, FALSE);
}

static guint64
find_line (const char *text, const char *place)
{
  guint64 line = 1;

  for (const char *at = text; at < place; at++)
    line += *at == '\n' || (*at == '\r' && at[1] != '\n');
  return line;
}

char *
pp_text_file_decode (const guint8 *bytes, gsize length, char **warning, GError **error)
{
  gsize skip;
  const char *encoding = find_encoding (bytes, length, &skip);
  const char *text = length > 0 ? (const char *) bytes + skip : "";
  g_autofree char *converted = NULL;
  g_autoptr (GString) recoded = NULL;
  const char *invalid;

  length -= skip;
  if (encoding != NULL)
    {
      text = converted = g_convert (text, (gssize) length, "UTF-8", encoding, NULL, &length, NULL);
      if (converted == NULL)
        {
          pp_fail (error, PP_ERROR_FILE, _ ("It begins as %s text, but is cut short or damaged"), encoding);
          return NULL;
        }
    }

  if (g_utf8_validate_len (text, length, &invalid))
    return unify_line_ends (text, length);
  if (memchr (text, 0, length) != NULL)
    {
      pp_text_file_refuse_zero (find_line (text, memchr (text, 0, length)), error);
      return NULL;
    }
  if (warning != NULL)
    *warning = pp_text_file_describe_recoding (find_line (text, invalid));
  recoded = g_string_sized_new (length);
  pp_text_file_recode (recoded, text, length);
  return unify_line_ends (recoded->str, recoded->len);
}

char *
pp_text_file_read (const char *path, gsize limit, char **warning, GError **error)
{
  g_autofree char *name = g_filename_display_name (path);
  g_autoptr (GString) bytes = g_string_new (NULL);
  FILE *file = fopen (path, "rbe");
  int cause = file == NULL ? errno : 0;
  g_autofree char *remark = NULL;
  char *text = NULL;

  if (file != NULL)
    {
      char block[16384];

      while (bytes->len <= limit && !feof (file) && !ferror (file))
        g_string_append_len (bytes, block, (gssize) fread (block, 1, sizeof block, file));
      cause = ferror (file) ? errno : 0;
      fclose (file);
    }

  if (cause != 0)
    pp_fail (error, PP_ERROR_FILE, "%s", g_strerror (cause));
  else if (bytes->len > limit)
    {
      g_autofree char *size = g_format_size_full (limit, G_FORMAT_SIZE_IEC_UNITS);

      pp_fail (error, PP_ERROR_FILE, _ ("It is larger than the limit of %s"), size);
    }
  else
    text = pp_text_file_decode ((const guint8 *) bytes->str, bytes->len, &remark, error);

  if (text == NULL)
    g_prefix_error (error, "%s: ", name);
  if (remark != NULL && warning != NULL)
    *warning = g_strconcat (name, ": ", remark, NULL);
  return text;
}
