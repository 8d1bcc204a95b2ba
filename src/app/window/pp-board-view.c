/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/window/pp-board-view.h"

#include <glib/gi18n.h>

#include "app/kit/pp-prompts.h"
#include "app/kit/pp-widgets.h"
#include "app/pages/console/pp-traffic-view.h"
#include "app/pages/pp-page.h"
#include "app/scope/pp-live-plot.h"
#include "app/window/pp-pages.h"

#define ROOMY_WIDTH 540 /* with less than this left for the page, the sidebar folds */
#define PLOT_SHARE 0.32
#define SIDEBAR_PADDING 6
#define MAX_PLOT_HEIGHT 360
#define FIRST_TOOL_ORDER 200
#define PAGE_PATIENCE_SECONDS 3 /* a page may come with a device that the profile attaches */

struct _PpBoardView
{
  AdwBin parent_instance;
  AdwFlap *flap;
  GtkListBox *sidebar;
  GtkLabel *target;
  GtkWidget *content;
  GtkWidget *page_holder;
  AdwBin *strip_holder;
  AdwBin *plot_holder;

  PpConnection *connection;
  PpPage *page;
  const PpPageInfo *wanted;
  guint patience_id;
  guint fold_id;
  gboolean live_plot;
  gboolean message_strip;
};

enum
{
  PROP_FOLDED = 1,
  PROP_LIVE_PLOT,
  PROP_MESSAGE_STRIP
};

G_DEFINE_FINAL_TYPE (PpBoardView, pp_board_view, ADW_TYPE_BIN)

static const PpPageInfo *
get_info (GtkListBoxRow *row)
{
  return g_object_get_data (G_OBJECT (row), "pp-info");
}

static void
update_extras (PpBoardView *self)
{
  gboolean plot = self->live_plot && !(pp_page_get_info (self->page)->flags & PP_PAGE_NO_PLOT);
  gboolean strip = self->message_strip && !g_str_equal (pp_board_view_get_page (self), "console");

  if (plot && adw_bin_get_child (self->plot_holder) == NULL)
    adw_bin_set_child (self->plot_holder, pp_live_plot_new (self->connection));
  if (plot)
    pp_live_plot_set_channels (PP_LIVE_PLOT (adw_bin_get_child (self->plot_holder)),
                               pp_page_get_plotted (self->page));
  if (strip && adw_bin_get_child (self->strip_holder) == NULL)
    adw_bin_set_child (self->strip_holder, pp_traffic_view_new_strip (self->connection));
  gtk_widget_set_visible (GTK_WIDGET (self->plot_holder), plot);
  gtk_widget_set_visible (GTK_WIDGET (self->strip_holder), strip);
}

static void
on_row_selected (PpBoardView *self, GtkListBoxRow *row)
{
  PpPage *page = row != NULL ? g_object_get_data (G_OBJECT (row), "pp-page") : NULL;

  if (row == NULL || (page != NULL && page == self->page))
    return;
  if (self->page != NULL)
    {
      self->wanted = NULL;
      gtk_widget_set_visible (GTK_WIDGET (self->page), FALSE);
    }
  if (page == NULL)
    {
      self->page = page = pp_page_new (get_info (row), self->connection);
      g_object_set_data (G_OBJECT (row), "pp-page", page);
      g_signal_connect_object (page, "plot-changed", G_CALLBACK (update_extras), self, G_CONNECT_SWAPPED);
      gtk_widget_set_vexpand (GTK_WIDGET (page), TRUE);
      gtk_box_append (GTK_BOX (self->page_holder), GTK_WIDGET (page));
    }
  self->page = page;
  gtk_widget_set_visible (GTK_WIDGET (page), TRUE);
  update_extras (self);
}

static void
on_row_activated (PpBoardView *self)
{
  if (adw_flap_get_folded (self->flap))
    adw_flap_set_reveal_flap (self->flap, FALSE);
}

static gboolean
reveal_selected_row (GtkWidget *sidebar, GdkFrameClock *clock, gpointer adjustment)
{
  GtkListBoxRow *row = gtk_list_box_get_selected_row (GTK_LIST_BOX (sidebar));
  graphene_rect_t bounds;

  if (row != NULL && gtk_widget_compute_bounds (GTK_WIDGET (row), sidebar, &bounds))
    gtk_adjustment_clamp_page (adjustment, bounds.origin.y,
                               bounds.origin.y + bounds.size.height + 2 * SIDEBAR_PADDING);
  return G_SOURCE_REMOVE;
}

/* The rows have their places only in the next frame. */
static void
on_sidebar_resized (GtkAdjustment *adjustment, GtkWidget *sidebar)
{
  gtk_widget_add_tick_callback (sidebar, reveal_selected_row, adjustment, NULL);
}

static void
announce_fold (gpointer self)
{
  PP_BOARD_VIEW (self)->fold_id = 0;
  g_object_notify (self, "folded");
}

/* The flap folds in the middle of a layout, when no other widget may change its size. */
static void
on_folded (PpBoardView *self)
{
  if (self->fold_id == 0)
    self->fold_id = g_timeout_add_once (0, announce_fold, self);
}

static GtkWidget *
row_new (const PpPageInfo *info)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 12);
  GtkWidget *row = g_object_new (GTK_TYPE_LIST_BOX_ROW, "child", box, NULL);

  gtk_box_append (GTK_BOX (box), gtk_image_new_from_icon_name (info->icon));
  gtk_box_append (GTK_BOX (box), gtk_label_new (_ (info->title)));
  pp_set_accessible_label (row, "%s", _ (info->title));
  g_object_set_data (G_OBJECT (row), "pp-info", (gpointer) info);
  return row;
}

static void
remove_row (PpBoardView *self, GtkListBoxRow *row)
{
  GtkWidget *page = g_object_get_data (G_OBJECT (row), "pp-page");

  /* It may be back after a reset, once the devices are attached again. */
  if (gtk_list_box_row_is_selected (row))
    {
      pp_board_view_show_nth_page (self, 0);
      self->wanted = get_info (row);
    }
  if (page != NULL)
    gtk_box_remove (GTK_BOX (self->page_holder), page);
  gtk_list_box_remove (self->sidebar, GTK_WIDGET (row));
}

static void
update_sidebar (PpBoardView *self)
{
  int place = 0;

  for (const PpPageInfo *const *info = pp_pages_get_all (); *info != NULL; info++)
    {
      GtkListBoxRow *row = gtk_list_box_get_row_at_index (self->sidebar, place);
      gboolean listed = row != NULL && get_info (row) == *info;
      gboolean offered =
          (*info)->offered == NULL || (*info)->offered (pp_connection_get_board (self->connection));

      if (offered && !listed)
        gtk_list_box_insert (self->sidebar, row_new (*info), place);
      else if (!offered && listed)
        remove_row (self, row);
      if (offered && *info == self->wanted)
        {
          self->wanted = NULL;
          pp_board_view_show_nth_page (self, place);
        }
      place += offered ? 1 : 0;
    }
  if (self->page == NULL)
    pp_board_view_show_nth_page (self, 0);
}

static void
on_patience_over (gpointer data)
{
  PpBoardView *self = data;

  self->patience_id = 0;
  if (self->wanted != NULL)
    /* Translators: %s is a page, such as "Servos". */
    pp_toast (data, _ ("This board has no “%s” page."), _ (self->wanted->title));
}

static void
set_header (GtkListBoxRow *row, GtkListBoxRow *before, gpointer data)
{
  gboolean first_tool = before != NULL && get_info (before)->order < FIRST_TOOL_ORDER
                        && get_info (row)->order >= FIRST_TOOL_ORDER;

  gtk_list_box_row_set_header (row, first_tool ? gtk_separator_new (GTK_ORIENTATION_HORIZONTAL) : NULL);
}

static int
get_minimum (gpointer widget, GtkOrientation orientation, int for_size)
{
  int minimum = 0;

  if (gtk_widget_should_layout (widget))
    gtk_widget_measure (widget, orientation, for_size, &minimum, NULL, NULL, NULL);
  return minimum;
}

/* The plot gives way when there is no room for it, so it adds nothing to the least height. */
static void
measure_content (GtkWidget *content, GtkOrientation orientation, int for_size, int *minimum, int *natural,
                 int *minimum_baseline, int *natural_baseline)
{
  PpBoardView *self = PP_BOARD_VIEW (gtk_widget_get_ancestor (content, PP_TYPE_BOARD_VIEW));
  int page = get_minimum (self->page_holder, orientation, -1);
  int strip = get_minimum (self->strip_holder, orientation, -1);

  if (orientation == GTK_ORIENTATION_VERTICAL)
    *minimum = *natural = page + strip;
  else
    {
      *minimum = MAX (MAX (page, strip), get_minimum (self->plot_holder, orientation, -1));
      *natural = MAX (*minimum, ROOMY_WIDTH);
    }
}

static void
put (gpointer widget, int y, int width, int height)
{
  if (gtk_widget_should_layout (widget))
    gtk_widget_size_allocate (widget, &(GtkAllocation){ 0, y, width, height }, -1);
}

static void
allocate_content (GtkWidget *content, int width, int height, int baseline)
{
  PpBoardView *self = PP_BOARD_VIEW (gtk_widget_get_ancestor (content, PP_TYPE_BOARD_VIEW));
  int least_page = get_minimum (self->page_holder, GTK_ORIENTATION_VERTICAL, width);
  int strip = get_minimum (self->strip_holder, GTK_ORIENTATION_VERTICAL, width);
  int least_plot = get_minimum (self->plot_holder, GTK_ORIENTATION_VERTICAL, width);
  int plot = MAX (least_plot, MIN ((int) ((height - strip) * PLOT_SHARE), MAX_PLOT_HEIGHT));
  int page;

  /* What a short page leaves over goes to the plot. */
  plot = MAX (plot, height - strip - pp_page_get_full_height (self->page, width));
  plot = MIN (plot, height - strip - least_page);
  if (plot < least_plot || !gtk_widget_get_visible (GTK_WIDGET (self->plot_holder)))
    plot = 0;
  page = MAX (height - strip - plot, least_page);
  gtk_widget_set_child_visible (GTK_WIDGET (self->plot_holder), plot > 0);
  put (self->page_holder, 0, width, page);
  put (self->strip_holder, page, width, strip);
  if (plot > 0)
    put (self->plot_holder, page + strip, width, plot);
}

static void
pp_board_view_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  g_value_set_boolean (value, adw_flap_get_folded (PP_BOARD_VIEW (object)->flap));
}

static void
pp_board_view_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  PpBoardView *self = PP_BOARD_VIEW (object);

  *(id == PROP_LIVE_PLOT ? &self->live_plot : &self->message_strip) = g_value_get_boolean (value);
  update_extras (self);
}

static void
pp_board_view_dispose (GObject *object)
{
  PpBoardView *self = PP_BOARD_VIEW (object);

  g_clear_handle_id (&self->patience_id, g_source_remove);
  g_clear_handle_id (&self->fold_id, g_source_remove);
  G_OBJECT_CLASS (pp_board_view_parent_class)->dispose (object);
  g_clear_object (&self->connection);
}

static void
pp_board_view_class_init (PpBoardViewClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->get_property = pp_board_view_get_property;
  object_class->set_property = pp_board_view_set_property;
  object_class->dispose = pp_board_view_dispose;
  g_object_class_install_property (object_class, PROP_FOLDED,
                                   g_param_spec_boolean ("folded", NULL, NULL, FALSE, G_PARAM_READABLE));
  g_object_class_install_property (object_class, PROP_LIVE_PLOT,
                                   g_param_spec_boolean ("live-plot", NULL, NULL, FALSE, G_PARAM_WRITABLE));
  g_object_class_install_property (
      object_class, PROP_MESSAGE_STRIP,
      g_param_spec_boolean ("message-strip", NULL, NULL, FALSE, G_PARAM_WRITABLE));

  gtk_widget_class_set_template_from_resource (widget_class, "/org/pinpanel/Pinpanel/shell/pp-board-view.ui");
  gtk_widget_class_bind_template_child (widget_class, PpBoardView, flap);
  gtk_widget_class_bind_template_child (widget_class, PpBoardView, sidebar);
  gtk_widget_class_bind_template_child (widget_class, PpBoardView, target);
  gtk_widget_class_bind_template_child (widget_class, PpBoardView, content);
  gtk_widget_class_bind_template_child (widget_class, PpBoardView, page_holder);
  gtk_widget_class_bind_template_child (widget_class, PpBoardView, strip_holder);
  gtk_widget_class_bind_template_child (widget_class, PpBoardView, plot_holder);
  gtk_widget_class_bind_template_callback (widget_class, on_row_selected);
  gtk_widget_class_bind_template_callback (widget_class, on_row_activated);
  gtk_widget_class_bind_template_callback (widget_class, on_folded);
}

static void
pp_board_view_init (PpBoardView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_list_box_set_header_func (self->sidebar, set_header, NULL, NULL);
  g_signal_connect_object (gtk_list_box_get_adjustment (self->sidebar), "changed",
                           G_CALLBACK (on_sidebar_resized), self->sidebar, 0);
  gtk_widget_set_layout_manager (self->content,
                                 gtk_custom_layout_new (NULL, measure_content, allocate_content));
}

PpBoardView *
pp_board_view_new (PpConnection *connection, const char *page)
{
  PpBoardView *self = g_object_new (PP_TYPE_BOARD_VIEW, NULL);
  g_autofree char *target = g_filename_display_name (pp_connection_get_target (connection));

  self->connection = g_object_ref (connection);
  self->wanted = page != NULL ? pp_pages_find (page, NULL) : NULL;
  gtk_label_set_text (self->target, target);
  g_signal_connect_object (pp_connection_get_board (connection), "layout-changed",
                           G_CALLBACK (update_sidebar), self, G_CONNECT_SWAPPED);
  update_sidebar (self);
  if (self->wanted != NULL)
    self->patience_id = g_timeout_add_once (PAGE_PATIENCE_SECONDS * 1000, on_patience_over, self);
  return self;
}

const char *
pp_board_view_get_page (PpBoardView *self)
{
  return pp_page_get_info (self->page)->name;
}

void
pp_board_view_show_nth_page (PpBoardView *self, int place)
{
  GtkListBoxRow *row = gtk_list_box_get_row_at_index (self->sidebar, place);
  gboolean had_focus = gtk_widget_get_focus_child (GTK_WIDGET (self)) != NULL;

  if (row == NULL)
    return;
  /* Left alone, the focus would wander from the hidden page to whatever comes next. */
  if (had_focus)
    gtk_root_set_focus (gtk_widget_get_root (GTK_WIDGET (self)), NULL);
  gtk_list_box_select_row (self->sidebar, row);
  if (had_focus)
    pp_board_view_focus_sidebar (self);
}

void
pp_board_view_step_page (PpBoardView *self, int step)
{
  pp_board_view_show_nth_page (
      self, gtk_list_box_row_get_index (gtk_list_box_get_selected_row (self->sidebar)) + step);
}

void
pp_board_view_toggle_sidebar (PpBoardView *self)
{
  adw_flap_set_reveal_flap (self->flap, !adw_flap_get_reveal_flap (self->flap));
  pp_board_view_focus_sidebar (self);
}

void
pp_board_view_focus_sidebar (PpBoardView *self)
{
  if (adw_flap_get_reveal_flap (self->flap))
    gtk_widget_grab_focus (GTK_WIDGET (gtk_list_box_get_selected_row (self->sidebar)));
}
