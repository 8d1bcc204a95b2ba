/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "app/controls/pp-binding.h"
#include "app/kit/pp-job-row.h"
#include "app/kit/pp-prompts.h"
#include "app/kit/pp-widgets.h"
#include "app/pages/console/pp-traffic-view.h"
#include "app/pages/pp-page.h"
#include "base/pp-file.h"
#include "profile/pp-profile-sketch.h"

#define MAX_REMEMBERED_LINES 100

G_DECLARE_FINAL_TYPE (PpConsolePage, pp_console_page, PP, CONSOLE_PAGE, PpPage)

struct _PpConsolePage
{
  PpPage parent_instance;
  GtkEditable *filter;
  GtkToggleButton *readings;
  GtkToggleButton *polls;
  GtkScrolledWindow *scroller;
  GtkWidget *send_bar;
  GtkEditable *line;
  GtkDropDown *ending;
  GtkWidget *send;
  GtkLabel *refusal;

  PpTrafficView *view;
  GPtrArray *sent_lines;
  guint recalled; /* the index of the sent line that the entry shows */
};

G_DEFINE_FINAL_TYPE (PpConsolePage, pp_console_page, PP_TYPE_PAGE)

static void
on_filter_changed (PpConsolePage *self)
{
  PpTrafficFlags hidden = (gtk_toggle_button_get_active (self->readings) ? 0 : PP_TRAFFIC_REPORT)
                          | (gtk_toggle_button_get_active (self->polls) ? 0 : PP_TRAFFIC_ROUTINE);

  pp_traffic_log_set_filter (pp_traffic_view_get_log (self->view), hidden,
                             gtk_editable_get_text (self->filter));
  pp_traffic_view_reset (self->view);
}

static void
on_pause_toggled (PpConsolePage *self, GtkToggleButton *button)
{
  pp_traffic_log_set_paused (pp_traffic_view_get_log (self->view), gtk_toggle_button_get_active (button));
  pp_traffic_view_reset (self->view);
}

static void
on_clear (GtkWidget *widget, const char *name, GVariant *parameter)
{
  pp_traffic_log_clear (pp_traffic_view_get_log (PP_CONSOLE_PAGE (widget)->view));
  pp_traffic_view_reset (PP_CONSOLE_PAGE (widget)->view);
}

static void
on_copy (GtkWidget *widget, const char *name, GVariant *parameter)
{
  g_autofree char *text = pp_traffic_log_dup_text (pp_traffic_view_get_log (PP_CONSOLE_PAGE (widget)->view));

  gdk_clipboard_set_text (gtk_widget_get_clipboard (widget), text);
}

static void
save (GtkWidget *widget, const char *path)
{
  char *text = pp_traffic_log_dup_text (pp_traffic_view_get_log (PP_CONSOLE_PAGE (widget)->view));
  g_autoptr (GBytes) bytes = g_bytes_new_take (text, strlen (text));
  g_autoptr (PpJob) job = pp_file_save_bytes (path, bytes);
  g_autofree char *name = g_filename_display_name (path);
  g_autofree char *done = g_strdup_printf (_ ("Saved %s"), name);

  pp_show_job_and_outcome (widget, job, done);
}

static void
on_save (GtkWidget *widget, const char *name, GVariant *parameter)
{
  pp_choose_file_to_save (widget, _ ("Save Messages"), "messages.txt", save);
}

static void
on_sent (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (PpConsolePage) self = data;
  g_autoptr (GError) error = NULL;

  if (!pp_connection_finish (PP_CONNECTION (source), result, NULL, &error)
      && gtk_widget_get_root (data) != NULL)
    pp_show_text (self->refusal, error->message);
}

static void
on_send (PpConsolePage *self)
{
  const char *text = gtk_editable_get_text (self->line);

  /* A sketch may be waiting for a bare line end. */
  if ((*text == '\0' && !gtk_widget_get_visible (GTK_WIDGET (self->ending)))
      || !gtk_widget_get_sensitive (self->send))
    return;
  if (*text != '\0')
    g_ptr_array_add (self->sent_lines, g_strdup (text));
  if (self->sent_lines->len > MAX_REMEMBERED_LINES)
    g_ptr_array_remove_index (self->sent_lines, 0);
  self->recalled = self->sent_lines->len;
  pp_show_text (self->refusal, NULL);
  pp_connection_run_async (pp_page_get_connection (PP_PAGE (self)), pp_command_new_typed (text), on_sent,
                           g_object_ref (self));
  gtk_editable_set_text (self->line, "");
}

static void
on_ending_chosen (PpConsolePage *self)
{
  pp_profile_set_line_ending (pp_connection_get_profile (pp_page_get_connection (PP_PAGE (self))),
                              (PpLineEnding) gtk_drop_down_get_selected (self->ending));
}

/* Up and Down go through the lines sent before. */
static gboolean
on_line_key (PpConsolePage *self, guint key)
{
  if (key == GDK_KEY_Up && self->recalled > 0)
    self->recalled--;
  else if (key == GDK_KEY_Down && self->recalled < self->sent_lines->len)
    self->recalled++;
  else
    return key == GDK_KEY_Up && self->sent_lines->len > 0;
  gtk_editable_set_text (
      self->line, self->recalled < self->sent_lines->len ? self->sent_lines->pdata[self->recalled] : "");
  gtk_editable_set_position (self->line, -1);
  return GDK_EVENT_STOP;
}

/* The board may have been given other firmware. */
static void
pp_console_page_update (PpPage *page)
{
  PpConsolePage *self = PP_CONSOLE_PAGE (page);
  PpConnection *connection = pp_page_get_connection (page);
  const PpProtocol *protocol = pp_connection_get_protocol (connection);

  gtk_widget_set_visible (self->send_bar, protocol != NULL && protocol->send_typed != NULL);
  gtk_entry_set_placeholder_text (GTK_ENTRY (self->line), protocol != NULL && protocol->binary
                                                              ? _ ("Bytes to send, in hex")
                                                              : _ ("Message to send"));
  gtk_widget_set_visible (GTK_WIDGET (self->ending),
                          pp_board_find_group (pp_page_get_board (page), PP_GROUP_CONTROL, 0) != NULL);
  gtk_drop_down_set_selected (self->ending,
                              pp_profile_get_line_ending (pp_connection_get_profile (connection)));
}

static void
pp_console_page_constructed (GObject *object)
{
  PpConsolePage *self = PP_CONSOLE_PAGE (object);
  PpConnection *connection = pp_page_get_connection (PP_PAGE (self));

  G_OBJECT_CLASS (pp_console_page_parent_class)->constructed (object);
  self->view = PP_TRAFFIC_VIEW (pp_traffic_view_new (connection));
  gtk_scrolled_window_set_child (self->scroller, GTK_WIDGET (self->view));
  pp_bind (self->send, connection, NULL, PP_BIND_DRIVES | PP_BIND_TEXT, NULL, NULL);
  g_signal_connect_swapped (self->ending, "notify::selected", G_CALLBACK (on_ending_chosen), self);
  on_filter_changed (self);
}

static void
pp_console_page_finalize (GObject *object)
{
  g_ptr_array_unref (PP_CONSOLE_PAGE (object)->sent_lines);
  G_OBJECT_CLASS (pp_console_page_parent_class)->finalize (object);
}

static void
pp_console_page_class_init (PpConsolePageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->constructed = pp_console_page_constructed;
  G_OBJECT_CLASS (klass)->finalize = pp_console_page_finalize;
  PP_PAGE_CLASS (klass)->update = pp_console_page_update;
  gtk_widget_class_install_action (widget_class, "console.clear", NULL, on_clear);
  gtk_widget_class_install_action (widget_class, "console.copy", NULL, on_copy);
  gtk_widget_class_install_action (widget_class, "console.save", NULL, on_save);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/pages/console/pp-console-page.ui");
  gtk_widget_class_bind_template_child (widget_class, PpConsolePage, filter);
  gtk_widget_class_bind_template_child (widget_class, PpConsolePage, readings);
  gtk_widget_class_bind_template_child (widget_class, PpConsolePage, polls);
  gtk_widget_class_bind_template_child (widget_class, PpConsolePage, scroller);
  gtk_widget_class_bind_template_child (widget_class, PpConsolePage, send_bar);
  gtk_widget_class_bind_template_child (widget_class, PpConsolePage, line);
  gtk_widget_class_bind_template_child (widget_class, PpConsolePage, ending);
  gtk_widget_class_bind_template_child (widget_class, PpConsolePage, send);
  gtk_widget_class_bind_template_child (widget_class, PpConsolePage, refusal);
  gtk_widget_class_bind_template_callback (widget_class, on_filter_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_pause_toggled);
  gtk_widget_class_bind_template_callback (widget_class, on_send);
  gtk_widget_class_bind_template_callback (widget_class, on_line_key);
}

static void
pp_console_page_init (PpConsolePage *self)
{
  self->sent_lines = g_ptr_array_new_with_free_func (g_free);
  gtk_widget_init_template (GTK_WIDGET (self));
  pp_set_accessible_label (GTK_WIDGET (self->ending), "%s", _ ("Line ending"));
}

const PpPageInfo pp_console_page_info = {
  .name = "console",
  .title = N_ ("Console"),
  .icon = "pp-console-symbolic",
  .order = 220,
  .flags = PP_PAGE_FILLS,
  .get_type = pp_console_page_get_type,
};
