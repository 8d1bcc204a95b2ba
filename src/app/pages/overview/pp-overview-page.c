/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "app/controls/pp-card.h"
#include "app/controls/pp-controls.h"
#include "app/kit/pp-card-grid.h"
#include "app/kit/pp-widgets.h"
#include "app/pages/overview/pp-health-view.h"
#include "app/pages/pp-page.h"

#define SUMMARY_WIDTH 260
#define TILE_WIDTH 140
#define CONTROL_TILE_WIDTH 220
#define SETTING_WIDTH 300
#define MAX_TILES 48 /* in one section */

G_DECLARE_FINAL_TYPE (PpOverviewPage, pp_overview_page, PP, OVERVIEW_PAGE, PpPage)

struct _PpOverviewPage
{
  PpPage parent_instance;
  GtkLabel *name;
  GtkLabel *facts;
  GtkLabel *failsafe;
};

G_DEFINE_FINAL_TYPE (PpOverviewPage, pp_overview_page, PP_TYPE_PAGE)

static void
add_fact (GString *facts, const char *fact)
{
  if (fact != NULL)
    g_string_append_printf (facts, "%s%s", facts->len > 0 ? " · " : "", fact);
}

static void
show_facts (PpOverviewPage *self)
{
  PpConnection *connection = pp_page_get_connection (PP_PAGE (self));
  PpBoard *board = pp_connection_get_board (connection);
  const char *name = pp_board_get_fact (board, PP_FACT_NAME);
  const char *failsafe = pp_board_get_fact (board, PP_FACT_FAILSAFE);
  g_autofree char *baud = g_strdup_printf (_ ("%u baud"), pp_connection_get_baud (connection));
  g_autoptr (GString) facts = g_string_new (NULL);

  add_fact (facts, pp_board_get_fact (board, PP_FACT_CHIP));
  add_fact (facts, pp_board_get_fact (board, PP_FACT_FIRMWARE));
  add_fact (facts, pp_connection_get_baud (connection) > 0 ? baud : NULL);
  add_fact (facts, pp_board_get_fact (board, PP_FACT_IDENTITY));
  gtk_label_set_text (self->name, name != NULL ? name : _ ("Board"));
  gtk_label_set_text (self->facts, facts->str);
  gtk_label_set_text (self->failsafe, failsafe);
  gtk_widget_set_visible (gtk_widget_get_parent (GTK_WIDGET (self->failsafe)), failsafe != NULL);
}

static GtkWidget *
identity_new (PpOverviewPage *self)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 14);
  GtkWidget *words = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 2,
                                   "valign", GTK_ALIGN_CENTER, "hexpand", TRUE, NULL);
  GtkWidget *badge =
      g_object_new (GTK_TYPE_IMAGE, "icon-name", "pp-board-symbolic", "valign", GTK_ALIGN_CENTER,
                    "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);

  self->name = GTK_LABEL (pp_label_new (NULL, "title-2"));
  self->facts = GTK_LABEL (pp_label_new (NULL, "dim-label"));
  gtk_widget_add_css_class (badge, "badge");
  gtk_box_append (GTK_BOX (words), GTK_WIDGET (self->name));
  gtk_box_append (GTK_BOX (words), GTK_WIDGET (self->facts));
  gtk_box_append (GTK_BOX (box), badge);
  gtk_box_append (GTK_BOX (box), words);
  return box;
}

static GtkWidget *
summary_new (PpOverviewPage *self)
{
  GtkWidget *card = pp_card_new (NULL);
  GtkWidget *halves = pp_card_grid_new (SUMMARY_WIDTH);
  GtkWidget *failsafe = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 8);

  pp_card_grid_append (PP_CARD_GRID (halves), identity_new (self));
  pp_card_grid_append (PP_CARD_GRID (halves), pp_health_view_new (pp_page_get_connection (PP_PAGE (self))));
  self->failsafe = GTK_LABEL (pp_label_new (NULL, NULL));
  gtk_widget_set_hexpand (GTK_WIDGET (self->failsafe), TRUE);
  gtk_widget_add_css_class (failsafe, "failsafe");
  gtk_box_append (GTK_BOX (failsafe),
                  g_object_new (GTK_TYPE_IMAGE, "icon-name", "pp-shield-symbolic", "accessible-role",
                                GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL));
  gtk_box_append (GTK_BOX (failsafe), GTK_WIDGET (self->failsafe));
  gtk_widget_add_css_class (card, "summary");
  gtk_box_append (GTK_BOX (card), halves);
  gtk_box_append (GTK_BOX (card), failsafe);
  show_facts (self);
  return card;
}

static gboolean
is_pinned (PpChannel *channel)
{
  return pp_channel_get_custom (channel)->pinned;
}

static gboolean
is_main (PpChannel *channel)
{
  return pp_channel_has (channel, PP_CHANNEL_MAIN) && !is_pinned (channel);
}

static gboolean
is_setting (PpChannel *channel)
{
  const char *name = pp_channel_get_name (channel);

  if (!pp_channel_has (channel, PP_CHANNEL_OUTPUT)
      || !pp_channel_has (channel, PP_CHANNEL_SETUP | PP_CHANNEL_SAVED | PP_CHANNEL_CONFIRM))
    return FALSE;
  return strpbrk (name, "0123456789") == NULL && !g_str_has_suffix (name, ".period")
         && !g_str_has_prefix (name, "lcd.");
}

static GPtrArray *
select_channels (PpPage *page, gboolean (*wanted) (PpChannel *))
{
  GPtrArray *all = pp_board_get_channels (pp_page_get_board (page));
  GPtrArray *chosen = g_ptr_array_new ();

  for (guint i = 0; i < all->len && chosen->len < MAX_TILES; i++)
    if (wanted (all->pdata[i]))
      g_ptr_array_add (chosen, all->pdata[i]);
  return chosen;
}

static void
add_tiles (PpPage *page, GtkBox *box, const char *heading, GPtrArray *channels)
{
  int width = TILE_WIDTH;
  GtkWidget *grid;

  if (channels->len == 0)
    return;
  for (guint i = 0; i < channels->len; i++)
    if (pp_channel_has (channels->pdata[i], PP_CHANNEL_OUTPUT))
      width = CONTROL_TILE_WIDTH;
  grid = pp_card_grid_new (width);
  for (guint i = 0; i < channels->len; i++)
    pp_card_grid_append (PP_CARD_GRID (grid),
                         pp_tile_new (pp_page_get_connection (page), channels->pdata[i]));
  if (heading != NULL)
    gtk_box_append (box, pp_label_new (heading, "section"));
  gtk_box_append (box, grid);
}

static void
add_settings (PpPage *page, GtkBox *box)
{
  g_autoptr (GPtrArray) settings = select_channels (page, is_setting);
  GtkWidget *grid;

  if (settings->len == 0)
    return;
  grid = pp_card_grid_new (SETTING_WIDTH);
  for (guint i = 0; i < settings->len; i++)
    {
      PpChannel *channel = settings->pdata[i];
      GtkWidget *card = pp_card_new (NULL);

      pp_card_add_row (PP_CARD (card), pp_channel_get_label (channel),
                       pp_control_new (pp_page_get_connection (page), channel));
      if (pp_channel_get_spec (channel)->help != NULL)
        gtk_box_append (GTK_BOX (card), pp_label_new (pp_channel_get_spec (channel)->help, "help"));
      pp_card_grid_append (PP_CARD_GRID (grid), card);
    }
  gtk_box_append (box, pp_label_new (_ ("Board Settings"), "section"));
  gtk_box_append (box, grid);
}

/* A pinned input is wanted live; but a pin's channel would change the pin's mode, which is for the user. */
static void
follow_pinned (PpPage *page, GPtrArray *pinned)
{
  for (guint i = 0; i < pinned->len; i++)
    {
      PpChannel *channel = pinned->pdata[i];

      if (pp_type_is_numeric (pp_channel_get_value_type (channel)))
        pp_page_plot (page, channel);
      if (pp_channel_has (channel, PP_CHANNEL_INPUT) && !pp_channel_has (channel, PP_CHANNEL_OUTPUT)
          && !g_str_has_prefix (pp_channel_get_name (channel), "analog.")
          && pp_channel_get_problem (channel) == NULL)
        pp_connection_stream (pp_page_get_connection (page), channel);
    }
}

static void
build (PpPage *page)
{
  GtkBox *box = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 12));
  g_autoptr (GPtrArray) pinned = select_channels (page, is_pinned);
  g_autoptr (GPtrArray) main_channels = select_channels (page, is_main);

  gtk_box_append (box, summary_new (PP_OVERVIEW_PAGE (page)));
  add_tiles (page, box, _ ("Pinned"), pinned);
  add_tiles (page, box, pinned->len > 0 ? _ ("Readings") : NULL, main_channels);
  if (pinned->len + main_channels->len == 0)
    gtk_box_append (box,
                    pp_notice_new (PP_NOTICE_INFO, _ ("To see a channel here, customise it on its own page "
                                                      "and pin it to Overview.")));
  add_settings (page, box);
  follow_pinned (page, pinned);
  pp_page_set_content (page, GTK_WIDGET (box));
}

static void
on_facts_changed (PpOverviewPage *self)
{
  if (self->name != NULL)
    show_facts (self);
}

static void
pp_overview_page_constructed (GObject *object)
{
  G_OBJECT_CLASS (pp_overview_page_parent_class)->constructed (object);
  g_signal_connect_object (pp_page_get_board (PP_PAGE (object)), "facts-changed",
                           G_CALLBACK (on_facts_changed), object, G_CONNECT_SWAPPED);
}

static void
pp_overview_page_class_init (PpOverviewPageClass *klass)
{
  G_OBJECT_CLASS (klass)->constructed = pp_overview_page_constructed;
  PP_PAGE_CLASS (klass)->build = build;
}

static void
pp_overview_page_init (PpOverviewPage *self)
{
}

const PpPageInfo pp_overview_page_info = {
  .name = "overview",
  .title = N_ ("Overview"),
  .icon = "pp-overview-symbolic",
  .order = 10,
  .get_type = pp_overview_page_get_type,
};
