/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/window/pp-banner.h"
#include "app/window/pp-board-view.h"
#include "app/window/pp-outputs-banner.h"
#include "app/window/pp-status-page.h"
#include "app/window/pp-window.h"

/* What the files pp-window*.c share. */

struct _PpWindow
{
  AdwApplicationWindow parent_instance;

  GtkWidget *sidebar_button;
  GtkLabel *title;
  GtkWidget *state_box;
  GtkLabel *state_label;
  GtkWidget *record_button;
  GtkWidget *stop_button;
  GtkWidget *menu_button;
  PpBanner *link_banner;
  GtkWidget *link_button;
  GtkWidget *take_up_button;
  PpBanner *profile_banner;
  PpBanner *stop_banner;
  PpOutputsBanner *outputs_banner;
  GtkWidget *job_box;
  AdwBin *view;

  PpHub *hub;
  PpSlot *slot;
  GListStore *jobs;
  PpJob *opening;          /* weak, as is the next; while it loads the file */
  PpJob *naming;           /* while it looks for a name to record to */
  PpBoardView *board_view; /* NULL until the board has been ready */
  char *path;              /* the file to show while the slot is empty, or NULL */
  char *address;           /* what was typed on the welcome page */
  char *page;
  gboolean lost; /* the board was ready, and is not now */
  gboolean clock_offered;
  gboolean shutting_down;
  gboolean slot_closed; /* in shutting down; only jobs keep the window now */

  gboolean presentation;
  gboolean message_strip;
  gboolean live_plot;
};

/* pp-window.c */
PpStatusPage *pp_window_show_status_page (PpWindow *self);

/* pp-window-file.c: opening the file at `path`, and which files the window is using. */
void pp_window_show_file (PpWindow *self);
void pp_window_cancel_opening (PpWindow *self);
GStrv pp_window_dup_files (PpWindow *self);

/* pp-window-actions.c */
void pp_window_add_actions (PpWindow *self);
void pp_window_update_actions (PpWindow *self);
void pp_window_enable_action (PpWindow *self, const char *name, gboolean enabled);

/* pp-window-port.c: the actions that reset the board, release its port and choose its clock. */
void pp_window_add_port_actions (PpWindow *self);
void pp_window_update_port_actions (PpWindow *self);

/* pp-window-profile.c: the actions that customise channels, and import and export the profile. */
void pp_window_add_profile_actions (PpWindow *self);
void pp_window_update_profile_actions (PpWindow *self);

/* pp-window-recording.c: the actions that record, and the toast when a recording ends. */
void pp_window_add_recording_actions (PpWindow *self);

/* pp-window-status.c: the header and the banners. */
void pp_window_update_status (PpWindow *self);

/* pp-window-state.c: what is remembered from one run to the next. */
void pp_window_restore_state (PpWindow *self);
void pp_window_save_state (PpWindow *self);
