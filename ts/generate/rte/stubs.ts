// A test double of the RTE for one component.

import { obtain } from "../../support/obtain.js";
import { byName } from "../../support/order.js";
import { UniqueNames } from "../../support/unique-names.js";
import { asInput } from "../c/passing.js";
import {
  comment,
  declare,
  defineFunction,
  defineOnce,
  headerFile,
  indent,
  type Lines,
  prototype,
  type Signature,
  section,
  sourceFile,
} from "../c/text.js";
import type { GeneratedFile } from "../output.js";
import { type Api, dataIn, FORWARDED_STATUS, STATUS, type Subject, TRANSFORMER_ERROR } from "./api.js";
import { type Contract, isSameSignature, memberName } from "./contract.js";
import { instanceType, runnablePrototypes } from "./headers.js";
import { handleApis, portStructure } from "./indirect.js";
import type { EntryPoint, Served } from "./runnables.js";
import { bodyOf, enqueue, fieldsOf, initialFields, storeData } from "./stub-state.js";

const MIN_INSTANCES = 2;

const argumentNames = ({ parameters }: Signature): string[] => parameters.map(({ name }) => name);

class Stubs {
  readonly #contract: Contract;
  /** `Rte_Stub_<Swc>`: the variable with the state, and the start of all other names. */
  readonly #prefix: string;
  readonly #isMultiple: boolean;
  readonly #instances: number[];
  /** Their names are unique, and none is a type's, which it would hide in C++. */
  readonly #subjects = new Map<string, Subject>();

  constructor(contract: Contract, instanceCount: number) {
    this.#contract = contract;
    this.#prefix = `Rte_Stub_${contract.scope.name}`;
    this.#isMultiple = contract.scope.isMultiple;
    this.#instances = [...Array(this.#isMultiple ? Math.max(instanceCount, MIN_INSTANCES) : 1).keys()];
    const names = new UniqueNames();
    for (const { subject } of contract.apis)
      obtain(this.#subjects, this.#keyOf(subject), () => ({
        ...subject,
        name: names.take(subject.name + (contract.scope.generation.types.has(subject.name) ? "_" : "")),
      }));
  }

  /** An unsound model may use one member in two ways. */
  #keyOf(subject: Subject): string {
    return `${subject.path} ${subject.kind} ${subject.kind === "call" && subject.isAsynchronous}`;
  }

  #stateOf(subject: Subject, instance = "self->index"): string {
    return `${this.#prefix}${this.#isMultiple ? `[${instance}]` : ""}.${this.#subjects.get(this.#keyOf(subject))?.name}`;
  }

  #head(name: string, signature: Signature): string {
    return prototype(name, this.#contract.withInstance(signature, instanceType(this.#contract.scope)));
  }

  /** The functions with which a test delivers data, each as its head and body. */
  get #deliveries(): (readonly [string, Lines])[] {
    const received = this.#contract.apis.filter(({ verb }) => /^([DI]?Read|Receive)$/.test(verb));
    const keys = new Set(received.map(({ subject }) => this.#keyOf(subject)));
    return [...this.#subjects].flatMap(([key, subject]): (readonly [string, Lines])[] => {
      if (!keys.has(key) || (subject.kind !== "data" && subject.kind !== "queue")) return [];
      const [state, parameters] = [this.#stateOf(subject), [dataIn(subject.type)]];
      if (subject.kind === "data")
        return [
          [
            this.#head(`${this.#prefix}_Set_${subject.name}`, { returns: "void", parameters }),
            storeData(subject.type, state),
          ],
        ];
      const head = this.#head(`${this.#prefix}_Push_${subject.name}`, { returns: STATUS, parameters });
      return [[head, [enqueue(subject, state), "return RTE_E_OK;"]]];
    });
  }

  /** Calls a server as its client would. It is inline, so that only a test that uses it needs the runnable. */
  #invocation(entry: EntryPoint, served: Served): Lines {
    const constants = served.portArguments.map(({ type, value }, index) => ({
      type,
      value,
      name: `rte_arg${index + 1}`,
    }));
    const call = `${entry.symbol}(${[
      ...(this.#isMultiple ? ["self"] : []),
      ...(entry.activationType ? ["0U"] : []),
      ...constants.map(({ type, name }) => asInput(type, name)),
      ...argumentNames(served),
      ...(served.takesTransformerError ? ["&rte_noError"] : []),
    ].join(", ")})`;
    return defineFunction(
      `static inline ${this.#head(`${this.#prefix}_Invoke_${served.name}`, { ...served, returns: STATUS })}`,
      [
        constants.map(({ type, value, name }) => `static const ${type.name} ${name} = ${value};`),
        served.takesTransformerError && "static const Rte_TransformerError rte_noError = { 0U, 0U };",
        entry.returns === "void" ? [`${call};`, "return RTE_E_OK;"] : `return ${call};`,
      ],
    );
  }

  get #variable(): string {
    return `${this.#prefix}_State ${this.#prefix}${this.#isMultiple ? `[${this.#instances.length}]` : ""}`;
  }

  get #instanceHead(): string {
    return `${declare(instanceType(this.#contract.scope), `${this.#prefix}_Instance`)}(uint32 index)`;
  }

  header(): GeneratedFile {
    const { scope, entryPoints } = this.#contract;
    const records = byName(this.#subjects.values()).map((subject) => [
      "struct {",
      indent(fieldsOf(subject)),
      `} ${subject.name};`,
    ]);
    const invocations = new Map(
      entryPoints.flatMap((entry) => entry.served.map((served) => [served.name, this.#invocation(entry, served)])),
    );
    const purpose = `A test double of the RTE for ${scope.component.path}. It is for one thread on a host.`;
    return headerFile(`Rte_${scope.name}_Stubs.h`, purpose, `#include "Rte_${scope.name}_Type.h"`, [
      section("How many items a queue holds if the model does not say", defineOnce("RTE_STUB_QUEUE_LENGTH", "16U")),
      ["typedef struct {", indent(records.length > 0 ? records : "uint8 unused;"), `} ${this.#prefix}_State;`, ""],
      section("What the APIs read and write", `extern ${this.#variable};`),
      section("Brings back the init values", `void ${this.#prefix}_Reset(void);`),
      this.#isMultiple && [
        comment(`The handle of ${this.#prefix}[index], or a null pointer if there is no such instance`),
        `struct Rte_CDS_${scope.symbol};`,
        `${this.#instanceHead};`,
        "",
      ],
      section(
        "Deliver data",
        this.#deliveries.map(([head]) => `${head};`),
      ),
      section("The runnables", runnablePrototypes(this.#contract, instanceType(scope))),
      section("Call the servers", [...invocations.values()]),
    ]);
  }

  #initialState(): Lines {
    const fields = byName(this.#subjects.values()).flatMap((subject) =>
      Object.entries(initialFields(subject)).flatMap(([field, value]) =>
        value ? `.${subject.name}.${field} = ${value}, \\` : [],
      ),
    );
    const forEach = (text: string): string =>
      this.#isMultiple ? `{ ${this.#instances.map(() => text).join(", ")} }` : text;
    const initializer = fields.length > 0 ? ` = ${forEach("RTE_STUB_INITIAL")}` : "";
    return [
      fields.length > 0 && ["#define RTE_STUB_INITIAL { \\", indent(fields), "}", ""],
      `${this.#variable}${initializer};`,
      "",
      defineFunction(`void ${this.#prefix}_Reset(void)`, [
        `static const ${this.#variable.replace(` ${this.#prefix}`, " rte_initial")}${initializer};`,
        `memcpy(&${this.#prefix}, &rte_initial, sizeof rte_initial);`,
      ]),
    ];
  }

  #definition(api: Api): Lines {
    const contract = this.#contract;
    const head = prototype(contract.functionName(api), contract.withInstance(api));
    const error = TRANSFORMER_ERROR.name;
    return defineFunction(head, [
      api.parameters.includes(FORWARDED_STATUS) && `(void)${FORWARDED_STATUS.name};`,
      api.parameters.includes(TRANSFORMER_ERROR) && [
        `if (${error}) {`,
        `    ${error}->errorCode = 0U;`,
        `    ${error}->transformerClass = 0U;`,
        "}",
      ],
      bodyOf(api, this.#stateOf(api.subject, api.verb === "PBCon" ? "0" : undefined)),
    ]);
  }

  /** The functions of a port handle take no instance, so each instance has its own. */
  #portHandles(): Lines {
    const contract = this.#contract;
    const wrappers: Lines[] = [];
    const functionOf = (api: Api, instance: number): string => {
      const name = contract.functionName(api);
      if (!this.#isMultiple) return name;
      const call = `${name}(${[`&rte_instances[${instance}]`, ...argumentNames(api)].join(", ")});`;
      wrappers.push(
        defineFunction(
          `static ${prototype(`rte_${instance}_${name}`, api)}`,
          api.returns === "void" ? call : `return ${call}`,
        ),
      );
      return `rte_${instance}_${name}`;
    };
    const apis = new Map(contract.apis.map((api) => [`${api.handle?.port.path} ${memberName(api)}`, api]));
    const tables = contract.portGroups.map((group) => {
      const rows = this.#instances.map((instance) => {
        const handles = group.ports.map((port) => {
          const functions = [...group.members].map(([member, signature]) => {
            const api = apis.get(`${port.path} ${member}`);
            return api && isSameSignature(api, signature) ? functionOf(api, instance) : "0";
          });
          return `{ ${functions.join(", ") || "0"} },`;
        });
        return ["{", indent(handles), "},"];
      });
      return [
        `static const ${portStructure(contract, group)} rte_ports_${group.name}[][${group.ports.length}] = {`,
        indent(rows),
        "};",
        "",
      ];
    });
    const accessors = handleApis(contract).map((api) =>
      defineFunction(
        prototype(contract.functionName(api), contract.withInstance(api)),
        api.verb === "NPorts"
          ? [this.#isMultiple && "(void)self;", `return ${api.group.ports.length}U;`]
          : `return &rte_ports_${api.group.name}[${this.#isMultiple ? "self->index" : 0}][${api.index}];`,
      ),
    );
    return [wrappers, tables, accessors];
  }

  source(): GeneratedFile {
    const { scope, apis } = this.#contract;
    const structure = `struct Rte_CDS_${scope.symbol}`;
    return sourceFile(`Rte_${scope.name}_Stubs.c`, `A test double of the RTE for ${scope.component.path}.`, [
      ["#include <string.h>", "", `#include "Rte_${scope.name}.h"`, `#include "Rte_${scope.name}_Stubs.h"`, ""],
      this.#initialState(),
      this.#isMultiple && [
        [`${structure} {`, "    uint32 index;", "};", ""],
        `static const ${structure} rte_instances[] = { ${this.#instances.map((index) => `{ ${index}U }`).join(", ")} };`,
        "",
        defineFunction(this.#instanceHead, `return index < ${this.#instances.length}U ? &rte_instances[index] : 0;`),
      ],
      this.#deliveries.map(([head, body]) => defineFunction(head, body)),
      apis.map((api) => this.#definition(api)),
      this.#portHandles(),
    ]);
  }
}

/** `instanceCount` is how often the model's compositions use the component. */
export function stubFiles(contract: Contract, instanceCount: number): GeneratedFile[] {
  const stubs = new Stubs(contract, instanceCount);
  return [stubs.header(), stubs.source()];
}
