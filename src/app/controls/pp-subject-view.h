/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

#include "connection/pp-connection.h"

/* The base of a widget that shows one part of a board, its subject: a channel, a group, an action or a
 * device. The subject and the property "connection" may be set in any order, changed, or NULL. Setting the
 * subject shows the widget, and setting it to NULL hides it.
 *
 * Its children are laid out as in a horizontal box, unless the subclass chooses another layout manager. */
#define PP_TYPE_SUBJECT_VIEW (pp_subject_view_get_type ())
G_DECLARE_DERIVABLE_TYPE (PpSubjectView, pp_subject_view, PP, SUBJECT_VIEW, GtkWidget)

struct _PpSubjectViewClass
{
  GtkWidgetClass parent_class;
  GParamSpec *subject_pspec;

  /* The connection or the subject was set, or the subject emitted "changed". Either may be NULL. */
  void (*changed) (PpSubjectView *self);

  /* For a view that looks up further channels or actions: called as "changed" is, and also whenever the
   * layout of @board has changed, but only while it has both a connection and a subject. */
  void (*arrange) (PpSubjectView *self, gpointer subject, PpBoard *board);
};

/* Installs the property @name for the subject, with the ID PP_SUBJECT_VIEW_PROP_SUBJECT. A class with further
 * properties overrides set_property afterwards, and passes that ID on to pp_subject_view_set_subject(). */
#define PP_SUBJECT_VIEW_PROP_SUBJECT 1
void pp_subject_view_class_install_subject (PpSubjectViewClass *klass, const char *name, GType type);

PpConnection *pp_subject_view_get_connection (PpSubjectView *self);
gpointer pp_subject_view_get_subject (PpSubjectView *self);
void pp_subject_view_set_subject (PpSubjectView *self, gpointer subject);

/* A view of @type that follows the property "connection" of @owner, such as a page or another view. */
GtkWidget *pp_subject_view_new (GType type, gpointer owner, gpointer subject);

/* pp_bind_list() with such a view for each item. */
void pp_bind_views (GtkWidget *parent, GListModel *model, GType type, gpointer owner);
