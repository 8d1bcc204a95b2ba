/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pages/controls/pp-control-dialog.h"

#include <glib/gi18n.h>

#include "app/controls/pp-format.h"
#include "app/dialogs/pp-dialog-size.h"
#include "app/dialogs/pp-number-entry.h"
#include "app/kit/pp-widgets.h"
#include "base/pp-error.h"
#include "base/pp-text.h"
#include "profile/pp-profile-sketch.h"

#define HEIGHT 700

struct _PpControlDialog
{
  AdwWindow parent_instance;

  PpConnection *connection;
  char *name; /* NULL for a new control */
  PpSketchControlType type;

  GtkLabel *problem;
  GtkWidget *types;
  GtkEditable *label;
  GtkEditable *send;
  GtkDropDown *ending;
  GtkLabel *preview;
  GtkWidget *number_group;
  GtkEditable *min;
  GtkEditable *max;
  GtkEditable *digits;
  GtkEditable *unit;
  GtkEditable *stop;
  GtkWidget *switch_group;
  GtkEditable *on;
  GtkEditable *off;
  GtkDropDown *switch_stop; /* nothing, off or on */
  GtkWidget *remove;
};

enum
{
  PROP_TYPE = 1
};

/* As a template spells them, in the order of PpLineEnding. */
static const char *const endings[] = { "\\n", "\\r\\n", "\\r", "" };

G_DEFINE_FINAL_TYPE (PpControlDialog, pp_control_dialog, ADW_TYPE_WINDOW)

static gboolean
read_entry (GtkEditable *entry, PpSketchControl *control, const char *key, GError **error)
{
  const char *typed = gtk_editable_get_text (entry);
  g_autofree char *text = PP_IS_NUMBER_ENTRY (entry)
                              ? pp_format_from_typed (&(PpType){ .kind = PP_KIND_NUMBER }, typed)
                              : g_strstrip (pp_text_clean (typed, -1));
  gboolean valid = pp_sketch_control_set (control, key, text, error);

  pp_set_css_class (GTK_WIDGET (entry), "error", !valid);
  return valid;
}

static gboolean
read_details (PpControlDialog *self, PpSketchControl *control, GError **error)
{
  if (self->type == PP_SKETCH_NUMBER)
    return read_entry (self->min, control, "min", error) && read_entry (self->max, control, "max", error)
           && read_entry (self->digits, control, "digits", error)
           && read_entry (self->unit, control, "unit", error)
           && read_entry (self->stop, control, "stop", error);
  if (self->type != PP_SKETCH_SWITCH)
    return TRUE;
  if (gtk_drop_down_get_selected (self->switch_stop) > 0)
    control->stop = gtk_drop_down_get_selected (self->switch_stop) - 1;
  return read_entry (self->on, control, "on", error) && read_entry (self->off, control, "off", error);
}

/* A line end that was typed into the template is not added a second time. */
static PpSketchControl *
read_control (PpControlDialog *self, const char *name, GError **error)
{
  g_autoptr (PpSketchControl) control = pp_sketch_control_new (name);
  g_autofree char *typed = pp_text_clean (gtk_editable_get_text (self->send), -1);
  gboolean ended = g_str_has_suffix (typed, "\\n") || g_str_has_suffix (typed, "\\r");
  g_autofree char *send =
      g_strconcat (typed, ended ? "" : endings[gtk_drop_down_get_selected (self->ending)], NULL);

  control->type = self->type;
  return read_entry (self->label, control, "label", error)
                 && pp_sketch_control_set (
                     control, "send", *typed != '\0' || self->type == PP_SKETCH_BUTTON ? send : "", error)
                 && read_details (self, control, error) && pp_sketch_control_check (control, error)
             ? g_steal_pointer (&control)
             : NULL;
}

static void
on_edited (PpControlDialog *self)
{
  g_autoptr (PpSketchControl) control =
      self->connection != NULL ? read_control (self, "preview", NULL) : NULL;
  g_autoptr (GString) bytes = NULL;
  g_autofree char *shown = NULL;
  PpValue example = { 1, (char *) "hello" };

  pp_show_text (self->problem, NULL);
  if (control != NULL)
    {
      if (!isnan (control->min))
        example.number = round ((control->min + control->max) / 2 * (control->digits == 0 ? 1 : 100))
                         / (control->digits == 0 ? 1 : 100);
      bytes = pp_sketch_control_fill (control, &example);
      shown = pp_text_escape ((const guint8 *) bytes->str, bytes->len);
    }
  gtk_label_set_text (self->preview, shown != NULL ? shown : "—");
}

static char *
dup_new_name (PpControlDialog *self, GError **error)
{
  PpBoard *board = pp_connection_get_board (self->connection);
  g_autoptr (GPtrArray) controls = pp_profile_list_controls (pp_connection_get_profile (self->connection));
  g_autofree char *stem = pp_name_from_label (gtk_editable_get_text (self->label));
  g_autofree char *name = NULL;
  PpChannel *holder = stem != NULL ? pp_board_lookup (board, stem, NULL) : NULL;

  if (controls->len == PP_SKETCH_MAX_CONTROLS)
    {
      pp_fail (error, PP_ERROR_VALUE, _ ("A sketch can have at most %d controls"), PP_SKETCH_MAX_CONTROLS);
      return NULL;
    }

  /* The sketch may well print the value that this sets, under the same word. */
  name = g_strconcat (stem != NULL ? stem : "",
                      holder != NULL && pp_channel_has (holder, PP_CHANNEL_INPUT) ? ".set" : "", NULL);
  if (pp_board_lookup (board, name, NULL) == NULL)
    return g_steal_pointer (&name);
  pp_fail (error, PP_ERROR_VALUE, _ ("There is a control “%s” already; choose another name"), name);
  return NULL;
}

static gboolean
check_editable (PpControlDialog *self, GError **error)
{
  return (pp_connection_get_state (self->connection) == PP_CONNECTION_READY
          || pp_fail (error, PP_ERROR_LOST, _ ("The board is not connected")))
         && (pp_connection_get_profile_path (self->connection) != NULL
             || pp_fail (error, PP_ERROR_FILE,
                         _ ("The profile cannot be read, so no change to it would be saved")));
}

static void
on_save (PpControlDialog *self)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *name = self->name != NULL ? g_strdup (self->name) : dup_new_name (self, &error);
  g_autoptr (PpSketchControl) control =
      name != NULL && check_editable (self, &error) ? read_control (self, name, &error) : NULL;

  if (control == NULL)
    {
      pp_show_text (self->problem, error != NULL ? error->message : NULL);
      return;
    }
  /* Two traces of one label could not be told apart in a plot. */
  if (g_strcmp0 (control->label, name) == 0
      || (self->name == NULL
          && pp_board_find (pp_connection_get_board (self->connection), control->label) != NULL))
    g_clear_pointer (&control->label, g_free);
  pp_profile_set_control (pp_connection_get_profile (self->connection), control);
  gtk_window_close (GTK_WINDOW (self));
}

/* Without its control, nothing could stop what it has started. */
static void
on_remove (PpControlDialog *self)
{
  PpChannel *channel = pp_board_find (pp_connection_get_board (self->connection), self->name);
  g_autoptr (GError) error = NULL;

  if (channel != NULL && pp_channel_is_driven (channel)
      && islessgreater (pp_channel_get_raw (channel), pp_channel_get_stop_raw (channel)))
    pp_show_text (self->problem, _ ("This control is on. Press Stop before you remove it."));
  else if (!check_editable (self, &error))
    pp_show_text (self->problem, error->message);
  else
    {
      pp_profile_remove_control (pp_connection_get_profile (self->connection), self->name);
      gtk_window_close (GTK_WINDOW (self));
    }
}

static void
fill_entry (GtkEditable *entry, const PpSketchControl *control, const char *key)
{
  g_autofree char *text = pp_sketch_control_dup (control, key);

  gtk_editable_set_text (entry, text != NULL ? text : "");
}

static void
fill (PpControlDialog *self, const PpSketchControl *control)
{
  PpLineEnding ending = g_str_has_suffix (control->send, endings[PP_LINE_ENDING_CRLF]) ? PP_LINE_ENDING_CRLF
                                                                                       : PP_LINE_ENDING_LF;
  g_autofree char *send = NULL;

  while (ending != PP_LINE_ENDING_NONE && !g_str_has_suffix (control->send, endings[ending]))
    ending++;
  send = g_strndup (control->send, strlen (control->send) - strlen (endings[ending]));
  gtk_editable_set_text (self->send, send);
  gtk_drop_down_set_selected (self->ending, ending);
  gtk_editable_set_text (self->label, control->label != NULL ? control->label : control->name);
  gtk_drop_down_set_selected (self->switch_stop, isnan (control->stop) ? 0 : 1 + (control->stop != 0));
  fill_entry (self->min, control, "min");
  fill_entry (self->max, control, "max");
  fill_entry (self->digits, control, "digits");
  fill_entry (self->unit, control, "unit");
  fill_entry (self->stop, control, "stop");
  fill_entry (self->on, control, "on");
  fill_entry (self->off, control, "off");
}

static void
pp_control_dialog_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  g_value_set_int (value, (int) PP_CONTROL_DIALOG (object)->type);
}

static void
pp_control_dialog_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  PpControlDialog *self = PP_CONTROL_DIALOG (object);

  self->type = (PpSketchControlType) g_value_get_int (value);
  gtk_widget_set_visible (self->number_group, self->type == PP_SKETCH_NUMBER);
  gtk_widget_set_visible (self->switch_group, self->type == PP_SKETCH_SWITCH);
  gtk_entry_set_placeholder_text (GTK_ENTRY (self->send), self->type == PP_SKETCH_BUTTON ? "start" : "P{}");
  on_edited (self);
}

static void
pp_control_dialog_finalize (GObject *object)
{
  g_clear_object (&PP_CONTROL_DIALOG (object)->connection);
  g_free (PP_CONTROL_DIALOG (object)->name);
  G_OBJECT_CLASS (pp_control_dialog_parent_class)->finalize (object);
}

static void
pp_control_dialog_class_init (PpControlDialogClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->get_property = pp_control_dialog_get_property;
  object_class->set_property = pp_control_dialog_set_property;
  object_class->finalize = pp_control_dialog_finalize;
  g_object_class_install_property (object_class, PROP_TYPE,
                                   g_param_spec_int ("control-type", NULL, NULL, PP_SKETCH_NUMBER,
                                                     PP_SKETCH_TEXT, PP_SKETCH_NUMBER,
                                                     G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS));
  gtk_widget_class_install_property_action (widget_class, "control.type", "control-type");
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  g_type_ensure (PP_TYPE_NUMBER_ENTRY);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/pages/controls/pp-control-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, PpControlDialog, problem);
  gtk_widget_class_bind_template_child (widget_class, PpControlDialog, types);
  gtk_widget_class_bind_template_child (widget_class, PpControlDialog, label);
  gtk_widget_class_bind_template_child (widget_class, PpControlDialog, send);
  gtk_widget_class_bind_template_child (widget_class, PpControlDialog, ending);
  gtk_widget_class_bind_template_child (widget_class, PpControlDialog, preview);
  gtk_widget_class_bind_template_child (widget_class, PpControlDialog, number_group);
  gtk_widget_class_bind_template_child (widget_class, PpControlDialog, min);
  gtk_widget_class_bind_template_child (widget_class, PpControlDialog, max);
  gtk_widget_class_bind_template_child (widget_class, PpControlDialog, digits);
  gtk_widget_class_bind_template_child (widget_class, PpControlDialog, unit);
  gtk_widget_class_bind_template_child (widget_class, PpControlDialog, stop);
  gtk_widget_class_bind_template_child (widget_class, PpControlDialog, switch_group);
  gtk_widget_class_bind_template_child (widget_class, PpControlDialog, on);
  gtk_widget_class_bind_template_child (widget_class, PpControlDialog, off);
  gtk_widget_class_bind_template_child (widget_class, PpControlDialog, switch_stop);
  gtk_widget_class_bind_template_child (widget_class, PpControlDialog, remove);
  gtk_widget_class_bind_template_callback (widget_class, on_edited);
  gtk_widget_class_bind_template_callback (widget_class, on_save);
  gtk_widget_class_bind_template_callback (widget_class, on_remove);
}

static void
pp_control_dialog_init (PpControlDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  pp_set_accessible_label (GTK_WIDGET (self->ending), "%s", _ ("Line ending"));
  pp_set_accessible_label (GTK_WIDGET (self->switch_stop), "%s", _ ("Stop sends"));
}

GtkWindow *
pp_control_dialog_new (GtkWindow *parent, PpConnection *connection, const char *name)
{
  PpProfile *profile = pp_connection_get_profile (connection);
  g_autoptr (PpSketchControl) control = pp_profile_dup_control (profile, name);
  g_autofree char *title =
      control != NULL ? g_strdup_printf (_ ("Edit %s"), name) : g_strdup (_ ("Add Control"));
  PpControlDialog *self = g_object_new (PP_TYPE_CONTROL_DIALOG, "transient-for", parent, "title", title,
                                        "default-height", pp_dialog_fit_height (parent, HEIGHT), NULL);

  gtk_drop_down_set_selected (self->ending, pp_profile_get_line_ending (profile));
  if (control != NULL)
    fill (self, control);
  self->connection = g_object_ref (connection);
  self->name = control != NULL ? g_strdup (name) : NULL;
  g_object_set (self, "control-type", control != NULL ? control->type : PP_SKETCH_NUMBER, NULL);
  gtk_widget_set_visible (self->types, control == NULL);
  gtk_widget_set_visible (self->remove, control != NULL);
  gtk_widget_grab_focus (GTK_WIDGET (self->label));
  return GTK_WINDOW (self);
}
