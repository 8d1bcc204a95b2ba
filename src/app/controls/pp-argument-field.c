/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/controls/pp-argument-field.h"

#include "app/controls/pp-format.h"
#include "app/kit/pp-widgets.h"

struct _PpArgumentField
{
  AdwBin parent_instance;
  GtkWidget *input;
  PpType type; /* that the input was made for */
};

static guint activate_signal;

G_DEFINE_FINAL_TYPE (PpArgumentField, pp_argument_field, ADW_TYPE_BIN)

static void
on_activate (PpArgumentField *self)
{
  g_signal_emit (self, activate_signal, 0);
}

static GtkWidget *
input_new (PpArgumentField *self, const PpType *type, const char *start)
{
  GtkWidget *entry;

  if (type->kind == PP_KIND_BOOL)
    return g_object_new (GTK_TYPE_SWITCH, "active", g_strcmp0 (start, "1") == 0, "halign", GTK_ALIGN_END,
                         NULL);
  if (type->kind == PP_KIND_CHOICE)
    return gtk_drop_down_new (G_LIST_MODEL (gtk_string_list_new (NULL)), NULL);
  entry = g_object_new (GTK_TYPE_ENTRY, "text", start != NULL ? start : "", "width-chars", 7,
                        "max-width-chars", 7, "max-length", 1024, "hexpand", !pp_type_is_numeric (type),
                        "xalign", pp_type_is_numeric (type) ? 1.0F : 0.0F, NULL);
  gtk_widget_add_css_class (entry, "numeric");
  g_signal_connect_swapped (entry, "activate", G_CALLBACK (on_activate), self);
  return entry;
}

static void
list_choices (PpArgumentField *self, const PpType *type, const char *start)
{
  GtkDropDown *menu = GTK_DROP_DOWN (self->input);
  GListModel *list = gtk_drop_down_get_model (menu);
  guint selected = gtk_drop_down_get_selected (menu);
  int place =
      selected != GTK_INVALID_LIST_POSITION ? pp_type_find_choice (type, self->type.choices[selected]) : -1;

  if (place < 0 && start != NULL)
    place = pp_type_find_choice (type, start);
  gtk_string_list_splice (GTK_STRING_LIST (list), 0, g_list_model_get_n_items (list),
                          type->choice_labels != NULL ? type->choice_labels : type->choices);
  gtk_drop_down_set_selected (menu, MAX (place, 0));
}

static void
pp_argument_field_finalize (GObject *object)
{
  pp_type_clear (&PP_ARGUMENT_FIELD (object)->type);
  G_OBJECT_CLASS (pp_argument_field_parent_class)->finalize (object);
}

static void
pp_argument_field_class_init (PpArgumentFieldClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = pp_argument_field_finalize;
  activate_signal = g_signal_new ("activate", PP_TYPE_ARGUMENT_FIELD, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 0);
}

static void
pp_argument_field_init (PpArgumentField *self)
{
}

void
pp_argument_field_set_argument (PpArgumentField *self, const PpArgument *argument, const char *name)
{
  const PpType *type = &argument->type;
  const char *start = argument->fallback != NULL ? argument->fallback : argument->example;
  g_autofree char *range = pp_type_describe (type);

  if (self->input == NULL || type->kind != self->type.kind)
    {
      self->input = input_new (self, type, start);
      adw_bin_set_child (ADW_BIN (self), self->input);
    }
  if (type->kind == PP_KIND_CHOICE && !pp_type_equal (type, &self->type))
    list_choices (self, type, start);
  if (GTK_IS_ENTRY (self->input))
    gtk_widget_set_tooltip_text (self->input, *range != '\0' ? range : NULL);
  pp_set_accessible_label (self->input, "%s", name);
  pp_type_clear (&self->type);
  pp_type_copy (&self->type, type);
}

char *
pp_argument_field_dup_word (PpArgumentField *self, const PpArgument *argument)
{
  if (GTK_IS_SWITCH (self->input))
    return g_strdup (gtk_switch_get_active (GTK_SWITCH (self->input)) ? "1" : "0");
  if (GTK_IS_DROP_DOWN (self->input))
    return pp_type_format (&self->type, gtk_drop_down_get_selected (GTK_DROP_DOWN (self->input)), NULL);
  if (*gtk_editable_get_text (GTK_EDITABLE (self->input)) == '\0' && argument->fallback != NULL)
    return g_strdup (argument->fallback);
  return pp_format_from_typed (&argument->type, gtk_editable_get_text (GTK_EDITABLE (self->input)));
}
