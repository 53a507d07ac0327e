// Signals, with their base types, conversion methods, limits and units.

import { type Content, leaf, node, reference } from "../../support/element-tree.js";
import { obtain } from "../../support/obtain.js";
import type { NetworkSignal } from "../dbc/interpret.js";
import { isUnscaled } from "../matrix/bits.js";
import { MAX_NUMBER_BITS } from "../matrix/signal.js";
import type { ValueTable } from "../matrix/types.js";
import { between, limitElements, methodAnnotation, methodContent, textTable } from "./scales.js";
import { annotate, type Scope } from "./scope.js";

const ENCODINGS = { unsigned: ["uint", "NONE"], signed: ["sint", "2C"], float: ["float", "IEEE754"] } as const;

function props(outer: string, ...content: Content[]): Content {
  return node(`${outer}/SW-DATA-DEF-PROPS-VARIANTS/SW-DATA-DEF-PROPS-CONDITIONAL`, content);
}

export function valueTable(into: Scope, table: ValueTable): Scope {
  return into.element("COMPU-METHOD", table.name, () => textTable(table.labels)).standFor(table);
}

/** Two messages may use one name for different signals, so each has packages of its own. */
interface FramePackages {
  readonly signals: Scope;
  readonly systemSignals: Scope;
  readonly methods: Scope;
  readonly constraints: Scope;
}

interface SignalElements {
  readonly signal: Scope;
  readonly systemSignal: Scope;
}

export class SignalMaker {
  readonly #packages: FramePackages;
  readonly #basePackage: Scope;
  readonly #unitPackage: Scope;
  readonly #baseTypes = new Map<string, Scope>();
  readonly #units = new Map<string, Scope>();

  constructor(root: Scope) {
    this.#packages = {
      signals: root.package("Signals"),
      systemSignals: root.package("SystemSignals"),
      methods: root.package("CompuMethods"),
      constraints: root.package("DataConstrs"),
    };
    this.#basePackage = root.package("BaseTypes");
    this.#unitPackage = root.package("Units");
  }

  packagesFor(frame: string): FramePackages {
    const { signals, systemSignals, methods, constraints } = this.#packages;
    return {
      signals: signals.package(frame),
      systemSignals: systemSignals.package(frame),
      methods: methods.package(frame),
      constraints: constraints.package(frame),
    };
  }

  #baseType({ type, length }: NetworkSignal): Scope {
    const [prefix, encoding] = ENCODINGS[type];
    const size = [8, 16, 32, MAX_NUMBER_BITS].find((bits) => bits >= length) ?? 8;
    const name = prefix + size;
    const content = [
      leaf("CATEGORY", "FIXED_LENGTH"),
      leaf("BASE-TYPE-SIZE", size),
      leaf("BASE-TYPE-ENCODING", encoding),
    ];
    return obtain(this.#baseTypes, name, () => this.#basePackage.element("SW-BASE-TYPE", name, content));
  }

  #unit(text: string): Scope {
    const name = text.replace(/°/g, "deg").replace(/%/g, "percent").replace(/\//g, "_per_").slice(0, 64);
    return obtain(this.#units, text, () => this.#unitPackage.element("UNIT", name, leaf("DISPLAY-NAME", text)));
  }

  #method(signal: NetworkSignal, into: Scope): Scope | undefined {
    const { name, labels, unit } = signal;
    if (isUnscaled(signal) && labels.length === 0 && unit === undefined) return undefined;
    const unitElement = unit === undefined ? unit : this.#unit(unit);
    return into
      .element("COMPU-METHOD", name, () => [methodContent(signal), reference("UNIT-REF", unitElement)])
      .annotate(methodAnnotation(signal));
  }

  make(source: NetworkSignal, packages: FramePackages): SignalElements {
    const { name, minimum, maximum } = source;
    const rule = () =>
      node("DATA-CONSTR-RULES/DATA-CONSTR-RULE/PHYS-CONSTRS", limitElements(between(minimum, maximum)));
    const constraint = minimum === undefined ? undefined : packages.constraints.element("DATA-CONSTR", name, rule);
    const conversion = this.#method(source, packages.methods);
    const baseType = this.#baseType(source);
    // Tools differ in where they look for these, so both signals have them.
    const meaning = () => [reference("COMPU-METHOD-REF", conversion), reference("DATA-CONSTR-REF", constraint)];
    const systemSignal = packages.systemSignals
      .element("SYSTEM-SIGNAL", name, () => [leaf("DYNAMIC-LENGTH", false), props("PHYSICAL-PROPS", meaning())])
      .standFor(source);
    const signal = packages.signals.element("I-SIGNAL", name, () => [
      leaf("DATA-TYPE-POLICY", "LEGACY"),
      node("INIT-VALUE/NUMERICAL-VALUE-SPECIFICATION", leaf("VALUE", source.initialValue)),
      leaf("LENGTH", source.length),
      props("NETWORK-REPRESENTATION-PROPS", reference("BASE-TYPE-REF", baseType), meaning()),
      reference("SYSTEM-SIGNAL-REF", systemSignal),
    ]);
    signal
      .standFor({ name })
      .annotate(source.role === "selector" && source.type === "signed" && annotate("signed-selector", "true"));
    return { signal, systemSignal };
  }
}
