/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "cli/pp-cli-json.h"
#include "cli/pp-cli.h"
#include "link/pp-ports.h"

static gboolean json;

static const GOptionEntry options[] = {
  { "json", 0, 0, G_OPTION_ARG_NONE, &json, N_ ("Print JSON") },
  { NULL },
};

static void
print_json (GPtrArray *ports)
{
  g_autoptr (JsonBuilder) builder = json_builder_begin_array (json_builder_new ());

  for (guint i = 0; i < ports->len; i++)
    {
      const PpPortInfo *port = ports->pdata[i];

      json_builder_begin_object (builder);
      pp_json_add_text (builder, "path", port->path);
      pp_json_add_text (builder, "description", port->description);
      pp_json_add_text (builder, "usb_id", port->usb_id);
      pp_json_add_text (builder, "serial", port->serial);
      json_builder_end_object (builder);
    }
  pp_json_print (json_builder_end_array (builder));
}

static gboolean
run (PpCli *cli, GError **error)
{
  g_autoptr (GPtrArray) ports = pp_ports_list ();

  if (json)
    {
      print_json (ports);
      return TRUE;
    }

  for (guint i = 0; i < ports->len; i++)
    {
      const PpPortInfo *port = ports->pdata[i];

      g_print ("%s\t%s\t%s\n", port->path, port->usb_id != NULL ? port->usb_id : "-", port->description);
    }
  if (ports->len == 0 || ((PpPortInfo *) ports->pdata[0])->usb_id == NULL)
    pp_cli_say (
        _ ("No USB board was found. Some cables only charge and carry no data, and the brltty package "
           "takes over some serial adapters."));
  return TRUE;
}

const PpCliCommand pp_cli_ports_command = {
  .name = "ports",
  .summary = N_ ("List the serial ports"),
  .options = options,
  .run = run,
};
