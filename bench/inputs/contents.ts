// The kinds of file in an ECU project. Each function gives the text of one, with so many of its main entries.
import { createHash } from "node:crypto";
import { arPackage, document, named, reference, tag, times } from "./arxml.js";

const TYPES = ["uint8", "uint16", "uint32"];

/** A named element with a UUID, which is the same wherever the element is repeated. */
function identified(kind: string, name: string, ...content: string[]): string {
  const digits = createHash("sha256").update(kind).update(name).digest("hex");
  const uuid = digits.replace(/(.{8})(.{4})(.{4})(.{4})(.{12}).*/, "$1-$2-$3-$4-$5");
  return named(`${kind} UUID="${uuid}"`, name, ...content);
}

function description(name: string): string {
  return tag("DESC", [tag('L-2 L="EN"', `Says how ${name} is used, if it is &gt; 0. The generator reads it once.`)]);
}

/** Values of one module, in the package that all modules share. As often, the project lacks their definitions. */
export function ecucValues(module: string, count: number): string {
  const container = (name: string, definition: string, ...content: string[]): string => {
    const own = reference("DEFINITION-REF", "ECUC-PARAM-CONF-CONTAINER-DEF", `/Supplier/${module}/${definition}`);
    return identified("ECUC-CONTAINER-VALUE", name, own, ...content);
  };
  const value = (kind: string, dest: string, name: string, content: string): string =>
    tag(kind, [reference("DEFINITION-REF", dest, `/Supplier/${module}/Config/Entry/${module}${name}`), content]);
  const entry = (index: number): string => {
    const numbers = times(1 + (index % 7), (at) =>
      value("ECUC-NUMERICAL-PARAM-VALUE", "ECUC-INTEGER-PARAM-DEF", `Limit${at}`, tag("VALUE", index * (at + 1))),
    );
    const mode = value("ECUC-TEXTUAL-PARAM-VALUE", "ECUC-ENUMERATION-PARAM-DEF", "Mode", tag("VALUE", "DEFERRED"));
    const path = `/ActiveEcuC/${module}/Config/${module}Entry${index >> 1}`;
    const target = reference("VALUE-REF", "ECUC-CONTAINER-VALUE", path);
    const references = tag("REFERENCE-VALUES", [value("ECUC-REFERENCE-VALUE", "ECUC-REFERENCE-DEF", "Ref", target)]);
    return container(`${module}Entry${index}`, "Config/Entry", tag("PARAMETER-VALUES", [...numbers, mode]), references);
  };
  const definition = reference("DEFINITION-REF", "ECUC-MODULE-DEF", `/Supplier/${module}`);
  const containers = tag("CONTAINERS", [container("Config", "Config", tag("SUB-CONTAINERS", times(count, entry)))]);
  const values = identified("ECUC-MODULE-CONFIGURATION-VALUES", module, definition, containers);
  return document([arPackage("ActiveEcuC", [values])]);
}

export function ecucDefinitions(module: string, count: number): string {
  const configClass = (variant: string): string =>
    tag("ECUC-VALUE-CONFIGURATION-CLASS", [tag("CONFIG-CLASS", "PRE-COMPILE"), tag("CONFIG-VARIANT", variant)]);
  const parameter = (name: string): string =>
    identified(
      "ECUC-INTEGER-PARAM-DEF",
      name,
      description(name),
      tag("LOWER-MULTIPLICITY", 0),
      tag("UPPER-MULTIPLICITY", 1),
      tag("ORIGIN", "AUTOSAR_ECUC"),
      tag("VALUE-CONFIG-CLASSES", ["VARIANT-PRE-COMPILE", "VARIANT-POST-BUILD"].map(configClass)),
      tag("MAX", 65535),
      tag("MIN", 0),
    );
  const containers = times(count, (index) => {
    const parameters = times(1 + (index % 5), (at) => parameter(`${module}Limit${index}_${at}`));
    return identified("ECUC-PARAM-CONF-CONTAINER-DEF", `${module}Group${index}`, tag("PARAMETERS", parameters));
  });
  return document([arPackage("Vendor", [identified("ECUC-MODULE-DEF", module, tag("CONTAINERS", containers))])]);
}

/** A component with the interfaces and types that it uses. Every fourth interface is in other components' files too. */
export function component(name: string, count: number): string {
  const signals = times(count, (index) => (index % 4 === 3 ? `Common${index}` : `${name}Signal${index}`));
  const ports = signals.map((signal, index) => {
    const start = tag("NUMERICAL-VALUE-SPECIFICATION", [tag("SHORT-LABEL", "Start"), tag("VALUE", 0)]);
    const data = reference("DATA-ELEMENT-REF", "VARIABLE-DATA-PROTOTYPE", `/PortInterfaces/${signal}/Value`);
    const fields = tag("ARRAY-VALUE-SPECIFICATION", [
      tag(
        "ELEMENTS",
        times(1 + (index % 9), () => start),
      ),
    ]);
    const specs = tag("PROVIDED-COM-SPECS", [tag("NONQUEUED-SENDER-COM-SPEC", [data, tag("INIT-VALUE", [fields])])]);
    const type = reference("PROVIDED-INTERFACE-TREF", "SENDER-RECEIVER-INTERFACE", `/PortInterfaces/${signal}`);
    return identified("P-PORT-PROTOTYPE", `${signal}Out`, specs, type);
  });
  const runnables = signals.map((signal) => {
    const notes = tag("ADMIN-DATA", [tag("SDGS", [tag('SDG GID="Tool"', [tag('SD GID="Origin"', name)])])]);
    return identified("RUNNABLE-ENTITY", `Send${signal}`, notes, tag("SYMBOL", `${name}_Send${signal}`));
  });
  const interfaces = signals.map((signal, index) => {
    const type = reference("TYPE-TREF", "IMPLEMENTATION-DATA-TYPE", `/DataTypes/${TYPES[index % TYPES.length]}`);
    const data = tag("DATA-ELEMENTS", [named("VARIABLE-DATA-PROTOTYPE", "Value", type)]);
    return identified("SENDER-RECEIVER-INTERFACE", signal, tag("IS-SERVICE", "false"), data);
  });
  const behavior = tag("INTERNAL-BEHAVIORS", [named("SWC-INTERNAL-BEHAVIOR", "Behavior", tag("RUNNABLES", runnables))]);
  const types = TYPES.map((type) => identified("IMPLEMENTATION-DATA-TYPE", type, tag("CATEGORY", "VALUE")));
  return document([
    arPackage("ComponentTypes", [identified("APPLICATION-SW-COMPONENT-TYPE", name, tag("PORTS", ports), behavior)]),
    arPackage("DataTypes", types),
    arPackage("PortInterfaces", interfaces),
  ]);
}

/** Signals with one reference each, in a package of their own. */
export function signals(bus: string, count: number, areRelative = false): string {
  const base = tag("REFERENCE-BASE", [tag("SHORT-LABEL", bus), reference("PACKAGE-REF", "AR-PACKAGE", `/${bus}`)]);
  const elements = times(count, (index) => {
    const name = `${bus}Signal${index}`;
    const start = 'SYSTEM-SIGNAL-REF DEST="SYSTEM-SIGNAL"';
    const meaning = areRelative ? tag(`${start} BASE="${bus}"`, name) : tag(start, `/${bus}/${name}`);
    return [
      identified("SYSTEM-SIGNAL", name, description(name)),
      identified("I-SIGNAL", `${name}OnBus`, tag("LENGTH", 1 + (index % 16)), meaning),
    ];
  });
  return document([named("AR-PACKAGE", bus, tag("REFERENCE-BASES", [base]), tag("ELEMENTS", elements.flat()))]);
}
