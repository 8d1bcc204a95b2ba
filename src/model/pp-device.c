/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "model/pp-model-private.h"

struct _PpDevice
{
  GObject parent_instance;

  PpAction *action;
  PpArguments arguments;
  char *wiring;
  char *scope;
};

G_DEFINE_FINAL_TYPE (PpDevice, pp_device, G_TYPE_OBJECT)

static char *
describe_wiring (PpAction *action, const PpArguments *arguments)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < pp_action_count_arguments (action); i++)
    {
      const PpArgument *argument = &pp_action_get_spec (action)->arguments[i];
      const PpValue *value = &arguments->values[i];
      g_autofree char *plain = pp_type_format (&argument->type, value->number, value->text);

      g_string_append (text, i > 0 ? " · " : "");
      g_string_append_printf (
          text, _ ("%s: %s"), argument->label,
          argument->type.choice_labels != NULL ? argument->type.choice_labels[(guint) value->number] : plain);
      if (argument->type.unit != NULL)
        g_string_append_printf (text, "\u00a0%s", argument->type.unit);
    }
  return g_string_free (text, FALSE);
}

static void
pp_device_finalize (GObject *object)
{
  PpDevice *self = PP_DEVICE (object);

  g_object_unref (self->action);
  pp_arguments_clear (&self->arguments);
  g_free (self->wiring);
  g_free (self->scope);

  G_OBJECT_CLASS (pp_device_parent_class)->finalize (object);
}

static void
pp_device_class_init (PpDeviceClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = pp_device_finalize;
}

static void
pp_device_init (PpDevice *self)
{
}

PpDevice *
pp_device_new (PpAction *action, const PpArguments *arguments)
{
  PpDevice *self = g_object_new (PP_TYPE_DEVICE, NULL);

  /* The board's own action is about to lose the pins that this device takes. */
  self->action = pp_action_new (pp_action_get_name (action), pp_action_get_spec (action));
  for (guint i = 0; i < PP_MAX_ARGUMENTS; i++)
    self->arguments.values[i] =
        (PpValue){ arguments->values[i].number, g_strdup (arguments->values[i].text) };
  self->wiring = describe_wiring (action, arguments);
  return self;
}

const char *
pp_device_get_label (PpDevice *self)
{
  return pp_action_get_spec (self->action)->label;
}

const char *
pp_device_get_wiring (PpDevice *self)
{
  return self->wiring;
}

PpAction *
pp_device_get_action (PpDevice *self)
{
  return self->action;
}

const PpArguments *
pp_device_get_arguments (PpDevice *self)
{
  return &self->arguments;
}

gboolean
pp_device_matches (PpDevice *self, PpAction *action, const PpArguments *arguments)
{
  /* A choice is compared by its name, since its place depends on which pins were free. */
  for (guint i = 0; i < PP_MAX_ARGUMENTS; i++)
    {
      const PpValue *own = &self->arguments.values[i];

      if (own->text != NULL ? g_strcmp0 (own->text, arguments->values[i].text) != 0
                            : own->number != arguments->values[i].number)
        return FALSE;
    }
  return g_str_equal (pp_action_get_name (self->action), pp_action_get_name (action));
}

const char *
pp_device_get_scope (PpDevice *self)
{
  return self->scope;
}

void
pp_device_set_scope (PpDevice *self, const char *stem, guint number)
{
  g_free (self->scope);
  self->scope = g_strdup_printf ("%s.%u", stem, number);
}
