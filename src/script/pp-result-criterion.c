/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "script/pp-result-criterion.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "base/pp-text.h"

#define HEX_DIGITS "0123456789abcdefABCDEF"

static const PpType byte_type = { PP_KIND_INTEGER, 0, G_MAXUINT8, .hex = TRUE };

static gboolean
is_hex (PpResultKind kind)
{
  return kind == PP_RESULT_BYTES || kind == PP_RESULT_ADDRESSES;
}

/* Bytes are printed in hex, but numbers in a script are decimal, so two bare digits could be either. */
static gboolean
is_ambiguous (PpResultKind kind, const char *word)
{
  return is_hex (kind) && strlen (word) == 2 && strspn (word, "0123456789") == 2 && word[0] != '0';
}

static gboolean
fail_ambiguous (const char *word, GError **error)
{
  /* Translators: a number such as 50, then two more ways to write one, such as 0x50 and 0x32. */
  return pp_fail (error, PP_ERROR_FILE, _ ("“%s” could be hex or decimal; write 0x%s or 0x%02x"), word, word,
                  (guint) g_ascii_strtoull (word, NULL, 10));
}

static gboolean
parse_number (PpResultKind kind, const char *word, double *number, GError **error)
{
  return is_ambiguous (kind, word) ? fail_ambiguous (word, error)
                                   : pp_words_parse_number (word, number, error);
}

static gboolean
append_byte (GByteArray *bytes, PpResultKind kind, const char *word, GError **error)
{
  g_auto (PpValue) value = { 0 };
  double number = 0;

  if (strlen (word) == 2 && strspn (word, HEX_DIGITS) == 2 && strspn (word, "0123456789") < 2)
    number = (double) g_ascii_strtoull (word, NULL, 16);
  else if (!parse_number (kind, word, &number, error)
           || !pp_type_from_number (&byte_type, number, &value, error))
    return FALSE;
  g_byte_array_append (bytes, &(guint8){ (guint8) number }, 1);
  return TRUE;
}

static int
compare_bytes (gconstpointer a, gconstpointer b)
{
  return *(const guint8 *) a - *(const guint8 *) b;
}

/* Bytes are written as they are printed, in hex pairs. A scan finds addresses in rising order. */
static PpResult *
parse_list (PpResultKind kind, const char *text, GError **error)
{
  g_auto (GStrv) words = g_strsplit_set (text, " \t", -1);
  g_autoptr (GByteArray) bytes = g_byte_array_new ();
  double number;

  if (g_ascii_strcasecmp (text, "unknown") == 0)
    return pp_result_new_bytes (kind, NULL, 0);
  if (!is_hex (kind) && pp_words_parse_number (text, &number, NULL))
    return pp_result_new_number (number);

  for (char **word = words; *word != NULL; word++)
    {
      gboolean one_digit = strlen (*word + (g_ascii_strncasecmp (*word, "0x", 2) == 0 ? 2 : 0)) == 1;

      if (**word == '\0')
        continue;
      if (kind == PP_RESULT_BYTES && !one_digit)
        {
          g_autoptr (GByteArray) row = pp_text_unhex (*word, error);

          if (row == NULL)
            return NULL;
          g_byte_array_append (bytes, row->data, row->len);
        }
      else if ((!is_hex (kind) && !parse_number (kind, *word, &number, error))
               || !append_byte (bytes, kind, *word, error))
        return NULL;
    }
  if (kind == PP_RESULT_ADDRESSES)
    g_byte_array_sort (bytes, compare_bytes);
  return pp_result_new_bytes (kind, bytes->data, bytes->len);
}

static gboolean
shares_any (const PpResult *a, const PpResult *b)
{
  for (gsize i = 0; i < a->count; i++)
    for (gsize j = 0; j < b->count; j++)
      if (a->numbers[i] == b->numbers[j])
        return TRUE;
  return FALSE;
}

static gboolean
init_comparison (PpResultCriterion *self, const PpStep *step, GError **error)
{
  static const PpType number_type = { PP_KIND_NUMBER };
  g_auto (GStrv) words = g_strdupv (step->words);
  PpStep in_hex = *step;
  double number;

  for (guint i = 0; words[i] != NULL; i++)
    if (!pp_words_parse_number (words[i], &number, error))
      return FALSE;
    else if (is_ambiguous (self->kind, words[i]))
      {
        self->ambiguous = step->words[i];
        g_free (words[i]);
        words[i] = g_strconcat ("0x", step->words[i], NULL);
      }

  in_hex.words = words;
  return pp_criterion_init (&self->criterion, step, &number_type, error)
         && pp_criterion_init (&self->in_hex, &in_hex, &number_type, error);
}

void
pp_result_criterion_clear (PpResultCriterion *self)
{
  pp_criterion_clear (&self->criterion);
  pp_criterion_clear (&self->in_hex);
  g_clear_pointer (&self->listed, pp_result_free);
}

gboolean
pp_result_criterion_init (PpResultCriterion *self, const PpStep *step, PpResultKind kind, GError **error)
{
  self->kind = kind;
  if (step->sign != PP_SIGN_EQUAL && step->sign != PP_SIGN_UNEQUAL)
    return init_comparison (self, step, error);

  self->listed = parse_list (kind, step->words[0], error);
  if (self->listed == NULL)
    return FALSE;
  self->criterion.sign = step->sign;
  self->criterion.value =
      (PpValue){ self->listed->count > 0 ? 0 : PP_UNKNOWN, g_strdup (self->listed->text) };
  return TRUE;
}

gboolean
pp_result_criterion_is_clear (const PpResultCriterion *self, const PpResult *result, GError **error)
{
  return self->ambiguous == NULL || result == NULL || result->count != 1
         || pp_criterion_allows (&self->criterion, result->numbers[0], NULL)
                == pp_criterion_allows (&self->in_hex, result->numbers[0], NULL)
         || fail_ambiguous (self->ambiguous, error);
}

gboolean
pp_result_criterion_allows (const PpResultCriterion *self, const PpResult *result)
{
  if (result == NULL || result->count == 0)
    return pp_criterion_allows (&self->criterion, PP_UNKNOWN, NULL);
  if (self->listed == NULL)
    return result->count == 1 && pp_criterion_allows (&self->criterion, result->numbers[0], NULL);

  /* "ff ff" is not what "!= ff" hopes for, nor is "0x3c 0x68" what "!= 0x68" does. */
  if (self->criterion.sign == PP_SIGN_UNEQUAL && self->listed->count > 0
      && (self->kind == PP_RESULT_ADDRESSES
              ? shares_any (self->listed, result)
              : self->kind == PP_RESULT_BYTES && self->listed->count != result->count))
    return FALSE;
  return pp_criterion_allows (&self->criterion, 0, result->text);
}

char *
pp_result_criterion_describe (const PpResultCriterion *self)
{
  if (self->listed != NULL)
    return pp_criterion_describe (&self->criterion, &(PpType){ PP_KIND_TEXT });
  return pp_criterion_describe (&self->criterion, &(PpType){ PP_KIND_INTEGER, .hex = is_hex (self->kind) });
}
