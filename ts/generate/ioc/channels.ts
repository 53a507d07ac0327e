// The OsIoc values of an ECU configuration.
import type { ValueSpec } from "../../components/types.js";
import type { EcucContainer, EcucItem } from "../../support/ecuc-values.js";
import { byName, sortedBy } from "../../support/order.js";
import { parseNumeric } from "../../support/values.js";
import { identifier, shortName } from "../c/text.js";
import { builtInType, type CType } from "../c/types.js";
import type { DataType, Generation } from "../data.js";
import { Gap } from "../log.js";

/** One of the values that travel together. */
export interface Datum {
  readonly type: CType;
  readonly hasLength: boolean;
  readonly initial: string | undefined;
}

/** A sender or receiver. */
export interface End {
  /** What follows the channel's name in its function's name: `_<id>`, or nothing if it is the only one. */
  readonly suffix: string;
  /** A second name's suffix, for the only one if it has an id nevertheless. */
  readonly aliasSuffix: string | undefined;
  /** The start of its section's macros: `OS_<OsApplication>`. */
  readonly section: string;
  readonly callback: string | undefined;
}

/** An `OsIocCommunication`. */
export interface Channel {
  readonly name: string;
  readonly path: string;
  /** The length of its queue. Without one, the last value counts. */
  readonly capacity: number | undefined;
  readonly data: readonly Datum[];
  readonly senders: readonly End[];
  readonly receivers: readonly End[];
}

/** The room for data whose type is given as `void*`, and so has no size. */
const UNTYPED_BYTES = 256;

const MAX_CAPACITY = 2 ** 31 - 1;

const isA =
  (kind: string) =>
  (item: EcucItem): boolean =>
    shortName(item.definition) === kind;

function textIn({ parameters }: EcucContainer, name: string): string | undefined {
  return (
    parameters
      .find((parameter) => parameter.name === name)
      ?.value?.toString()
      .trim() || undefined
  );
}

function countIn(container: EcucContainer, name: string): number | undefined {
  const text = textIn(container, name);
  const value = text === undefined ? undefined : Number(parseNumeric(text));
  if (value === undefined || (Number.isInteger(value) && value >= 0 && value <= 2 ** 32)) return value;
  throw new Gap(container.path, `its ${name} is ${text}`);
}

/** `OsIocInitValue` is C: a constant, or constants in braces. */
function parseInitializer(text: string): ValueSpec | undefined {
  const open: ValueSpec[][] = [[]];
  for (const [token] of text.matchAll(/[{}]|[^{},\s]+/g)) {
    if (token === "{") open.push([]);
    else if (token === "}") {
      const items = open.pop() ?? [];
      open.at(-1)?.push({ kind: "list", items, fillsRest: false });
    } else {
      const digits = token
        .replace(/^\((.*)\)$/, "$1")
        .replace(/^([+-]?(?:0x[\da-f]+|\d+))[ul]+$|^([+-]?[\d.]+(?:e[+-]?\d+)?)f$/i, "$1$2");
      const value = /^0[0-7]+$/.test(digits) ? Number.parseInt(digits, 8) : parseNumeric(digits);
      open
        .at(-1)
        ?.push(value === undefined ? { kind: "text", value: token } : { kind: "number", value, isPhysical: false });
    }
  }
  return open.length === 1 && open[0]?.length === 1 ? open[0][0] : undefined;
}

/** One vendor gives a type by its name in C, instead of a reference. */
function typeNamed({ model, types }: Generation, owner: string, name: string): DataType {
  const source = [...model.implementationTypes.values()].find((type) => (type.symbol ?? type.name) === name);
  const c = builtInType(name) ?? (source && types.of(source));
  if (c === undefined) throw new Gap(owner, `its type ${name} is no platform type, and not in the model`);
  return { c };
}

function readDatum(generation: Generation, container: EcucContainer, isQueued: boolean): Datum {
  const { log } = generation;
  const typePath = textIn(container, "OsIocDataTypeRef");
  if (/^void ?\*/.test(shortName(typePath))) {
    log.warn(log.broken(container.path, "type", typePath), `it is taken to be up to ${UNTYPED_BYTES} bytes`);
    const element = builtInType("void") as CType;
    const type: CType = { kind: "array", name: "", element, length: UNTYPED_BYTES, isVariableSize: true, sources: [] };
    return { type, hasLength: true, initial: undefined };
  }
  const typeName = typePath === undefined ? textIn(container, "OsIocDataType") : undefined;
  const type = typeName
    ? typeNamed(generation, container.path, typeName)
    : generation.typeAt(container.path, typePath, []);
  const text = isQueued ? undefined : textIn(container, "OsIocInitValue");
  const initial =
    text &&
    log.attempt("it starts as zero", () => {
      const value = parseInitializer(text);
      if (value === undefined) throw new Gap(container.path, `its init value ${text} is no constant`);
      return generation.initializer(value, type, container.path);
    });
  return { type: type.c, hasLength: type.c.kind === "array" && type.c.isVariableSize, initial };
}

function readEnds({ log }: Generation, channel: EcucContainer, role: "Sender" | "Receiver"): End[] {
  const containers = byName(channel.containers.filter(isA(`OsIoc${role}Properties`)));
  if (containers.length === 0) throw new Gap(channel.path, `it has no ${role.toLowerCase()}`);
  const ids = containers.map((container) => countIn(container, `OsIoc${role}Id`));
  const isAlone = containers.length === 1;
  return containers.map((container, index) => {
    if (!isAlone && (ids[index] === undefined || ids.indexOf(ids[index]) < index)) {
      let free = 0;
      while (ids.includes(free)) free += 1;
      ids[index] = free;
      log.warn(new Gap(container.path, `it has no OsIoc${role}Id of its own`), `it gets the id ${free}`);
    }
    const application = textIn(container, `OsIoc${role === "Sender" ? "Sending" : "Receiving"}OsApplicationRef`);
    const section = application ? identifier("OS", shortName(application)) : "OS";
    if (application === undefined || !log.exists(application))
      log.warn(
        log.broken(container.path, "OS application", application),
        `its section is taken to be ${section}_START_SEC_CODE`,
      );
    const callback = textIn(container, "OsIocReceiverPullCB");
    const suffix = ids[index] === undefined ? undefined : `_${ids[index]}`;
    return {
      suffix: isAlone ? "" : (suffix ?? ""),
      aliasSuffix: isAlone ? suffix : undefined,
      section,
      callback: callback === undefined || /^NULL(_PTR)?$/.test(callback) ? undefined : identifier(callback),
    };
  });
}

/**
 * A communication in today's layout. In the older one it names its types itself, and a container for its semantics has
 * the queue's length or the init value.
 */
function inCurrentLayout(channel: EcucContainer): EcucContainer {
  const semantics = channel.containers.filter(isA("OsIocCommunicationSemantics"));
  const choices = semantics.flatMap(({ containers }) => containers);
  const parameters = [channel, ...semantics, ...choices].flatMap((container) => container.parameters);
  const types = parameters.filter(({ name }) => /^OsIocDataType(Ref)?$/.test(name));
  const initials = parameters.filter(({ name }) => name === "OsIocInitValue");
  const data = types.map((type, index) => ({
    ...channel,
    definition: "OsIocDataProperties",
    parameters: [type, ...initials.slice(index, index + 1)],
  }));
  const hasData = channel.containers.some(isA("OsIocDataProperties"));
  const current = { ...channel, parameters, containers: [...channel.containers, ...(hasData ? [] : data)] };
  const queue = choices.find((choice) => !isA("OsIocLastIsBestCommunication")(choice));
  if (queue && !countIn(current, "OsIocBufferLength"))
    throw new Gap(queue.path, "it is not last-is-best, and has no OsIocBufferLength");
  return current;
}

export function readChannel(generation: Generation, given: EcucContainer): Channel {
  const container = inCurrentLayout(given);
  const capacity = countIn(container, "OsIocBufferLength") || undefined;
  if (capacity !== undefined && capacity > MAX_CAPACITY)
    throw new Gap(container.path, `its OsIocBufferLength is ${capacity}`);
  const positionOf = (datum: EcucContainer): number => countIn(datum, "OsIocDataPropertyIndex") ?? MAX_CAPACITY;
  const data = byName(container.containers.filter(isA("OsIocDataProperties"))).sort(
    (a, b) => positionOf(a) - positionOf(b),
  );
  if (data.length === 0) throw new Gap(container.path, "it has no OsIocDataProperties and no OsIocDataTypeRef");
  return {
    name: container.name.replace(/\W/g, "_"),
    path: container.path,
    capacity,
    data: data.map((datum) => readDatum(generation, datum, capacity !== undefined)),
    senders: readEnds(generation, container, "Sender"),
    receivers: readEnds(generation, container, "Receiver"),
  };
}

/** Every `OsIocCommunication`, sorted by path. */
export function channelContainers(modules: readonly EcucItem[]): EcucContainer[] {
  const below = ({ containers }: EcucItem): EcucContainer[] =>
    containers.flatMap((container) => (isA("OsIocCommunication")(container) ? container : below(container)));
  return sortedBy(modules.flatMap(below), ({ path }) => path);
}
