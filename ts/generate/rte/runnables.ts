// The functions that a component has to define.
import type { Port, RteEvent, Runnable } from "../../components/types.js";
import { UniqueNames } from "../../support/unique-names.js";
import { inType, isPrimitive } from "../c/passing.js";
import { identifier, type Parameter, type Signature } from "../c/text.js";
import type { CType } from "../c/types.js";
import { zeroOf } from "../data.js";
import { Gap } from "../log.js";
import { parameterOf, STATUS, TRANSFORMER_ERROR } from "./api.js";
import { argumentsOf } from "./port-apis.js";
import type { Scope } from "./scope.js";

/** An operation of a provided port, which a runnable serves. */
export interface Served extends Signature {
  /** `<port>_<operation>` */
  readonly name: string;
  readonly portArguments: readonly { readonly type: CType; readonly value: string }[];
  readonly takesTransformerError: boolean;
}

/** A runnable's function. Its parameters leave out the instance. */
export interface EntryPoint extends Signature {
  readonly runnable: Runnable;
  readonly symbol: string;
  readonly events: readonly RteEvent[];
  readonly served: readonly Served[];
  /** The type of its activation vector, if it has one. */
  readonly activationType: string | undefined;
}

function portArgumentsOf(scope: Scope, port: Port): Served["portArguments"] {
  return (scope.optionsOf(port)?.arguments ?? []).map(({ type: path, value }) => {
    const type = scope.typeOf({ path: port.path, type: path });
    return { type: type.c, value: scope.initial(value, type, port.path, "a port-defined argument") ?? zeroOf(type.c) };
  });
}

function servedBy(scope: Scope, event: RteEvent): Served {
  const port = scope.port(event.path, event.port);
  const operation = scope.log.follow(scope.interfaceOf(port).operations, event.path, "operation", event.target);
  const parameters = argumentsOf(scope, operation).map((argument, index): Parameter => {
    const isByReference = argument.direction !== "in" || !isPrimitive(argument.type);
    if (operation.arguments[index]?.serverPolicy !== "USE-VOID" || !isByReference) return parameterOf(argument);
    return { type: argument.direction === "in" ? "const void *" : "void *", name: argument.name };
  });
  return {
    name: identifier(port.name, operation.name),
    returns: operation.possibleErrors.length > 0 ? STATUS : "void",
    parameters,
    portArguments: portArgumentsOf(scope, port),
    takesTransformerError: scope.optionsOf(port)?.handlesTransformerErrors ?? false,
  };
}

/** Port-defined arguments, the operation's own, and the transformer's error. */
function roleParameters(runnable: Runnable, served: Served): Parameter[] {
  const parameters = [
    ...served.portArguments.map(({ type }, index) => ({ type: inType(type), name: `portDefArg${index + 1}` })),
    ...served.parameters,
  ];
  const ownNames = runnable.argumentNames.length === parameters.length ? runnable.argumentNames : [];
  const names = new UniqueNames();
  for (const name of ["self", "activation"]) names.take(name);
  const error = { ...TRANSFORMER_ERROR, type: `const ${TRANSFORMER_ERROR.type}` };
  return [...parameters, ...(served.takesTransformerError ? [error] : [])].map(({ type, name }, index) => ({
    type,
    name: names.take(identifier(ownNames[index] || name)),
  }));
}

export function entryPointOf(scope: Scope, runnable: Runnable, events: readonly RteEvent[]): EntryPoint {
  const symbol = identifier((scope.component.symbol ?? "") + (runnable.symbol ?? runnable.name));
  if (scope.generation.types.has(symbol)) throw new Gap(runnable.path, `its symbol ${symbol} is the name of a type`);
  const invocations = events.filter(({ elementName }) => elementName === "OPERATION-INVOKED-EVENT");
  // One sound event is enough to know the signature.
  const all = invocations.flatMap(
    (event) => scope.log.attempt(`${symbol} does not serve it`, () => servedBy(scope, event)) ?? [],
  );
  const first = all[0] ?? (invocations[0] && servedBy(scope, invocations[0]));
  const role = first ? roleParameters(runnable, first) : [];
  const typesOf = (parameters: readonly Parameter[]): string => String(parameters.map(({ type }) => type));
  const served = all.filter((other) => {
    if (typesOf(roleParameters(runnable, other)) === typesOf(role)) return true;
    return scope.log.warn(
      new Gap(runnable.path, "its operations differ in their arguments"),
      `${symbol} does not serve ${other.name}`,
    );
  });
  const activationType =
    runnable.activationReasons.length > 0
      ? identifier("Rte_ActivatingEvent", runnable.symbol ?? runnable.name)
      : undefined;
  return {
    runnable,
    symbol,
    events,
    served,
    activationType,
    returns: served.some(({ returns }) => returns === STATUS) ? STATUS : "void",
    parameters: [...(activationType ? [{ type: activationType, name: "activation" }] : []), ...role],
  };
}
