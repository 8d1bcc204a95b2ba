/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "model/pp-board.h"

#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "base/pp-limits.h"
#include "base/pp-text.h"

struct _PpBoard
{
  GObject parent_instance;

  char *facts[PP_N_FACTS];
  GPtrArray *channels;
  GHashTable *channels_by_name;
  GPtrArray *actions;
  GPtrArray *pins;
  GPtrArray *devices;
  GPtrArray *notices;
  GHashTable *leftovers; /* items of those arrays that the present driver has yet to declare */
  GPtrArray *retired;    /* removed objects, kept alive until listeners have heard */
  gboolean layout_changed;
  gboolean facts_changed;
};

enum
{
  LAYOUT_CHANGED,
  FACTS_CHANGED,
  UPDATED,
  MESSAGE,
  DEVICE_ADDED,
  DEVICE_REMOVED,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE (PpBoard, pp_board, G_TYPE_OBJECT)

static void
pin_free (gpointer data)
{
  PpPin *pin = data;

  g_free (pin->label);
  g_free (pin->owner);
  g_free (pin);
}

static void
device_free (gpointer data)
{
  PpDevice *device = data;

  g_free (device->label);
  g_free (device->wiring);
  g_free (device->command);
  g_strfreev (device->channels);
  g_strfreev (device->actions);
  g_free (device);
}

static void
notice_free (gpointer data)
{
  PpNotice *notice = data;

  g_free (notice->id);
  g_free (notice->text);
  g_free (notice->page);
  g_free (notice);
}

static char *
clean_or_null (const char *text)
{
  return text != NULL ? pp_text_clean (text, -1) : NULL;
}

static gboolean
action_is (gconstpointer action, gconstpointer name)
{
  return g_str_equal (pp_action_get_name ((PpAction *) action), name);
}

static gboolean
pin_is (gconstpointer pin, gconstpointer number)
{
  return ((const PpPin *) pin)->number == GPOINTER_TO_UINT (number);
}

static gboolean
device_is (gconstpointer device, gconstpointer command)
{
  return g_str_equal (((const PpDevice *) device)->command, command);
}

static gboolean
notice_is (gconstpointer notice, gconstpointer id)
{
  return g_str_equal (((const PpNotice *) notice)->id, id);
}

static gpointer
find_item (GPtrArray *items, GEqualFunc is, gconstpointer key)
{
  guint index;

  return g_ptr_array_find_with_equal_func (items, key, is, &index) ? g_ptr_array_index (items, index) : NULL;
}

static void
note_change (PpBoard *self, GPtrArray *items)
{
  if (items == self->notices)
    self->facts_changed = TRUE;
  else
    self->layout_changed = TRUE;
}

/* Returns where @item stood, or -1 when it is NULL. */
static int
remove_item (PpBoard *self, GPtrArray *items, gpointer item)
{
  guint index;

  if (item == NULL || !g_ptr_array_find (items, item, &index))
    return -1;
  if (items == self->channels)
    g_hash_table_remove (self->channels_by_name, pp_channel_get_name (item));
  if (items == self->channels || items == self->actions)
    g_ptr_array_add (self->retired, g_object_ref (item));
  g_hash_table_remove (self->leftovers, item);
  g_ptr_array_remove_index (items, index);
  note_change (self, items);
  return (int) index;
}

static void
replace_item (PpBoard *self, GPtrArray *items, gpointer old, gpointer item)
{
  g_ptr_array_insert (items, remove_item (self, items, old), item);
  note_change (self, items);
}

static gboolean
name_fits (const char *name, const char *pattern)
{
  for (; *pattern != '\0'; pattern++)
    {
      gsize step = *pattern == '#' ? strspn (name, "0123456789") : *name == *pattern;

      if (step == 0)
        return FALSE;
      name += step;
    }
  return *name == '\0';
}

static void
pp_board_finalize (GObject *object)
{
  PpBoard *self = PP_BOARD (object);

  for (guint i = 0; i < PP_N_FACTS; i++)
    g_free (self->facts[i]);
  g_hash_table_unref (self->channels_by_name);
  g_hash_table_unref (self->leftovers);
  g_ptr_array_unref (self->channels);
  g_ptr_array_unref (self->actions);
  g_ptr_array_unref (self->pins);
  g_ptr_array_unref (self->devices);
  g_ptr_array_unref (self->notices);
  g_ptr_array_unref (self->retired);
  G_OBJECT_CLASS (pp_board_parent_class)->finalize (object);
}

static void
pp_board_class_init (PpBoardClass *klass)
{
  static const char *const names[] = { "layout-changed", "facts-changed", "updated",
                                       "message",        "device-added",  "device-removed" };

  G_OBJECT_CLASS (klass)->finalize = pp_board_finalize;
  for (guint i = 0; i < N_SIGNALS; i++)
    signals[i] = g_signal_new (names[i], PP_TYPE_BOARD, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                               i >= MESSAGE ? 1 : 0, G_TYPE_STRING);
}

static void
pp_board_init (PpBoard *self)
{
  self->channels = g_ptr_array_new_with_free_func (g_object_unref);
  self->channels_by_name = g_hash_table_new (g_str_hash, g_str_equal);
  self->actions = g_ptr_array_new_with_free_func (g_object_unref);
  self->pins = g_ptr_array_new_with_free_func (pin_free);
  self->devices = g_ptr_array_new_with_free_func (device_free);
  self->notices = g_ptr_array_new_with_free_func (notice_free);
  self->leftovers = g_hash_table_new (NULL, NULL);
  self->retired = g_ptr_array_new_with_free_func (g_object_unref);
}

PpBoard *
pp_board_new (void)
{
  return g_object_new (PP_TYPE_BOARD, NULL);
}

const char *
pp_board_get_fact (PpBoard *self, PpFact fact)
{
  return self->facts[fact];
}

GPtrArray *
pp_board_get_channels (PpBoard *self)
{
  return self->channels;
}

GPtrArray *
pp_board_get_actions (PpBoard *self)
{
  return self->actions;
}

GPtrArray *
pp_board_get_pins (PpBoard *self)
{
  return self->pins;
}

GPtrArray *
pp_board_get_devices (PpBoard *self)
{
  return self->devices;
}

GPtrArray *
pp_board_get_notices (PpBoard *self)
{
  return self->notices;
}

PpChannel *
pp_board_find (PpBoard *self, const char *name_format, ...)
{
  char name[PP_MAX_NAME_BYTES + 1];
  va_list args;
  int length;

  va_start (args, name_format);
  length = g_vsnprintf (name, sizeof name, name_format, args);
  va_end (args);
  return length <= PP_MAX_NAME_BYTES ? g_hash_table_lookup (self->channels_by_name, name) : NULL;
}

PpAction *
pp_board_find_action (PpBoard *self, const char *name)
{
  return find_item (self->actions, action_is, name);
}

GPtrArray *
pp_board_match (PpBoard *self, const char *pattern)
{
  GPtrArray *matches = g_ptr_array_new ();

  for (guint i = 0; i < self->channels->len; i++)
    if (name_fits (pp_channel_get_name (self->channels->pdata[i]), pattern))
      g_ptr_array_add (matches, self->channels->pdata[i]);
  return matches;
}

GPtrArray *
pp_board_list_main_inputs (PpBoard *self)
{
  GPtrArray *inputs = g_ptr_array_new ();

  for (guint i = 0; i < self->channels->len; i++)
    {
      PpChannel *channel = self->channels->pdata[i];

      if (pp_channel_has (channel, PP_CHANNEL_MAIN) && pp_channel_has (channel, PP_CHANNEL_INPUT)
          && pp_channel_get_problem (channel) == NULL)
        g_ptr_array_add (inputs, channel);
    }
  return inputs;
}

PpChannel *
pp_board_lookup (PpBoard *self, const char *name, GError **error)
{
  PpChannel *channel = g_hash_table_lookup (self->channels_by_name, name);
  g_autofree const char **names = NULL;
  const char *near;

  if (channel != NULL)
    return channel;

  names = g_new0 (const char *, self->channels->len + 1);
  for (guint i = 0; i < self->channels->len; i++)
    {
      channel = self->channels->pdata[i];
      if (g_strcmp0 (pp_channel_get_custom (channel)->label, name) == 0)
        return channel;
      names[i] = pp_channel_get_name (channel);
    }

  near = pp_text_suggest (name, names);
  if (near != NULL)
    pp_fail (error, PP_ERROR_USAGE, _ ("Unknown channel “%s”; did you mean “%s”?"), name, near);
  else
    pp_fail (error, PP_ERROR_USAGE, _ ("Unknown channel “%s”; “pinpanel-cli info” lists those of this board"),
             name);
  return NULL;
}

PpAction *
pp_board_lookup_action (PpBoard *self, const char *name, GError **error)
{
  PpAction *action = pp_board_find_action (self, name);
  g_autofree const char **names = NULL;
  const char *near;

  if (action != NULL)
    return action;

  names = g_new0 (const char *, self->actions->len + 1);
  for (guint i = 0; i < self->actions->len; i++)
    names[i] = pp_action_get_name (self->actions->pdata[i]);

  near = pp_text_suggest (name, names);
  if (near != NULL)
    pp_fail (error, PP_ERROR_USAGE, _ ("Unknown action “%s”; did you mean “%s”?"), name, near);
  else
    pp_fail (error, PP_ERROR_USAGE, _ ("Unknown action “%s”; “pinpanel-cli info” lists those of this board"),
             name);
  return NULL;
}

void
pp_board_set_fact (PpBoard *self, PpFact fact, const char *text)
{
  char *clean = clean_or_null (text);

  self->facts_changed |= g_strcmp0 (self->facts[fact], clean) != 0;
  g_free (self->facts[fact]);
  self->facts[fact] = clean;
}

void
pp_board_set_notice (PpBoard *self, const char *id, PpNoticeLevel level, const char *page, const char *text)
{
  PpNotice *old = find_item (self->notices, notice_is, id);
  PpNotice *notice = g_new (PpNotice, 1);

  *notice = (PpNotice){ g_strdup (id), pp_text_clean (text, -1), g_strdup (page), level };
  if (old != NULL && old->level == level && g_str_equal (old->text, notice->text))
    {
      g_hash_table_remove (self->leftovers, old);
      notice_free (notice);
    }
  else
    replace_item (self, self->notices, old, notice);
}

void
pp_board_clear_notice (PpBoard *self, const char *id)
{
  remove_item (self, self->notices, find_item (self->notices, notice_is, id));
}

void
pp_board_emit_message (PpBoard *self, const char *format, ...)
{
  g_autofree char *text = NULL;
  g_autofree char *clean = NULL;
  va_list args;

  va_start (args, format);
  text = g_strdup_vprintf (format, args);
  va_end (args);
  clean = pp_text_clean (text, -1);
  g_signal_emit (self, signals[MESSAGE], 0, clean);
}

PpChannel *
pp_board_declare (PpBoard *self, const PpChannelSpec *spec, const char *name_format, ...)
{
  char name[PP_MAX_NAME_BYTES + 1];
  g_autofree char *label = clean_or_null (spec->label);
  PpChannelSpec clean = *spec;
  PpChannel *channel;
  va_list args;

  va_start (args, name_format);
  g_vsnprintf (name, sizeof name, name_format, args);
  va_end (args);
  clean.label = label;

  channel = g_hash_table_lookup (self->channels_by_name, name);
  if (channel != NULL)
    {
      g_hash_table_remove (self->leftovers, channel);
      self->layout_changed |= pp_channel_declare (channel, &clean);
    }
  else if (self->channels->len < PP_MAX_CHANNELS)
    {
      channel = pp_channel_new (name, &clean);
      g_hash_table_insert (self->channels_by_name, (char *) pp_channel_get_name (channel), channel);
      replace_item (self, self->channels, NULL, channel);
    }
  return channel;
}

void
pp_board_remove (PpBoard *self, PpChannel *channel)
{
  remove_item (self, self->channels, channel);
}

void
pp_board_declare_action (PpBoard *self, const char *name, const PpActionSpec *spec)
{
  replace_item (self, self->actions, pp_board_find_action (self, name), pp_action_new (name, spec));
}

void
pp_board_remove_action (PpBoard *self, const char *name)
{
  remove_item (self, self->actions, pp_board_find_action (self, name));
}

void
pp_board_declare_pin (PpBoard *self, guint number, const char *label, int analog, const char *owner)
{
  PpPin *old = find_item (self->pins, pin_is, GUINT_TO_POINTER (number));
  PpPin *pin = g_new (PpPin, 1);

  *pin = (PpPin){ number, pp_text_clean (label, -1), analog, clean_or_null (owner) };
  if (old != NULL && old->analog == analog && g_str_equal (old->label, pin->label)
      && g_strcmp0 (old->owner, pin->owner) == 0)
    {
      g_hash_table_remove (self->leftovers, old);
      pin_free (pin);
    }
  else
    replace_item (self, self->pins, old, pin);
}

void
pp_board_clear_pins (PpBoard *self)
{
  while (self->pins->len > 0)
    remove_item (self, self->pins, self->pins->pdata[0]);
}

void
pp_board_add_device (PpBoard *self, const char *label, const char *wiring, const char *command,
                     const char *const *channels, const char *const *actions)
{
  static const char *const none[] = { NULL };
  PpDevice *device = g_new (PpDevice, 1);

  *device = (PpDevice){ pp_text_clean (label, -1), pp_text_clean (wiring, -1), g_strdup (command),
                        g_strdupv ((char **) (channels != NULL ? channels : none)),
                        g_strdupv ((char **) (actions != NULL ? actions : none)) };
  replace_item (self, self->devices, find_item (self->devices, device_is, command), device);
  g_signal_emit (self, signals[DEVICE_ADDED], 0, device->command);
}

void
pp_board_remove_device (PpBoard *self, const char *command)
{
  g_autofree char *copy = g_strdup (command);

  if (remove_item (self, self->devices, find_item (self->devices, device_is, copy)) >= 0)
    g_signal_emit (self, signals[DEVICE_REMOVED], 0, copy);
}

void
pp_board_lose (PpBoard *self, PpTime time)
{
  GPtrArray *lists[] = { self->channels, self->actions, self->pins, self->devices, self->notices };

  for (gsize list = 0; list < G_N_ELEMENTS (lists); list++)
    for (guint i = 0; i < lists[list]->len; i++)
      g_hash_table_add (self->leftovers, lists[list]->pdata[i]);
  for (guint i = 0; i < self->channels->len; i++)
    pp_channel_mark_stale (self->channels->pdata[i], time);
}

void
pp_board_remove_undeclared (PpBoard *self)
{
  GPtrArray *lists[] = { self->channels, self->actions, self->pins, self->devices, self->notices };

  for (gsize list = 0; list < G_N_ELEMENTS (lists); list++)
    for (guint i = lists[list]->len; i-- > 0;)
      if (g_hash_table_contains (self->leftovers, lists[list]->pdata[i]))
        remove_item (self, lists[list], lists[list]->pdata[i]);
}

void
pp_board_touch_layout (PpBoard *self)
{
  self->layout_changed = TRUE;
}

void
pp_board_publish (PpBoard *self)
{
  if (self->layout_changed)
    {
      self->layout_changed = FALSE;
      g_signal_emit (self, signals[LAYOUT_CHANGED], 0);
      if (!self->layout_changed)
        g_ptr_array_set_size (self->retired, 0);
    }
  if (self->facts_changed)
    {
      self->facts_changed = FALSE;
      g_signal_emit (self, signals[FACTS_CHANGED], 0);
    }
  g_signal_emit (self, signals[UPDATED], 0);
}
