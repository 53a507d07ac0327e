// What each kind of file holds. Rules that tie several keys together are checked while the model is built.
import { AutosarVersion } from "autosar-data-ts";
import {
  boolean,
  choice,
  described,
  type Form,
  integer,
  list,
  located,
  mapping,
  matching,
  number,
  ruled,
  scalar,
  text,
  type ValueOf,
} from "./forms.js";
import { absolutePackage, DESCRIBED, endpoint, filePath, name, nameOf, PACKAGED, relativePackage } from "./names.js";

export const OLDEST_RELEASE = "4.2.2";

function releaseIn(written: string): AutosarVersion | undefined {
  const oldest = AutosarVersion.from(OLDEST_RELEASE);
  try {
    const release = written === "4.2" ? oldest : AutosarVersion.from(written);
    return Number(release) >= Number(oldest) ? release : undefined;
  } catch {
    return undefined;
  }
}

const version = scalar({ type: "string", examples: ["4.2", "R22-11"] }, '"4.2" or a later release', releaseIn);
const packageLayoutRef = described("The file with the package layout.", filePath);
const patterns = (minItems?: 1) => described("Paths or globs.", list(located(filePath), minItems));

const inputs = mapping(
  {},
  {
    baseTypes: filePath,
    implementationDataTypes: filePath,
    applicationDataTypes: filePath,
    units: patterns(),
    compuMethods: patterns(),
    modeDeclarationGroups: patterns(),
    interfaces: patterns(1),
    swcs: patterns(1),
    subcompositions: patterns(),
    system: filePath,
  },
  ["baseTypes", "implementationDataTypes", "applicationDataTypes", "interfaces", "swcs", "system"],
);

const autosar = mapping(
  {},
  {
    version: described("The release to export, unless the command names another. 4.2 stands for 4.2.2.", version),
    rootPackage: nameOf("the top-level package"),
    packageLayoutRef,
  },
  ["version", "rootPackage"],
);

const defaultPackage = ruled("CORE-005-DEFAULT-SYNTAX", relativePackage);

const defaults = mapping(
  {},
  {
    baseType: defaultPackage,
    implementationDataType: defaultPackage,
    applicationDataType: defaultPackage,
    unit: defaultPackage,
    compuMethod: defaultPackage,
    modeDeclarationGroup: defaultPackage,
    interface: defaultPackage,
    swc: defaultPackage,
    composition: defaultPackage,
    system: defaultPackage,
  },
);

const packages = described(
  "Absolute packages for whole groups of elements.",
  mapping(
    {},
    { dataTypes: absolutePackage, interfaces: absolutePackage, swcs: absolutePackage, composition: absolutePackage },
  ),
);

const packageLayout = mapping(
  {},
  {
    name: text,
    description: text,
    defaults: described("The package for each kind of element, below the root package.", defaults),
    allowedPackages: described(
      "The packages that may be used beside the built-in ones.",
      list(ruled("CORE-005-ALLOWED-PACKAGE-SYNTAX", relativePackage)),
    ),
    packages,
  },
);

const baseType = mapping(
  { name },
  {
    bitLength: ruled("CORE-002-BASETYPE-BITLENGTH", integer(1)),
    signedness: ruled("CORE-002-BASETYPE-SIGNEDNESS", choice("unsigned", "signed")),
    nativeDeclaration: described("The type's spelling in C.", text),
    category: choice("fixedLength", "fixed_length", "FIXED_LENGTH"),
    ...PACKAGED,
  },
  ["bitLength", "signedness"],
);

const memberType = nameOf("a base or implementation type");
const typeRef = nameOf("a base, implementation or application type");

const implementationType = mapping(
  { name },
  {
    kind: choice("struct", "array"),
    baseTypeRef: nameOf("a scalar's base type"),
    fields: described("A struct's fields, in order.", list(mapping({ name, typeRef: memberType }, DESCRIBED), 1)),
    elementTypeRef: memberType,
    length: described("The number of an array's elements.", ruled("CORE-010-ARRAY-LENGTH", integer(1))),
    ...PACKAGED,
  },
);

const unitRef = nameOf("a unit");

const applicationType = mapping(
  { name },
  {
    implementationTypeRef: nameOf("an implementation type"),
    constraint: described("The limits of the raw value.", mapping({ min: number, max: number }, {})),
    unitRef,
    compuMethodRef: nameOf("a compu method"),
    ...PACKAGED,
  },
  ["implementationTypeRef"],
);

const unit = mapping({ name }, { displayName: text, ...PACKAGED });

const compuMethod = mapping(
  { name },
  {
    category: ruled("CORE-010-COMPU-CATEGORY", choice("linear", "textTable")),
    unitRef,
    factor: described("Physical value = offset + factor * raw value.", number),
    offset: number,
    physMin: number,
    physMax: number,
    entries: list(
      mapping(
        { value: integer(), label: ruled("CORE-010-COMPU-TEXTTABLE-EMPTY-LABEL", matching(/\S/, "text")) },
        DESCRIBED,
      ),
      1,
    ),
    ...PACKAGED,
  },
  ["category"],
);

const valuedMode = mapping({ name }, { value: ruled("CORE-012-MDG-MODE-VALUE-NONNEGATIVE", integer(0)), ...DESCRIBED });

const mode: typeof valuedMode = {
  schema: { anyOf: [name.schema, valuedMode.schema] },
  read(parsed, label, reading) {
    const entries = [{ ...parsed, key: "name" }];
    return valuedMode.read(
      parsed.kind === "scalar" ? { ...parsed, kind: "mapping", value: entries } : parsed,
      label,
      reading,
    );
  },
};

const modeGroup = mapping(
  { name },
  {
    category: choice("explicitOrder", "EXPLICIT_ORDER"),
    initialMode: nameOf("one of the modes"),
    onTransitionValue: described(
      "The value while the mode changes.",
      ruled("CORE-012-MDG-ON-TRANSITION-NONNEGATIVE", integer(0)),
    ),
    modes: list(mode, 1),
    ...PACKAGED,
  },
  ["initialMode", "modes"],
);

const operation = mapping(
  { name },
  {
    arguments: list(
      mapping(
        { name, typeRef },
        { direction: ruled("CORE-010-CS-ARGUMENT-DIRECTION", choice("in", "out", "inout")), ...DESCRIBED },
        ["direction"],
      ),
    ),
    returnType: nameOf("a type, or void. It becomes a last out argument, ReturnValue"),
    possibleErrors: list(
      mapping({ name }, { code: ruled("CORE-010-CS-POSSIBLE-ERROR-CODE-RANGE", integer(0)), ...DESCRIBED }, ["code"]),
    ),
    ...DESCRIBED,
  },
);

const modeGroupRef = nameOf("a mode declaration group");

const portInterface = mapping(
  { name },
  {
    type: ruled("CORE-010-UNKNOWN-INTERFACE-TYPE", choice("senderReceiver", "clientServer", "modeSwitch")),
    dataElements: list(mapping({ name }, { typeRef, ...DESCRIBED }, ["typeRef"]), 1),
    operations: list(operation, 1),
    modeGroupRef,
    ...PACKAGED,
  },
  ["type"],
);

const comSpec = mapping(
  {},
  {
    mode: described(
      "For sender-receiver ports.",
      ruled("CORE-025-SR-COMSPEC-MODE", choice("implicit", "explicit", "queued")),
    ),
    queueLength: ruled("CORE-025-COMSPEC-QUEUED-QUEUE-LENGTH-RANGE", integer(1)),
    initValue: scalar({ type: ["number", "string", "boolean"] }, "a number, text or boolean", (value) => value),
    callMode: described(
      "For client-server ports.",
      ruled("CORE-025-CS-COMSPEC-CALLMODE", choice("synchronous", "asynchronous")),
    ),
    timeoutMs: ruled("CORE-025-CS-COMSPEC-TIMEOUT-RANGE", integer(0)),
  },
);

const PORT = { direction: choice("provides", "requires"), interfaceRef: nameOf("an interface"), ...DESCRIBED };
const outerPort = mapping({ name }, { ...PORT, direction: ruled("CORE-033-DIRECTION", PORT.direction) }, [
  "direction",
  "interfaceRef",
]);
const swcPort = mapping({ name }, { ...PORT, comSpec }, ["direction", "interfaceRef"]);

const port = nameOf("one of the component's ports");
const dataAccesses = list(mapping({ port, dataElement: name }, DESCRIBED));
const portModes = list(mapping({ port, mode: name }, DESCRIBED));

const runnable = mapping(
  { name },
  {
    symbol: described("The C function. By default, the runnable's name.", matching(/^[A-Za-z_]\w*$/, "a C identifier")),
    timingEventMs: described("The period in milliseconds.", integer(1)),
    initEvent: described("Runs once, at start-up.", boolean),
    dataReceiveEvents: dataAccesses,
    operationInvokedEvents: list(mapping({ port, operation: name }, DESCRIBED)),
    modeSwitchEvents: portModes,
    reads: dataAccesses,
    writes: dataAccesses,
    calls: list(
      mapping({ port, operation: name }, { timeoutMs: ruled("CORE-022-CALL-TIMEOUT-RANGE", integer(0)), ...DESCRIBED }),
    ),
    raisesErrors: list(mapping({ operation: name, error: name }, {})),
    modeConditions: described("The modes in which the runnable may run.", portModes),
    modeCondition: described(
      "One mode in which it may run, on the component's one port of that group.",
      mapping({ modeGroupRef, mode: name }, DESCRIBED),
    ),
    ...DESCRIBED,
  },
);

const swc = mapping(
  { name },
  {
    category: choice("application", "service", "complexDeviceDriver"),
    ports: list(swcPort),
    runnables: list(runnable, 1),
    ...PACKAGED,
  },
  ["ports", "runnables"],
);

const COMPOSITION = {
  components: list(mapping({ name }, { typeRef: nameOf("a component type"), ...DESCRIBED }, ["typeRef"]), 1),
  connectors: list(mapping({ from: endpoint, to: endpoint }, DESCRIBED)),
  ...PACKAGED,
};

const subcomposition = mapping(
  { name },
  {
    ports: list(outerPort),
    ...COMPOSITION,
    delegationConnectors: list(mapping({ inner: endpoint, outer: nameOf("one of the outer ports") }, DESCRIBED)),
  },
  ["components"],
);

const system = mapping(
  { name },
  { composition: mapping({ name }, COMPOSITION, ["components", "connectors"]), packageLayoutRef, ...PACKAGED },
  ["composition"],
);

/** The kinds of file, by the key that names them in a project file. */
export const FILE_KINDS = {
  project: mapping({}, { autosar, inputs }, ["autosar", "inputs"]),
  packageLayout: mapping({}, { packageLayout, packages }),
  baseTypes: mapping({ baseTypes: list(baseType) }, {}),
  implementationDataTypes: mapping({ implementationDataTypes: list(implementationType) }, {}),
  applicationDataTypes: mapping({ applicationDataTypes: list(applicationType) }, {}),
  units: mapping({ units: list(unit) }, {}),
  compuMethods: mapping({ compuMethods: list(compuMethod) }, {}),
  modeDeclarationGroups: mapping({ modeDeclarationGroups: list(modeGroup) }, {}),
  interfaces: mapping({ interface: portInterface }, {}),
  swcs: mapping({ swc }, {}),
  subcompositions: mapping({ subcomposition }, {}),
  system: mapping({ system }, {}),
} satisfies Record<string, Form<unknown>>;

export type FileKind = keyof typeof FILE_KINDS;
export type FileOf<Kind extends FileKind> = ValueOf<(typeof FILE_KINDS)[Kind]>;

export type PackageKind = Exclude<keyof ValueOf<typeof defaults>, "at" | "lines">;
export type BaseType = ValueOf<typeof baseType>;
export type ImplementationType = ValueOf<typeof implementationType>;
export type ApplicationType = ValueOf<typeof applicationType>;
export type Unit = ValueOf<typeof unit>;
export type CompuMethod = ValueOf<typeof compuMethod>;
export type ModeGroup = ValueOf<typeof modeGroup>;
export type Operation = ValueOf<typeof operation>;
export type Interface = ValueOf<typeof portInterface>;
export type ComSpec = ValueOf<typeof comSpec>;
export type Port = ValueOf<typeof swcPort>;
export type Runnable = ValueOf<typeof runnable>;
export type Swc = ValueOf<typeof swc>;
export type Composition = ValueOf<typeof subcomposition>;
export type System = ValueOf<typeof system>;
