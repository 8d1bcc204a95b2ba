/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/controls/pp-action-form.h"

#include <glib/gi18n.h>

#include "app/controls/pp-binding.h"
#include "app/controls/pp-card.h"
#include "app/controls/pp-format.h"
#include "app/kit/pp-prompts.h"
#include "app/kit/pp-widgets.h"

struct _PpActionForm
{
  GtkBox parent_instance;
  PpAction *action;
  GtkWidget *fields[PP_MAX_ARGUMENTS];
  GtkWidget *button;
  GtkWidget *outcome;
};

static guint done_signal;

G_DEFINE_FINAL_TYPE (PpActionForm, pp_action_form, GTK_TYPE_BOX)

static void
show_outcome (PpActionForm *self, const char *text, gboolean failed)
{
  gtk_label_set_text (GTK_LABEL (self->outcome), text);
  gtk_widget_set_visible (self->outcome, text != NULL && *text != '\0');
  pp_set_css_class (self->outcome, "error", failed);
  pp_set_css_class (self->outcome, "monospace", !failed);
}

static char *
read_field (GtkWidget *field, const PpArgument *argument)
{
  if (GTK_IS_SWITCH (field))
    return g_strdup (gtk_switch_get_active (GTK_SWITCH (field)) ? "1" : "0");
  if (GTK_IS_DROP_DOWN (field))
    return pp_type_format (&argument->type, gtk_drop_down_get_selected (GTK_DROP_DOWN (field)), NULL);
  if (*gtk_editable_get_text (GTK_EDITABLE (field)) == '\0' && argument->fallback != NULL)
    return g_strdup (argument->fallback);
  return pp_format_from_typed (&argument->type, gtk_editable_get_text (GTK_EDITABLE (field)));
}

static void
on_finished (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (PpActionForm) self = data;
  g_autofree char *text = NULL;
  g_autoptr (GError) error = NULL;
  g_autoptr (PpResult) found = NULL;
  gboolean done = pp_connection_finish (PP_CONNECTION (source), result, &found, &error);

  text = found != NULL ? g_strdup (found->text) : NULL;

  if (gtk_widget_get_root (GTK_WIDGET (self)) == NULL)
    return;
  show_outcome (self, done ? text : error->message, !done);
  if (done)
    g_signal_emit (self, done_signal, 0, text);
}

static void
run (GtkWidget *widget, gpointer data)
{
  PpActionForm *self = PP_ACTION_FORM (widget);
  g_auto (GStrv) words = g_new0 (char *, PP_MAX_ARGUMENTS + 1);
  g_autoptr (GError) error = NULL;
  PpCommand *command;

  for (guint i = 0; i < pp_action_count_arguments (self->action); i++)
    words[i] = read_field (self->fields[i], &pp_action_get_spec (self->action)->arguments[i]);
  command = pp_command_new_do (self->action, (const char *const *) words, &error);
  show_outcome (self, command == NULL ? error->message : NULL, command == NULL);
  if (command != NULL)
    pp_connection_run_async (pp_bound_connection (self->button), command, on_finished, g_object_ref (self));
}

static void
on_submit (PpActionForm *self)
{
  const PpActionSpec *spec = pp_action_get_spec (self->action);

  if (!gtk_widget_get_sensitive (self->button))
    return;
  if (spec->flags & PP_ACTION_CONFIRM)
    pp_confirm (GTK_WIDGET (self), spec->label, spec->help, _ ("C_ontinue"), run, NULL, NULL);
  else
    run (GTK_WIDGET (self), NULL);
}

static GtkWidget *
field_new (PpActionForm *self, const PpArgument *argument)
{
  const PpType *type = &argument->type;
  const char *start = argument->fallback != NULL ? argument->fallback : argument->example;
  g_autofree char *range = pp_type_describe (type);
  GtkWidget *field;

  if (type->kind == PP_KIND_BOOL)
    return g_object_new (GTK_TYPE_SWITCH, "active", g_strcmp0 (start, "1") == 0, NULL);
  if (type->kind == PP_KIND_CHOICE)
    {
      field =
          gtk_drop_down_new_from_strings (type->choice_labels != NULL ? type->choice_labels : type->choices);
      if (start != NULL)
        gtk_drop_down_set_selected (GTK_DROP_DOWN (field), MAX (pp_type_find_choice (type, start), 0));
      return field;
    }
  field = g_object_new (GTK_TYPE_ENTRY, "text", start != NULL ? start : "", "width-chars", 7,
                        "max-width-chars", 7, "max-length", 1024, "hexpand", !pp_type_is_numeric (type),
                        "xalign", pp_type_is_numeric (type) ? 1.0F : 0.0F, "tooltip-text",
                        *range != '\0' ? range : NULL, NULL);
  gtk_widget_add_css_class (field, "numeric");
  g_signal_connect_swapped (field, "activate", G_CALLBACK (on_submit), self);
  return field;
}

static void
add_argument (PpActionForm *self, guint index, GtkGrid *grid)
{
  const PpActionSpec *spec = pp_action_get_spec (self->action);
  const PpArgument *argument = &spec->arguments[index];
  const char *label = argument->label != NULL ? argument->label : argument->name;
  GtkWidget *caption = pp_label_new (label, "row-label");
  GtkWidget *field = self->fields[index] = field_new (self, argument);

  /* Translators: names a field; an action such as "Drive", then one of its arguments, such as "Speed". */
  pp_set_accessible_label (field, _ ("%s: %s"), spec->label, label);
  gtk_label_set_wrap_mode (GTK_LABEL (caption), PANGO_WRAP_WORD);
  gtk_widget_set_hexpand (caption, TRUE);
  if (GTK_IS_SWITCH (field))
    gtk_widget_set_halign (field, GTK_ALIGN_END);
  gtk_grid_attach (grid, caption, 0, (int) index, 1, 1);
  gtk_grid_attach (grid, field, 1, (int) index, 1, 1);
  if (argument->type.unit != NULL)
    gtk_grid_attach (grid,
                     g_object_new (GTK_TYPE_LABEL, "label", argument->type.unit, "xalign", 0.0F,
                                   "css-classes", (const char *[]){ "dim-label", NULL }, NULL),
                     2, (int) index, 1, 1);
}

static void
pp_action_form_finalize (GObject *object)
{
  g_clear_object (&PP_ACTION_FORM (object)->action);
  G_OBJECT_CLASS (pp_action_form_parent_class)->finalize (object);
}

static void
pp_action_form_class_init (PpActionFormClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = pp_action_form_finalize;
  done_signal = g_signal_new ("done", PP_TYPE_ACTION_FORM, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                              G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void
pp_action_form_init (PpActionForm *self)
{
  g_object_set (self, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 10, NULL);
}

GtkWidget *
pp_action_form_new (PpConnection *connection, PpAction *action, const char *verb)
{
  PpActionForm *self = g_object_new (PP_TYPE_ACTION_FORM, NULL);
  const PpActionSpec *spec = pp_action_get_spec (action);
  GtkWidget *grid = g_object_new (GTK_TYPE_GRID, "row-spacing", 6, "column-spacing", 8, "visible",
                                  pp_action_count_arguments (action) > 0, NULL);

  self->action = g_object_ref (action);
  for (guint i = 0; i < pp_action_count_arguments (action); i++)
    add_argument (self, i, GTK_GRID (grid));
  self->outcome = pp_label_new (NULL, NULL);
  g_object_set (self->outcome, "selectable", TRUE, "visible", FALSE, NULL);
  self->button = g_object_new (GTK_TYPE_BUTTON, "label", verb != NULL ? verb : spec->label, "valign",
                               GTK_ALIGN_END, "vexpand", TRUE, NULL);
  gtk_label_set_ellipsize (GTK_LABEL (gtk_button_get_child (GTK_BUTTON (self->button))), PANGO_ELLIPSIZE_END);
  pp_set_accessible_label (self->button, "%s", spec->label);
  g_signal_connect_swapped (self->button, "clicked", G_CALLBACK (on_submit), self);
  pp_bind (self->button, connection, NULL,
           PP_BIND_TEXT
               | (spec->flags & (PP_ACTION_PASSIVE | PP_ACTION_SETUP) ? PP_BIND_ONLINE : PP_BIND_DRIVES),
           NULL, NULL);
  gtk_box_append (GTK_BOX (self), grid);
  gtk_box_append (GTK_BOX (self), self->outcome);
  gtk_box_append (GTK_BOX (self), self->button);
  return GTK_WIDGET (self);
}

GtkWidget *
pp_action_card_new (PpConnection *connection, PpAction *action, const char *verb)
{
  const PpActionSpec *spec = pp_action_get_spec (action);
  GtkWidget *card = pp_card_new (spec->label);

  if (spec->help != NULL)
    gtk_box_append (GTK_BOX (card), pp_label_new (spec->help, "help"));
  gtk_box_append (GTK_BOX (card), pp_action_form_new (connection, action, verb));
  gtk_widget_set_vexpand (card, FALSE);
  return card;
}
