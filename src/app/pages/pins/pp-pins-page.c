/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "app/controls/pp-subject-view.h"
#include "app/kit/pp-list-binding.h"
#include "app/pages/pins/pp-pin-row.h"
#include "app/pages/pp-page.h"
#include "model/pp-live-list.h"

#define PLOTTED_ANALOG 4

G_DECLARE_FINAL_TYPE (PpPinsPage, pp_pins_page, PP, PINS_PAGE, PpPage)

struct _PpPinsPage
{
  PpPage parent_instance;
  GtkWidget *digital;
  GtkWidget *analog;
  GtkWidget *reserved;
  PpSubjectView *period;

  GListModel *pins;
  PpGroup *recent[2]; /* the pins that were written last, newest first */
};

typedef enum
{
  SECTION_DIGITAL,
  SECTION_ANALOG,
  SECTION_RESERVED
} Section;

G_DEFINE_FINAL_TYPE (PpPinsPage, pp_pins_page, PP_TYPE_PAGE)

static gboolean
offered (PpBoard *board)
{
  g_autoptr (GPtrArray) pins = pp_board_list_groups (board, PP_GROUP_PIN);

  return pins->len > 0;
}

static Section
get_section (PpGroup *pin)
{
  if (pp_group_get_holder (pin) != NULL)
    return SECTION_RESERVED;
  return pp_group_find (pin, PP_QUANTITY_ANALOG) != NULL ? SECTION_ANALOG : SECTION_DIGITAL;
}

static void
list_section (PpBoard *board, GPtrArray *items, gpointer section)
{
  g_autoptr (GPtrArray) pins = pp_board_list_groups (board, PP_GROUP_PIN);

  for (guint i = 0; i < pins->len; i++)
    if (get_section (pins->pdata[i]) == GPOINTER_TO_UINT (section))
      g_ptr_array_add (items, pins->pdata[i]);
}

static GtkWidget *
create_row (gpointer pin, gpointer page)
{
  return g_object_new (PP_TYPE_PIN_ROW, "connection", pp_page_get_connection (page), "group", pin, NULL);
}

static void
bind_section (PpPinsPage *self, GtkWidget *grid, Section section)
{
  PpBoard *board = pp_page_get_board (PP_PAGE (self));

  pp_bind_list (grid, pp_live_list_new (board, list_section, GUINT_TO_POINTER (section)), create_row, self);
}

/* The plot has the pins written last beside the first analog inputs: the cause, and its effect. */
static void
pp_pins_page_refresh (PpPage *page)
{
  PpPinsPage *self = PP_PINS_PAGE (page);
  g_autoptr (GPtrArray) plotted = g_ptr_array_new ();
  guint n_analog = 0;

  for (guint i = 0; i < g_list_model_get_n_items (self->pins); i++)
    {
      g_autoptr (PpGroup) pin = g_list_model_get_item (self->pins, i);
      PpChannel *channel = pp_pin_get_active_channel (pin);
      gboolean analog = channel != NULL && pp_channel_get_quantity (channel) == PP_QUANTITY_ANALOG;

      if (channel != NULL
          && (pin == self->recent[0] || pin == self->recent[1] || (analog && n_analog < PLOTTED_ANALOG)))
        g_ptr_array_add (plotted, channel);
      n_analog += analog ? 1 : 0;
    }
  pp_page_replot (page, plotted);
}

static void
pp_pins_page_update (PpPage *page)
{
  g_autoptr (GPtrArray) inputs = pp_board_list_channels (pp_page_get_board (page), PP_QUANTITY_ANALOG);

  pp_subject_view_set_subject (PP_PINS_PAGE (page)->period,
                               inputs->len > 0 ? pp_channel_get_period (inputs->pdata[0]) : NULL);
  pp_pins_page_refresh (page);
}

static void
on_commanded (PpPinsPage *self, const PpCommand *command)
{
  PpGroup *pin = command->kind == PP_COMMAND_WRITE ? pp_channel_get_group (command->channel) : NULL;

  if (pin == NULL || pp_group_get_kind (pin) != PP_GROUP_PIN || pp_group_get_holder (pin) != NULL
      || pin == self->recent[0])
    return;
  g_set_object (&self->recent[1], self->recent[0]);
  g_set_object (&self->recent[0], pin);
}

static void
pp_pins_page_constructed (GObject *object)
{
  PpPinsPage *self = PP_PINS_PAGE (object);
  PpConnection *connection = pp_page_get_connection (PP_PAGE (self));

  G_OBJECT_CLASS (pp_pins_page_parent_class)->constructed (object);
  self->pins = pp_live_list_new_groups (pp_connection_get_board (connection), PP_GROUP_PIN);
  bind_section (self, self->digital, SECTION_DIGITAL);
  bind_section (self, self->analog, SECTION_ANALOG);
  bind_section (self, self->reserved, SECTION_RESERVED);
  g_signal_connect_object (connection, "commanded", G_CALLBACK (on_commanded), self, G_CONNECT_SWAPPED);
}

static void
pp_pins_page_finalize (GObject *object)
{
  PpPinsPage *self = PP_PINS_PAGE (object);

  g_clear_object (&self->pins);
  g_clear_object (&self->recent[0]);
  g_clear_object (&self->recent[1]);
  G_OBJECT_CLASS (pp_pins_page_parent_class)->finalize (object);
}

static void
pp_pins_page_class_init (PpPinsPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->constructed = pp_pins_page_constructed;
  G_OBJECT_CLASS (klass)->finalize = pp_pins_page_finalize;
  PP_PAGE_CLASS (klass)->update = pp_pins_page_update;
  PP_PAGE_CLASS (klass)->refresh = pp_pins_page_refresh;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/pages/pins/pp-pins-page.ui");
  gtk_widget_class_bind_template_child (widget_class, PpPinsPage, digital);
  gtk_widget_class_bind_template_child (widget_class, PpPinsPage, analog);
  gtk_widget_class_bind_template_child (widget_class, PpPinsPage, reserved);
  gtk_widget_class_bind_template_child (widget_class, PpPinsPage, period);
}

static void
pp_pins_page_init (PpPinsPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

const PpPageInfo pp_pins_page_info = {
  .name = "pins",
  .title = N_ ("Pins"),
  .icon = "pp-pins-symbolic",
  .order = 20,
  .offered = offered,
  .get_type = pp_pins_page_get_type,
};
