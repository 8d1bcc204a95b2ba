/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "profile/pp-sketch-control.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "base/pp-limits.h"
#include "base/pp-text.h"
#include "profile/pp-profile-syntax.h"

#define LARGEST_NUMBER 1e15
#define SLIDER_DIGITS 3 /* of its range: about a thousand steps */

const char *const pp_sketch_control_keys[] = { "type", "send", "label", "unit",   "on", "off",
                                               "min",  "max",  "stop",  "digits", NULL };

static const char *const type_names[] = { "number", "switch", "button", "text", NULL };

/* These two give NULL for a key of another kind. */
static char **
find_text (const PpSketchControl *self, const char *key)
{
  char *const *texts[] = { &self->send, &self->label, &self->unit, &self->on, &self->off };

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    if (g_str_equal (key, pp_sketch_control_keys[1 + i]))
      return (char **) texts[i];
  return NULL;
}

static double *
find_number (const PpSketchControl *self, const char *key)
{
  const double *numbers[] = { &self->min, &self->max, &self->stop, &self->digits };
  gsize first = G_N_ELEMENTS (pp_sketch_control_keys) - 1 - G_N_ELEMENTS (numbers);

  for (gsize i = 0; i < G_N_ELEMENTS (numbers); i++)
    if (g_str_equal (key, pp_sketch_control_keys[first + i]))
      return (double *) numbers[i];
  return NULL;
}

/* Appends the bytes that the first @length characters of @text spell. FALSE at an escape that is none. */
static gboolean
unescape (GString *bytes, const char *text, gsize length)
{
  static const char letters[] = "nrt\\";

  for (const char *at = text; at < text + length; at++)
    if (*at != '\\')
      g_string_append_c (bytes, *at);
    else if (at[1] != '\0' && strchr (letters, at[1]) != NULL)
      g_string_append_c (bytes, "\n\r\t\\"[strchr (letters, *++at) - letters]);
    else if (at[1] == 'x' && g_ascii_isxdigit (at[2]) && g_ascii_isxdigit (at[3]))
      {
        g_string_append_c (bytes, (char) (g_ascii_xdigit_value (at[2]) * 16 + g_ascii_xdigit_value (at[3])));
        at += 3;
      }
    else
      return FALSE;
  return TRUE;
}

static gboolean
check_escapes (const char *text, GError **error)
{
  g_autoptr (GString) bytes = g_string_new (NULL);

  if (strlen (text) > PP_SKETCH_MAX_TEXT)
    return pp_fail (error, PP_ERROR_VALUE, _ ("What a control sends can have at most %d characters"),
                    PP_SKETCH_MAX_TEXT);
  return unescape (bytes, text, strlen (text))
         || pp_fail (error, PP_ERROR_VALUE,
                     _ ("In “%s”, a backslash must begin \\n, \\r, \\t, \\\\ or a byte such as \\x1b"), text);
}

/* Never with an exponent, which a sketch's parseFloat() cannot read. */
static char *
format_number (double number)
{
  char text[PP_NUMBER_SIZE];
  char *end;

  pp_number_format (text, number == 0 ? 0 : number);
  if (strchr (text, 'e') == NULL)
    return g_strdup (text);
  end = text
        + strlen (
            g_ascii_formatd (text, sizeof text, "%.12f", CLAMP (number, -LARGEST_NUMBER, LARGEST_NUMBER)));
  while (end[-1] == '0')
    end--;
  return g_strndup (text, (gsize) (end - text) - (end[-1] == '.'));
}

static gboolean
check_number (const PpSketchControl *self, GError **error)
{
  if (!isnan (self->min) != !isnan (self->max))
    return pp_fail (error, PP_ERROR_VALUE, _ ("Give both the lowest and the highest value, or neither"));
  if (self->min >= self->max)
    return pp_fail (error, PP_ERROR_VALUE, _ ("The lowest value must be below the highest"));
  return isnan (self->digits)
         || (self->digits >= 0 && self->digits <= PP_SKETCH_MAX_DIGITS
             && self->digits == floor (self->digits))
         || pp_fail (error, PP_ERROR_VALUE, _ ("A control can have 0 to %d decimals"), PP_SKETCH_MAX_DIGITS);
}

PpSketchControl *
pp_sketch_control_new (const char *name)
{
  PpSketchControl *self = g_new (PpSketchControl, 1);

  *self = (PpSketchControl){ g_strdup (name), .min = PP_UNKNOWN, .max = PP_UNKNOWN, .stop = PP_UNKNOWN,
                             .digits = PP_UNKNOWN };
  return self;
}

void
pp_sketch_control_free (PpSketchControl *self)
{
  for (const char *const *key = pp_sketch_control_keys; *key != NULL; key++)
    if (find_text (self, *key) != NULL)
      g_free (*find_text (self, *key));
  g_free (self->name);
  g_free (self);
}

gboolean
pp_sketch_control_set (PpSketchControl *self, const char *key, const char *value, GError **error)
{
  char **text = find_text (self, key);
  double *number = find_number (self, key);
  int type = pp_type_find_choice (&(PpType){ .choices = type_names }, value);
  gboolean on;

  if (!g_strv_contains (pp_sketch_control_keys, key))
    return pp_profile_fail_unknown (key, pp_sketch_control_keys, error);
  if (*value == '\0')
    return TRUE;

  if (number == &self->stop && g_ascii_isalpha (*value) && pp_profile_parse_flag (value, &on, NULL))
    *number = on;
  else if (number != NULL)
    return pp_profile_parse_number (value, number, error)
           && (fabs (*number) <= LARGEST_NUMBER
               || pp_fail (error, PP_ERROR_VALUE, _ ("“%s” is too large"), value));
  else if (text == NULL && type < 0)
    return pp_profile_fail_unknown (value, type_names, error);
  else if (text == NULL)
    self->type = (PpSketchControlType) type;
  else
    {
      g_free (*text);
      *text = g_strdup (value);
      return text == &self->label || text == &self->unit ? pp_profile_check_text (value, error)
                                                         : check_escapes (value, error);
    }
  return TRUE;
}

char *
pp_sketch_control_dup (const PpSketchControl *self, const char *key)
{
  const double *number = find_number (self, key);

  if (number != NULL)
    return isnan (*number) ? NULL : format_number (*number);
  return g_strdup (find_text (self, key) != NULL ? *find_text (self, key) : type_names[self->type]);
}

gboolean
pp_sketch_control_check_name (const char *name, GError **error)
{
  return (strlen (name) <= PP_MAX_NAME_BYTES
          && g_regex_match_simple ("^\\pL(?:[.-]?[\\pL\\pN_])*+\\z", name, 0, 0))
         || pp_fail (
             error, PP_ERROR_VALUE,
             _ ("A control needs a name of one word that begins with a letter, such as “kp” or “fan_speed”"));
}

gboolean
pp_sketch_control_check (const PpSketchControl *self, GError **error)
{
  PpType type = pp_sketch_control_get_value_type (self);
  g_auto (PpValue) stop = { 0 };

  if (!pp_sketch_control_check_name (self->name, error))
    return FALSE;
  if (self->send == NULL)
    return pp_fail (error, PP_ERROR_VALUE, _ ("“%s” sends nothing; give it a template such as P{}\\n"),
                    self->name);
  if (self->type != PP_SKETCH_BUTTON && strstr (self->send, PP_SKETCH_PLACEHOLDER) == NULL)
    return pp_fail (error, PP_ERROR_VALUE, _ ("“%s” needs {} where the value goes"), self->send);
  if (self->type != PP_SKETCH_NUMBER && !(isnan (self->min) && isnan (self->max) && isnan (self->digits)))
    return pp_fail (error, PP_ERROR_VALUE, _ ("Only a number has a range and decimals"));
  if (self->type != PP_SKETCH_SWITCH && (self->on != NULL || self->off != NULL))
    return pp_fail (error, PP_ERROR_VALUE, _ ("Only a switch has texts for on and off"));
  if (!check_number (self, error))
    return FALSE;
  if (isnan (self->stop))
    return TRUE;
  if (self->type > PP_SKETCH_SWITCH)
    return pp_fail (error, PP_ERROR_VALUE, _ ("Only a number or a switch can have a stop value"));
  if (pp_type_from_number (&type, self->stop, &stop, error))
    return TRUE;
  g_prefix_error (error, "%s: ", _ ("Stop value"));
  return FALSE;
}

PpType
pp_sketch_control_get_value_type (const PpSketchControl *self)
{
  gboolean ranged = self->min < self->max;
  double digits = ranged ? floor (SLIDER_DIGITS - log10 (self->max - self->min)) : SLIDER_DIGITS;

  if (self->type == PP_SKETCH_TEXT)
    return (PpType){ .kind = PP_KIND_TEXT, .max = PP_SKETCH_MAX_TEXT };
  if (self->type != PP_SKETCH_NUMBER)
    return (PpType){ .kind = PP_KIND_BOOL };
  return (PpType){ .kind = self->digits == 0 ? PP_KIND_INTEGER : PP_KIND_NUMBER,
                   .min = ranged ? self->min : 0,
                   .max = ranged ? self->max : 0,
                   .digits =
                       (int) CLAMP (isnan (self->digits) ? digits : self->digits, 0, PP_SKETCH_MAX_DIGITS),
                   .unit = self->unit };
}

GString *
pp_sketch_control_fill (const PpSketchControl *self, const PpValue *value)
{
  const char *word = value->number != 0 ? self->on : self->off;
  g_autofree char *number = format_number (value->number);
  GString *bytes = g_string_new (NULL);
  const char *at = self->send;

  if (self->type == PP_SKETCH_BUTTON && value->number == 0)
    return bytes;
  for (const char *place; (place = strstr (at, PP_SKETCH_PLACEHOLDER)) != NULL;
       at = place + strlen (PP_SKETCH_PLACEHOLDER))
    {
      unescape (bytes, at, (gsize) (place - at));
      if (word != NULL)
        unescape (bytes, word, strlen (word));
      else
        g_string_append (bytes, self->type == PP_SKETCH_TEXT ? value->text : number);
    }
  unescape (bytes, at, strlen (at));
  return bytes;
}

/* A text holds no line end. But a sketch may end its commands with any sign, and then that is in the
 * template, after the value. */
gboolean
pp_sketch_control_check_text (const PpSketchControl *self, const char *text, GError **error)
{
  const char *tail = strstr (self->send, PP_SKETCH_PLACEHOLDER) + strlen (PP_SKETCH_PLACEHOLDER);
  g_autoptr (GString) signs = g_string_new (NULL);

  unescape (signs, tail, strlen (tail));
  if (signs->str[0] == '"')
    g_string_assign (signs, "\"\\");
  for (const char *at = text; *at != '\0'; at++)
    if (g_ascii_ispunct (*at) && memchr (signs->str, *at, signs->len) != NULL)
      /* Translators: a punctuation mark. */
      return pp_fail (error, PP_ERROR_VALUE,
                      _ ("The text cannot hold “%c”, which would end the command early"), *at);
  return TRUE;
}

char
pp_sketch_control_get_closer (const PpSketchControl *self)
{
  const char *place = g_strrstr (self->send, PP_SKETCH_PLACEHOLDER);
  const char *tail = place != NULL ? place + strlen (PP_SKETCH_PLACEHOLDER) : self->send;
  g_autoptr (GString) bytes = g_string_new (NULL);
  gsize length;

  unescape (bytes, tail, strlen (tail));
  length = strlen (g_strchomp (bytes->str));
  if (length == 0 || g_ascii_isalnum (bytes->str[length - 1]))
    return '\0';
  return bytes->str[length - 1];
}

/* Sketches forgive letter case and blanks, so this does too. Returns the rest of @text after the first
 * @length characters of @template, or NULL. */
static const char *
skip_template (const char *text, const char *template, gsize length)
{
  g_autoptr (GString) bytes = g_string_new (NULL);

  unescape (bytes, template, length);
  for (gsize i = 0; i < bytes->len; i++)
    {
      text += strspn (text, " \t");
      if (g_ascii_isspace (bytes->str[i]))
        continue;
      if (*text == '\0' || g_ascii_tolower (*text++) != g_ascii_tolower (bytes->str[i]))
        return NULL;
    }
  return text + strspn (text, " \t");
}

gsize
pp_sketch_control_match (const PpSketchControl *self, const char *text, double *value)
{
  const char *place = strstr (self->send, PP_SKETCH_PLACEHOLDER);
  const char *start =
      self->type <= PP_SKETCH_SWITCH ? skip_template (text, self->send, (gsize) (place - self->send)) : NULL;
  const char *words[] = { self->off != NULL ? self->off : "0", self->on != NULL ? self->on : "1" };
  const char *end = NULL;
  char *number_end;

  for (gsize i = 0;
       i < G_N_ELEMENTS (words) && start != NULL && self->type == PP_SKETCH_SWITCH && end == NULL; i++)
    {
      end = skip_template (start, words[i], strlen (words[i]));
      end = end != NULL && g_ascii_isalnum (*end) && g_ascii_isalnum (end[-1]) ? NULL : end;
      *value = (double) i;
    }
  if (start != NULL && self->type == PP_SKETCH_NUMBER && strchr ("+-.0123456789", *start) != NULL)
    {
      *value = g_ascii_strtod (start, &number_end);
      end = number_end > start && !isnan (*value) ? number_end : NULL;
    }
  if (end == NULL)
    return 0;
  place += strlen (PP_SKETCH_PLACEHOLDER);
  return 1 + (gsize) (start - text)
         + (skip_template (end, place, strlen (place)) != NULL ? strlen (place) : 0);
}
