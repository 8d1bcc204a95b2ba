/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/controls/pp-subject-view.h"

#include "app/kit/pp-widgets.h"

typedef struct
{
  PpConnection *connection;
  GObject *subject;
  gulong changed_id;
} PpSubjectViewPrivate;

enum
{
  PROP_CONNECTION = PP_SUBJECT_VIEW_PROP_SUBJECT + 1
};

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE (PpSubjectView, pp_subject_view, GTK_TYPE_WIDGET)

static PpSubjectViewPrivate *
get_private (PpSubjectView *self)
{
  return pp_subject_view_get_instance_private (self);
}

static void
changed (PpSubjectView *self)
{
  if (PP_SUBJECT_VIEW_GET_CLASS (self)->changed != NULL)
    PP_SUBJECT_VIEW_GET_CLASS (self)->changed (self);
}

static void
pp_subject_view_compute_expand (GtkWidget *widget, gboolean *hexpand, gboolean *vexpand)
{
  *hexpand = *vexpand = FALSE;
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    {
      *hexpand |= gtk_widget_compute_expand (child, GTK_ORIENTATION_HORIZONTAL);
      *vexpand |= gtk_widget_compute_expand (child, GTK_ORIENTATION_VERTICAL);
    }
}

static void
pp_subject_view_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  PpSubjectViewPrivate *priv = get_private (PP_SUBJECT_VIEW (object));

  g_value_set_object (value, id == PROP_CONNECTION ? G_OBJECT (priv->connection) : priv->subject);
}

static void
pp_subject_view_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  PpSubjectView *self = PP_SUBJECT_VIEW (object);

  if (id == PP_SUBJECT_VIEW_PROP_SUBJECT)
    pp_subject_view_set_subject (self, g_value_get_object (value));
  else if (g_set_object (&get_private (self)->connection, g_value_get_object (value)))
    changed (self);
}

static void
pp_subject_view_dispose (GObject *object)
{
  PpSubjectViewPrivate *priv = get_private (PP_SUBJECT_VIEW (object));

  g_clear_signal_handler (&priv->changed_id, priv->subject);
  pp_remove_children (GTK_WIDGET (object));
  g_clear_object (&priv->subject);
  g_clear_object (&priv->connection);
  G_OBJECT_CLASS (pp_subject_view_parent_class)->dispose (object);
}

static void
pp_subject_view_class_init (PpSubjectViewClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->get_property = pp_subject_view_get_property;
  object_class->set_property = pp_subject_view_set_property;
  object_class->dispose = pp_subject_view_dispose;
  widget_class->compute_expand = pp_subject_view_compute_expand;
  gtk_widget_class_set_layout_manager_type (widget_class, GTK_TYPE_BOX_LAYOUT);
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
  g_object_class_install_property (object_class, PROP_CONNECTION,
                                   g_param_spec_object ("connection", NULL, NULL, PP_TYPE_CONNECTION,
                                                        G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS));
}

static void
pp_subject_view_init (PpSubjectView *self)
{
}

void
pp_subject_view_class_install_subject (PpSubjectViewClass *klass, const char *name, GType type)
{
  G_OBJECT_CLASS (klass)->get_property = pp_subject_view_get_property;
  G_OBJECT_CLASS (klass)->set_property = pp_subject_view_set_property;
  klass->subject_pspec = g_param_spec_object (
      name, NULL, NULL, type, G_PARAM_READWRITE | G_PARAM_EXPLICIT_NOTIFY | G_PARAM_STATIC_STRINGS);
  g_object_class_install_property (G_OBJECT_CLASS (klass), PP_SUBJECT_VIEW_PROP_SUBJECT,
                                   klass->subject_pspec);
}

PpConnection *
pp_subject_view_get_connection (PpSubjectView *self)
{
  return get_private (self)->connection;
}

gpointer
pp_subject_view_get_subject (PpSubjectView *self)
{
  return get_private (self)->subject;
}

void
pp_subject_view_set_subject (PpSubjectView *self, gpointer subject)
{
  PpSubjectViewPrivate *priv = get_private (self);

  if (subject == NULL)
    gtk_widget_set_visible (GTK_WIDGET (self), FALSE);
  if (subject == priv->subject)
    return;
  g_clear_signal_handler (&priv->changed_id, priv->subject);
  g_set_object (&priv->subject, subject);
  if (subject != NULL && g_signal_lookup ("changed", G_OBJECT_TYPE (subject)) != 0)
    priv->changed_id = g_signal_connect_swapped (subject, "changed", G_CALLBACK (changed), self);
  gtk_widget_set_visible (GTK_WIDGET (self), subject != NULL);
  changed (self);
  g_object_notify_by_pspec (G_OBJECT (self), PP_SUBJECT_VIEW_GET_CLASS (self)->subject_pspec);
}
