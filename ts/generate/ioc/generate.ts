import { AutosarDataError, type AutosarModel } from "autosar-data-ts";
import { describeContent } from "../../support/content.js";
import { readEcucValues } from "../../support/ecuc-values.js";
import { listed } from "../../support/remark.js";
import { fallbackHeaders, memMap } from "../c/platform.js";
import {
  comment,
  defineFunction,
  defineOnce,
  headerFile,
  inCodeSection,
  type Lines,
  section,
  sourceFile,
} from "../c/text.js";
import { FOREIGN_TYPES } from "../c/types.js";
import { Generation } from "../data.js";
import { Gap } from "../log.js";
import { type GeneratedCode, nothingGenerated, type PlatformOptions } from "../output.js";
import { type Channel, channelContainers, readChannel } from "./channels.js";
import { ChannelCode, type IocFunction } from "./functions.js";

const MEM_MAP = "Os_MemMap.h";

const STATUS_CODES = { OK: 0, NOK: 1, LOST_DATA: 64, LIMIT: 130, NO_DATA: 131, LENGTH: 132 };

const LOCKING = `/*
 * A target defines IOC_LOCK(channel) and IOC_UNLOCK(channel), or IOC_LOCK_HEADER as a header that does. The default is
 * a spinlock for threads on a host. It does not suit tasks or interrupts that preempt each other on one core.
 */
#ifdef IOC_LOCK_HEADER
#include IOC_LOCK_HEADER
#endif
#if defined(IOC_LOCK) != defined(IOC_UNLOCK)
#error Define both IOC_LOCK and IOC_UNLOCK, or neither.
#elif !defined(IOC_LOCK) && defined(__GNUC__)
static unsigned char Ioc_Locks[IOC_CHANNEL_COUNT];
#define IOC_LOCK(channel) do { } while (__atomic_test_and_set(&Ioc_Locks[channel], __ATOMIC_ACQUIRE))
#define IOC_UNLOCK(channel) __atomic_clear(&Ioc_Locks[channel], __ATOMIC_RELEASE)
#elif !defined(IOC_LOCK)
#error Define IOC_LOCK and IOC_UNLOCK for this compiler.
#endif
`;

interface Written {
  readonly channel: Channel;
  readonly code: ChannelCode;
  readonly functions: readonly IocFunction[];
}

/** The channels that can be written. The names of their functions and storage differ. */
function channelsOf(model: AutosarModel, generation: Generation): Written[] {
  const modules = readEcucValues(model);
  const containers = channelContainers(modules);
  if (containers.length === 0) {
    const names = [...new Set(modules.map(({ name }) => name))];
    const content = names.length > 0 ? `It has the ECUC values of ${listed(names)}` : describeContent(model);
    throw new AutosarDataError(`The model has no OsIocCommunication. ${content}`, { code: "NothingToGenerate" });
  }
  const owners = new Map<string, string>();
  const written: Written[] = [];
  for (const container of containers) {
    generation.log.attempt(`the communication ${container.name} is left out`, () => {
      const channel = readChannel(generation, container);
      const code = new ChannelCode(channel, written.length);
      const { functions } = code;
      const names = [channel.name, ...functions.map(({ name }) => name)];
      const taken = names.find((name) => owners.has(name));
      if (taken) throw new Gap(channel.path, `${owners.get(taken)} has the name ${taken} too`);
      for (const name of names) owners.set(name, channel.path);
      written.push({ channel, code, functions });
    });
  }
  return written;
}

function summaryOf({ path, capacity, senders, receivers }: Channel): Lines {
  return comment(
    `${path}: ${senders.length}:${receivers.length}, ${capacity === undefined ? "last is best" : `a queue of ${capacity}`}`,
  );
}

/** The options of `generateIoc`. */
export interface IocOptions extends PlatformOptions {}

/** Writes `Ioc.h` and `Ioc.c` from the `OsIoc` values of a model. Throws an `AutosarDataError` if it has none. */
export function generateIoc(model: AutosarModel, options: IocOptions = {}): GeneratedCode {
  const generation = new Generation(model);
  const channels = channelsOf(model, generation);
  if (channels.length === 0) return nothingGenerated(generation.log.messages, "every communication is left out");
  const all = channels.flatMap(({ functions }) => functions);
  const names = new Set(all.map(({ name }) => name));
  const callbacks = new Set(
    channels.flatMap(({ channel }) => channel.receivers.flatMap(({ callback }) => callback ?? [])),
  );
  const header = headerFile(
    "Ioc.h",
    "Communication between OS applications.",
    ['#include "Std_Types.h"', FOREIGN_TYPES],
    [
      Object.entries(STATUS_CODES).map(([name, value]) => defineOnce(`IOC_E_${name}`, `${value}U`)),
      `#define IOC_CHANNEL_COUNT ${channels.length}U`,
      "",
      generation.types.declarations,
      section(
        "Empties the queues and brings back the init values. Start-up needs no call.",
        inCodeSection("OS", MEM_MAP, "void IocInit(void);"),
      ),
      channels.map(({ channel, functions }) => [
        summaryOf(channel),
        functions.map(({ name, alias, head, section: prefix }) =>
          inCodeSection(prefix, MEM_MAP, [
            `${head};`,
            alias !== undefined && !names.has(alias) && `#define ${alias} ${name}`,
          ]),
        ),
      ]),
      section(
        "The receivers define these. A sender calls them after it has stored its data.",
        [...callbacks].map((name) => `void ${name}(void);`),
      ),
    ],
  );
  const source = sourceFile("Ioc.c", "Communication between OS applications.", [
    ["#include <string.h>", "", '#include "Ioc.h"', ""],
    LOCKING,
    channels.map(({ channel, code, functions }) => [
      summaryOf(channel),
      code.storage,
      "",
      functions.map(({ head, body, section: prefix }) => inCodeSection(prefix, MEM_MAP, defineFunction(head, body))),
    ]),
    inCodeSection(
      "OS",
      MEM_MAP,
      defineFunction(
        "void IocInit(void)",
        channels.map(({ code }) => code.reset),
      ),
    ),
  ]);
  const prefixes = [...new Set(["OS", ...all.map((entry) => entry.section)])].sort();
  const files = [header, source, ...fallbackHeaders([[MEM_MAP, memMap(prefixes)]], options)];
  return { files, messages: generation.log.messages };
}
