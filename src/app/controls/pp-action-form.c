/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/controls/pp-action-form.h"

#include <glib/gi18n.h>

#include "app/controls/pp-argument-field.h"
#include "app/controls/pp-binding.h"
#include "app/kit/pp-prompts.h"
#include "app/kit/pp-widgets.h"

typedef struct
{
  GtkWidget *caption;
  PpArgumentField *field;
  GtkWidget *unit;
} Row;

struct _PpActionForm
{
  PpSubjectView parent_instance;
  GtkLabel *help;
  GtkGrid *grid;
  GtkLabel *outcome;
  GtkWidget *button;
  GtkLabel *button_label;

  Row rows[PP_MAX_ARGUMENTS];
  guint n_rows;
  PpAction *shown; /* the action that the rows were made for; only compared */
  gboolean ran;    /* whether that action has been run */
  PpBinding *binding;
  char *verb;
  char *button_name;
  gboolean show_help;
};

enum
{
  PROP_VERB = PP_SUBJECT_VIEW_PROP_SUBJECT + 1,
  PROP_BUTTON_NAME,
  PROP_SUGGESTED,
  PROP_SHOW_HELP
};

static guint done_signal;

G_DEFINE_FINAL_TYPE (PpActionForm, pp_action_form, PP_TYPE_SUBJECT_VIEW)

static PpAction *
get_action (PpActionForm *self)
{
  return pp_subject_view_get_subject (PP_SUBJECT_VIEW (self));
}

static void
show_outcome (PpActionForm *self, const char *text, gboolean failed)
{
  pp_show_outcome (self->outcome, text, failed);
  pp_set_css_class (GTK_WIDGET (self->outcome), "monospace", !failed);
}

static void
on_finished (GObject *source, GAsyncResult *task, gpointer data)
{
  g_autoptr (PpActionForm) self = data;
  g_autoptr (PpResult) result = NULL;
  g_autoptr (GError) error = NULL;
  gboolean done = pp_connection_finish (PP_CONNECTION (source), task, &result, &error);

  if (gtk_widget_get_root (GTK_WIDGET (self)) == NULL)
    return;
  /* The form has had another action since. */
  if (!self->ran)
    {
      if (!done)
        pp_toast (GTK_WIDGET (self), "%s", error->message);
      return;
    }
  show_outcome (self, !done ? error->message : result != NULL ? result->text : NULL, !done);
  if (done)
    g_signal_emit (self, done_signal, 0);
}

static void
run (GtkWidget *widget, gpointer action)
{
  PpActionForm *self = PP_ACTION_FORM (widget);
  g_auto (GStrv) words = g_new0 (char *, PP_MAX_ARGUMENTS + 1);
  g_autoptr (GError) error = NULL;
  PpCommand *command;

  if (action != get_action (self))
    return;
  for (guint i = 0; i < self->n_rows; i++)
    words[i] = pp_argument_field_dup_word (self->rows[i].field, &pp_action_get_spec (action)->arguments[i]);
  self->ran = TRUE;
  command = pp_command_new_do (action, (const char *const *) words, &error);
  show_outcome (self, command == NULL ? error->message : NULL, command == NULL);
  if (command != NULL)
    pp_connection_run_async (pp_subject_view_get_connection (PP_SUBJECT_VIEW (self)), command, on_finished,
                             g_object_ref (self));
}

static void
on_submit (PpActionForm *self)
{
  PpAction *action = get_action (self);
  const PpActionSpec *spec;

  if (action == NULL || !gtk_widget_get_sensitive (self->button))
    return;
  spec = pp_action_get_spec (action);
  if (spec->flags & PP_ACTION_CONFIRM)
    pp_confirm (GTK_WIDGET (self), spec->label, spec->help, _ ("C_ontinue"), run, g_object_ref (action),
                g_object_unref);
  else
    run (GTK_WIDGET (self), action);
}

static void
set_row_count (PpActionForm *self, guint count)
{
  while (self->n_rows > count)
    gtk_grid_remove_row (self->grid, (int) --self->n_rows);
  for (; self->n_rows < count; self->n_rows++)
    {
      Row *row = &self->rows[self->n_rows];

      *row = (Row){ pp_label_new (NULL, "row-label"), g_object_new (PP_TYPE_ARGUMENT_FIELD, NULL),
                    pp_label_new (NULL, "dim-label") };
      g_object_set (row->caption, "wrap-mode", PANGO_WRAP_WORD, "hexpand", TRUE, NULL);
      gtk_label_set_wrap (GTK_LABEL (row->unit), FALSE);
      g_signal_connect_swapped (row->field, "activate", G_CALLBACK (on_submit), self);
      gtk_grid_attach (self->grid, row->caption, 0, (int) self->n_rows, 1, 1);
      gtk_grid_attach (self->grid, GTK_WIDGET (row->field), 1, (int) self->n_rows, 1, 1);
      gtk_grid_attach (self->grid, row->unit, 2, (int) self->n_rows, 1, 1);
    }
  gtk_widget_set_visible (GTK_WIDGET (self->grid), count > 0);
}

static void
describe (PpActionForm *self, const PpActionSpec *spec)
{
  pp_show_text (self->help, self->show_help ? spec->help : NULL);
  gtk_label_set_text (self->button_label, self->verb != NULL ? self->verb : spec->label);
  pp_set_accessible_label (self->button, "%s", self->button_name != NULL ? self->button_name : spec->label);
  for (guint i = 0; i < self->n_rows; i++)
    {
      const PpArgument *argument = &spec->arguments[i];
      const char *label = argument->label != NULL ? argument->label : argument->name;
      /* Translators: names a field; an action such as "Drive", then one of its arguments, such as "Speed". */
      g_autofree char *name = g_strdup_printf (_ ("%s: %s"), spec->label, label);

      gtk_label_set_text (GTK_LABEL (self->rows[i].caption), label);
      pp_argument_field_set_argument (self->rows[i].field, argument, name);
      pp_show_text (GTK_LABEL (self->rows[i].unit), argument->type.unit);
    }
}

static void
pp_action_form_changed (PpSubjectView *view)
{
  PpActionForm *self = PP_ACTION_FORM (view);
  PpAction *action = get_action (self);
  gboolean passive = action != NULL && pp_action_has (action, PP_ACTION_PASSIVE | PP_ACTION_SETUP);

  if (action != self->shown)
    {
      set_row_count (self, 0);
      show_outcome (self, NULL, FALSE);
      self->shown = action;
      self->ran = FALSE;
    }
  if (action != NULL)
    {
      set_row_count (self, pp_action_count_arguments (action));
      describe (self, pp_action_get_spec (action));
    }
  pp_binding_set_flags (self->binding, PP_BIND_TEXT | (passive ? PP_BIND_ONLINE : PP_BIND_DRIVES));
  pp_binding_set (self->binding, action != NULL ? pp_subject_view_get_connection (view) : NULL, NULL);
}

static void
replace_string (char **string, const GValue *value)
{
  g_free (*string);
  *string = g_value_dup_string (value);
}

static void
pp_action_form_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  PpActionForm *self = PP_ACTION_FORM (object);

  if (id == PP_SUBJECT_VIEW_PROP_SUBJECT)
    pp_subject_view_set_subject (PP_SUBJECT_VIEW (self), g_value_get_object (value));
  else if (id == PROP_VERB)
    replace_string (&self->verb, value);
  else if (id == PROP_BUTTON_NAME)
    replace_string (&self->button_name, value);
  else if (id == PROP_SUGGESTED)
    pp_set_css_class (self->button, "suggested-action", g_value_get_boolean (value));
  else
    self->show_help = g_value_get_boolean (value);
  pp_action_form_changed (PP_SUBJECT_VIEW (self));
}

static void
pp_action_form_finalize (GObject *object)
{
  g_free (PP_ACTION_FORM (object)->verb);
  g_free (PP_ACTION_FORM (object)->button_name);
  G_OBJECT_CLASS (pp_action_form_parent_class)->finalize (object);
}

static void
pp_action_form_class_init (PpActionFormClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GParamFlags flags = G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS;

  pp_subject_view_class_install_subject (PP_SUBJECT_VIEW_CLASS (klass), "action", PP_TYPE_ACTION);
  object_class->set_property = pp_action_form_set_property;
  object_class->finalize = pp_action_form_finalize;
  PP_SUBJECT_VIEW_CLASS (klass)->changed = pp_action_form_changed;
  g_object_class_install_property (object_class, PROP_VERB,
                                   g_param_spec_string ("verb", NULL, NULL, NULL, flags));
  g_object_class_install_property (object_class, PROP_BUTTON_NAME,
                                   g_param_spec_string ("button-name", NULL, NULL, NULL, flags));
  g_object_class_install_property (object_class, PROP_SUGGESTED,
                                   g_param_spec_boolean ("suggested", NULL, NULL, FALSE, flags));
  g_object_class_install_property (object_class, PROP_SHOW_HELP,
                                   g_param_spec_boolean ("show-help", NULL, NULL, FALSE, flags));
  done_signal =
      g_signal_new ("done", PP_TYPE_ACTION_FORM, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/controls/pp-action-form.ui");
  gtk_widget_class_bind_template_child (widget_class, PpActionForm, help);
  gtk_widget_class_bind_template_child (widget_class, PpActionForm, grid);
  gtk_widget_class_bind_template_child (widget_class, PpActionForm, outcome);
  gtk_widget_class_bind_template_child (widget_class, PpActionForm, button);
  gtk_widget_class_bind_template_child (widget_class, PpActionForm, button_label);
  gtk_widget_class_bind_template_callback (widget_class, on_submit);
}

static void
pp_action_form_init (PpActionForm *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->binding = pp_bind (self->button, NULL, NULL, PP_BIND_ONLINE | PP_BIND_TEXT, NULL, NULL);
}

GtkWidget *
pp_action_form_new (PpConnection *connection, PpAction *action, const char *verb)
{
  return g_object_new (PP_TYPE_ACTION_FORM, "connection", connection, "verb", verb, "action", action, NULL);
}
