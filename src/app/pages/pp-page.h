/* SPDX-License-Identifier: MIT */

#pragma once

#include <adwaita.h>

#include "hub/pp-slot.h"

/* One entry of the sidebar. It is made when first shown, and lives as long as the board offers it.
 *
 * Properties: "slot" (construct only, so not yet set in init); its "connection", for a template to bind
 * controls to; and "content", which a template may set.
 * Emits "plot-changed" when the channels that it wants plotted have changed. */
#define PP_TYPE_PAGE (pp_page_get_type ())
G_DECLARE_DERIVABLE_TYPE (PpPage, pp_page, PP, PAGE, GtkWidget)

/* All are optional. */
struct _PpPageClass
{
  GtkWidgetClass parent_class;

  /* Gives the controls their subjects, and chooses what to plot: when first shown, and whenever the board's
   * layout has changed. A hidden page is updated once it is shown again. Lists follow their models unaided.
   */
  void (*update) (PpPage *self);

  /* Values or the connection's state may have changed. Once a frame at most, and only while shown. */
  void (*refresh) (PpPage *self);

  /* Let go of whatever is held: on Stop, on losing the board or the focus, and when hidden. */
  void (*release) (PpPage *self);
};

typedef enum
{
  PP_PAGE_FILLS = 1 << 0,    /* the content gets the whole area, with no margin and no scrolling */
  PP_PAGE_NO_PLOT = 1 << 1,  /* no live plot under it */
  PP_PAGE_BIG_PLOT = 1 << 2, /* the live plot gets half of the height, even where the page must then scroll */
} PpPageFlags;

typedef struct
{
  const char *name;  /* for --page, and a notice's page */
  const char *title; /* marked with N_() */
  const char *icon;
  int order;
  PpPageFlags flags;
  gboolean (*offered) (PpBoard *board); /* NULL: always */
  GType (*get_type) (void);
} PpPageInfo;

PpPage *pp_page_new (const PpPageInfo *info, PpSlot *slot);
const PpPageInfo *pp_page_get_info (PpPage *self);
PpSlot *pp_page_get_slot (PpPage *self);
PpConnection *pp_page_get_connection (PpPage *self);
PpBoard *pp_page_get_board (PpPage *self);

/* Replaces what the page shows under its notices. */
void pp_page_set_content (PpPage *self, GtkWidget *content);

/* The height that shows all of the page at @width; G_MAXINT for one that fills whatever it gets. */
int pp_page_get_full_height (PpPage *self, int width);

/* During update: asks for @channel, which may be NULL, in the live plot. With none, it shows the main inputs.
 */
void pp_page_plot (PpPage *self, PpChannel *channel);

/* The same, for as long as the plot stays easy to read. */
void pp_page_plot_if_room (PpPage *self, PpChannel *channel);

/* Has the board report @input, which may be NULL. Only the first call counts, so a period that the user turns
 * off stays off. */
void pp_page_stream (PpPage *self, PpChannel *input);

/* At any other time than update: asks for these channels instead. */
void pp_page_replot (PpPage *self, GPtrArray *channels);
const char *const *pp_page_get_plotted (PpPage *self);
