/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pages/i2c/pp-register-card.h"

#include <glib/gi18n.h>

#include "app/controls/pp-binding.h"
#include "app/kit/pp-widgets.h"
#include "base/pp-error.h"
#include "base/pp-text.h"

#define DUMP_COLUMNS 8

struct _PpRegisterCard
{
  PpSubjectView parent_instance;
  GtkEditable *address;
  GtkEditable *first_register;
  GtkWidget *read_part;
  GtkEditable *count;
  GtkWidget *read;
  GtkLabel *read_outcome;
  GtkWidget *write_part;
  GtkEditable *bytes;
  GtkWidget *write;
  GtkLabel *write_outcome;

  PpAction *read_action;
  PpAction *write_action;
  PpBinding *read_binding;
  PpBinding *write_binding;
  guint bus;
  gboolean reading;
  guint first_read; /* the register of that read, or 0 */
};

static guint address_changed_signal;

G_DEFINE_FINAL_TYPE (PpRegisterCard, pp_register_card, PP_TYPE_SUBJECT_VIEW)

/* People write 68 as often as 0x68, and mean the same. An empty field gives -1. */
static gboolean
read_hex (GtkEditable *entry, int *number, GError **error)
{
  g_autofree char *text = g_strstrip (g_strdup (gtk_editable_get_text (entry)));
  const char *digits = text + (g_ascii_strncasecmp (text, "0x", 2) == 0 ? 2 : 0);
  guint64 parsed = 0;

  if (*text != '\0' && !g_ascii_string_to_unsigned (digits, 16, 0, G_MAXUINT8, &parsed, NULL))
    return pp_fail (error, PP_ERROR_VALUE, _ ("“%s” is not one byte in hex, such as 3c"), text);
  *number = *text != '\0' ? (int) parsed : -1;
  return TRUE;
}

/* The address as an argument; NULL with @error set when it or the register is wrong. */
static char *
read_place (PpRegisterCard *self, int *first_register, GError **error)
{
  int address = -1;

  if (!read_hex (self->address, &address, error) || !read_hex (self->first_register, first_register, error))
    return NULL;
  if (address >= 0)
    return g_strdup_printf ("0x%02x", (guint) address);
  pp_fail (error, PP_ERROR_VALUE, _ ("Type an address, or pick one after a scan"));
  return NULL;
}

/* Runs @action on the chosen bus. @count may be NULL. */
static gboolean
run (PpRegisterCard *self, PpAction *action, const char *address, const char *data, const char *count,
     GAsyncReadyCallback callback, GError **error)
{
  g_autofree char *bus = pp_type_format (&pp_action_get_spec (action)->arguments[0].type, self->bus, NULL);
  PpCommand *command =
      pp_command_new_do (action, (const char *const[]){ bus, address, data, count, NULL }, error);

  if (command != NULL)
    pp_connection_run_async (pp_subject_view_get_connection (PP_SUBJECT_VIEW (self)), command, callback,
                             g_object_ref (self));
  return command != NULL;
}

static void
clear_outcomes (PpRegisterCard *self)
{
  pp_show_text (self->read_outcome, NULL);
  pp_show_text (self->write_outcome, NULL);
}

static void
on_address_changed (PpRegisterCard *self)
{
  int address = -1;

  read_hex (self->address, &address, NULL);
  clear_outcomes (self);
  g_signal_emit (self, address_changed_signal, 0, address);
}

static char *
format_dump (const PpResult *result, guint first_register)
{
  GString *dump = g_string_new (NULL);

  for (guint i = 0; result != NULL && i < result->count; i++)
    {
      if (i % DUMP_COLUMNS == 0)
        g_string_append_printf (dump, "%s%02x: ", i > 0 ? "\n" : "", (first_register + i) & G_MAXUINT8);
      g_string_append_printf (dump, " %02x", (guint) result->numbers[i]);
    }
  return g_string_free (dump, FALSE);
}

static void
on_read_finished (GObject *source, GAsyncResult *task, gpointer data)
{
  g_autoptr (PpRegisterCard) self = data;
  g_autoptr (PpResult) result = NULL;
  g_autoptr (GError) error = NULL;
  gboolean done = pp_connection_finish (PP_CONNECTION (source), task, &result, &error);
  g_autofree char *dump = format_dump (result, self->first_read);

  self->reading = FALSE;
  if (gtk_widget_get_root (GTK_WIDGET (self)) == NULL)
    return;
  pp_show_outcome (self->read_outcome, done ? dump : error->message, !done);
  pp_set_css_class (GTK_WIDGET (self->read_outcome), "monospace", done);
}

static void
on_read (PpRegisterCard *self)
{
  g_autoptr (GError) error = NULL;
  int first = -1;
  g_autofree char *address = read_place (self, &first, &error);
  g_autofree char *word = first >= 0 ? g_strdup_printf ("0x%02x", (guint) first) : g_strdup ("none");

  if (self->reading || !gtk_widget_get_sensitive (self->read))
    return;
  self->first_read = MAX (first, 0);
  self->reading = address != NULL
                  && run (self, self->read_action, address, word, gtk_editable_get_text (self->count),
                          on_read_finished, &error);
  gtk_widget_remove_css_class (GTK_WIDGET (self->read_outcome), "monospace");
  pp_show_outcome (self->read_outcome, error != NULL ? error->message : "…", error != NULL);
}

static void
on_write_finished (GObject *source, GAsyncResult *task, gpointer data)
{
  g_autoptr (PpRegisterCard) self = data;
  g_autoptr (GError) error = NULL;
  gboolean done = pp_connection_finish (PP_CONNECTION (source), task, NULL, &error);

  if (gtk_widget_get_root (GTK_WIDGET (self)) != NULL)
    pp_show_outcome (self->write_outcome, done ? _ ("Sent") : error->message, !done);
}

static void
on_write (PpRegisterCard *self)
{
  g_autoptr (GError) error = NULL;
  int first = -1;
  g_autofree char *address = read_place (self, &first, &error);
  g_autoptr (GByteArray) bytes =
      address != NULL ? pp_text_unhex (gtk_editable_get_text (self->bytes), &error) : NULL;

  if (!gtk_widget_get_sensitive (self->write))
    return;
  if (bytes != NULL && bytes->len == 0)
    pp_fail (&error, PP_ERROR_VALUE, _ ("Type the bytes to write, in hex"));
  else if (bytes != NULL)
    {
      g_autofree char *hex = NULL;

      if (first >= 0)
        g_byte_array_prepend (bytes, &(guint8){ (guint8) first }, 1);
      hex = pp_text_hex (bytes->data, bytes->len);
      run (self, self->write_action, address, hex, NULL, on_write_finished, &error);
    }
  pp_show_outcome (self->write_outcome, error != NULL ? error->message : "…", error != NULL);
}

static void
pp_register_card_changed (PpSubjectView *view)
{
  PpRegisterCard *self = PP_REGISTER_CARD (view);
  PpConnection *connection = pp_subject_view_get_connection (view);

  pp_binding_set (self->read_binding, self->read_action != NULL ? connection : NULL, NULL);
  pp_binding_set (self->write_binding, self->write_action != NULL ? connection : NULL, NULL);
}

static void
pp_register_card_finalize (GObject *object)
{
  g_clear_object (&PP_REGISTER_CARD (object)->read_action);
  g_clear_object (&PP_REGISTER_CARD (object)->write_action);
  G_OBJECT_CLASS (pp_register_card_parent_class)->finalize (object);
}

static void
pp_register_card_class_init (PpRegisterCardClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = pp_register_card_finalize;
  PP_SUBJECT_VIEW_CLASS (klass)->changed = pp_register_card_changed;
  address_changed_signal = g_signal_new ("address-changed", PP_TYPE_REGISTER_CARD, G_SIGNAL_RUN_LAST, 0, NULL,
                                         NULL, NULL, G_TYPE_NONE, 1, G_TYPE_INT);
  gtk_widget_class_set_layout_manager_type (widget_class, GTK_TYPE_BIN_LAYOUT);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/pages/i2c/pp-register-card.ui");
  gtk_widget_class_bind_template_child (widget_class, PpRegisterCard, address);
  gtk_widget_class_bind_template_child (widget_class, PpRegisterCard, first_register);
  gtk_widget_class_bind_template_child (widget_class, PpRegisterCard, read_part);
  gtk_widget_class_bind_template_child (widget_class, PpRegisterCard, count);
  gtk_widget_class_bind_template_child (widget_class, PpRegisterCard, read);
  gtk_widget_class_bind_template_child (widget_class, PpRegisterCard, read_outcome);
  gtk_widget_class_bind_template_child (widget_class, PpRegisterCard, write_part);
  gtk_widget_class_bind_template_child (widget_class, PpRegisterCard, bytes);
  gtk_widget_class_bind_template_child (widget_class, PpRegisterCard, write);
  gtk_widget_class_bind_template_child (widget_class, PpRegisterCard, write_outcome);
  gtk_widget_class_bind_template_callback (widget_class, on_address_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_read);
  gtk_widget_class_bind_template_callback (widget_class, on_write);
}

static void
pp_register_card_init (PpRegisterCard *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->read_binding = pp_bind (self->read, NULL, NULL, PP_BIND_ONLINE | PP_BIND_TEXT, NULL, NULL);
  self->write_binding = pp_bind (self->write, NULL, NULL, PP_BIND_DRIVES | PP_BIND_TEXT, NULL, NULL);
}

void
pp_register_card_set_actions (PpRegisterCard *self, PpAction *read, PpAction *write)
{
  g_set_object (&self->read_action, read);
  g_set_object (&self->write_action, write);
  gtk_widget_set_visible (self->read_part, read != NULL);
  gtk_widget_set_visible (self->write_part, write != NULL);
  gtk_widget_set_visible (GTK_WIDGET (self), read != NULL || write != NULL);
  pp_register_card_changed (PP_SUBJECT_VIEW (self));
}

void
pp_register_card_set_bus (PpRegisterCard *self, guint bus)
{
  self->bus = bus;
  clear_outcomes (self);
}

void
pp_register_card_set_address (PpRegisterCard *self, guint address)
{
  g_autofree char *text = g_strdup_printf ("%02x", address);

  gtk_editable_set_text (self->address, text);
}

gboolean
pp_register_card_has_address (PpRegisterCard *self)
{
  return *gtk_editable_get_text (self->address) != '\0';
}

void
pp_register_card_focus_register (PpRegisterCard *self)
{
  gtk_widget_grab_focus (GTK_WIDGET (self->first_register));
}
