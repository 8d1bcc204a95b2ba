/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "script/pp-script.h"

#include <glib/gi18n.h>
#include <math.h>

#include "base/pp-error.h"
#include "base/pp-limits.h"
#include "base/pp-text.h"

#define DEFAULT_SWEEP_PERIOD PP_MS (50)

static const char *const keywords[] = { "set",   "get", "do",     "wait", "expect",
                                        "sweep", "ask", "repeat", "end",  NULL };

static const char *const usages[] = {
  "set CHANNEL VALUE",
  "get CHANNEL",
  "do ACTION [ARGUMENT…]",
  "wait TIME",
  "expect CHANNEL VALUE|LOW..HIGH|>VALUE [within TIME] [for TIME] [\"NOTE\"]",
  "sweep CHANNEL FROM..TO [step SIZE] [every TIME]",
  "ask \"TEXT\"",
  "repeat COUNT",
  "end",
};

/* What other languages call our steps. */
static const char *const synonyms[][2] = {
  { "sleep", "wait" },   { "delay", "wait" },  { "pause", "wait" }, { "assert", "expect" },
  { "check", "expect" }, { "read", "get" },    { "write", "set" },  { "loop", "repeat" },
  { "prompt", "ask" },   { "confirm", "ask" },
};

static void
step_free (PpStep *step)
{
  g_free (step->text);
  g_free (step->name);
  g_strfreev (step->words);
  g_free (step->note);
  g_free (step);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpStep, step_free)

static void
mistake_free (gpointer data)
{
  g_free (((PpMistake *) data)->message);
  g_free (data);
}

static int
find_word (const char *const *words, const char *word)
{
  for (int i = 0; words[i] != NULL; i++)
    if (g_ascii_strcasecmp (words[i], word) == 0)
      return i;
  return -1;
}

static gboolean
fail_missing (const PpStep *step, GError **error)
{
  /* Translators: the form of a step, such as "wait TIME". */
  return pp_fail (error, PP_ERROR_FILE, _ ("Something is missing; write: %s"), usages[step->kind]);
}

static gboolean
fail_unknown (const char *word, const char *near, GError **error)
{
  return pp_fail (error, PP_ERROR_FILE, _ ("Unknown word “%s”; did you mean “%s”?"), word, near);
}

static gboolean
fail_extra (const PpStep *step, const char *word, GError **error)
{
  /* Translators: a word, then the form of a step, such as "wait TIME". */
  return pp_fail (error, PP_ERROR_FILE, _ ("“%s” does not belong here; write: %s"), word, usages[step->kind]);
}

/* A word that must be there; only a quoted one may be empty. */
static char *
take_word (PpStep *step, PpWords *words, GError **error)
{
  gboolean quoted = pp_words_at_quote (words);
  char *word = pp_words_take (words, TRUE, error);

  if (word != NULL && *word == '\0' && !quoted)
    {
      g_clear_pointer (&word, g_free);
      fail_missing (step, error);
    }
  return word;
}

static gboolean
take_number (PpStep *step, PpWords *words, double *number, GError **error)
{
  g_autofree char *word = take_word (step, words, error);

  return word != NULL && pp_words_parse_number (word, number, error);
}

static gboolean
take_time (PpStep *step, PpWords *words, PpTime *time, GError **error)
{
  static const char *const units[] = { "ms", "s", "min", NULL };
  g_autofree char *word = take_word (step, words, error);
  g_autofree char *plain = word != NULL ? pp_number_normalize (word, FALSE, error) : NULL;
  PpWords ahead = *words;
  g_autofree char *next = pp_words_take (&ahead, FALSE, NULL);
  g_autofree char *joined = NULL;

  if (plain == NULL)
    return FALSE;
  if (next == NULL || find_word (units, next) < 0)
    return pp_time_parse (plain, time, error);
  *words = ahead;
  joined = g_strconcat (plain, next, NULL);
  return pp_time_parse (joined, time, error);
}

static gboolean
take_positive_time (PpStep *step, PpWords *words, PpTime *time, GError **error)
{
  return take_time (step, words, time, error)
         && (*time > 0 || pp_fail (error, PP_ERROR_FILE, _ ("The time must be above 0")));
}

static gboolean
take_note (PpStep *step, PpWords *words, GError **error)
{
  g_autofree char *note = pp_words_take_rest (words, error);

  step->note = note != NULL ? pp_text_clean (note, -1) : NULL;
  return note != NULL;
}

/* The two named options of expect or sweep, and the note, in any order and each once. */
static gboolean
take_options (PpStep *step, PpWords *words, GError **error)
{
  gboolean sweep = step->kind == PP_STEP_SWEEP;
  const char *const options[] = { sweep ? "every" : "within", sweep ? "step" : "for", NULL };
  gboolean given[2] = { FALSE, FALSE };

  while (!pp_words_at_end (words))
    {
      g_autofree char *word = NULL;
      int option;

      if (step->note == NULL && pp_words_at_quote (words))
        {
          if (!take_note (step, words, error))
            return FALSE;
          continue;
        }
      word = pp_words_take (words, FALSE, error);
      if (word == NULL)
        return FALSE;
      option = find_word (options, word);
      if (option < 0 && pp_text_suggest (word, options) != NULL)
        return fail_unknown (word, pp_text_suggest (word, options), error);
      if (option < 0 || given[option])
        return fail_extra (step, word, error);
      given[option] = TRUE;
      if (sweep && option == 1
              ? !take_number (step, words, &step->count, error)
              : !take_positive_time (step, words, option == 0 ? &step->time : &step->hold, error))
        return FALSE;
    }
  return TRUE;
}

/* "5", "> 5", "1..5" or "5 +- 1". Whatever must be a number is read into @numbers. */
static gboolean
take_operands (PpStep *step, PpWords *words, double numbers[2], GError **error)
{
  PpSign sign = pp_words_take_sign (words);

  if (sign == PP_SIGN_RANGE || sign == PP_SIGN_TOLERANCE)
    return fail_missing (step, error);
  step->sign = sign == PP_SIGN_NONE ? PP_SIGN_EQUAL : sign;
  step->words = g_new0 (char *, 3);
  words->wants_value = TRUE;
  step->words[0] = take_word (step, words, error);
  if (step->words[0] == NULL)
    return FALSE;

  if (step->sign == PP_SIGN_EQUAL)
    {
      PpWords ahead = *words;

      sign = pp_words_take_sign (&ahead);
      if (sign == PP_SIGN_RANGE || sign == PP_SIGN_TOLERANCE)
        {
          *words = ahead;
          step->sign = sign;
          step->words[1] = take_word (step, words, error);
          if (step->words[1] == NULL)
            return FALSE;
        }
    }

  for (guint i = 0; step->sign > PP_SIGN_UNEQUAL && step->words[i] != NULL; i++)
    if (!pp_words_parse_number (step->words[i], &numbers[i], error))
      return FALSE;
  return TRUE;
}

static gboolean
parse_expect (PpStep *step, PpWords *words, GError **error)
{
  double numbers[2] = { 0, 0 };

  if (!take_operands (step, words, numbers, error))
    return FALSE;
  if (step->sign == PP_SIGN_RANGE ? numbers[0] > numbers[1]
                                  : step->sign == PP_SIGN_TOLERANCE && numbers[1] < 0)
    return pp_fail (error, PP_ERROR_FILE, _ ("The range is empty; write the lower limit first"));
  return take_options (step, words, error);
}

static gboolean
parse_sweep (PpStep *step, PpWords *words, GError **error)
{
  double ends[2] = { 0, 0 };

  step->time = DEFAULT_SWEEP_PERIOD;
  step->count = 1;
  if (!take_operands (step, words, ends, error))
    return FALSE;
  if (step->sign != PP_SIGN_RANGE)
    return fail_missing (step, error);
  if (!take_options (step, words, error))
    return FALSE;
  if (ends[1] < ends[0])
    step->count = fabs (step->count);
  if (step->count <= 0 || fabs (ends[1] - ends[0]) / step->count > PP_MAX_REPEAT_COUNT)
    return pp_fail (error, PP_ERROR_FILE, _ ("The step must be above 0, and give at most %d values"),
                    PP_MAX_REPEAT_COUNT);
  return TRUE;
}

static gboolean
parse_set (PpStep *step, PpWords *words, GError **error)
{
  PpWords ahead = *words;

  if (pp_words_take_sign (&ahead) == PP_SIGN_EQUAL)
    *words = ahead;
  words->wants_value = TRUE;
  if (pp_words_at_end (words))
    return fail_missing (step, error);
  step->words = g_new0 (char *, 2);
  step->words[0] = pp_words_take_rest (words, error);
  return step->words[0] != NULL;
}

static gboolean
parse_do (PpStep *step, PpWords *words, GError **error)
{
  g_autoptr (GStrvBuilder) arguments = g_strv_builder_new ();

  while (!pp_words_at_end (words))
    {
      g_autofree char *word = pp_words_take (words, FALSE, error);

      if (word == NULL)
        return FALSE;
      g_strv_builder_add (arguments, word);
    }
  step->words = g_strv_builder_end (arguments);
  return TRUE;
}

static gboolean
parse_repeat (PpStep *step, PpWords *words, GError **error)
{
  if (!take_number (step, words, &step->count, error))
    return FALSE;
  if (step->count < 1 || step->count > PP_MAX_REPEAT_COUNT || step->count != floor (step->count))
    return pp_fail (error, PP_ERROR_FILE, _ ("The count must be a whole number from 1 to %d"),
                    PP_MAX_REPEAT_COUNT);
  return TRUE;
}

static gboolean
parse_body (PpStep *step, PpWords *words, GError **error)
{
  g_autofree char *name = NULL;

  switch (step->kind)
    {
    case PP_STEP_WAIT:
      return take_time (step, words, &step->time, error);
    case PP_STEP_ASK:
      return take_note (step, words, error) && (*step->note != '\0' || fail_missing (step, error));
    case PP_STEP_REPEAT:
      return parse_repeat (step, words, error);
    case PP_STEP_END:
      return TRUE;
    default:
      break;
    }

  name = take_word (step, words, error);
  if (name == NULL)
    return FALSE;
  /* Labels have their accents composed. */
  step->name = g_utf8_normalize (name, -1, G_NORMALIZE_NFC);
  switch (step->kind)
    {
    case PP_STEP_SET:
      return parse_set (step, words, error);
    case PP_STEP_DO:
      return parse_do (step, words, error);
    case PP_STEP_EXPECT:
      return parse_expect (step, words, error);
    case PP_STEP_SWEEP:
      return parse_sweep (step, words, error);
    default:
      return !pp_words_at_quote (words) || take_note (step, words, error);
    }
}

/* A typo still gives the kind that was meant, so that a misspelt "repeat" or "end" is one mistake, not two.
 */
static gboolean
take_keyword (PpWords *words, int *kind, GError **error)
{
  g_autofree char *word = pp_words_take (words, FALSE, error);
  const char *near;

  if (word == NULL)
    return FALSE;
  *kind = find_word (keywords, word);
  if (*kind >= 0)
    return TRUE;

  near = pp_text_suggest (word, keywords);
  for (gsize i = 0; i < G_N_ELEMENTS (synonyms); i++)
    if (g_ascii_strcasecmp (synonyms[i][0], word) == 0)
      near = synonyms[i][1];
  if (near == NULL)
    /* Translators: the last placeholder is a list of keywords, which are not translated. */
    return pp_fail (error, PP_ERROR_FILE, _ ("Unknown word “%s”; a step begins with one of: %s"), word,
                    "set, get, do, wait, expect, sweep, ask, repeat, end");
  *kind = find_word (keywords, near);
  return fail_unknown (word, near, error);
}

static gboolean
parse_step (PpStep *step, PpWords *words, GError **error)
{
  g_autofree char *extra = NULL;

  if (!parse_body (step, words, error))
    return FALSE;
  if (pp_words_at_end (words))
    return TRUE;
  extra = pp_words_take_rest (words, error);
  return extra != NULL && fail_extra (step, extra, error);
}

static gboolean
nest (PpScript *self, PpStep *step, GError **error)
{
  if (step->kind == PP_STEP_REPEAT)
    {
      g_array_append_val (self->open, self->steps->len);
      if (self->open->len > PP_MAX_REPEAT_DEPTH)
        return pp_fail (error, PP_ERROR_FILE, _ ("Repeats can be nested at most %d deep"),
                        PP_MAX_REPEAT_DEPTH);
    }
  else if (step->kind == PP_STEP_END)
    {
      if (self->open->len == 0)
        return pp_fail (error, PP_ERROR_FILE, _ ("This “end” has no “repeat” before it"));
      step->depth--;
      step->opener = g_array_index (self->open, guint, step->depth);
      g_array_set_size (self->open, step->depth);
      if (step->opener + 1 == self->steps->len && self->mistakes->len == 0)
        return pp_fail (error, PP_ERROR_FILE, _ ("There are no steps to run"));
    }
  return TRUE;
}

/* A script of a newer version is not parsed further, so its version is the only mistake. */
static gboolean
take_version (PpScript *self, PpWords *words, GError **error)
{
  g_autofree char *rest =
      pp_words_take_sign (words) <= PP_SIGN_EQUAL ? pp_words_take_rest (words, NULL) : NULL;
  double version = 0;

  if (rest == NULL || !pp_words_parse_number (rest, &version, NULL) || version < 1
      || version != floor (version))
    return pp_fail (error, PP_ERROR_FILE, _ ("Something is missing; write: %s"),
                    "version " G_STRINGIFY (PP_SCRIPT_VERSION));
  if (version <= PP_SCRIPT_VERSION)
    return TRUE;
  self->newer = TRUE;
  g_ptr_array_set_size (self->steps, 0);
  g_ptr_array_set_size (self->mistakes, 0);
  g_array_set_size (self->open, 0);
  return pp_fail (error, PP_ERROR_FILE, _ ("It is in format %u, from a newer Pinpanel; please upgrade"),
                  (guint) MIN (version, G_MAXINT));
}

static gboolean
skip_word (PpWords *words, const char *wanted)
{
  PpWords ahead = *words;
  g_autofree char *word = pp_words_take (&ahead, TRUE, NULL);

  if (word == NULL || g_ascii_strcasecmp (word, wanted) != 0)
    return FALSE;
  *words = ahead;
  return TRUE;
}

static gboolean
parse_line (PpScript *self, const char *line, GError **error)
{
  PpWords words = { .at = line };
  g_autoptr (PpStep) step = NULL;
  const char *start;
  int kind = -1;
  gboolean valid;

  if (strlen (line) > PP_MAX_LINE_BYTES)
    return pp_fail (error, PP_ERROR_FILE, _ ("The line is longer than the limit of %d bytes"),
                    PP_MAX_LINE_BYTES);
  if (pp_words_at_end (&words))
    return TRUE;
  if (skip_word (&words, "version"))
    return take_version (self, &words, error);
  if (self->steps->len >= PP_MAX_SCRIPT_STEPS)
    return self->mistakes->len > 0
           || pp_fail (error, PP_ERROR_FILE, _ ("A script can have at most %d steps"), PP_MAX_SCRIPT_STEPS);

  start = words.at;
  valid = take_keyword (&words, &kind, error);
  if (kind < 0)
    return FALSE;
  step = g_new (PpStep, 1);
  *step = (PpStep){ .kind = (PpStepKind) kind, .line = self->lines, .depth = self->open->len };
  valid = valid && parse_step (step, &words, error);
  valid = nest (self, step, valid ? error : NULL) && valid;
  step->text = pp_text_clean (start, words.last_end - start);
  if (valid || step->kind == PP_STEP_REPEAT)
    g_ptr_array_add (self->steps, g_steal_pointer (&step));
  return valid;
}

static void
clear (gpointer data)
{
  PpScript *self = data;

  g_ptr_array_unref (self->steps);
  g_ptr_array_unref (self->mistakes);
  g_array_unref (self->open);
}

const char *const *
pp_script_get_keywords (void)
{
  return keywords;
}

PpScript *
pp_script_new (guint lines_before)
{
  PpScript *self = g_rc_box_new0 (PpScript);

  self->steps = g_ptr_array_new_with_free_func ((GDestroyNotify) step_free);
  self->mistakes = g_ptr_array_new_with_free_func (mistake_free);
  self->open = g_array_new (FALSE, FALSE, sizeof (guint));
  self->lines = lines_before;
  self->continues = lines_before > 0;
  return self;
}

PpScript *
pp_script_ref (PpScript *self)
{
  return g_rc_box_acquire (self);
}

void
pp_script_unref (PpScript *self)
{
  g_rc_box_release_full (self, clear);
}

void
pp_script_add_mistake (PpScript *self, guint line, const char *message)
{
  PpMistake *mistake = g_new (PpMistake, 1);
  guint place = self->mistakes->len;

  *mistake = (PpMistake){ line, pp_text_clean (message, -1) };
  while (place > 0 && ((PpMistake *) self->mistakes->pdata[place - 1])->line > line)
    place--;
  g_ptr_array_insert (self->mistakes, (int) place, mistake);
  g_ptr_array_set_size (self->mistakes, (int) MIN (self->mistakes->len, PP_MAX_MISTAKES));
}

void
pp_script_add_line (PpScript *self, const char *line)
{
  g_autoptr (GError) error = NULL;

  self->lines++;
  if (!self->newer && self->mistakes->len < PP_MAX_MISTAKES && !parse_line (self, line, &error))
    pp_script_add_mistake (self, self->lines, error->message);
}

void
pp_script_finish (PpScript *self)
{
  if (self->steps->len < PP_MAX_SCRIPT_STEPS || self->mistakes->len == 0)
    for (guint i = 0; i < self->open->len && self->mistakes->len < PP_MAX_MISTAKES; i++)
      pp_script_add_mistake (self,
                             ((PpStep *) self->steps->pdata[g_array_index (self->open, guint, i)])->line,
                             _ ("This “repeat” has no “end”"));
  if (self->steps->len == 0 && self->mistakes->len == 0)
    pp_script_add_mistake (self, 0, _ ("There are no steps to run"));
}

PpScript *
pp_script_parse (const char *text)
{
  PpScript *self = pp_script_new (0);

  while (*text != '\0')
    {
      gsize length = strcspn (text, "\n");
      g_autofree char *line = g_strndup (text, length);

      pp_script_add_line (self, line);
      text += length + (text[length] == '\n');
    }
  pp_script_finish (self);
  return self;
}

PpScript *
pp_script_copy (const PpScript *self)
{
  PpScript *copy = pp_script_new (0);

  g_ptr_array_unref (copy->steps);
  copy->steps = g_ptr_array_ref (self->steps);
  for (guint i = 0; i < self->mistakes->len; i++)
    {
      const PpMistake *mistake = self->mistakes->pdata[i];

      pp_script_add_mistake (copy, mistake->line, mistake->message);
    }
  return copy;
}

char *
pp_script_locate (guint line, const char *message)
{
  /* Translators: the number of a line in a script, then what is wrong there. */
  return line > 0 ? g_strdup_printf (_ ("Line %u: %s"), line, message) : g_strdup (message);
}

gboolean
pp_script_is_valid (const PpScript *self, GError **error)
{
  g_autoptr (GString) all = g_string_new (NULL);

  for (guint i = 0; i < self->mistakes->len; i++)
    {
      const PpMistake *mistake = self->mistakes->pdata[i];
      g_autofree char *located = pp_script_locate (mistake->line, mistake->message);

      g_string_append_printf (all, "%s%s", i > 0 ? "\n" : "", located);
    }
  return self->mistakes->len == 0 || pp_fail (error, PP_ERROR_FILE, "%s", all->str);
}
