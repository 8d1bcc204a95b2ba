/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "app/kit/pp-job-row.h"
#include "app/kit/pp-list-binding.h"
#include "app/kit/pp-prompts.h"
#include "app/kit/pp-stop-button.h"
#include "app/kit/pp-widgets.h"
#include "app/window/pp-record-button.h"
#include "app/window/pp-welcome.h"
#include "app/window/pp-window-private.h"

enum
{
  PROP_PRESENTATION = 1,
  PROP_MESSAGE_STRIP,
  PROP_LIVE_PLOT,
  PROP_JOBS,
  PROP_FILES,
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
update_folding (PpWindow *self)
{
  gboolean folded = self->board_view != NULL && pp_board_view_is_folded (self->board_view);

  pp_set_css_class (GTK_WIDGET (self), "narrow", folded);
  gtk_widget_set_visible (self->sidebar_button, folded);
  g_object_set (self->record_button, "compact", folded, NULL);
}

static void
show_board (PpWindow *self)
{
  PpBoard *board = pp_connection_get_board (pp_slot_get_connection (self->slot));
  gboolean only_text = pp_board_awaits_inputs (board) && pp_board_get_channels (board)->len == 0;
  GObject *view;

  pp_connection_stream_main (pp_slot_get_connection (self->slot));
  self->board_view = pp_board_view_new (self->slot, self->page == NULL && only_text ? "console" : self->page);
  view = G_OBJECT (self->board_view);
  g_object_bind_property (self, "live-plot", view, "live-plot", G_BINDING_SYNC_CREATE);
  g_object_bind_property (self, "message-strip", view, "message-strip", G_BINDING_SYNC_CREATE);
  g_signal_connect_object (view, "notify::folded", G_CALLBACK (update_folding), self, G_CONNECT_SWAPPED);
  adw_bin_set_child (self->view, GTK_WIDGET (view));
  pp_board_view_focus_sidebar (self->board_view);
}

/* Once a board has been ready its pages stay, and a banner tells of a loss. */
static void
show_target (PpWindow *self)
{
  PpConnection *connection = pp_slot_get_connection (self->slot);
  PpConnectionState state = connection != NULL ? pp_connection_get_state (connection) : PP_CONNECTION_CLOSED;
  const GError *error =
      connection != NULL ? pp_connection_get_error (connection) : pp_slot_get_error (self->slot);

  if (state == PP_CONNECTION_READY)
    show_board (self);
  else if (state != PP_CONNECTION_CLOSED)
    pp_status_page_show_progress (pp_window_show_status_page (self), connection);
  else if (error != NULL)
    pp_status_page_show_failure (pp_window_show_status_page (self), _ ("Could not connect"), error->message);
}

static void
on_chosen (PpWindow *self, const char *target, const char *protocol, guint baud, PpWelcome *welcome)
{
  PpConnectionOptions options = *pp_slot_get_options (self->slot);

  replace_text (&self->address, pp_welcome_get_address (welcome));
  options.protocol = protocol;
  options.baud = baud;
  pp_slot_set_options (self->slot, &options);
  pp_window_open_target (self, target);
}

/* It is made anew each time: GTK 4.8 can leave the buttons of a widget that is put back insensitive. */
static void
show_welcome (PpWindow *self)
{
  const PpConnectionOptions *options = pp_slot_get_options (self->slot);
  GtkWidget *welcome = pp_welcome_new (self->address, options->protocol, options->baud);

  g_signal_connect_object (welcome, "chosen", G_CALLBACK (on_chosen), self, G_CONNECT_SWAPPED);
  adw_bin_set_child (self->view, welcome);
}

static void
on_state_changed (PpWindow *self)
{
  if (self->board_view == NULL && pp_slot_get_target (self->slot) != NULL && !pp_slot_is_closing (self->slot))
    show_target (self);
  pp_window_update_status (self);
  pp_window_update_actions (self);
}

static void
on_facts_changed (PpWindow *self)
{
  pp_window_update_status (self);
  pp_window_update_port_actions (self);
}

static void
on_connection_changed (PpWindow *self)
{
  PpConnection *connection = pp_slot_get_connection (self->slot);

  if (self->board_view != NULL)
    replace_text (&self->page, pp_board_view_get_page (self->board_view));
  self->board_view = NULL;
  pp_window_cancel_opening (self);
  g_clear_weak_pointer (&self->naming);
  gtk_window_set_focus (GTK_WINDOW (self), NULL);
  adw_bin_set_child (self->view, NULL);
  update_folding (self);

  if (connection != NULL)
    g_signal_connect_object (pp_connection_get_board (connection), "facts-changed",
                             G_CALLBACK (on_facts_changed), self, G_CONNECT_SWAPPED);
  if (self->path != NULL)
    pp_window_show_file (self);
  else if (pp_slot_get_target (self->slot) == NULL && !self->shutting_down)
    show_welcome (self);
  on_state_changed (self);
}

static void
on_message (PpWindow *self, const char *text)
{
  pp_toast (GTK_WIDGET (self), "%s", text);
}

static void
on_stop_unconfirmed (PpWindow *self, const char *target)
{
  g_autofree char *unstopped = pp_describe_unstopped (pp_slot_get_connection (self->slot));
  g_autofree char *warning = g_strjoin (
      " ", _ ("The board did not confirm the Stop. Check that nothing is still running."), unstopped, NULL);

  g_printerr ("pinpanel: %s: %s\n", target, warning);
  on_message (self, warning);
}

static GtkWidget *
create_job_row (gpointer job, gpointer data)
{
  return pp_job_row_new (job);
}

static void
cancel_jobs (PpWindow *self)
{
  for (guint i = 0; i < g_list_model_get_n_items (G_LIST_MODEL (self->jobs)); i++)
    {
      g_autoptr (PpJob) job = g_list_model_get_item (G_LIST_MODEL (self->jobs), i);

      pp_job_cancel (job);
    }
}

static void
destroy_if_done (PpWindow *self)
{
  if (!self->slot_closed || g_list_model_get_n_items (G_LIST_MODEL (self->jobs)) > 0)
    return;
  self->slot_closed = FALSE;
  pp_hub_remove (self->hub, self->slot);
  pp_window_save_state (self);
  gtk_window_destroy (GTK_WINDOW (self));
}

static void
on_shut_down (GObject *slot, GAsyncResult *result, gpointer data)
{
  g_autoptr (PpWindow) self = data;

  self->slot_closed = TRUE;
  destroy_if_done (self);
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
    on_connection_changed (self);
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
  if (id == PROP_JOBS)
    g_value_set_object (value, PP_WINDOW (object)->jobs);
  else if (id == PROP_FILES)
    g_value_take_boxed (value, pp_window_dup_files (PP_WINDOW (object)));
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
pp_window_finalize (GObject *object)
{
  PpWindow *self = PP_WINDOW (object);

  g_object_unref (self->slot);
  g_object_unref (self->hub);
  g_object_unref (self->jobs);
  g_clear_weak_pointer (&self->opening);
  g_clear_weak_pointer (&self->naming);
  g_free (self->path);
  g_free (self->address);
  g_free (self->page);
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
  object_class->finalize = pp_window_finalize;
  widget_class->show = pp_window_show;
  GTK_WINDOW_CLASS (klass)->close_request = pp_window_close_request;

  properties[PROP_PRESENTATION] = switch_new ("presentation", FALSE);
  properties[PROP_MESSAGE_STRIP] = switch_new ("message-strip", FALSE);
  properties[PROP_LIVE_PLOT] = switch_new ("live-plot", TRUE);
  properties[PROP_JOBS] =
      g_param_spec_object ("jobs", NULL, NULL, G_TYPE_LIST_STORE, G_PARAM_READABLE | G_PARAM_STATIC_STRINGS);
  properties[PROP_FILES] =
      g_param_spec_boxed ("files", NULL, NULL, G_TYPE_STRV, G_PARAM_READABLE | G_PARAM_STATIC_STRINGS);
  g_object_class_install_properties (object_class, N_PROPERTIES, properties);
  gtk_widget_class_install_property_action (widget_class, "win.presentation", "presentation");
  gtk_widget_class_install_property_action (widget_class, "win.message-strip", "message-strip");
  gtk_widget_class_install_property_action (widget_class, "win.live-plot", "live-plot");
  gtk_widget_class_install_property_action (widget_class, "win.fullscreen", "fullscreened");

  g_type_ensure (PP_TYPE_BANNER);
  g_type_ensure (PP_TYPE_OUTPUTS_BANNER);
  g_type_ensure (PP_TYPE_RECORD_BUTTON);
  g_type_ensure (PP_TYPE_STOP_BUTTON);
  gtk_widget_class_set_template_from_resource (widget_class, "/org/pinpanel/Pinpanel/window/pp-window.ui");
  gtk_widget_class_bind_template_child (widget_class, PpWindow, sidebar_button);
  gtk_widget_class_bind_template_child (widget_class, PpWindow, title);
  gtk_widget_class_bind_template_child (widget_class, PpWindow, state_box);
  gtk_widget_class_bind_template_child (widget_class, PpWindow, state_label);
  gtk_widget_class_bind_template_child (widget_class, PpWindow, record_button);
  gtk_widget_class_bind_template_child (widget_class, PpWindow, stop_button);
  gtk_widget_class_bind_template_child (widget_class, PpWindow, menu_button);
  gtk_widget_class_bind_template_child (widget_class, PpWindow, link_banner);
  gtk_widget_class_bind_template_child (widget_class, PpWindow, link_button);
  gtk_widget_class_bind_template_child (widget_class, PpWindow, take_up_button);
  gtk_widget_class_bind_template_child (widget_class, PpWindow, profile_banner);
  gtk_widget_class_bind_template_child (widget_class, PpWindow, stop_banner);
  gtk_widget_class_bind_template_child (widget_class, PpWindow, outputs_banner);
  gtk_widget_class_bind_template_child (widget_class, PpWindow, job_box);
  gtk_widget_class_bind_template_child (widget_class, PpWindow, view);
}

static void
pp_window_init (PpWindow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  pp_set_accessible_label (self->menu_button, "%s", gtk_widget_get_tooltip_text (self->menu_button));
  self->jobs = g_list_store_new (PP_TYPE_JOB);
  pp_bind_list (self->job_box, g_object_ref (G_LIST_MODEL (self->jobs)), create_job_row, NULL);
  g_signal_connect_object (self->jobs, "items-changed", G_CALLBACK (destroy_if_done), self,
                           G_CONNECT_SWAPPED);
}

PpWindow *
pp_window_new (GtkApplication *application, PpHub *hub)
{
  PpWindow *self = g_object_new (PP_TYPE_WINDOW, "application", application, NULL);

  self->hub = g_object_ref (hub);
  self->slot = g_object_ref (pp_hub_add (hub, NULL));
  g_signal_connect_object (self->slot, "connection-changed", G_CALLBACK (on_connection_changed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->slot, "state-changed", G_CALLBACK (on_state_changed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->slot, "message", G_CALLBACK (on_message), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (self->slot, "stop-unconfirmed", G_CALLBACK (on_stop_unconfirmed), self,
                           G_CONNECT_SWAPPED);
  g_object_set (self->record_button, "slot", self->slot, NULL);
  pp_outputs_banner_set_slot (self->outputs_banner, self->slot);
  pp_window_set_options (self, &(PpConnectionOptions){ 0 }, NULL);
  pp_window_restore_state (self);
  pp_window_add_actions (self);
  return self;
}

PpStatusPage *
pp_window_show_status_page (PpWindow *self)
{
  if (!PP_IS_STATUS_PAGE (adw_bin_get_child (self->view)))
    adw_bin_set_child (self->view, pp_status_page_new ());
  return PP_STATUS_PAGE (adw_bin_get_child (self->view));
}

PpSlot *
pp_window_get_slot (PpWindow *self)
{
  return self->slot;
}

void
pp_window_set_options (PpWindow *self, const PpConnectionOptions *options, const char *page)
{
  PpConnectionOptions all = *options;

  all.long_lived = all.reconnect = all.log_traffic = all.may_guess = TRUE;
  pp_slot_set_options (self->slot, &all);
  replace_text (&self->page, page);
}

void
pp_window_open_target (PpWindow *self, const char *target)
{
  if (self->shutting_down)
    return;
  g_clear_pointer (&self->path, g_free);
  pp_slot_open (self->slot, target);
}

void
pp_window_open_file (PpWindow *self, const char *path)
{
  if (self->shutting_down)
    return;
  replace_text (&self->path, path);
  pp_slot_close_async (self->slot, PP_STOP_ALL, NULL, NULL);
}

void
pp_window_shut_down (PpWindow *self)
{
  if (self->shutting_down)
    {
      cancel_jobs (self);
      return;
    }
  self->shutting_down = TRUE;
  g_clear_pointer (&self->path, g_free);
  pp_slot_close_async (self->slot, PP_STOP_ALL, on_shut_down, g_object_ref (self));
}
