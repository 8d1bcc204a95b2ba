/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "base/pp-text-file.h"

#include <errno.h>
#include <glib/gi18n.h>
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
pp_text_file_refuse_byte (guint line, guint8 byte, GError **error)
{
  if (byte == 0)
    return pp_fail (error, PP_ERROR_FILE, _ ("Line %u holds a zero byte, so this is not a text file"), line);
  return pp_fail (error, PP_ERROR_FILE, _ ("Line %u is not UTF-8 (byte 0x%02x); save the file as UTF-8"),
                  line, byte);
}

char *
pp_text_file_decode (const guint8 *bytes, gsize length, GError **error)
{
  gsize skip;
  const char *encoding = find_encoding (bytes, length, &skip);
  const char *text = length > 0 ? (const char *) bytes + skip : "";
  g_autofree char *converted = NULL;
  const char *end;
  gboolean valid;
  g_autoptr (GString) result = NULL;
  guint line = 1;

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

  valid = g_utf8_validate_len (text, length, &end);
  result = g_string_sized_new (length);
  for (const char *at = text; at < end; at++)
    {
      if (*at == '\r' && at + 1 < end && at[1] == '\n')
        continue;
      line += *at == '\r' || *at == '\n';
      g_string_append_c (result, *at == '\r' ? '\n' : *at);
    }
  if (valid)
    return g_string_free (g_steal_pointer (&result), FALSE);
  pp_text_file_refuse_byte (line, (guint8) *end, error);
  return NULL;
}

char *
pp_text_file_read (const char *path, gsize limit, GError **error)
{
  g_autofree char *name = g_filename_display_name (path);
  g_autoptr (GString) bytes = g_string_new (NULL);
  FILE *file = fopen (path, "rbe");
  int cause = file == NULL ? errno : 0;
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
    text = pp_text_file_decode ((const guint8 *) bytes->str, bytes->len, error);

  if (text == NULL)
    g_prefix_error (error, "%s: ", name);
  return text;
}
