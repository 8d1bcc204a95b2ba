/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "model/pp-model-private.h"

struct _PpAction
{
  GObject parent_instance;

  char *name;
  PpActionSpec spec;
  guint n_arguments;
  GStringChunk *strings;
};

G_DEFINE_FINAL_TYPE (PpAction, pp_action, G_TYPE_OBJECT)

static void
keep (PpAction *self, const char **text)
{
  if (*text != NULL)
    *text = g_string_chunk_insert (self->strings, *text);
}

static void
clear_spec (PpAction *self)
{
  for (; self->n_arguments > 0; self->n_arguments--)
    pp_type_clear (&self->spec.arguments[self->n_arguments - 1].type);
  g_clear_object (&self->spec.group);
  g_string_chunk_clear (self->strings);
}

static gboolean
arguments_equal (const PpArgument *a, const PpArgument *b)
{
  return g_strcmp0 (a->name, b->name) == 0 && g_strcmp0 (a->label, b->label) == 0
         && g_strcmp0 (a->fallback, b->fallback) == 0 && g_strcmp0 (a->example, b->example) == 0
         && pp_type_equal (&a->type, &b->type);
}

static gboolean
specs_equal (const PpActionSpec *a, const PpActionSpec *b)
{
  for (guint i = 0; i < PP_MAX_ARGUMENTS; i++)
    if (!arguments_equal (&a->arguments[i], &b->arguments[i]))
      return FALSE;
  return g_strcmp0 (a->label, b->label) == 0 && g_strcmp0 (a->help, b->help) == 0 && a->flags == b->flags
         && a->group == b->group;
}

static void
pp_action_finalize (GObject *object)
{
  PpAction *self = PP_ACTION (object);

  clear_spec (self);
  g_string_chunk_free (self->strings);
  g_free (self->name);
  G_OBJECT_CLASS (pp_action_parent_class)->finalize (object);
}

static void
pp_action_class_init (PpActionClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = pp_action_finalize;
  g_signal_new ("changed", PP_TYPE_ACTION, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
pp_action_init (PpAction *self)
{
  self->strings = g_string_chunk_new (256);
}

void
pp_arguments_clear (PpArguments *arguments)
{
  for (guint i = 0; i < PP_MAX_ARGUMENTS; i++)
    pp_value_clear (&arguments->values[i]);
}

PpAction *
pp_action_new (const char *name, const PpActionSpec *spec)
{
  PpAction *self = g_object_new (PP_TYPE_ACTION, NULL);

  self->name = g_strdup (name);
  pp_action_declare (self, spec);
  return self;
}

gboolean
pp_action_declare (PpAction *self, const PpActionSpec *spec)
{
  gboolean changed = !specs_equal (&self->spec, spec);

  clear_spec (self);
  self->spec = *spec;
  if (spec->group != NULL)
    g_object_ref (spec->group);
  keep (self, &self->spec.label);
  keep (self, &self->spec.help);
  for (guint i = 0; i < PP_MAX_ARGUMENTS && spec->arguments[i].name != NULL; i++)
    {
      PpArgument *argument = &self->spec.arguments[self->n_arguments++];

      pp_type_copy (&argument->type, &spec->arguments[i].type);
      keep (self, &argument->name);
      keep (self, &argument->label);
      keep (self, &argument->fallback);
      keep (self, &argument->example);
    }
  return changed;
}

const char *
pp_action_get_name (PpAction *self)
{
  return self->name;
}

const PpActionSpec *
pp_action_get_spec (PpAction *self)
{
  return &self->spec;
}

gboolean
pp_action_has (PpAction *self, PpActionFlags any_of)
{
  return (self->spec.flags & any_of) != 0;
}

gboolean
pp_action_gives (PpAction *self, PpQuantity quantity)
{
  for (guint i = 0; i < PP_MAX_GIVEN && self->spec.gives[i] != PP_QUANTITY_OTHER; i++)
    if (self->spec.gives[i] == quantity)
      return TRUE;
  return FALSE;
}

PpDevice *
pp_action_get_device (PpAction *self)
{
  return self->spec.group != NULL ? pp_group_get_device (self->spec.group) : NULL;
}

guint
pp_action_count_arguments (PpAction *self)
{
  return self->n_arguments;
}

char *
pp_action_dup_usage (PpAction *self)
{
  GString *usage = g_string_new (self->name);

  for (guint i = 0; i < self->n_arguments; i++)
    {
      g_autofree char *name = g_ascii_strup (self->spec.arguments[i].name, -1);

      g_string_append_printf (usage, self->spec.arguments[i].fallback != NULL ? " [%s]" : " %s", name);
    }
  return g_string_free (usage, FALSE);
}

gboolean
pp_action_parse (PpAction *self, const char *const *words, PpArguments *arguments, GError **error)
{
  g_autofree char *usage = pp_action_dup_usage (self);
  guint n_words = words != NULL ? g_strv_length ((char **) words) : 0;

  for (guint i = 0; i < self->n_arguments; i++)
    {
      const PpArgument *argument = &self->spec.arguments[i];
      const char *word = i < n_words ? words[i] : argument->fallback;
      g_autofree char *rest = NULL;

      if (word == NULL)
        /* Translators: the name of an argument, then a form such as "tone FREQUENCY LENGTH". */
        return pp_fail (error, PP_ERROR_USAGE, _ ("The argument “%s” is missing; write: %s"), argument->name,
                        usage);
      if (i + 1 == self->n_arguments && i < n_words
          && (argument->type.kind == PP_KIND_TEXT || argument->type.kind == PP_KIND_BYTES))
        {
          rest = g_strjoinv (" ", (char **) words + i);
          word = rest;
          n_words = self->n_arguments;
        }
      if (!pp_type_parse (&argument->type, word, &arguments->values[i], error))
        {
          g_prefix_error (error, "%s, %s: ", self->name, argument->name);
          return FALSE;
        }
    }

  if (n_words > self->n_arguments)
    return pp_fail (error, PP_ERROR_USAGE, _ ("There are too many arguments; write: %s"), usage);
  return TRUE;
}

char *
pp_action_format (PpAction *self, const PpArguments *arguments)
{
  GString *line = g_string_new (self->name);

  for (guint i = 0; i < self->n_arguments; i++)
    {
      const PpValue *value = &arguments->values[i];
      g_autofree char *word = pp_type_format (&self->spec.arguments[i].type, value->number, value->text);
      g_autofree char *quoted =
          *word == '\0' || strpbrk (word, " \"'\\#") != NULL ? g_shell_quote (word) : NULL;

      g_string_append_printf (line, " %s", quoted != NULL ? quoted : word);
    }
  return g_string_free (line, FALSE);
}
