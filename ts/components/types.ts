// Software components as plain data. A reference is its target's AUTOSAR path, and stays even if it leads nowhere.
// Lists whose order has no meaning are sorted by name, so that the order of the files does not show.
import type { Limits } from "../support/limits.js";
import type { Numeric } from "../support/values.js";

/** Something with a short name. `model.getElementByPath(path)` gives its element, and with that its location. */
export interface ComponentItem {
  readonly name: string;
  readonly path: string;
  readonly description: string | undefined;
}

/** An init value, invalid value or other constant. */
export type ValueSpec =
  /** `isPhysical`: the value still has to go through the type's compu method. */
  | { readonly kind: "number"; readonly value: Numeric; readonly isPhysical: boolean }
  | { readonly kind: "text"; readonly value: string }
  /** An array or record. `fillsRest`: the last item repeats to the end of the array. */
  | { readonly kind: "list"; readonly items: readonly ValueSpec[]; readonly fillsRest: boolean }
  | { readonly kind: "constant"; readonly constant: string | undefined }
  | { readonly kind: "other"; readonly elementName: string };

/** The content of a `SW-DATA-DEF-PROPS`. */
export interface DataProps {
  readonly baseType: string | undefined;
  readonly implementationType: string | undefined;
  readonly compuMethod: string | undefined;
  readonly constraint: string | undefined;
  readonly unit: string | undefined;
  readonly invalidValue: ValueSpec | undefined;
  /** Such as `"QUEUED"` or `"CONST"`. */
  readonly implPolicy: string | undefined;
  /** What a pointer points to. */
  readonly pointerTarget: { readonly category: string | undefined; readonly props: DataProps } | undefined;
}

/** A `SW-BASE-TYPE`. */
export interface BaseType extends ComponentItem {
  /** In bits. */
  readonly size: number | undefined;
  /** Such as `"NONE"`, `"2C"`, `"IEEE754"` or `"BOOLEAN"`. */
  readonly encoding: string | undefined;
  readonly nativeDeclaration: string | undefined;
}

/** An implementation data type, or an element inside one. */
export interface ImplementationType extends ComponentItem {
  /** Such as `"VALUE"`, `"TYPE_REFERENCE"`, `"ARRAY"`, `"STRUCTURE"`, `"UNION"` or `"DATA_REFERENCE"`. */
  readonly category: string | undefined;
  readonly props: DataProps;
  /** The fields in their order, or an array's one element. */
  readonly elements: readonly ImplementationType[];
  /** On an array's element: how many there are at most, and whether there may be fewer. */
  readonly arraySize: number | undefined;
  readonly isVariableSize: boolean;
  /** The name in C, if it is not the short name. */
  readonly symbol: string | undefined;
  readonly typeEmitter: string | undefined;
}

/** Something that has a data type: a data element, parameter, argument, variable or field. */
export interface DataPrototype extends ComponentItem {
  /** An application or implementation data type. */
  readonly type: string | undefined;
  readonly props: DataProps;
  readonly initValue: ValueSpec | undefined;
}

/** An application data type. */
export interface ApplicationType extends ComponentItem {
  readonly kind: "primitive" | "array" | "record";
  readonly category: string | undefined;
  readonly props: DataProps;
  /** A record's fields in their order, or an array's one element. */
  readonly elements: readonly DataPrototype[];
  readonly arraySize: number | undefined;
}

/** A range of internal values, with its text or formula. */
export interface CompuScale extends Limits {
  readonly symbol: string | undefined;
  readonly label: string | undefined;
  readonly text: string | undefined;
  readonly mask: Numeric | undefined;
  /** Coefficients by rising power. Empty without a formula. */
  readonly numerator: readonly number[];
  readonly denominator: readonly number[];
}

/** A conversion between internal and physical values. */
export interface CompuMethod extends ComponentItem {
  readonly category: string | undefined;
  readonly unit: string | undefined;
  /** From internal to physical. */
  readonly scales: readonly CompuScale[];
  /** From physical to internal. */
  readonly inverseScales: readonly CompuScale[];
}

/** A `DATA-CONSTR`, by its rule of the lowest level. */
export interface DataConstraint extends ComponentItem {
  readonly internal: Limits | undefined;
  readonly physical: Limits | undefined;
}

/** A `CONSTANT-SPECIFICATION`. */
export interface Constant extends ComponentItem {
  readonly value: ValueSpec | undefined;
}

/** A mode or an application error. */
export interface NumberedItem extends ComponentItem {
  readonly value: number | undefined;
}

/** A `MODE-DECLARATION-GROUP`. */
export interface ModeGroup extends ComponentItem {
  readonly category: string | undefined;
  readonly modes: readonly NumberedItem[];
  readonly initialMode: string | undefined;
  readonly onTransitionValue: number | undefined;
}

/** Says which implementation type stands for an application type or a mode group. */
export interface TypeMap {
  readonly from: string | undefined;
  readonly to: string | undefined;
}

/** A `DATA-TYPE-MAPPING-SET`. */
export interface MappingSet extends ComponentItem {
  readonly dataTypes: readonly TypeMap[];
  readonly modeGroups: readonly TypeMap[];
}

/** An argument of an operation. */
export interface OperationArgument extends DataPrototype {
  readonly direction: "in" | "out" | "inout";
  /** Such as `"USE-VOID"`. */
  readonly serverPolicy: string | undefined;
}

/** An operation of a client-server interface. */
export interface Operation extends ComponentItem {
  /** In their order. */
  readonly arguments: readonly OperationArgument[];
  readonly possibleErrors: readonly string[];
}

/** A port interface. The lists that its kind does not have are empty. */
export interface PortInterface extends ComponentItem {
  readonly kind: "senderReceiver" | "nvData" | "parameter" | "clientServer" | "modeSwitch" | "trigger";
  readonly isService: boolean;
  /** Data elements, NV data or parameters. */
  readonly dataElements: readonly DataPrototype[];
  /** For a data element, what happens to an invalid value: `"KEEP"`, `"REPLACE"`, `"DONT-INVALIDATE"` and so on. */
  readonly invalidationPolicies: readonly { readonly dataElement: string | undefined; readonly handling: string }[];
  readonly operations: readonly Operation[];
  readonly errors: readonly NumberedItem[];
  /** The mode group prototype, whose `type` is a mode group. */
  readonly modeGroups: readonly DataPrototype[];
  /** `props.implPolicy` says whether a trigger is queued. */
  readonly triggers: readonly DataPrototype[];
}

/** How a port treats one member of its interface. Times are in seconds. */
export interface ComSpec {
  /** Such as `"QUEUED-RECEIVER-COM-SPEC"`. */
  readonly elementName: string;
  readonly side: "provided" | "required";
  /** The data element, parameter, operation or mode group prototype. */
  readonly member: string | undefined;
  readonly initValue: ValueSpec | undefined;
  readonly queueLength: number | undefined;
  readonly aliveTimeout: number | undefined;
  readonly enableUpdate: boolean;
  readonly handleNeverReceived: boolean;
  readonly handleDataStatus: boolean;
  /** Such as `"SATURATE"`. */
  readonly handleOutOfRange: string | undefined;
  /** Whether a transmission or a mode switch is acknowledged. */
  readonly isAcknowledged: boolean;
  readonly enhancedModeApi: boolean;
}

/** A port of a component or composition. */
export interface Port extends ComponentItem {
  readonly direction: "provided" | "required" | "both";
  readonly interface: string | undefined;
  readonly comSpecs: readonly ComSpec[];
}

/** What a runnable does at an access point. */
export type AccessKind =
  | "implicitRead"
  | "implicitWrite"
  | "receiveByArgument"
  | "receiveByValue"
  | "send"
  | "readLocal"
  | "writeLocal"
  | "parameter"
  | "synchronousCall"
  | "asynchronousCall"
  | "callResult"
  | "modeAccess"
  | "modeSwitch"
  | "externalTrigger"
  | "internalTrigger";

/** An access point of a runnable. One without a short name has the name `""` and its runnable's path. */
export interface AccessPoint extends ComponentItem {
  readonly kind: AccessKind;
  /** There is none for what is local to the component. */
  readonly port: string | undefined;
  /** The interface's member or the local variable or parameter. For `"callResult"`, the call point. */
  readonly target: string | undefined;
  /** Of a call, in seconds. */
  readonly timeout: number | undefined;
  /** Of an internal trigger. */
  readonly isQueued: boolean;
}

/** A `RUNNABLE-ENTITY`. */
export interface Runnable extends ComponentItem {
  readonly symbol: string | undefined;
  readonly canBeInvokedConcurrently: boolean;
  readonly accessPoints: readonly AccessPoint[];
  /** Exclusive areas. */
  readonly canEnter: readonly string[];
  readonly runsInside: readonly string[];
  /** The events that it waits for. */
  readonly waitsFor: readonly string[];
  /** The names that it gives its arguments, in their order. */
  readonly argumentNames: readonly string[];
  /** `value` is the bit position. */
  readonly activationReasons: readonly (NumberedItem & { readonly symbol: string | undefined })[];
}

/** A mode as seen through a port. */
export interface PortMode {
  readonly port: string | undefined;
  /** The mode group prototype of the port's interface. */
  readonly modeGroup: string | undefined;
  readonly mode: string | undefined;
}

/** An RTE event. */
export interface RteEvent extends ComponentItem {
  /** Such as `"TIMING-EVENT"`, `"DATA-RECEIVED-EVENT"` or `"OPERATION-INVOKED-EVENT"`. */
  readonly elementName: string;
  /** The runnable that it starts. */
  readonly runnable: string | undefined;
  /** In seconds. */
  readonly period: number | undefined;
  readonly port: string | undefined;
  /** The member of the port's interface, or the access point that is the event's source. */
  readonly target: string | undefined;
  /** Of a mode switch event: `"ON-ENTRY"`, `"ON-EXIT"` or `"ON-TRANSITION"`, and its one or two modes. */
  readonly activation: string | undefined;
  readonly modes: readonly PortMode[];
  readonly disabledModes: readonly PortMode[];
}

/** A `PORT-API-OPTION`. */
export interface PortApiOptions {
  readonly port: string | undefined;
  readonly indirectApi: boolean;
  readonly enableTakeAddress: boolean;
  readonly handlesTransformerErrors: boolean;
  readonly forwardsTransformerStatus: boolean;
  /** Port-defined arguments, in their order. */
  readonly arguments: readonly { readonly type: string | undefined; readonly value: ValueSpec | undefined }[];
}

/** Per-instance memory whose type and init value are C text. */
export interface UntypedMemory extends ComponentItem {
  readonly typeName: string | undefined;
  readonly typeDefinition: string | undefined;
  readonly initValue: string | undefined;
}

/** A `VARIATION-POINT-PROXY`. */
export interface VariationProxy extends ComponentItem {
  /** `"CONDITION"` or `"VALUE"`. */
  readonly category: string | undefined;
  readonly isPostBuild: boolean;
  readonly type: string | undefined;
}

/** Data types or mode groups that a component asks for, and the prefix of their constants. */
export interface IncludedSet {
  readonly members: readonly string[];
  readonly prefix: string;
}

/** A `SWC-INTERNAL-BEHAVIOR`. */
export interface Behavior extends ComponentItem {
  readonly supportsMultipleInstantiation: boolean;
  readonly mappingSets: readonly string[];
  readonly runnables: readonly Runnable[];
  readonly events: readonly RteEvent[];
  readonly portOptions: readonly PortApiOptions[];
  readonly exclusiveAreas: readonly (ComponentItem & { readonly isPerRunnable: boolean })[];
  readonly implicitVariables: readonly DataPrototype[];
  readonly explicitVariables: readonly DataPrototype[];
  readonly typedMemories: readonly DataPrototype[];
  readonly untypedMemories: readonly UntypedMemory[];
  readonly sharedParameters: readonly DataPrototype[];
  readonly perInstanceParameters: readonly DataPrototype[];
  readonly variationProxies: readonly VariationProxy[];
  readonly includedTypes: readonly IncludedSet[];
  readonly includedModeGroups: readonly IncludedSet[];
}

/** A component inside a composition, or the root composition of a system. */
export interface ComponentInstance extends ComponentItem {
  readonly type: string | undefined;
}

/** A port of an instance, or without `instance` a port of the composition itself. */
export interface ConnectorEnd {
  readonly instance: string | undefined;
  readonly port: string | undefined;
}

/** A connector. It runs from the provider to the requester, and a delegation from the inner port to the outer. */
export interface Connector extends ComponentItem {
  readonly kind: "assembly" | "delegation" | "passThrough";
  readonly from: ConnectorEnd;
  readonly to: ConnectorEnd;
  /** A port interface mapping, which lets different interfaces meet. */
  readonly mapping: string | undefined;
}

/** A component type. Only a composition has instances and connectors. */
export interface Component extends ComponentItem {
  readonly kind: "atomic" | "composition" | "parameter";
  /** Such as `"APPLICATION-SW-COMPONENT-TYPE"`. */
  readonly elementName: string;
  /** The prefix of its runnables' names in C. */
  readonly symbol: string | undefined;
  readonly ports: readonly Port[];
  readonly behavior: Behavior | undefined;
  readonly instances: readonly ComponentInstance[];
  readonly connectors: readonly Connector[];
}

/** A `SYSTEM`, as far as components go. */
export interface ComponentSystem extends ComponentItem {
  readonly rootCompositions: readonly ComponentInstance[];
  /** The ports whose data is mapped to signals. */
  readonly mappedPorts: readonly string[];
}

/** The components of a model and all that they use. Each map is by path, and sorted by it. */
export interface ComponentModel {
  readonly baseTypes: ReadonlyMap<string, BaseType>;
  readonly implementationTypes: ReadonlyMap<string, ImplementationType>;
  readonly applicationTypes: ReadonlyMap<string, ApplicationType>;
  readonly compuMethods: ReadonlyMap<string, CompuMethod>;
  readonly constraints: ReadonlyMap<string, DataConstraint>;
  readonly units: ReadonlyMap<string, ComponentItem>;
  readonly constants: ReadonlyMap<string, Constant>;
  readonly modeGroups: ReadonlyMap<string, ModeGroup>;
  readonly mappingSets: ReadonlyMap<string, MappingSet>;
  readonly interfaces: ReadonlyMap<string, PortInterface>;
  readonly components: ReadonlyMap<string, Component>;
  readonly systems: ReadonlyMap<string, ComponentSystem>;
}
