/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/kit/pp-prompts.h"

#include <glib/gi18n.h>

#include "app/kit/pp-job-row.h"
#include "app/kit/pp-stop-button.h"
#include "app/kit/pp-widgets.h"
#include "base/pp-file.h"

#define TOAST_SECONDS 6

typedef struct
{
  GtkWidget *widget;
  PpConfirmFunc confirm;
  PpFileFunc choose;
  gpointer data;
  GDestroyNotify destroy;
} Question;

static Question *
question_new (GtkWidget *widget)
{
  Question *question = g_new0 (Question, 1);

  g_set_weak_pointer (&question->widget, widget);
  return question;
}

static void
question_free (gpointer data, GClosure *closure)
{
  Question *question = data;

  if (question->destroy != NULL)
    question->destroy (question->data);
  g_clear_weak_pointer (&question->widget);
  g_free (question);
}

static gboolean
question_stands (const Question *question)
{
  return question->widget != NULL && gtk_widget_get_root (question->widget) != NULL;
}

static void
on_toast_dismissed (GObject *overlay, AdwToast *toast)
{
  if (g_object_get_data (overlay, "pp-toast") == toast)
    g_object_set_data (overlay, "pp-toast", NULL);
}

static GtkWidget *
find_toast_overlay (GtkWidget *widget)
{
  GtkRoot *root = gtk_widget_get_root (widget);
  GtkWindow *window = GTK_IS_WINDOW (root) ? GTK_WINDOW (root) : NULL;
  GtkWidget *content;

  while (window != NULL && !ADW_IS_APPLICATION_WINDOW (window))
    window = gtk_window_get_transient_for (window);
  content = window != NULL ? adw_application_window_get_content (ADW_APPLICATION_WINDOW (window)) : NULL;
  return ADW_IS_TOAST_OVERLAY (content) ? content : NULL;
}

void
pp_toast_with_button (GtkWidget *widget, const char *text, gboolean persistent, const char *verb,
                      const char *action, GVariant *target)
{
  g_autoptr (GVariant) owned_target = target != NULL ? g_variant_ref_sink (target) : NULL;
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  GtkWidget *overlay = find_toast_overlay (widget);
  GtkWidget *label;
  AdwToast *toast;

  if (overlay == NULL)
    return;

  /* A board that keeps complaining gets one toast. */
  toast = g_object_get_data (G_OBJECT (overlay), "pp-toast");
  if (toast != NULL
      && g_str_equal (valid, gtk_label_get_text (GTK_LABEL (adw_toast_get_custom_title (toast)))))
    return;
  if (toast != NULL)
    adw_toast_dismiss (toast);

  /* The usual title is markup, and would cut a long remedy short. */
  label = pp_label_new (valid, "toast-text");
  gtk_label_set_max_width_chars (GTK_LABEL (label), 70);
  toast = g_object_new (ADW_TYPE_TOAST, "custom-title", label, "timeout", persistent ? 0 : TOAST_SECONDS,
                        "priority", ADW_TOAST_PRIORITY_HIGH, "button-label", verb, "action-name", action,
                        "action-target", owned_target, NULL);
  if (!persistent)
    {
      g_signal_connect_object (toast, "dismissed", G_CALLBACK (on_toast_dismissed), overlay,
                               G_CONNECT_SWAPPED);
      g_object_set_data_full (G_OBJECT (overlay), "pp-toast", g_object_ref (toast), g_object_unref);
    }
  adw_toast_overlay_add_toast (ADW_TOAST_OVERLAY (overlay), toast);
}

void
pp_toast (GtkWidget *widget, const char *format, ...)
{
  g_autofree char *text = NULL;
  va_list args;

  va_start (args, format);
  text = g_strdup_vprintf (format, args);
  va_end (args);
  pp_toast_with_button (widget, text, FALSE, NULL, NULL, NULL);
}

static void
on_confirm_response (AdwMessageDialog *dialog, const char *response, Question *question)
{
  if (g_str_equal (response, "confirm") && question_stands (question))
    question->confirm (question->widget, question->data);
}

void
pp_confirm (GtkWidget *widget, const char *heading, const char *body, const char *verb, PpConfirmFunc func,
            gpointer data, GDestroyNotify destroy)
{
  AdwMessageDialog *dialog =
      ADW_MESSAGE_DIALOG (adw_message_dialog_new (GTK_WINDOW (gtk_widget_get_root (widget)), heading, body));
  Question *question = question_new (widget);

  question->confirm = func;
  question->data = data;
  question->destroy = destroy;
  adw_message_dialog_add_responses (dialog, "cancel", _ ("_Cancel"), "confirm", verb, NULL);
  adw_message_dialog_set_response_appearance (dialog, "confirm", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_default_response (dialog, "cancel");
  adw_message_dialog_set_close_response (dialog, "cancel");
  g_signal_connect_data (dialog, "response", G_CALLBACK (on_confirm_response), question, question_free, 0);
  gtk_window_present (GTK_WINDOW (dialog));
}

static GStrv
dup_files_in_use (void)
{
  g_autoptr (GList) windows = gtk_window_list_toplevels ();
  g_autoptr (GStrvBuilder) all = g_strv_builder_new ();

  for (GList *at = windows; at != NULL; at = at->next)
    if (g_object_class_find_property (G_OBJECT_GET_CLASS (at->data), "files") != NULL)
      {
        g_auto (GStrv) files = NULL;

        g_object_get (at->data, "files", &files, NULL);
        g_strv_builder_addv (all, (const char **) files);
      }
  return g_strv_builder_end (all);
}

static void
on_checked (PpJob *job, const GError *error, Question *question)
{
  if (error == NULL && question_stands (question))
    question->choose (question->widget, question->data);
}

static void
choose_if_unused (const Question *answered, const char *path)
{
  g_auto (GStrv) in_use = dup_files_in_use ();
  g_autoptr (PpJob) job = pp_file_check_unused (path, (const char *const *) in_use);
  Question *question = question_new (answered->widget);

  question->choose = answered->choose;
  question->data = g_strdup (path);
  question->destroy = g_free;
  g_signal_connect_data (job, "finished", G_CALLBACK (on_checked), question, question_free, 0);
  pp_show_job_and_outcome (question->widget, job, NULL);
}

static void
on_file_response (GtkFileChooser *chooser, int response, Question *question)
{
  g_autoptr (GFile) file = response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file (chooser) : NULL;

  if (file != NULL && question_stands (question))
    {
      if (g_file_peek_path (file) == NULL)
        pp_toast (question->widget, _ ("That place is not on this computer. Choose a local folder."));
      else if (gtk_file_chooser_get_action (chooser) == GTK_FILE_CHOOSER_ACTION_SAVE)
        choose_if_unused (question, g_file_peek_path (file));
      else
        question->choose (question->widget, g_file_peek_path (file));
    }
  if (GTK_IS_WINDOW (chooser))
    gtk_window_destroy (GTK_WINDOW (chooser));
  else
    g_object_unref (chooser);
}

/* GTK puts the field for a name into the header, and makes it too wide to leave room for Save on a small
 * screen. */
static void
narrow_name_field (GtkDialog *dialog)
{
  GtkWidget *title = gtk_header_bar_get_title_widget (GTK_HEADER_BAR (gtk_dialog_get_header_bar (dialog)));
  GtkWidget *field = title != NULL ? gtk_widget_get_last_child (title) : NULL;

  if (GTK_IS_EDITABLE (field))
    g_object_set (field, "max-width-chars", gtk_editable_get_width_chars (GTK_EDITABLE (field)),
                  "width-chars", -1, NULL);
}

static GtkWidget *
chooser_dialog_new (GtkWindow *window, const char *title, GtkFileChooserAction action)
{
  GtkDialog *dialog =
      g_object_new (GTK_TYPE_FILE_CHOOSER_DIALOG, "title", title, "action", action, "transient-for", window,
                    "destroy-with-parent", TRUE, "use-header-bar", TRUE, NULL);

  gtk_dialog_add_buttons (dialog, _ ("_Cancel"), GTK_RESPONSE_CANCEL,
                          action == GTK_FILE_CHOOSER_ACTION_SAVE ? _ ("_Save") : _ ("_Open"),
                          GTK_RESPONSE_ACCEPT, NULL);
  gtk_dialog_set_default_response (dialog, GTK_RESPONSE_ACCEPT);
  g_signal_connect (dialog, "map", G_CALLBACK (narrow_name_field), NULL);
  return GTK_WIDGET (dialog);
}

/* It frees itself once it has been answered. The desktop's own chooser may belong to another program, which
 * has no Stop, so it is used only where the window's stays within reach. */
static GtkFileChooser *
chooser_new (GtkWidget *widget, const char *title, GtkFileChooserAction action, PpFileFunc func)
{
  GtkWindow *window = GTK_WINDOW (gtk_widget_get_root (widget));
  gpointer chooser = pp_dialog_may_cover_stop (window)
                         ? (gpointer) chooser_dialog_new (window, title, action)
                         : (gpointer) gtk_file_chooser_native_new (title, window, action, NULL, NULL);
  Question *question = question_new (widget);

  question->choose = func;
  g_signal_connect_data (chooser, "response", G_CALLBACK (on_file_response), question, question_free, 0);
  return chooser;
}

static void
show_chooser (GtkFileChooser *chooser)
{
  if (GTK_IS_WINDOW (chooser))
    gtk_window_present (GTK_WINDOW (chooser));
  else
    gtk_native_dialog_show (GTK_NATIVE_DIALOG (chooser));
}

static void
add_filter (GtkFileChooser *chooser, const char *kind, const char *pattern)
{
  g_autoptr (GtkFileFilter) filter = gtk_file_filter_new ();
  g_auto (GStrv) patterns = g_strsplit (pattern, " ", -1);

  gtk_file_filter_set_name (filter, kind);
  for (guint i = 0; patterns[i] != NULL; i++)
    gtk_file_filter_add_pattern (filter, patterns[i]);
  gtk_file_chooser_add_filter (chooser, filter);
}

void
pp_choose_file_to_open (GtkWidget *widget, const char *title, const char *kind, const char *pattern,
                        PpFileFunc func)
{
  GtkFileChooser *chooser = chooser_new (widget, title, GTK_FILE_CHOOSER_ACTION_OPEN, func);

  if (pattern != NULL)
    {
      add_filter (chooser, kind, pattern);
      add_filter (chooser, _ ("All files"), "*");
    }
  show_chooser (chooser);
}

void
pp_choose_file_to_save (GtkWidget *widget, const char *title, const char *suggested_name, PpFileFunc func)
{
  GtkFileChooser *chooser = chooser_new (widget, title, GTK_FILE_CHOOSER_ACTION_SAVE, func);

  gtk_file_chooser_set_current_name (chooser, suggested_name);
  show_chooser (chooser);
}
