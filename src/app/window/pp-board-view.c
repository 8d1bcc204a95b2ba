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
#include "app/window/pp-sidebar-row.h"

#define MIN_UNFOLDED_WIDTH 540 /* with less than this left for the page, the sidebar folds */
#define PLOT_SHARE 0.32
#define BIG_PLOT_SHARE 0.5
#define SIDEBAR_PADDING 6
#define MAX_PLOT_HEIGHT 360
#define FIRST_TOOL_ORDER 200
#define PAGE_TIMEOUT_SECONDS 3 /* a page may come with a device that the profile attaches */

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

  PpSlot *slot;
  PpConnection *connection;
  GHashTable *pages; /* those that have been shown, by row */
  PpPage *page;
  const PpPageInfo *requested;
  guint page_timeout_id;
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
  return pp_sidebar_row_get_info (PP_SIDEBAR_ROW (row));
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
  PpPage *page = row != NULL ? g_hash_table_lookup (self->pages, row) : NULL;

  if (row == NULL || (page != NULL && page == self->page))
    return;
  if (self->page != NULL)
    {
      self->requested = NULL;
      gtk_widget_set_visible (GTK_WIDGET (self->page), FALSE);
    }
  if (page == NULL)
    {
      self->page = page = pp_page_new (get_info (row), self->slot);
      g_hash_table_insert (self->pages, row, page);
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
notify_folded (gpointer self)
{
  PP_BOARD_VIEW (self)->fold_id = 0;
  g_object_notify (self, "folded");
}

/* The flap folds in the middle of a layout, when no other widget may change its size. */
static void
on_folded (PpBoardView *self)
{
  if (self->fold_id == 0)
    self->fold_id = g_timeout_add_once (0, notify_folded, self);
}

static void
remove_row (PpBoardView *self, GtkListBoxRow *row)
{
  GtkWidget *page = g_hash_table_lookup (self->pages, row);

  /* It may be back after a reset, once the devices are attached again. */
  if (gtk_list_box_row_is_selected (row))
    {
      pp_board_view_show_nth_page (self, 0);
      self->requested = get_info (row);
    }
  if (page != NULL)
    gtk_box_remove (GTK_BOX (self->page_holder), page);
  g_hash_table_remove (self->pages, row);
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
        gtk_list_box_insert (self->sidebar, pp_sidebar_row_new (*info), place);
      else if (!offered && listed)
        remove_row (self, row);
      if (offered && *info == self->requested)
        {
          self->requested = NULL;
          pp_board_view_show_nth_page (self, place);
        }
      place += offered ? 1 : 0;
    }
  if (self->page == NULL)
    pp_board_view_show_nth_page (self, 0);
}

static void
on_page_timeout (gpointer data)
{
  PpBoardView *self = data;

  self->page_timeout_id = 0;
  if (self->requested != NULL)
    /* Translators: %s is a page, such as "Servos". */
    pp_toast (data, _ ("This board has no “%s” page."), _ (self->requested->title));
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

/* The plot gives way when there is no room for it, so it adds nothing to the minimum height. */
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
      *natural = MAX (*minimum, MIN_UNFOLDED_WIDTH);
    }
}

static void
allocate_child (gpointer widget, int y, int width, int height)
{
  if (gtk_widget_should_layout (widget))
    gtk_widget_size_allocate (widget, &(GtkAllocation){ 0, y, width, height }, -1);
}

static void
allocate_content (GtkWidget *content, int width, int height, int baseline)
{
  PpBoardView *self = PP_BOARD_VIEW (gtk_widget_get_ancestor (content, PP_TYPE_BOARD_VIEW));
  int min_page = get_minimum (self->page_holder, GTK_ORIENTATION_VERTICAL, width);
  int strip = get_minimum (self->strip_holder, GTK_ORIENTATION_VERTICAL, width);
  int min_plot = get_minimum (self->plot_holder, GTK_ORIENTATION_VERTICAL, width);
  double share = pp_page_get_info (self->page)->flags & PP_PAGE_BIG_PLOT ? BIG_PLOT_SHARE : PLOT_SHARE;
  int plot = MAX (min_plot, MIN ((int) ((height - strip) * share), MAX_PLOT_HEIGHT));
  int page;

  /* What a short page leaves over goes to the plot. */
  plot = MAX (plot, height - strip - pp_page_get_full_height (self->page, width));
  plot = MIN (plot, height - strip - min_page);
  if (plot < min_plot || !gtk_widget_get_visible (GTK_WIDGET (self->plot_holder)))
    plot = 0;
  page = MAX (height - strip - plot, min_page);
  gtk_widget_set_child_visible (GTK_WIDGET (self->plot_holder), plot > 0);
  allocate_child (self->page_holder, 0, width, page);
  allocate_child (self->strip_holder, page, width, strip);
  if (plot > 0)
    allocate_child (self->plot_holder, page + strip, width, plot);
}

static void
pp_board_view_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  g_value_set_boolean (value, pp_board_view_is_folded (PP_BOARD_VIEW (object)));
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

  g_clear_handle_id (&self->page_timeout_id, g_source_remove);
  g_clear_handle_id (&self->fold_id, g_source_remove);
  G_OBJECT_CLASS (pp_board_view_parent_class)->dispose (object);
  g_clear_pointer (&self->pages, g_hash_table_unref);
  g_clear_object (&self->connection);
  g_clear_object (&self->slot);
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

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/window/pp-board-view.ui");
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
  self->pages = g_hash_table_new (NULL, NULL);
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_list_box_set_header_func (self->sidebar, set_header, NULL, NULL);
  g_signal_connect_object (gtk_list_box_get_adjustment (self->sidebar), "changed",
                           G_CALLBACK (on_sidebar_resized), self->sidebar, 0);
  gtk_widget_set_layout_manager (self->content,
                                 gtk_custom_layout_new (NULL, measure_content, allocate_content));
}

PpBoardView *
pp_board_view_new (PpSlot *slot, const char *page)
{
  PpConnection *connection = pp_slot_get_connection (slot);
  PpBoardView *self = g_object_new (PP_TYPE_BOARD_VIEW, NULL);
  g_autofree char *target = g_filename_display_name (pp_connection_get_target (connection));

  self->slot = g_object_ref (slot);
  self->connection = g_object_ref (connection);
  self->requested = page != NULL ? pp_pages_find (page, NULL) : NULL;
  gtk_label_set_text (self->target, target);
  g_signal_connect_object (pp_connection_get_board (connection), "layout-changed",
                           G_CALLBACK (update_sidebar), self, G_CONNECT_SWAPPED);
  update_sidebar (self);
  if (self->requested != NULL)
    self->page_timeout_id = g_timeout_add_once (PAGE_TIMEOUT_SECONDS * 1000, on_page_timeout, self);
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

gboolean
pp_board_view_is_folded (PpBoardView *self)
{
  return adw_flap_get_folded (self->flap);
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
