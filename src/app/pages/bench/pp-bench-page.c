/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "app/kit/pp-job-row.h"
#include "app/kit/pp-prompts.h"
#include "app/kit/pp-widgets.h"
#include "app/pages/bench/pp-adaptive-split.h"
#include "app/pages/bench/pp-script-buffer.h"
#include "app/pages/bench/pp-script-editor.h"
#include "app/pages/bench/pp-step-help.h"
#include "app/pages/bench/pp-step-row.h"
#include "app/pages/pp-page.h"
#include "base/pp-limits.h"
#include "script/pp-bench.h"
#include "script/pp-report-file.h"
#include "script/pp-report.h"
#include "script/pp-script-file.h"

#define RESOURCES "/org/pinpanel/Pinpanel/pages/bench"
#define LONGEST_SHOWN_LINE_BYTES ((gsize) 4 * PP_MAX_LINE_BYTES)

G_DECLARE_FINAL_TYPE (PpBenchPage, pp_bench_page, PP, BENCH_PAGE, PpPage)

struct _PpBenchPage
{
  PpPage parent_instance;
  GtkWidget *verdict;
  GtkLabel *word;
  GtkLabel *detail;
  GtkWidget *next_button;
  GtkWidget *run_button;
  GtkWidget *no_button;
  GtkWidget *yes_button;
  GtkLabel *name;
  GtkWidget *record_button;
  GtkWidget *save_button;
  GtkWidget *menu_button;
  PpScriptEditor *editor;
  GtkLabel *mistake;
  GtkEditable *serial;
  GtkScrolledWindow *steps_holder;
  GtkWidget *steps;
  GtkNoSelection *step_model;
  GtkScrolledWindow *help_holder;

  PpBench *bench;
  PpRunLog *reported; /* the run whose report is being given a name */
  gboolean updating;
};

/* A script that waits for permission to replace an unsaved one. */
typedef struct
{
  char *text;
  char *path;
} Replacement;

G_DEFINE_FINAL_TYPE (PpBenchPage, pp_bench_page, PP_TYPE_PAGE)

static PpScriptBuffer *
get_buffer (gpointer page)
{
  return pp_script_buffer_get (pp_page_get_slot (page));
}

static GBytes *
load_example (gpointer page)
{
  g_autofree char *path = g_strdup_printf (RESOURCES "/examples/%s.bench",
                                           pp_connection_get_protocol (pp_page_get_connection (page))->name);

  return g_resources_lookup_data (path, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
}

static void
show_verdict (PpBenchPage *self, PpBenchState state)
{
  const PpRunLog *log = pp_bench_get_log (self->bench);
  const char *detail = pp_bench_get_detail (self->bench);
  const char *texts[][2] = {
    [PP_BENCH_IDLE] = { _ ("Bench Test"), _ ("Write a script, open one, or record your steps.") },
    [PP_BENCH_RECORDING] = { _ ("Recording Steps"), _ ("Work the controls on the other pages.") },
    [PP_BENCH_AWAITING_BOARD] = { _ ("Next Board"), _ ("Plug it in, and the script runs at once.") },
    [PP_BENCH_RUNNING] = { _ ("Running"), detail },
    [PP_BENCH_ASKING] = { detail, NULL },
    [PP_BENCH_REFUSED] = { pp_outcome_get_label (PP_OUTCOME_SKIPPED), detail },
    [PP_BENCH_FINISHED] = { pp_outcome_get_label (log != NULL && log->error == NULL ? PP_OUTCOME_PASSED
                                                                                    : PP_OUTCOME_FAILED),
                            detail },
    [PP_BENCH_OUTDATED] = { pp_outcome_get_label (PP_OUTCOME_SKIPPED), detail },
  };

  gtk_label_set_text (self->word, texts[state][0]);
  pp_show_text (self->detail, texts[state][1]);
  gtk_label_set_ellipsize (self->detail,
                           state == PP_BENCH_RUNNING ? PANGO_ELLIPSIZE_END : PANGO_ELLIPSIZE_NONE);
  pp_set_css_class (self->verdict, "passed", log != NULL && log->error == NULL);
  pp_set_css_class (self->verdict, "failed", log != NULL && log->error != NULL);
  pp_set_css_class (self->verdict, "asking", state == PP_BENCH_ASKING);
}

static void
show_buttons (PpBenchPage *self, PpBenchState state)
{
  GtkWidget *widget = GTK_WIDGET (self);
  gboolean asking = state == PP_BENCH_ASKING;
  gboolean newly_asking = asking && !gtk_widget_get_visible (self->yes_button);
  gboolean running = asking || state == PP_BENCH_RUNNING;
  gboolean waiting = state == PP_BENCH_AWAITING_BOARD;
  gboolean can_run =
      !running && !waiting && pp_connection_can_drive (pp_page_get_connection (PP_PAGE (self)));

  gtk_widget_set_visible (self->yes_button, asking);
  gtk_widget_set_visible (self->no_button, asking);
  if (newly_asking)
    gtk_widget_grab_focus (self->yes_button);
  gtk_widget_set_visible (self->run_button, !asking);
  gtk_widget_set_visible (self->next_button, !asking);
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (self->next_button), waiting);
  gtk_widget_set_sensitive (self->next_button, !running && state != PP_BENCH_RECORDING);
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (self->record_button), state == PP_BENCH_RECORDING);
  gtk_widget_set_sensitive (self->record_button, can_run || state == PP_BENCH_RECORDING);
  gtk_widget_action_set_enabled (widget, "bench.run", can_run);
  gtk_widget_action_set_enabled (widget, "bench.report", state == PP_BENCH_FINISHED);

  /* Of two saves at once, the older might be the last to land. */
  gtk_widget_action_set_enabled (widget, "bench.save", !pp_script_buffer_is_saving (get_buffer (self)));
  gtk_widget_action_set_enabled (widget, "bench.save-as", !pp_script_buffer_is_saving (get_buffer (self)));
}

static void
show_state (PpBenchPage *self)
{
  PpBenchState state = pp_bench_get_state (self->bench);
  gboolean has_marks = g_list_model_get_n_items (pp_bench_get_marks (self->bench)) > 0;
  g_autofree char *name = pp_script_buffer_dup_name (get_buffer (self));
  g_autofree char *title =
      g_strconcat (pp_script_buffer_is_unsaved (get_buffer (self)) ? "• " : "", name, NULL);

  self->updating = TRUE;
  show_verdict (self, state);
  show_buttons (self, state);
  gtk_label_set_text (self->name, title);
  if (!g_str_equal (gtk_editable_get_text (self->serial), pp_bench_get_serial (self->bench)))
    gtk_editable_set_text (self->serial, pp_bench_get_serial (self->bench));
  pp_set_css_class (self->steps, "dim-label", state == PP_BENCH_OUTDATED);
  gtk_widget_set_visible (GTK_WIDGET (self->steps_holder), has_marks);
  gtk_widget_set_visible (GTK_WIDGET (self->help_holder), !has_marks);
  self->updating = FALSE;
}

static void
show_mistake_at (PpBenchPage *self, guint line)
{
  if (line > 0)
    pp_script_editor_go_to (self->editor, line);
}

static void
on_mistake (PpBenchPage *self)
{
  g_autofree char *mistake = NULL;

  g_object_get (self->editor, "mistake", &mistake, NULL);
  pp_show_text (self->mistake, mistake);
}

static void
on_step_started (PpBenchPage *self, guint position)
{
  gtk_widget_activate_action (self->steps, "list.scroll-to-item", "u", position);
}

static void
on_step_activated (PpBenchPage *self, guint position)
{
  g_autoptr (PpStepMark) mark = g_list_model_get_item (pp_bench_get_marks (self->bench), position);

  pp_script_editor_go_to (self->editor, pp_step_mark_get_line (mark));
}

static void
on_next_toggled (PpBenchPage *self, GtkToggleButton *button)
{
  if (!self->updating)
    show_mistake_at (self, pp_bench_await_board (self->bench, gtk_toggle_button_get_active (button)));
}

static void
on_record_toggled (PpBenchPage *self, GtkToggleButton *button)
{
  if (!self->updating)
    pp_bench_record (self->bench, gtk_toggle_button_get_active (button));
}

static void
on_serial_changed (PpBenchPage *self)
{
  if (!self->updating)
    pp_bench_set_serial (self->bench, gtk_editable_get_text (self->serial));
}

static void
plot_script (PpBenchPage *self)
{
  GPtrArray *names = pp_bench_get_read_names (self->bench);
  g_autoptr (GPtrArray) channels = g_ptr_array_new ();

  for (guint i = 0; i < names->len && channels->len < PP_MAX_TRACES; i++)
    {
      PpChannel *channel = pp_board_lookup (pp_page_get_board (PP_PAGE (self)), names->pdata[i], NULL);

      /* The plot streams what it shows, which must not take a pin from the script. */
      if (channel != NULL && pp_channel_has (channel, PP_CHANNEL_MAIN)
          && !g_ptr_array_find (channels, channel, NULL))
        g_ptr_array_add (channels, channel);
    }
  pp_page_replot (PP_PAGE (self), channels);
}

static void
on_run (GtkWidget *page, const char *action, GVariant *parameter)
{
  plot_script (PP_BENCH_PAGE (page));
  show_mistake_at (PP_BENCH_PAGE (page), pp_bench_run (PP_BENCH_PAGE (page)->bench));
}

static void
on_answer (GtkWidget *page, const char *action, GVariant *yes)
{
  pp_bench_answer (PP_BENCH_PAGE (page)->bench, g_variant_get_boolean (yes));
}

static void
replacement_free (gpointer data)
{
  g_free (((Replacement *) data)->text);
  g_free (((Replacement *) data)->path);
  g_free (data);
}

static void
replace (GtkWidget *page, gpointer data)
{
  const Replacement *replacement = data;

  pp_script_buffer_replace (get_buffer (page), replacement->text, replacement->path);
  pp_bench_clear (PP_BENCH_PAGE (page)->bench);
}

static void
offer_replacement (GtkWidget *page, const char *text, const char *path)
{
  Replacement *replacement = g_new (Replacement, 1);

  *replacement = (Replacement){ g_strdup (text), g_strdup (path) };
  if (pp_script_buffer_is_unsaved (get_buffer (page)))
    {
      pp_confirm (page, _ ("Discard the unsaved script?"), _ ("Its changes will be lost."), _ ("_Discard"),
                  replace, replacement, replacement_free);
      return;
    }
  replace (page, replacement);
  replacement_free (replacement);
}

static void
on_new (GtkWidget *page, const char *action, GVariant *parameter)
{
  offer_replacement (page, "", NULL);
}

static void
on_example (GtkWidget *page, const char *action, GVariant *parameter)
{
  g_autoptr (GBytes) example = load_example (page);

  offer_replacement (page, g_bytes_get_data (example, NULL), NULL);
}

/* The editor lays a line out all at once, which would hold up Stop. */
static guint
find_huge_line (const char *text)
{
  for (guint line = 1; *text != '\0'; line++)
    {
      gsize length = strcspn (text, "\n");

      if (length > LONGEST_SHOWN_LINE_BYTES)
        return line;
      text += length + (text[length] == '\n');
    }
  return 0;
}

static void
on_opened (GtkWidget *page, const GError *error, PpJob *job)
{
  guint huge_line = error == NULL ? find_huge_line (pp_script_file_get_text (job)) : 0;

  if (huge_line > 0)
    {
      g_autofree char *why =
          g_strdup_printf (_ ("The line is longer than the limit of %d bytes"), PP_MAX_LINE_BYTES);
      g_autofree char *located = pp_script_locate (huge_line, why);

      pp_toast (page, "%s", located);
    }
  else if (error == NULL)
    {
      if (pp_script_file_get_warning (job) != NULL)
        pp_toast (page, "%s", pp_script_file_get_warning (job));
      offer_replacement (page, pp_script_file_get_text (job), pp_script_file_get_path (job));
    }
}

static void
open_path (GtkWidget *page, const char *path)
{
  g_autoptr (PpJob) job = pp_script_file_open (path);

  g_signal_connect_object (job, "finished", G_CALLBACK (on_opened), page, G_CONNECT_SWAPPED);
  pp_show_job_and_outcome (page, job, NULL);
}

static void
on_open (GtkWidget *page, const char *action, GVariant *parameter)
{
  pp_choose_file_to_open (page, _ ("Open Script"), _ ("Scripts"), "*.bench *.txt", open_path);
}

static void
save_to (GtkWidget *page, const char *path)
{
  pp_show_job_and_outcome (page, pp_script_buffer_save (get_buffer (page), path), NULL);
}

static void
on_save (GtkWidget *page, const char *action, GVariant *parameter)
{
  const char *path = pp_script_buffer_get_path (get_buffer (page));
  g_autofree char *name = pp_script_buffer_dup_name (get_buffer (page));

  if (path != NULL && g_str_equal (action, "bench.save"))
    save_to (page, path);
  else
    pp_choose_file_to_save (page, _ ("Save Script"), path != NULL ? name : "test.bench", save_to);
}

static void
report_to (GtkWidget *page, const char *path)
{
  g_autoptr (PpJob) job = pp_report_file_save (PP_BENCH_PAGE (page)->reported, PP_REPORT_PDF, path);

  pp_show_job_and_outcome (page, job, _ ("The report has been saved."));
}

static void
on_report (GtkWidget *page, const char *action, GVariant *parameter)
{
  PpBenchPage *self = PP_BENCH_PAGE (page);
  PpRunLog *log = pp_bench_seal_log (self->bench);
  g_autofree char *date = g_date_time_format (log->date, "%F-%H%M%S");
  g_autofree char *name = g_strdup_printf ("%s-%s.pdf", log->serial != NULL ? log->serial : "report", date);

  g_clear_pointer (&self->reported, pp_run_log_unref);
  self->reported = log;
  pp_choose_file_to_save (page, _ ("Save Report"), g_strdelimit (name, "/", '-'), report_to);
}

static void
pp_bench_page_constructed (GObject *object)
{
  PpBenchPage *self = PP_BENCH_PAGE (object);
  PpConnection *connection = pp_page_get_connection (PP_PAGE (self));
  g_autoptr (GBytes) example = load_example (self);

  G_OBJECT_CLASS (pp_bench_page_parent_class)->constructed (object);
  self->bench = g_object_ref (pp_bench_get (pp_page_get_slot (PP_PAGE (self))));
  g_object_set (self->editor, "slot", pp_page_get_slot (PP_PAGE (self)), NULL);
  gtk_no_selection_set_model (self->step_model, pp_bench_get_marks (self->bench));

  /* The panes scroll by themselves, so they shrink before the page does. */
  gtk_scrollable_set_vscroll_policy (
      GTK_SCROLLABLE (gtk_widget_get_ancestor (self->verdict, GTK_TYPE_VIEWPORT)), GTK_SCROLL_MINIMUM);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "bench.example", example != NULL);

  g_signal_connect_object (self->bench, "step-started", G_CALLBACK (on_step_started), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->bench, "changed", G_CALLBACK (show_state), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (get_buffer (self), "file-changed", G_CALLBACK (show_state), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (connection, "state-changed", G_CALLBACK (show_state), self, G_CONNECT_SWAPPED);
  show_state (self);
}

static void
pp_bench_page_update (PpPage *page)
{
  plot_script (PP_BENCH_PAGE (page));
}

static void
pp_bench_page_dispose (GObject *object)
{
  PpBenchPage *self = PP_BENCH_PAGE (object);

  self->updating = TRUE;
  if (self->editor != NULL)
    pp_script_editor_remove_gutter (g_steal_pointer (&self->editor));
  G_OBJECT_CLASS (pp_bench_page_parent_class)->dispose (object);
  g_clear_object (&self->bench);
  g_clear_pointer (&self->reported, pp_run_log_unref);
}

static void
pp_bench_page_class_init (PpBenchPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = pp_bench_page_dispose;
  G_OBJECT_CLASS (klass)->constructed = pp_bench_page_constructed;
  PP_PAGE_CLASS (klass)->update = pp_bench_page_update;

  gtk_widget_class_install_action (widget_class, "bench.run", NULL, on_run);
  gtk_widget_class_install_action (widget_class, "bench.answer", "b", on_answer);
  gtk_widget_class_install_action (widget_class, "bench.new", NULL, on_new);
  gtk_widget_class_install_action (widget_class, "bench.example", NULL, on_example);
  gtk_widget_class_install_action (widget_class, "bench.open", NULL, on_open);
  gtk_widget_class_install_action (widget_class, "bench.save", NULL, on_save);
  gtk_widget_class_install_action (widget_class, "bench.save-as", NULL, on_save);
  gtk_widget_class_install_action (widget_class, "bench.report", NULL, on_report);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_e, GDK_CONTROL_MASK, "bench.run", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_s, GDK_CONTROL_MASK, "bench.save", NULL);

  /* Here rather than at start-up, since most windows never show this page. */
  gtk_source_init ();
  g_type_ensure (PP_TYPE_ADAPTIVE_SPLIT);
  g_type_ensure (PP_TYPE_SCRIPT_EDITOR);
  g_type_ensure (PP_TYPE_STEP_ROW);
  gtk_widget_class_set_template_from_resource (widget_class, RESOURCES "/pp-bench-page.ui");
  gtk_widget_class_bind_template_child (widget_class, PpBenchPage, verdict);
  gtk_widget_class_bind_template_child (widget_class, PpBenchPage, word);
  gtk_widget_class_bind_template_child (widget_class, PpBenchPage, detail);
  gtk_widget_class_bind_template_child (widget_class, PpBenchPage, next_button);
  gtk_widget_class_bind_template_child (widget_class, PpBenchPage, run_button);
  gtk_widget_class_bind_template_child (widget_class, PpBenchPage, no_button);
  gtk_widget_class_bind_template_child (widget_class, PpBenchPage, yes_button);
  gtk_widget_class_bind_template_child (widget_class, PpBenchPage, name);
  gtk_widget_class_bind_template_child (widget_class, PpBenchPage, record_button);
  gtk_widget_class_bind_template_child (widget_class, PpBenchPage, save_button);
  gtk_widget_class_bind_template_child (widget_class, PpBenchPage, menu_button);
  gtk_widget_class_bind_template_child (widget_class, PpBenchPage, editor);
  gtk_widget_class_bind_template_child (widget_class, PpBenchPage, mistake);
  gtk_widget_class_bind_template_child (widget_class, PpBenchPage, serial);
  gtk_widget_class_bind_template_child (widget_class, PpBenchPage, steps_holder);
  gtk_widget_class_bind_template_child (widget_class, PpBenchPage, steps);
  gtk_widget_class_bind_template_child (widget_class, PpBenchPage, step_model);
  gtk_widget_class_bind_template_child (widget_class, PpBenchPage, help_holder);
  gtk_widget_class_bind_template_callback (widget_class, on_mistake);
  gtk_widget_class_bind_template_callback (widget_class, on_step_activated);
  gtk_widget_class_bind_template_callback (widget_class, on_next_toggled);
  gtk_widget_class_bind_template_callback (widget_class, on_record_toggled);
  gtk_widget_class_bind_template_callback (widget_class, on_serial_changed);
}

static void
pp_bench_page_init (PpBenchPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_scrolled_window_set_child (self->help_holder, pp_step_help_new ());
  pp_set_accessible_label (self->save_button, "%s", gtk_widget_get_tooltip_text (self->save_button));
  pp_set_accessible_label (self->menu_button, "%s", gtk_widget_get_tooltip_text (self->menu_button));
  pp_set_accessible_label (GTK_WIDGET (self->serial), "%s", _ ("Serial number"));
}

const PpPageInfo pp_bench_page_info = {
  .name = "bench",
  .title = N_ ("Bench"),
  .icon = "pp-bench-symbolic",
  .order = 210,
  .get_type = pp_bench_page_get_type,
};
