/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "base/pp-limits.h"
#include "base/pp-text.h"
#include "model/pp-model-private.h"

struct _PpBoard
{
  GObject parent_instance;

  char *facts[PP_N_FACTS];
  GPtrArray *channels;
  GHashTable *channels_by_name;
  GPtrArray *actions;
  GPtrArray *groups; /* the first is the board as a whole */
  GPtrArray *devices;
  GPtrArray *notices;
  GHashTable *leftovers; /* items of those arrays that the present driver has yet to declare */
  GPtrArray *retired;    /* removed objects, kept alive until listeners have been told */
  GHashTable *changed;   /* objects whose "changed" is due */
  gboolean layout_changed;
  gboolean facts_changed;
  gboolean moving;
  PpInputs inputs_state;
};

enum
{
  LAYOUT_CHANGING,
  LAYOUT_CHANGED,
  FACTS_CHANGED,
  UPDATED,
  MESSAGE,
  DEVICE_ADDED,
  DEVICE_REMOVED,
  FAULT,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE (PpBoard, pp_board, G_TYPE_OBJECT)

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
is_hosted (PpChannel *channel)
{
  return pp_channel_get_spec (channel)->owner == PP_OWNER_HOST;
}

static const char *
get_scope (PpGroup *group)
{
  PpDevice *device = group != NULL ? pp_group_get_device (group) : NULL;

  return device != NULL ? pp_device_get_scope (device) : NULL;
}

static gboolean
action_is (gconstpointer action, gconstpointer name)
{
  return g_str_equal (pp_action_get_name ((PpAction *) action), name);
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

/* Returns where @item stood, or -1 when it was not there. */
static int
remove_item (PpBoard *self, GPtrArray *items, gpointer item)
{
  guint index;

  if (item == NULL || !g_ptr_array_find (items, item, &index))
    return -1;

  if (items == self->channels)
    {
      g_hash_table_remove (self->channels_by_name, pp_channel_get_name (item));
      pp_channel_set_board (item, NULL);
    }
  if (items == self->groups)
    pp_group_leave_board (item);
  if (items != self->notices)
    g_ptr_array_add (self->retired, g_object_ref (item));
  g_hash_table_remove (self->leftovers, item);
  g_ptr_array_remove_index (items, index);
  note_change (self, items);
  return (int) index;
}

static void
insert_item (PpBoard *self, GPtrArray *items, int index, gpointer item)
{
  g_ptr_array_insert (items, index, item);
  note_change (self, items);
}

static void
pp_board_finalize (GObject *object)
{
  PpBoard *self = PP_BOARD (object);

  for (guint i = 0; i < PP_N_FACTS; i++)
    g_free (self->facts[i]);
  for (guint i = 0; i < self->channels->len; i++)
    pp_channel_set_board (self->channels->pdata[i], NULL);
  for (guint i = 0; i < self->groups->len; i++)
    pp_group_leave_board (self->groups->pdata[i]);
  g_hash_table_unref (self->changed);
  g_hash_table_unref (self->channels_by_name);
  g_hash_table_unref (self->leftovers);
  g_ptr_array_unref (self->channels);
  g_ptr_array_unref (self->actions);
  g_ptr_array_unref (self->groups);
  g_ptr_array_unref (self->devices);
  g_ptr_array_unref (self->notices);
  g_ptr_array_unref (self->retired);
  G_OBJECT_CLASS (pp_board_parent_class)->finalize (object);
}

static void
pp_board_class_init (PpBoardClass *klass)
{
  static const char *const names[] = { "layout-changing", "layout-changed", "facts-changed", "updated",
                                       "message",         "device-added",   "device-removed" };

  G_OBJECT_CLASS (klass)->finalize = pp_board_finalize;
  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    signals[i] = g_signal_new (names[i], PP_TYPE_BOARD, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                               i >= MESSAGE ? 1 : 0, i == MESSAGE ? G_TYPE_STRING : PP_TYPE_DEVICE);
  signals[FAULT] =
      g_signal_new ("fault", PP_TYPE_BOARD, G_SIGNAL_RUN_LAST, 0, g_signal_accumulator_true_handled, NULL,
                    NULL, G_TYPE_BOOLEAN, 1, G_TYPE_STRING);
}

static void
pp_board_init (PpBoard *self)
{
  self->channels = g_ptr_array_new_with_free_func (g_object_unref);
  self->channels_by_name = g_hash_table_new (g_str_hash, g_str_equal);
  self->actions = g_ptr_array_new_with_free_func (g_object_unref);
  self->groups = g_ptr_array_new_with_free_func (g_object_unref);
  self->devices = g_ptr_array_new_with_free_func (g_object_unref);
  self->notices = g_ptr_array_new_with_free_func (notice_free);
  self->leftovers = g_hash_table_new (NULL, NULL);
  self->retired = g_ptr_array_new_with_free_func (g_object_unref);
  self->changed = g_hash_table_new_full (NULL, NULL, g_object_unref, NULL);
  g_ptr_array_add (self->groups, pp_group_new (self, PP_GROUP_BOARD, 0, NULL));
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
pp_board_list_groups (PpBoard *self, PpGroupKind kind)
{
  GPtrArray *groups = g_ptr_array_new ();

  for (guint i = 0; i < self->groups->len; i++)
    if (pp_group_get_kind (self->groups->pdata[i]) == kind)
      g_ptr_array_add (groups, self->groups->pdata[i]);
  return groups;
}

GPtrArray *
pp_board_list_channels (PpBoard *self, PpQuantity quantity)
{
  GPtrArray *channels = g_ptr_array_new ();

  for (guint i = 0; i < self->channels->len; i++)
    if (pp_channel_get_quantity (self->channels->pdata[i]) == quantity)
      g_ptr_array_add (channels, self->channels->pdata[i]);
  return channels;
}

GPtrArray *
pp_board_list_device_channels (PpBoard *self, PpDevice *device)
{
  GPtrArray *channels = g_ptr_array_new ();

  for (guint i = 0; i < self->channels->len; i++)
    if (pp_channel_get_device (self->channels->pdata[i]) == device)
      g_ptr_array_add (channels, self->channels->pdata[i]);
  return channels;
}

GPtrArray *
pp_board_list_device_actions (PpBoard *self, PpDevice *device)
{
  GPtrArray *actions = g_ptr_array_new ();

  for (guint i = 0; i < self->actions->len; i++)
    if (pp_action_get_device (self->actions->pdata[i]) == device)
      g_ptr_array_add (actions, self->actions->pdata[i]);
  return actions;
}

PpGroup *
pp_board_find_group (PpBoard *self, PpGroupKind kind, guint number)
{
  for (guint i = 0; i < self->groups->len; i++)
    if (pp_group_get_kind (self->groups->pdata[i]) == kind
        && pp_group_get_number (self->groups->pdata[i]) == number)
      return self->groups->pdata[i];
  return NULL;
}

PpChannel *
pp_board_find_quantity (PpBoard *self, PpQuantity quantity, guint index)
{
  g_autofree char *name = pp_name_format (&(PpNameParts){ quantity, index, .key = "" });

  return g_hash_table_lookup (self->channels_by_name, name);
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
pp_board_find (PpBoard *self, const char *name)
{
  return g_hash_table_lookup (self->channels_by_name, name);
}

PpAction *
pp_board_find_action (PpBoard *self, const char *name)
{
  return find_item (self->actions, action_is, name);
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
    insert_item (self, self->notices, remove_item (self, self->notices, old), notice);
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

void
pp_board_emit_fault (PpBoard *self, const char *text)
{
  g_autofree char *clean = pp_text_clean (text, -1);
  gboolean handled = FALSE;

  g_signal_emit (self, signals[FAULT], 0, clean, &handled);
  if (!handled)
    g_signal_emit (self, signals[MESSAGE], 0, clean);
}

void
pp_board_set_inputs_state (PpBoard *self, PpInputs state)
{
  self->inputs_state = state;
}

PpInputs
pp_board_get_inputs_state (PpBoard *self)
{
  return self->inputs_state;
}

gboolean
pp_board_awaits_inputs (PpBoard *self)
{
  for (guint i = 0; i < self->channels->len; i++)
    if (pp_channel_has (self->channels->pdata[i], PP_CHANNEL_INPUT))
      return FALSE;
  return self->inputs_state != PP_INPUTS_COMPLETE;
}

void
pp_board_set_moving (PpBoard *self, gboolean moving)
{
  self->moving = moving;
}

gboolean
pp_board_is_moving (PpBoard *self)
{
  return self->moving;
}

static PpChannel *
declare (PpBoard *self, const PpChannelSpec *spec, const char *name)
{
  g_autofree char *label = clean_or_null (spec->label);
  PpChannel *channel = g_hash_table_lookup (self->channels_by_name, name);
  PpChannelSpec clean = *spec;

  clean.label = label;
  if (clean.group == NULL)
    clean.group = self->groups->pdata[0];
  if (pp_group_get_device (clean.group) != NULL)
    {
      clean.owner = PP_OWNER_DEVICE;
      clean.device = pp_group_get_device (clean.group);
    }

  if (channel != NULL && is_hosted (channel) != (spec->owner == PP_OWNER_HOST))
    {
      if (!is_hosted (channel))
        return NULL;
      pp_board_emit_message (
          self, _ ("The board has a channel “%s” of its own, which takes the place of the other"), name);
      remove_item (self, self->channels, g_steal_pointer (&channel));
    }

  if (channel != NULL)
    {
      g_hash_table_remove (self->leftovers, channel);
      if (pp_channel_declare (channel, &clean))
        pp_board_note_changed (self, channel);
    }
  else if (self->channels->len < PP_MAX_CHANNELS)
    {
      channel = pp_channel_new (name, &clean);
      pp_channel_set_board (channel, self);
      g_hash_table_insert (self->channels_by_name, (char *) pp_channel_get_name (channel), channel);
      insert_item (self, self->channels, -1, channel);
    }
  return channel;
}

PpChannel *
pp_board_declare (PpBoard *self, const PpChannelSpec *spec)
{
  g_autofree char *name = pp_name_format (&(PpNameParts){
      spec->quantity, spec->index, spec->group != NULL ? pp_group_get_number (spec->group) : 0, spec->key,
      get_scope (spec->group) });

  return declare (self, spec, name);
}

PpChannel *
pp_board_declare_named (PpBoard *self, const PpChannelSpec *spec, const char *name)
{
  PpNameParts parts = pp_name_parse (name);
  const char *dot = strrchr (name, '.');
  g_autofree char *stem = NULL;
  PpChannelSpec typed = *spec;
  guint64 number;

  typed.quantity = parts.quantity;
  typed.index = parts.index;
  typed.key = parts.key;
  if (parts.quantity == PP_QUANTITY_OTHER && dot != NULL
      && g_ascii_string_to_unsigned (dot + 1, 10, 0, G_MAXUINT, &number, NULL))
    {
      typed.quantity = PP_QUANTITY_NUMBERED;
      typed.index = (guint) number;
      stem = g_strndup (name, (gsize) (dot - name));
      typed.key = stem;
    }
  return declare (self, &typed, name);
}

PpAction *
pp_board_declare_action (PpBoard *self, const char *name, const PpActionSpec *spec)
{
  g_autofree char *scoped = pp_name_format (&(PpNameParts){ .key = name, .scope = get_scope (spec->group) });
  PpAction *action = pp_board_find_action (self, scoped);

  if (action == NULL)
    insert_item (self, self->actions, -1, action = pp_action_new (scoped, spec));
  else if (pp_action_declare (action, spec))
    pp_board_note_changed (self, action);
  g_hash_table_remove (self->leftovers, action);
  return action;
}

PpGroup *
pp_board_declare_group (PpBoard *self, PpGroupKind kind, guint number, PpDevice *device, const char *label)
{
  PpGroup *group = NULL;
  guint place = 0;

  for (; place < self->groups->len; place++)
    {
      group = self->groups->pdata[place];
      if (pp_group_get_kind (group) == kind && pp_group_get_device (group) == device
          && pp_group_get_number (group) >= number)
        break;
    }
  if (place == self->groups->len || pp_group_get_number (group) != number)
    insert_item (self, self->groups, (int) place, group = pp_group_new (self, kind, number, device));
  g_hash_table_remove (self->leftovers, group);
  pp_group_set_label (group, label);
  return group;
}

PpDevice *
pp_board_declare_device (PpBoard *self, PpAction *action, const PpArguments *arguments)
{
  PpDevice *device = NULL;

  for (guint i = 0; i < self->devices->len; i++)
    if (pp_device_matches (self->devices->pdata[i], action, arguments))
      device = self->devices->pdata[i];
  if (device == NULL)
    insert_item (self, self->devices, -1, device = pp_device_new (action, arguments));
  g_hash_table_remove (self->leftovers, device);
  g_signal_emit (self, signals[DEVICE_ADDED], 0, device);
  return device;
}

static void
remove_group (PpBoard *self, PpGroup *group)
{
  GPtrArray *channels = pp_group_get_channels (group);

  while (channels->len > 0)
    remove_item (self, self->channels, channels->pdata[channels->len - 1]);
  for (guint i = self->actions->len; i-- > 0;)
    if (pp_action_get_spec (self->actions->pdata[i])->group == group)
      remove_item (self, self->actions, self->actions->pdata[i]);
  remove_item (self, self->groups, group);
}

void
pp_board_remove (PpBoard *self, gpointer object)
{
  if (PP_IS_GROUP (object))
    remove_group (self, object);
  else if (!PP_IS_DEVICE (object))
    remove_item (self, PP_IS_CHANNEL (object) ? self->channels : self->actions, object);
  else if (remove_item (self, self->devices, object) >= 0)
    {
      for (guint i = self->groups->len; i-- > 0;)
        if (pp_group_get_device (self->groups->pdata[i]) == object)
          remove_group (self, self->groups->pdata[i]);
      g_signal_emit (self, signals[DEVICE_REMOVED], 0, object);
    }
}

void
pp_board_lose (PpBoard *self, PpTime time)
{
  GPtrArray *lists[] = { self->actions, self->groups, self->devices, self->notices };

  for (gsize list = 0; list < G_N_ELEMENTS (lists); list++)
    for (guint i = 0; i < lists[list]->len; i++)
      g_hash_table_add (self->leftovers, lists[list]->pdata[i]);
  g_hash_table_remove (self->leftovers, self->groups->pdata[0]);
  self->moving = FALSE;
  self->inputs_state = PP_INPUTS_COMPLETE;
  pp_board_set_fact (self, PP_FACT_CLOCK, NULL);

  for (guint i = 0; i < self->channels->len; i++)
    if (is_hosted (self->channels->pdata[i]))
      g_hash_table_remove (self->leftovers, pp_channel_get_group (self->channels->pdata[i]));
    else
      {
        g_hash_table_add (self->leftovers, self->channels->pdata[i]);
        pp_channel_mark_stale (self->channels->pdata[i], time);
      }
}

gboolean
pp_board_is_leftover (PpBoard *self, gpointer object)
{
  return g_hash_table_contains (self->leftovers, object);
}

void
pp_board_remove_undeclared (PpBoard *self)
{
  GPtrArray *lists[] = { self->channels, self->actions, self->groups, self->devices, self->notices };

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
pp_board_note_changed (PpBoard *self, gpointer object)
{
  if (self == NULL)
    return;
  g_hash_table_add (self->changed, g_object_ref (object));
  self->layout_changed = TRUE;
}

static void
publish_layout (PpBoard *self)
{
  g_autoptr (GHashTable) changed = NULL;
  GHashTableIter iter;
  gpointer object;

  g_signal_emit (self, signals[LAYOUT_CHANGING], 0);
  self->layout_changed = FALSE;
  changed = self->changed;
  self->changed = g_hash_table_new_full (NULL, NULL, g_object_unref, NULL);

  for (g_hash_table_iter_init (&iter, changed); g_hash_table_iter_next (&iter, &object, NULL);)
    g_signal_emit_by_name (object, "changed");
  g_signal_emit (self, signals[LAYOUT_CHANGED], 0);
  if (!self->layout_changed)
    g_ptr_array_set_size (self->retired, 0);
}

void
pp_board_publish (PpBoard *self)
{
  if (self->layout_changed)
    publish_layout (self);
  if (self->facts_changed)
    {
      self->facts_changed = FALSE;
      g_signal_emit (self, signals[FACTS_CHANGED], 0);
    }
  g_signal_emit (self, signals[UPDATED], 0);
}
