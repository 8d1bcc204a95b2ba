/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "cli/pp-cli-json.h"
#include "cli/pp-cli.h"

static gboolean json;

static const GOptionEntry options[] = {
  { "json", 0, 0, G_OPTION_ARG_NONE, &json, N_ ("Print JSON") },
  { NULL },
};

static const struct
{
  const char *key;
  const char *title;
} facts[PP_N_FACTS] = {
  [PP_FACT_PROTOCOL] = { "protocol", N_ ("Protocol") },
  [PP_FACT_NAME] = { "name", N_ ("Name") },
  [PP_FACT_CHIP] = { "chip", N_ ("Chip") },
  [PP_FACT_FIRMWARE] = { "firmware", N_ ("Firmware") },
  [PP_FACT_IDENTITY] = { "identity", N_ ("Identity") },
  [PP_FACT_FAILSAFE] = { "failsafe", N_ ("Fail-safe") },
  [PP_FACT_CLOCK] = { "clock", N_ ("Clock") },
};

static const char *
get_direction (PpChannel *channel)
{
  if (!pp_channel_has (channel, PP_CHANNEL_OUTPUT))
    return "in";
  return pp_channel_has (channel, PP_CHANNEL_INPUT) ? "inout" : "out";
}

static void
add_type (JsonBuilder *builder, const PpType *type)
{
  pp_json_add_text (builder, "type", pp_kind_get_name (type->kind));
  pp_json_add_text (builder, "unit", type->unit);
  pp_json_add_number (builder, "min", pp_type_has_range (type) ? type->min : PP_UNKNOWN);
  pp_json_add_number (builder, "max", pp_type_has_range (type) ? type->max : PP_UNKNOWN);
  if (type->choices == NULL)
    return;

  pp_json_begin_array (builder, "choices");
  for (const char *const *choice = type->choices; *choice != NULL; choice++)
    json_builder_add_string_value (builder, *choice);
  json_builder_end_array (builder);
}

static void
add_channel (gpointer channel, gpointer builder)
{
  json_builder_begin_object (builder);
  pp_json_add_text (builder, "name", pp_channel_get_name (channel));
  pp_json_add_text (builder, "label", pp_channel_get_label (channel));
  pp_json_add_text (builder, "direction", get_direction (channel));
  add_type (builder, pp_channel_get_value_type (channel));
  pp_json_add_text (builder, "problem", pp_channel_get_problem (channel));
  json_builder_end_object (builder);
}

static void
add_action (gpointer action, gpointer builder)
{
  const PpActionSpec *spec = pp_action_get_spec (action);

  json_builder_begin_object (builder);
  pp_json_add_text (builder, "name", pp_action_get_name (action));
  pp_json_add_text (builder, "label", spec->label);
  pp_json_begin_array (builder, "arguments");
  for (guint i = 0; i < pp_action_count_arguments (action); i++)
    {
      json_builder_begin_object (builder);
      pp_json_add_text (builder, "name", spec->arguments[i].name);
      add_type (builder, &spec->arguments[i].type);
      pp_json_add_flag (builder, "optional", spec->arguments[i].fallback != NULL);
      json_builder_end_object (builder);
    }
  json_builder_end_object (json_builder_end_array (builder));
}

static void
add_notice (gpointer notice, gpointer builder)
{
  json_builder_add_string_value (builder, ((PpNotice *) notice)->text);
}

static void
add_list (JsonBuilder *builder, const char *name, GPtrArray *items, GFunc add)
{
  pp_json_begin_array (builder, name);
  g_ptr_array_foreach (items, add, builder);
  json_builder_end_array (builder);
}

static void
print_json (PpConnection *connection)
{
  g_autoptr (JsonBuilder) builder = json_builder_begin_object (json_builder_new ());
  PpBoard *board = pp_connection_get_board (connection);
  guint baud = pp_connection_get_baud (connection);

  for (PpFact fact = 0; fact < PP_N_FACTS; fact++)
    pp_json_add_text (builder, facts[fact].key, pp_board_get_fact (board, fact));
  pp_json_add_number (builder, "baud", baud > 0 ? baud : PP_UNKNOWN);
  pp_json_add_text (builder, "profile", pp_connection_get_profile_path (connection));
  add_list (builder, "notices", pp_board_get_notices (board), add_notice);
  add_list (builder, "channels", pp_board_get_channels (board), add_channel);
  add_list (builder, "actions", pp_board_get_actions (board), add_action);
  pp_json_print (json_builder_end_object (builder));
}

/* A format pads by bytes, not by characters. */
static void
print_cell (const char *text, glong width)
{
  g_print ("  %s%*s", text, (int) MAX (0, width - g_utf8_strlen (text, -1)), "");
}

static void
print_channels (GPtrArray *channels)
{
  g_print ("\n%s\n", _ ("Channels"));
  for (guint i = 0; i < channels->len; i++)
    {
      PpChannel *channel = channels->pdata[i];
      g_autofree char *range = pp_type_describe (pp_channel_get_value_type (channel));

      /* Only the first and the last of a run of pixels are listed. */
      if (i > 0 && i + 1 < channels->len && pp_channel_has (channels->pdata[i - 1], PP_CHANNEL_MINOR)
          && pp_channel_has (channel, PP_CHANNEL_MINOR)
          && pp_channel_has (channels->pdata[i + 1], PP_CHANNEL_MINOR))
        {
          if (i == 1 || !pp_channel_has (channels->pdata[i - 2], PP_CHANNEL_MINOR))
            g_print ("  …\n");
          continue;
        }
      print_cell (pp_channel_get_name (channel), 22);
      print_cell (get_direction (channel), 5);
      print_cell (pp_channel_get_label (channel), 26);
      g_print ("  %s\n", range);
    }
}

static void
print_text (PpConnection *connection)
{
  PpBoard *board = pp_connection_get_board (connection);
  GPtrArray *notices = pp_board_get_notices (board);
  GPtrArray *actions = pp_board_get_actions (board);

  for (PpFact fact = 0; fact < PP_N_FACTS; fact++)
    if (pp_board_get_fact (board, fact) != NULL)
      g_print ("%s: %s\n", _ (facts[fact].title), pp_board_get_fact (board, fact));
  if (pp_connection_get_baud (connection) > 0)
    g_print ("%s: %u\n", _ ("Baud rate"), pp_connection_get_baud (connection));
  if (pp_connection_get_profile_path (connection) != NULL)
    g_print ("%s: %s\n", _ ("Profile"), pp_connection_get_profile_path (connection));
  for (guint i = 0; i < notices->len; i++)
    g_print ("%s: %s\n", _ ("Note"), ((PpNotice *) notices->pdata[i])->text);

  print_channels (pp_board_get_channels (board));

  if (actions->len > 0)
    g_print ("\n%s\n", _ ("Actions"));
  for (guint i = 0; i < actions->len; i++)
    {
      g_autofree char *usage = pp_action_dup_usage (actions->pdata[i]);

      print_cell (usage, 42);
      g_print ("  %s\n", pp_action_get_spec (actions->pdata[i])->label);
    }
}

static gboolean
run (PpCli *cli, GError **error)
{
  if (!pp_cli_connect (cli, error) || !pp_cli_await_inputs (cli, FALSE, error))
    return FALSE;

  (json ? print_json : print_text) (cli->connection);
  return TRUE;
}

const PpCliCommand pp_cli_info_command = {
  .name = "info",
  .arguments = N_ ("TARGET"),
  .summary = N_ ("Show a board’s firmware, channels and actions"),
  .min_arguments = 1,
  .max_arguments = 1,
  .has_target = TRUE,
  .options = options,
  .run = run,
};
