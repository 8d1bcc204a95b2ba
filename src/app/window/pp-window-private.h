/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/window/pp-board-view.h"
#include "app/window/pp-record-button.h"
#include "app/window/pp-window.h"

/* What the files pp-window*.c share. */

typedef enum
{
  PP_SUBJECT_WELCOME,
  PP_SUBJECT_TARGET,
  PP_SUBJECT_FILE,
  PP_SUBJECT_NONE, /* the window is closing */
} PpSubject;

struct _PpWindow
{
  AdwApplicationWindow parent_instance;

  GtkWidget *sidebar_button;
  GtkLabel *title;
  GtkWidget *state_box;
  GtkLabel *state_label;
  PpRecordButton *record_button;
  GtkWidget *stop_button;
  GtkWidget *menu_button;
  GtkRevealer *link_banner;
  GtkLabel *link_label;
  GtkWidget *link_button;
  GtkRevealer *stop_banner;
  AdwBin *view;

  PpBoardView *board_view;
  PpConnection *connection;
  gboolean leaving; /* the connection is closing; the subject is shown after that */

  PpSubject subject;
  char *location; /* the target, or the file's path */
  char *address;  /* what was typed on the welcome page */
  char *page;
  char *protocol;
  char *profile;
  guint baud;
  gboolean wait_for_device;

  gboolean presentation;
  gboolean message_strip;
  gboolean live_plot;
};

/* pp-window.c */
void pp_window_go_to (PpWindow *self, PpSubject subject, const char *location);

/* pp-window-actions.c */
void pp_window_add_actions (PpWindow *self);
void pp_window_update_actions (PpWindow *self);

/* pp-window-status.c: the header and the banners, and the page that stands in for a board or a file. */
void pp_window_update_status (PpWindow *self);
void pp_window_show_progress (PpWindow *self);
void pp_window_show_failure (PpWindow *self, const char *message);

/* pp-window-state.c: what is remembered from one run to the next. */
void pp_window_restore_state (PpWindow *self);
void pp_window_save_state (PpWindow *self);
