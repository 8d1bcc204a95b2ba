/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "fuzz/pp-fuzz.h"
#include "support/pp-random-command.h"
#include "support/pp-rig.h"

#define PAUSE_MARK "\xfe\xfd"
#define MAX_PAUSES 40
#define MAX_DESCRIBED 64

static PpRig *
open_rig (const PpProtocol *protocol, guint8 choice)
{
  g_autofree char *spec = NULL;
  guint models = 1;
  PpRig *rig;

  if (choice % 2 == 0)
    return pp_rig_new (protocol->name, &(PpDriverOptions){ .baud = choice & 2 ? 0 : protocol->baud,
                                                           .long_lived = choice & 4,
                                                           .time = choice & 8    ? "value.0:ms"
                                                                   : choice & 16 ? "stamp"
                                                                                 : NULL,
                                                           .exact_time = choice & 32 });

  while (protocol->sims[models] != NULL)
    models++;
  spec = g_strconcat (protocol->sims[choice / 2 % models]->name, ",autoreset=0", NULL);
  rig = pp_rig_connect (spec);

  /* A driver that has been lied to may well say the wrong thing. */
  rig->harm_expected = TRUE;
  return rig;
}

static void
take_turn (PpRig *rig, guint8 choice, guint count)
{
  static const PpTime pauses[] = { PP_MS (1), PP_MS (5), PP_MS (30), PP_MS (300) };
  g_autoptr (GRand) random = g_rand_new_with_seed (choice + (count << 8));
  PpCommand *command = choice & 4 ? pp_random_command (rig->board, random) : NULL;

  if (command != NULL)
    pp_command_queue_push (rig->queue, command, NULL);
  if (choice >= 0xf0)
    pp_command_queue_stop (rig->queue, PP_STOP_ALL, rig->now, NULL, NULL);
  pp_rig_run (rig, pauses[choice % G_N_ELEMENTS (pauses)]);
}

static void
describe_traffic (PpRig *rig)
{
  PpDriver *driver = pp_command_queue_get_driver (rig->queue);
  guint64 end = pp_traffic_get_end (rig->traffic);

  for (guint64 i = end - MIN (end, MAX_DESCRIBED); i < end; i++)
    {
      const PpTrafficEntry *entry = pp_traffic_get (rig->traffic, i);
      g_autofree guint8 *exact = g_memdup2 (entry->bytes, entry->length);

      for (int sent = 0; sent < 2 && entry->length > 0; sent++)
        {
          g_autofree char *words = rig->protocol->describe (driver, sent, exact, entry->length);

          g_assert_true (words == NULL || g_utf8_validate (words, -1, NULL));
        }
    }
}

gboolean
pp_fuzz_decoder (const PpProtocol *protocol, const guint8 *bytes, gsize length)
{
  g_autoptr (PpRig) rig = length > 0 ? open_rig (protocol, bytes[0]) : NULL;
  const guint8 *end = bytes + length;
  guint pauses = 0;

  if (rig == NULL)
    return FALSE;

  for (const guint8 *at = bytes + 1; at < end;)
    {
      const guint8 *mark = pauses < MAX_PAUSES ? memmem (at, end - at, PAUSE_MARK, 2) : NULL;

      if (mark == NULL || mark + 2 == end)
        mark = end;
      pp_rig_feed (rig, at, mark - at);
      if (mark == end)
        break;
      take_turn (rig, mark[2], pauses++);
      at = mark + 3;
    }
  take_turn (rig, 0xf1, 0);
  describe_traffic (rig);
  return pp_command_queue_get_health (rig->queue)->messages > 0;
}
