/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "app/kit/pp-prompts.h"
#include "app/kit/pp-widgets.h"
#include "app/scope/pp-scope.h"
#include "app/window/pp-welcome.h"
#include "app/window/pp-window-private.h"
#include "capture/pp-capture-file.h"

enum
{
  PROP_CONNECTION = 1,
  PROP_PRESENTATION,
  PROP_MESSAGE_STRIP,
  PROP_LIVE_PLOT,
  N_PROPERTIES
};

static GParamSpec *properties[N_PROPERTIES];

G_DEFINE_FINAL_TYPE (PpWindow, pp_window, ADW_TYPE_APPLICATION_WINDOW)

static void
replace_text (char **field, const char *text)
{
  char *copy = g_strdup (text);

  g_free (*field);
  *field = copy;
}

static void
on_folded (PpWindow *self, GParamSpec *pspec, GObject *view)
{
  gboolean folded;

  g_object_get (view, "folded", &folded, NULL);
  pp_set_css_class (GTK_WIDGET (self), "narrow", folded);
  gtk_widget_set_visible (self->sidebar_button, folded);
  pp_record_button_set_compact (self->record_button, folded);
}

static void
show_board (PpWindow *self)
{
  pp_connection_stream_main (self->connection);
  self->board_view = pp_board_view_new (self->connection, self->page);
  g_object_bind_property (self, "live-plot", self->board_view, "live-plot", G_BINDING_SYNC_CREATE);
  g_object_bind_property (self, "message-strip", self->board_view, "message-strip", G_BINDING_SYNC_CREATE);
  g_signal_connect_object (self->board_view, "notify::folded", G_CALLBACK (on_folded), self,
                           G_CONNECT_SWAPPED);
  adw_bin_set_child (self->view, GTK_WIDGET (self->board_view));
  pp_board_view_focus_sidebar (self->board_view);
}

static void
on_state_changed (PpWindow *self)
{
  PpConnectionState state = pp_connection_get_state (self->connection);
  const GError *error = pp_connection_get_error (self->connection);

  if (self->leaving)
    return;
  if (self->board_view == NULL && state == PP_CONNECTION_READY)
    show_board (self);
  else if (self->board_view == NULL && state != PP_CONNECTION_CLOSED)
    pp_window_show_progress (self);
  else if (self->board_view == NULL && error != NULL)
    pp_window_show_failure (self, error->message);
  pp_window_update_status (self);
  pp_window_update_actions (self);
}

static void
on_message (PpWindow *self, const char *text)
{
  pp_toast (GTK_WIDGET (self), "%s", text);
}

static void
show_target (PpWindow *self)
{
  const PpConnectionOptions options = { .protocol = self->protocol,
                                        .baud = self->baud,
                                        .profile = self->profile,
                                        .wait_for_device = self->wait_for_device,
                                        .long_lived = TRUE,
                                        .reconnect = TRUE,
                                        .log_traffic = TRUE };
  g_autoptr (GError) error = NULL;
  PpBoard *board;

  self->connection = pp_connection_new (self->location, &options, &error);
  if (self->connection == NULL)
    {
      pp_window_show_failure (self, error->message);
      return;
    }
  board = pp_connection_get_board (self->connection);
  g_signal_connect_swapped (self->connection, "state-changed", G_CALLBACK (on_state_changed), self);
  g_signal_connect_swapped (board, "message", G_CALLBACK (on_message), self);
  g_signal_connect_swapped (board, "facts-changed", G_CALLBACK (pp_window_update_status), self);
  pp_connection_open (self->connection);
  pp_window_show_progress (self);
  g_object_notify_by_pspec (G_OBJECT (self), properties[PROP_CONNECTION]);
}

static void
show_file (PpWindow *self)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PpBoard) board = pp_capture_load (self->location, &error);
  GtkWidget *box, *notices, *scope;

  if (board == NULL)
    {
      pp_window_show_failure (self, error->message);
      return;
    }
  notices = gtk_box_new (GTK_ORIENTATION_VERTICAL, 6);
  gtk_widget_add_css_class (notices, "notices");
  for (guint i = 0; i < pp_board_get_notices (board)->len; i++)
    {
      const PpNotice *notice = pp_board_get_notices (board)->pdata[i];

      gtk_box_append (GTK_BOX (notices), pp_notice_new (notice->level, notice->text));
    }
  gtk_widget_set_visible (notices, gtk_widget_get_first_child (notices) != NULL);
  scope = pp_scope_new (board, NULL);
  gtk_widget_set_vexpand (scope, TRUE);
  box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
  gtk_box_append (GTK_BOX (box), notices);
  gtk_box_append (GTK_BOX (box), scope);
  adw_bin_set_child (self->view, box);
}

static void
on_chosen (PpWindow *self, const char *target, const char *protocol, guint baud, PpWelcome *welcome)
{
  replace_text (&self->address, pp_welcome_get_address (welcome));
  replace_text (&self->protocol, protocol);
  self->baud = baud;
  pp_window_open_target (self, target);
}

/* It is made anew each time: GTK 4.8 can leave the buttons of a widget that is put back insensitive. */
static void
show_welcome (PpWindow *self)
{
  GtkWidget *welcome = pp_welcome_new (self->address, self->protocol, self->baud);

  g_signal_connect_object (welcome, "chosen", G_CALLBACK (on_chosen), self, G_CONNECT_SWAPPED);
  adw_bin_set_child (self->view, welcome);
}

static void
drop_connection (PpWindow *self)
{
  if (self->connection == NULL)
    return;
  g_signal_handlers_disconnect_by_data (self->connection, self);
  g_signal_handlers_disconnect_by_data (pp_connection_get_board (self->connection), self);
  g_clear_object (&self->connection);
  g_object_notify_by_pspec (G_OBJECT (self), properties[PROP_CONNECTION]);
}

static void
show_subject (PpWindow *self)
{
  if (self->board_view != NULL)
    replace_text (&self->page, pp_board_view_get_page (self->board_view));
  self->board_view = NULL;
  pp_record_button_finish (self->record_button);
  gtk_window_set_focus (GTK_WINDOW (self), NULL);
  adw_bin_set_child (self->view, NULL);
  drop_connection (self);
  pp_set_css_class (GTK_WIDGET (self), "narrow", FALSE);
  gtk_widget_set_visible (self->sidebar_button, FALSE);
  pp_record_button_set_compact (self->record_button, FALSE);

  switch (self->subject)
    {
    case PP_SUBJECT_TARGET:
      show_target (self);
      break;
    case PP_SUBJECT_FILE:
      show_file (self);
      break;
    case PP_SUBJECT_WELCOME:
      /* A profile from the command line was meant for that board alone. */
      if (self->location != NULL)
        g_clear_pointer (&self->profile, g_free);
      show_welcome (self);
      break;
    default:
      pp_window_save_state (self);
      gtk_window_destroy (GTK_WINDOW (self));
      return;
    }
  pp_window_update_status (self);
  pp_window_update_actions (self);
}

static void
on_closed (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (PpWindow) self = data;
  g_autoptr (GError) error = NULL;

  if (!pp_connection_finish (PP_CONNECTION (source), result, NULL, &error))
    {
      const char *warning = _ ("The board did not confirm the Stop. Check that nothing is still running.");

      g_printerr ("pinpanel: %s: %s\n", pp_connection_get_target (PP_CONNECTION (source)), warning);
      pp_toast (GTK_WIDGET (self), "%s", warning);
    }
  self->leaving = FALSE;
  show_subject (self);
}

void
pp_window_go_to (PpWindow *self, PpSubject subject, const char *location)
{
  if (self->subject == PP_SUBJECT_NONE)
    return;
  self->subject = subject;
  if (location != NULL)
    replace_text (&self->location, location);
  if (self->leaving)
    return;
  if (self->connection == NULL || pp_connection_get_state (self->connection) == PP_CONNECTION_CLOSED)
    {
      show_subject (self);
      return;
    }
  self->leaving = TRUE;
  pp_connection_close_async (self->connection, PP_STOP_ALL, on_closed, g_object_ref (self));
  pp_window_update_status (self);
}

static gboolean
pp_window_close_request (GtkWindow *window)
{
  pp_window_shut_down (PP_WINDOW (window));
  return GDK_EVENT_STOP;
}

/* The welcome page is made only if nothing else has been asked for by now. */
static void
pp_window_show (GtkWidget *widget)
{
  PpWindow *self = PP_WINDOW (widget);

  if (adw_bin_get_child (self->view) == NULL)
    show_subject (self);
  GTK_WIDGET_CLASS (pp_window_parent_class)->show (widget);
}

static gboolean *
get_switch (PpWindow *self, guint id)
{
  if (id == PROP_PRESENTATION)
    return &self->presentation;
  return id == PROP_MESSAGE_STRIP ? &self->message_strip : &self->live_plot;
}

static void
pp_window_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  if (id == PROP_CONNECTION)
    g_value_set_object (value, PP_WINDOW (object)->connection);
  else
    g_value_set_boolean (value, *get_switch (PP_WINDOW (object), id));
}

static void
pp_window_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  PpWindow *self = PP_WINDOW (object);

  *get_switch (self, id) = g_value_get_boolean (value);
  pp_set_css_class (GTK_WIDGET (self), "presentation", self->presentation);
}

static void
pp_window_dispose (GObject *object)
{
  drop_connection (PP_WINDOW (object));
  G_OBJECT_CLASS (pp_window_parent_class)->dispose (object);
}

static void
pp_window_finalize (GObject *object)
{
  PpWindow *self = PP_WINDOW (object);

  g_free (self->location);
  g_free (self->address);
  g_free (self->page);
  g_free (self->protocol);
  g_free (self->profile);
  G_OBJECT_CLASS (pp_window_parent_class)->finalize (object);
}

static GParamSpec *
switch_new (const char *name, gboolean initial)
{
  return g_param_spec_boolean (name, NULL, NULL, initial,
                               G_PARAM_READWRITE | G_PARAM_CONSTRUCT | G_PARAM_STATIC_STRINGS);
}

static void
pp_window_class_init (PpWindowClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->get_property = pp_window_get_property;
  object_class->set_property = pp_window_set_property;
  object_class->dispose = pp_window_dispose;
  object_class->finalize = pp_window_finalize;
  widget_class->show = pp_window_show;
  GTK_WINDOW_CLASS (klass)->close_request = pp_window_close_request;

  properties[PROP_CONNECTION] = g_param_spec_object ("connection", NULL, NULL, PP_TYPE_CONNECTION,
                                                     G_PARAM_READABLE | G_PARAM_STATIC_STRINGS);
  properties[PROP_PRESENTATION] = switch_new ("presentation", FALSE);
  properties[PROP_MESSAGE_STRIP] = switch_new ("message-strip", FALSE);
  properties[PROP_LIVE_PLOT] = switch_new ("live-plot", TRUE);
  g_object_class_install_properties (object_class, N_PROPERTIES, properties);
  gtk_widget_class_install_property_action (widget_class, "win.presentation", "presentation");
  gtk_widget_class_install_property_action (widget_class, "win.message-strip", "message-strip");
  gtk_widget_class_install_property_action (widget_class, "win.live-plot", "live-plot");
  gtk_widget_class_install_property_action (widget_class, "win.fullscreen", "fullscreened");

  g_type_ensure (PP_TYPE_RECORD_BUTTON);
  gtk_widget_class_set_template_from_resource (widget_class, "/org/pinpanel/Pinpanel/shell/pp-window.ui");
  gtk_widget_class_bind_template_child (widget_class, PpWindow, sidebar_button);
  gtk_widget_class_bind_template_child (widget_class, PpWindow, title);
  gtk_widget_class_bind_template_child (widget_class, PpWindow, state_box);
  gtk_widget_class_bind_template_child (widget_class, PpWindow, state_label);
  gtk_widget_class_bind_template_child (widget_class, PpWindow, record_button);
  gtk_widget_class_bind_template_child (widget_class, PpWindow, stop_button);
  gtk_widget_class_bind_template_child (widget_class, PpWindow, menu_button);
  gtk_widget_class_bind_template_child (widget_class, PpWindow, link_banner);
  gtk_widget_class_bind_template_child (widget_class, PpWindow, link_label);
  gtk_widget_class_bind_template_child (widget_class, PpWindow, link_button);
  gtk_widget_class_bind_template_child (widget_class, PpWindow, stop_banner);
  gtk_widget_class_bind_template_child (widget_class, PpWindow, view);
}

static void
pp_window_init (PpWindow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  pp_set_accessible_label (self->menu_button, "%s", gtk_widget_get_tooltip_text (self->menu_button));
}

PpWindow *
pp_window_new (GtkApplication *application)
{
  PpWindow *self = g_object_new (PP_TYPE_WINDOW, "application", application, NULL);

  pp_window_restore_state (self);
  pp_window_add_actions (self);
#define X(name) pp_##name##_extend_window (self);
  PP_WINDOW_EXTENSIONS
#undef X
  return self;
}

void
pp_window_set_options (PpWindow *self, const PpConnectionOptions *options, const char *page)
{
  replace_text (&self->protocol, options->protocol);
  replace_text (&self->profile, options->profile);
  replace_text (&self->page, page);
  self->baud = options->baud;
  self->wait_for_device = options->wait_for_device;
}

void
pp_window_open_target (PpWindow *self, const char *target)
{
  pp_window_go_to (self, PP_SUBJECT_TARGET, target);
}

void
pp_window_open_file (PpWindow *self, const char *path)
{
  pp_window_go_to (self, PP_SUBJECT_FILE, path);
}

PpConnection *
pp_window_get_connection (PpWindow *self)
{
  return self->connection;
}

void
pp_window_shut_down (PpWindow *self)
{
  pp_window_go_to (self, PP_SUBJECT_NONE, NULL);
}
