/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/instruments/pp-keyboard.h"

#include <glib/gi18n.h>

#include "app/kit/pp-drag.h"
#include "app/kit/pp-widgets.h"

#define N_KEYS 13
#define N_WHITE_KEYS 8
#define BLACK_WIDTH 0.66
#define BLACK_HEIGHT 0.58
#define NARROWEST_KEY 34
#define A4_HERTZ 440.0

/* Letter keys go by their place, as Linux numbers them, so that every layout has the shape of a piano. */
static const struct
{
  const char *name;
  double place; /* in white keys from the left; a half makes it black */
  guint key_code;
} notes[N_KEYS] = {
  { NC_ ("note", "C"), 0, 38 },    { NC_ ("note", "C♯"), 0.5, 25 }, { NC_ ("note", "D"), 1, 39 },
  { NC_ ("note", "D♯"), 1.5, 26 }, { NC_ ("note", "E"), 2, 40 },    { NC_ ("note", "F"), 3, 41 },
  { NC_ ("note", "F♯"), 3.5, 28 }, { NC_ ("note", "G"), 4, 42 },    { NC_ ("note", "G♯"), 4.5, 29 },
  { NC_ ("note", "A"), 5, 43 },    { NC_ ("note", "A♯"), 5.5, 30 }, { NC_ ("note", "B"), 6, 44 },
  { NC_ ("note", "C"), 7, 45 },
};

struct _PpKeyboard
{
  GtkWidget parent_instance;
  GtkWidget *keys[N_KEYS];
  GtkWidget *captions[N_KEYS];
  gboolean down[N_KEYS];
  GtkEventController *drag;
  int octave;
  int pointed; /* the key under the pressed pointer, or -1 */
};

static guint played_signal;

G_DEFINE_FINAL_TYPE (PpKeyboard, pp_keyboard, GTK_TYPE_WIDGET)

static gboolean
is_black (int key)
{
  return notes[key].place != floor (notes[key].place);
}

static void
play (PpKeyboard *self, int key)
{
  g_signal_emit (self, played_signal, 0, A4_HERTZ * pow (2, self->octave - 4 + (key - 9) / 12.0));
}

static int
find_key (PpKeyboard *self, GtkWidget *widget)
{
  for (int key = 0; key < N_KEYS && widget != NULL; key++)
    if (widget == self->keys[key] || gtk_widget_is_ancestor (widget, self->keys[key]))
      return key;
  return -1;
}

static void
on_clicked (PpKeyboard *self, GtkWidget *button)
{
  play (self, find_key (self, button));
}

static void
set_down (PpKeyboard *self, int key, gboolean down)
{
  self->down[key] = down;
  pp_set_css_class (self->keys[key], "down", down);
}

/* A key that is down already stays silent, so that the keyboard's repeat does not stutter. */
static void
press (PpKeyboard *self, int key)
{
  if (self->down[key])
    return;
  set_down (self, key, TRUE);
  play (self, key);
}

static gboolean
on_key_pressed (PpKeyboard *self, guint keyval, guint code, GdkModifierType modifiers)
{
  if ((modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK)) || !gtk_widget_is_sensitive (GTK_WIDGET (self)))
    return FALSE;
  for (int key = 0; key < N_KEYS; key++)
    if (notes[key].key_code == code)
      {
        press (self, key);
        return TRUE;
      }
  return FALSE;
}

static void
on_key_released (PpKeyboard *self, guint keyval, guint code)
{
  for (int key = 0; key < N_KEYS; key++)
    if (notes[key].key_code == code)
      set_down (self, key, FALSE);
}

/* A finger is left to the buttons, which wait to see that it does not scroll. */
static PpDragHit
hit (GtkWidget *widget, const PpDragPoint *point)
{
  return point->touch ? PP_HIT_NOTHING : PP_HIT_SURFACE;
}

static void
end (GtkWidget *widget)
{
  PpKeyboard *self = PP_KEYBOARD (widget);

  if (self->pointed >= 0)
    set_down (self, self->pointed, FALSE);
  self->pointed = -1;
}

static void
move (GtkWidget *widget, const PpDragPoint *point)
{
  PpKeyboard *self = PP_KEYBOARD (widget);
  int key = find_key (self, gtk_widget_pick (widget, point->x, point->y, GTK_PICK_DEFAULT));

  if (key < 0 || key == self->pointed)
    return;
  end (widget);
  self->pointed = key;
  gtk_widget_grab_focus (self->keys[key]);
  press (self, key);
}

static void
pp_keyboard_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum, int *natural,
                     int *minimum_baseline, int *natural_baseline)
{
  *minimum = *natural = orientation == GTK_ORIENTATION_HORIZONTAL ? N_WHITE_KEYS * NARROWEST_KEY : 0;
}

static void
pp_keyboard_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  double pitch = (double) width / N_WHITE_KEYS;

  for (int key = 0; key < N_KEYS; key++)
    {
      GtkWidget *button = PP_KEYBOARD (widget)->keys[key];
      double half = (is_black (key) ? BLACK_WIDTH : 1) / 2;
      int left = (int) lround ((notes[key].place + 0.5 - half) * pitch);
      int right = (int) lround ((notes[key].place + 0.5 + half) * pitch);
      int least;

      gtk_widget_measure (button, GTK_ORIENTATION_HORIZONTAL, -1, &least, NULL, NULL, NULL);
      gtk_widget_size_allocate (button,
                                &(GtkAllocation){ left, 0, MAX (right - left, least),
                                                  (int) (height * (is_black (key) ? BLACK_HEIGHT : 1)) },
                                -1);
    }
}

/* One stop for Tab; the arrows go up and down the scale. */
static gboolean
pp_keyboard_focus (GtkWidget *widget, GtkDirectionType direction)
{
  PpKeyboard *self = PP_KEYBOARD (widget);
  int key = find_key (self, gtk_widget_get_focus_child (widget));

  if (key < 0)
    return gtk_widget_grab_focus (self->keys[0]);
  if (direction != GTK_DIR_LEFT && direction != GTK_DIR_RIGHT)
    return FALSE;
  key += direction == GTK_DIR_LEFT ? -1 : 1;
  return gtk_widget_grab_focus (self->keys[CLAMP (key, 0, N_KEYS - 1)]);
}

static void
pp_keyboard_dispose (GObject *object)
{
  PP_KEYBOARD (object)->pointed = -1;
  pp_remove_children (GTK_WIDGET (object));
  G_OBJECT_CLASS (pp_keyboard_parent_class)->dispose (object);
}

static void
pp_keyboard_class_init (PpKeyboardClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = pp_keyboard_dispose;
  widget_class->measure = pp_keyboard_measure;
  widget_class->size_allocate = pp_keyboard_size_allocate;
  widget_class->focus = pp_keyboard_focus;
  gtk_widget_class_set_css_name (widget_class, "keyboard");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
  played_signal = g_signal_new ("played", PP_TYPE_KEYBOARD, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 1, G_TYPE_DOUBLE);
}

static char *
dup_letter (GtkWidget *widget, guint key_code)
{
  guint keyval;

  if (!gdk_display_translate_key (gtk_widget_get_display (widget), key_code, 0, 0, &keyval, NULL, NULL, NULL))
    return g_strdup ("");
  return gtk_accelerator_get_label (keyval, 0);
}

static void
add_key (PpKeyboard *self, int key)
{
  GtkWidget *box = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 4,
                                 "valign", GTK_ALIGN_END, NULL);
  g_autofree char *letter = dup_letter (GTK_WIDGET (self), notes[key].key_code);

  self->captions[key] =
      g_object_new (GTK_TYPE_LABEL, "visible", !is_black (key), "ellipsize", PANGO_ELLIPSIZE_END, NULL);
  gtk_box_append (GTK_BOX (box), g_object_new (GTK_TYPE_LABEL, "label", letter, "halign", GTK_ALIGN_CENTER,
                                               "css-name", "letter", NULL));
  gtk_box_append (GTK_BOX (box), self->captions[key]);
  self->keys[key] = g_object_new (GTK_TYPE_BUTTON, "child", box, NULL);
  gtk_widget_add_css_class (self->keys[key], is_black (key) ? "black" : "white");
  g_signal_connect_swapped (self->keys[key], "clicked", G_CALLBACK (on_clicked), self);
  /* The black keys come last, to lie on top. */
  gtk_widget_insert_before (self->keys[key], GTK_WIDGET (self),
                            is_black (key) || key == 0 ? NULL : self->keys[1]);
}

static void
pp_keyboard_init (PpKeyboard *self)
{
  static const PpDragFuncs drag = { hit, move, end };

  self->pointed = -1;
  for (int key = 0; key < N_KEYS; key++)
    add_key (self, key);
  pp_keyboard_set_octave (self, 4);
  self->drag = pp_drag_attach (GTK_WIDGET (self), &drag);
  gtk_event_controller_set_propagation_phase (self->drag, GTK_PHASE_CAPTURE);
  g_signal_connect (self, "unmap", G_CALLBACK (pp_keyboard_release), NULL);
}

void
pp_keyboard_set_octave (PpKeyboard *self, int octave)
{
  self->octave = octave;
  for (int key = 0; key < N_KEYS; key++)
    {
      g_autofree char *name =
          g_strdup_printf ("%s%d", g_dpgettext2 (NULL, "note", notes[key].name), octave + key / 12);

      gtk_label_set_text (GTK_LABEL (self->captions[key]), name);
      pp_set_accessible_label (self->keys[key], "%s", name);
    }
}

void
pp_keyboard_listen (PpKeyboard *self, GtkWidget *widget)
{
  GtkEventController *keys = gtk_event_controller_key_new ();
  GtkEventController *focus = gtk_event_controller_focus_new ();

  g_signal_connect_object (keys, "key-pressed", G_CALLBACK (on_key_pressed), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (keys, "key-released", G_CALLBACK (on_key_released), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (focus, "leave", G_CALLBACK (pp_keyboard_release), self, G_CONNECT_SWAPPED);
  gtk_widget_add_controller (widget, keys);
  gtk_widget_add_controller (widget, focus);
}

void
pp_keyboard_release (PpKeyboard *self)
{
  gtk_event_controller_reset (self->drag);
  for (int key = 0; key < N_KEYS; key++)
    set_down (self, key, FALSE);
}
