// The APIs that an access point on a port calls for.
import type {
  AccessKind,
  AccessPoint,
  ComSpec,
  DataPrototype,
  Operation,
  Port,
  PortInterface,
  Runnable,
} from "../../components/types.js";
import { UniqueNames } from "../../support/unique-names.js";
import { inType, outType } from "../c/passing.js";
import { identifier, type Parameter } from "../c/text.js";
import { type DataType, propsOf } from "../data.js";
import { Gap } from "../log.js";
import {
  type Api,
  type Argument,
  dataIn,
  dataOut,
  FORWARDED_STATUS,
  parameterOf,
  STATUS,
  type Subject,
  TRANSFORMER_ERROR,
} from "./api.js";
import type { Scope } from "./scope.js";

/** Names that stand beside an operation's arguments. */
const OWN_PARAMETERS = ["self", "activation", TRANSFORMER_ERROR.name];

export function argumentsOf(scope: Scope, operation: Operation): Argument[] {
  const types = operation.arguments.map((argument) => scope.typeOf(argument).c);
  const names = new UniqueNames();
  // A parameter with the name of a type would hide that from those after it.
  const typeNames = types.flatMap((type) => [type.name, outType(type).slice(0, -2)]);
  for (const name of new Set([...OWN_PARAMETERS, ...typeNames])) names.take(name);
  return operation.arguments.map(({ name, direction }, index) => ({
    name: names.take(identifier(name)),
    type: types[index] as Argument["type"],
    direction,
  }));
}

/** The init value of a data element or parameter at a port, as C. */
export function initialAt(scope: Scope, port: Port, element: DataPrototype, type: DataType): string | undefined {
  const specs = port.comSpecs.filter(({ member, initValue }) => member === element.path && initValue);
  const value = (specs.find(({ side }) => side === "required") ?? specs[0])?.initValue;
  return scope.initial(
    value ?? element.initValue,
    type,
    value ? port.path : element.path,
    `${port.name}_${element.name}`,
  );
}

const PROVIDING: readonly AccessKind[] = ["send", "implicitWrite", "modeSwitch", "externalTrigger"];

/** One access to a member of a port's interface. */
class PortAccess {
  readonly #port: Port;
  readonly #interface: PortInterface;
  readonly #comSpecs: readonly ComSpec[];
  readonly #errorParameter: readonly Parameter[];
  readonly #forwardParameter: readonly Parameter[];

  constructor(
    readonly scope: Scope,
    readonly runnable: Runnable,
    readonly point: AccessPoint,
  ) {
    this.#port = scope.port(point.path, point.port);
    this.#interface = scope.interfaceOf(this.#port);
    this.#comSpecs = this.#port.comSpecs.filter(({ member }) => member === point.target || member === undefined);
    const options = scope.optionsOf(this.#port);
    this.#errorParameter = options?.handlesTransformerErrors ? [TRANSFORMER_ERROR] : [];
    this.#forwardParameter = options?.forwardsTransformerStatus ? [FORWARDED_STATUS] : [];
    const wrongDirection = PROVIDING.includes(point.kind) ? "required" : "provided";
    if (point.kind !== "modeAccess" && this.#port.direction === wrongDirection)
      throw new Gap(point.path, `its port ${this.#port.path} is ${wrongDirection}`);
  }

  #member<Item extends { path: string }>(items: readonly Item[], role: string): Item {
    return this.scope.log.follow(items, this.point.path, role, this.point.target);
  }

  #place(member: { name: string }): Pick<Subject, "name" | "path"> {
    return { name: identifier(this.#port.name, member.name), path: `${this.#port.path}/${member.name}` };
  }

  /** Makes the APIs `Rte_<verb>_<port>_<member>` of a subject. */
  #explicit(member: { name: string }, subject: Subject) {
    const handle = { port: this.#port, member: member.name };
    return (verb: string, returns: string, ...parameters: Parameter[]): Api => ({
      verb,
      object: subject.name,
      returns,
      parameters,
      subject,
      handle,
    });
  }

  #hasSpec(test: (spec: ComSpec) => boolean): boolean {
    return this.#comSpecs.some(test);
  }

  #queueApis(element: DataPrototype, { c }: DataType): (Api | false)[] {
    const { behavior } = this.scope;
    const isBlocking = (behavior?.events ?? []).some(
      ({ path, port, target }) =>
        port === this.#port.path &&
        target === element.path &&
        behavior?.runnables.some(({ waitsFor }) => waitsFor.includes(path)),
    );
    const length = this.#comSpecs.find(
      ({ queueLength = 0 }) => Number.isInteger(queueLength) && queueLength > 0,
    )?.queueLength;
    const api = this.#explicit(element, { ...this.#place(element), kind: "queue", type: c, length, isBlocking });
    if (this.point.kind === "receiveByArgument") return [api("Receive", STATUS, dataOut(c), ...this.#errorParameter)];
    if (this.point.kind !== "send")
      throw new Gap(this.point.path, `${element.path} is queued, which this access does not allow`);
    return [
      api("Send", STATUS, dataIn(c), ...this.#forwardParameter, ...this.#errorParameter),
      this.#hasSpec((spec) => spec.isAcknowledged) && api("Feedback", STATUS),
    ];
  }

  dataApis(): (Api | false)[] {
    const { scope } = this;
    const element = this.#member(this.#interface.dataElements, "data element");
    const type = scope.typeOf(element);
    if (element.props.implPolicy === "QUEUED" || this.#hasSpec((spec) => spec.elementName.startsWith("QUEUED")))
      return this.#queueApis(element, type);

    const { c } = type;
    const policy = this.#interface.invalidationPolicies.find(
      ({ dataElement }) => dataElement === element.path,
    )?.handling;
    const canInvalidate = policy !== undefined && policy !== "DONT-INVALIDATE";
    const invalidValue = [element.props, ...propsOf(type)].find((props) => props.invalidValue)?.invalidValue;
    const startsNeverReceived = this.#hasSpec((spec) => spec.handleNeverReceived);
    const subject: Subject = {
      ...this.#place(element),
      kind: "data",
      type: c,
      initial: initialAt(scope, this.#port, element, type),
      invalid:
        canInvalidate && invalidValue
          ? scope.log.attempt("invalidating it keeps the value", () =>
              scope.generation.initializer(invalidValue, type, element.path),
            )
          : undefined,
      startsNeverReceived,
    };
    const api = this.#explicit(element, subject);
    const implicit = (verb: string, returns: string, ...parameters: Parameter[]): Api => ({
      verb,
      object: identifier(this.runnable.name, subject.name),
      returns,
      parameters,
      subject,
    });
    const [error, forward] = [this.#errorParameter, this.#forwardParameter];
    const isAcknowledged = this.#hasSpec((spec) => spec.isAcknowledged);
    const isUpdated = this.#hasSpec((spec) => spec.enableUpdate) && api("IsUpdated", "boolean");
    switch (this.point.kind) {
      case "send":
        return [
          api("Write", STATUS, dataIn(c), ...forward, ...error),
          canInvalidate && api("Invalidate", STATUS, ...error),
          isAcknowledged && api("Feedback", STATUS),
        ];
      case "receiveByArgument":
        return [api("Read", STATUS, dataOut(c), ...error), isUpdated];
      case "receiveByValue":
        return [api("DRead", inType(c), ...error), isUpdated];
      case "implicitWrite":
        return [
          implicit("IWrite", "void", dataIn(c), ...forward),
          implicit("IWriteRef", outType(c)),
          canInvalidate && implicit("IInvalidate", "void"),
          isAcknowledged && implicit("IFeedback", STATUS),
        ];
      default: {
        const hasStatus = this.#hasSpec(
          ({ side, aliveTimeout = 0, handleDataStatus, handleOutOfRange = "NONE" }) =>
            side === "required" && (aliveTimeout > 0 || handleDataStatus || handleOutOfRange !== "NONE"),
        );
        return [
          implicit("IRead", inType(c)),
          (hasStatus || startsNeverReceived || policy === "KEEP" || error.length > 0) &&
            implicit("IStatus", STATUS, ...error),
        ];
      }
    }
  }

  parameterApis(): Api[] {
    const parameter = this.#member(this.#interface.dataElements, "parameter");
    const type = this.scope.typeOf(parameter);
    const initial = initialAt(this.scope, this.#port, parameter, type);
    return [
      this.#explicit(parameter, { ...this.#place(parameter), kind: "value", type: type.c, initial })(
        "Prm",
        inType(type.c),
      ),
    ];
  }

  callApis(): Api[] {
    const operation = this.#member(this.#interface.operations, "operation");
    const all = argumentsOf(this.scope, operation);
    const isAsynchronous = this.point.kind !== "synchronousCall";
    const api = this.#explicit(operation, { ...this.#place(operation), kind: "call", arguments: all, isAsynchronous });
    const inputs = all.flatMap((argument): Argument[] =>
      argument.direction === "out" ? [] : [{ ...argument, direction: "in" }],
    );
    const [verb, passed] =
      this.point.kind === "callResult"
        ? ["Result", all.filter(({ direction }) => direction !== "in")]
        : ["Call", isAsynchronous ? inputs : all];
    return [api(verb, STATUS, ...passed.map(parameterOf), ...this.#errorParameter)];
  }

  modeApis(): (Api | false)[] {
    const prototype = this.#member(this.#interface.modeGroups, "mode group prototype");
    const modes = this.scope.modesOf(prototype.path, prototype.type);
    const api = this.#explicit(prototype, { ...this.#place(prototype), kind: "mode", modes });
    const type = modes.type.name;
    if (this.point.kind === "modeSwitch")
      return [
        api("Switch", STATUS, { type, name: "mode" }),
        this.#hasSpec((spec) => spec.isAcknowledged) && api("SwitchAck", STATUS),
      ];
    const names = this.#hasSpec((spec) => spec.enhancedModeApi) ? ["previousMode", "nextMode"] : [];
    return [api("Mode", type, ...names.map((name) => ({ type: `${type} *`, name })))];
  }

  triggerApis(): Api[] {
    const trigger = this.#member(this.#interface.triggers, "trigger");
    const api = this.#explicit(trigger, { ...this.#place(trigger), kind: "trigger" });
    return [api("Trigger", trigger.props.implPolicy === "QUEUED" ? STATUS : "void", ...this.#errorParameter)];
  }
}

export function portApis(scope: Scope, runnable: Runnable, point: AccessPoint): Api[] {
  const access = new PortAccess(scope, runnable, point);
  const all = (): (Api | false)[] => {
    switch (point.kind) {
      case "parameter":
        return access.parameterApis();
      case "synchronousCall":
      case "asynchronousCall":
      case "callResult":
        return access.callApis();
      case "modeAccess":
      case "modeSwitch":
        return access.modeApis();
      case "externalTrigger":
        return access.triggerApis();
      default:
        return access.dataApis();
    }
  };
  return all().filter((api) => api !== false);
}
