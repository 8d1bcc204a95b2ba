/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/kit/pp-job-row.h"

#include "app/kit/pp-prompts.h"
#include "app/kit/pp-widgets.h"
#include "base/pp-text.h"

#define UPDATE_MS 200

struct _PpJobRow
{
  GtkBox parent_instance;
  GtkLabel *title;
  GtkProgressBar *bar;

  PpJob *job;
  guint timer;
};

typedef struct
{
  GtkWidget *window;
  char *done;
} Outcome;

G_DEFINE_FINAL_TYPE (PpJobRow, pp_job_row, GTK_TYPE_BOX)

static gboolean
on_timer (gpointer data)
{
  PpJobRow *self = data;
  double progress = pp_job_get_progress (self->job);

  gtk_widget_show (GTK_WIDGET (self));
  if (progress < 0)
    gtk_progress_bar_pulse (self->bar);
  else
    gtk_progress_bar_set_fraction (self->bar, progress);
  return G_SOURCE_CONTINUE;
}

static void
on_cancel (PpJobRow *self)
{
  pp_job_cancel (self->job);
}

static void
on_finished (GListStore *jobs, const GError *error, PpJob *job)
{
  guint position;

  if (g_list_store_find (jobs, job, &position))
    g_list_store_remove (jobs, position);
}

/* The window may be closing, so an error goes to the terminal too. */
static void
tell_outcome (PpJob *job, const GError *error, Outcome *outcome)
{
  const char *text = error != NULL ? error->message : outcome->done;

  if (text == NULL || g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;
  if (error != NULL)
    {
      g_autofree char *clean = pp_text_clean (text, -1);

      g_printerr ("pinpanel: %s\n", clean);
    }
  if (outcome->window != NULL)
    pp_toast (outcome->window, "%s", text);
}

static void
outcome_free (gpointer data, GClosure *closure)
{
  Outcome *outcome = data;

  g_clear_weak_pointer (&outcome->window);
  g_free (outcome->done);
  g_free (outcome);
}

static void
pp_job_row_dispose (GObject *object)
{
  PpJobRow *self = PP_JOB_ROW (object);

  g_clear_handle_id (&self->timer, g_source_remove);
  g_clear_object (&self->job);
  G_OBJECT_CLASS (pp_job_row_parent_class)->dispose (object);
}

static void
pp_job_row_class_init (PpJobRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = pp_job_row_dispose;
  gtk_widget_class_set_template_from_resource (widget_class, "/org/pinpanel/Pinpanel/kit/pp-job-row.ui");
  gtk_widget_class_bind_template_child (widget_class, PpJobRow, title);
  gtk_widget_class_bind_template_child (widget_class, PpJobRow, bar);
  gtk_widget_class_bind_template_callback (widget_class, on_cancel);
}

static void
pp_job_row_init (PpJobRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWidget *
pp_job_row_new (PpJob *job)
{
  PpJobRow *self = g_object_new (PP_TYPE_JOB_ROW, NULL);

  self->job = g_object_ref (job);
  self->timer = g_timeout_add (UPDATE_MS, on_timer, self);
  gtk_label_set_text (self->title, pp_job_get_title (job));
  pp_set_accessible_label (GTK_WIDGET (self->bar), "%s", pp_job_get_title (job));
  return GTK_WIDGET (self);
}

void
pp_show_job (GtkWidget *widget, PpJob *job)
{
  GtkRoot *root = gtk_widget_get_root (widget);
  g_autoptr (GListStore) jobs = NULL;

  if (root == NULL || g_object_class_find_property (G_OBJECT_GET_CLASS (root), "jobs") == NULL
      || pp_job_is_finished (job))
    return;
  g_object_get (root, "jobs", &jobs, NULL);
  g_list_store_append (jobs, job);

  /* Last, so that a job which follows from this one is in the list before the window can close. */
  g_signal_connect_object (job, "finished", G_CALLBACK (on_finished), jobs,
                           G_CONNECT_SWAPPED | G_CONNECT_AFTER);
}

void
pp_show_job_and_outcome (GtkWidget *widget, PpJob *job, const char *done)
{
  Outcome *outcome = g_new0 (Outcome, 1);

  g_set_weak_pointer (&outcome->window, GTK_WIDGET (gtk_widget_get_root (widget)));
  outcome->done = g_strdup (done);
  g_signal_connect_data (job, "finished", G_CALLBACK (tell_outcome), outcome, outcome_free, 0);
  pp_show_job (widget, job);
}
