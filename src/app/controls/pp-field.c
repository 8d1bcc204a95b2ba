/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/controls/pp-field.h"

#include <glib/gi18n.h>

#include "app/controls/pp-binding.h"
#include "app/controls/pp-format.h"
#include "app/controls/pp-subject-view.h"
#include "app/kit/pp-prompts.h"
#include "app/kit/pp-widgets.h"

enum
{
  PROP_CENTERED = 1
};

typedef struct
{
  PpChannel *channel;
  char *text;
} Write;

struct _PpField
{
  PpControl parent_instance;
  GtkWidget *entry;
  GtkLabel *unit;
  gboolean centered;
  gboolean edited; /* the entry holds what the user typed, and the channel leaves it alone */
};

G_DEFINE_FINAL_TYPE (PpField, pp_field, PP_TYPE_CONTROL)

static void
set_edited (PpField *self, gboolean edited)
{
  self->edited = edited;
  pp_set_css_class (self->entry, "edited", edited);
  pp_set_css_class (self->entry, "error", FALSE);
}

static void
on_changed (PpField *self)
{
  set_edited (self, TRUE);
}

/* What was typed but not sent must not pass for the board's value. */
static void
revert (PpField *self)
{
  set_edited (self, FALSE);
  pp_bind_refresh (GTK_WIDGET (self));
}

/* The text stays while another window, such as a dialog, has the keyboard. */
static void
on_leave (PpField *self)
{
  GtkRoot *root = gtk_widget_get_root (GTK_WIDGET (self));

  if (!GTK_IS_WINDOW (root) || gtk_window_is_active (GTK_WINDOW (root)))
    revert (self);
}

static void
write_free (gpointer data)
{
  Write *write = data;

  g_object_unref (write->channel);
  g_free (write->text);
  g_free (write);
}

static void
write_confirmed (GtkWidget *widget, gpointer data)
{
  const Write *write = data;

  if (pp_bound_channel (widget) == write->channel)
    pp_connection_set_text (pp_bound_connection (widget), write->channel, write->text);
}

static void
on_activate (PpField *self)
{
  GtkWidget *widget = GTK_WIDGET (self);
  PpChannel *channel = pp_control_get_channel (PP_CONTROL (self));
  g_autofree char *text = pp_format_from_typed (pp_channel_get_value_type (channel),
                                                gtk_editable_get_text (GTK_EDITABLE (self->entry)));
  g_auto (PpValue) value = { 0 };
  g_autoptr (GError) error = NULL;

  if (!pp_channel_parse (channel, text, &value, &error))
    {
      gtk_widget_add_css_class (self->entry, "error");
      pp_toast (widget, "%s", error->message);
      return;
    }
  set_edited (self, FALSE);
  if (pp_channel_has (channel, PP_CHANNEL_CONFIRM))
    pp_confirm (widget, pp_channel_get_label (channel), pp_channel_get_spec (channel)->help, _ ("C_hange"),
                write_confirmed,
                g_memdup2 (&(Write){ g_object_ref (channel), g_steal_pointer (&text) }, sizeof (Write)),
                write_free);
  else
    pp_connection_set_text (pp_bound_connection (widget), channel, text);
}

static int
count_characters (const PpType *type)
{
  g_autofree char *min = pp_format_value (type, type->min, NULL);
  g_autofree char *max = pp_format_value (type, type->max, NULL);

  return pp_type_is_numeric (type) && pp_type_has_range (type)
             ? CLAMP ((int) MAX (strlen (min), strlen (max)), 3, 9)
             : 7;
}

static void
pp_field_describe (PpControl *control, PpChannel *channel)
{
  PpField *self = PP_FIELD (control);
  const PpType *type = pp_channel_get_value_type (channel);
  gboolean numeric = pp_type_is_numeric (type);
  g_autofree char *range = pp_type_describe (type);

  g_object_set (self->entry, "width-chars", count_characters (type), "max-width-chars",
                count_characters (type), "xalign",
                self->centered ? 0.5F
                : numeric      ? 1.0F
                               : 0.0F,
                "hexpand", !numeric, "input-purpose",
                numeric ? GTK_INPUT_PURPOSE_NUMBER : GTK_INPUT_PURPOSE_FREE_FORM, NULL);
  pp_set_accessible_label (self->entry, "%s", pp_channel_get_label (channel));
  pp_set_description (self->entry, range);
  pp_show_text (self->unit, type->unit);
}

static void
pp_field_update (PpControl *control, PpChannel *channel)
{
  PpField *self = PP_FIELD (control);
  g_autofree char *text =
      isnan (pp_channel_get_value (channel)) ? g_strdup ("") : pp_format_channel (channel);

  if (!gtk_widget_is_sensitive (self->entry))
    set_edited (self, FALSE);
  if (self->edited || g_str_equal (text, gtk_editable_get_text (GTK_EDITABLE (self->entry))))
    return;
  gtk_editable_set_text (GTK_EDITABLE (self->entry), text);
  set_edited (self, FALSE);
}

static void
pp_field_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  PpField *self = PP_FIELD (object);

  self->centered = g_value_get_boolean (value);
  PP_SUBJECT_VIEW_GET_CLASS (self)->changed (PP_SUBJECT_VIEW (self));
}

static void
pp_field_class_init (PpFieldClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->set_property = pp_field_set_property;
  PP_CONTROL_CLASS (klass)->flags = PP_BIND_WRITES | PP_BIND_TEXT;
  PP_CONTROL_CLASS (klass)->describe = pp_field_describe;
  PP_CONTROL_CLASS (klass)->update = pp_field_update;
  g_object_class_install_property (
      G_OBJECT_CLASS (klass), PROP_CENTERED,
      g_param_spec_boolean ("centered", NULL, NULL, FALSE, G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS));
  gtk_widget_class_set_template_from_resource (widget_class, "/org/pinpanel/Pinpanel/controls/pp-field.ui");
  gtk_widget_class_bind_template_child (widget_class, PpField, entry);
  gtk_widget_class_bind_template_child (widget_class, PpField, unit);
  gtk_widget_class_bind_template_callback (widget_class, on_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_activate);
  gtk_widget_class_bind_template_callback (widget_class, on_leave);
  gtk_widget_class_bind_template_callback (widget_class, revert);
}

static void
pp_field_init (PpField *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
