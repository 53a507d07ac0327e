// Subcompositions, and the system with its top composition.
import type { ElementName } from "autosar-data-ts";
import { type Content, leaf, node, reference, type Target } from "../../support/element-tree.js";
import { byName } from "../../support/order.js";
import { type Placed, placeOf } from "../format/forms.js";
import type { Composition, System } from "../format/kinds.js";
import type { Endpoint } from "../format/names.js";
import type { Catalog } from "./catalog.js";
import { distinct, inside, named, namesBeside, placed, referenceAt, shownPlace, sorted } from "./nodes.js";
import { kindOf, P_PORT, portsNode, R_PORT } from "./ports.js";

function compositionContent(
  composition: Composition,
  target: Target,
  catalog: Catalog,
  duplicateCode: string,
): Content {
  const { faults, swcs, subcompositions } = catalog;
  const ports = catalog.portsOf(composition);
  const instances = distinct(composition.components, faults, duplicateCode, "an instance");
  // As in ARForge, connectors are judged by the last instance of a name.
  for (const instance of composition.components ?? []) instances.set(instance.name, instance);
  const names = namesBeside([...ports.keys(), ...instances.keys()]);
  const typeOf = (instance: string) => {
    const name = instances.get(instance)?.typeRef;
    return swcs.get(name) ?? subcompositions.get(name);
  };
  const end = (name: string, { instance, port }: Endpoint, kind: ElementName, item: Placed, key: string): Content => {
    const prototype = inside(target, "SW-COMPONENT-PROTOTYPE", instance);
    // Messages and diagrams show the port's name even if the instance or its type is unknown.
    const type = typeOf(instance) ?? swcs.target(instances.get(instance)?.typeRef) ?? prototype;
    const references = [
      reference("CONTEXT-COMPONENT-REF", prototype),
      reference(kind === P_PORT ? "TARGET-P-PORT-REF" : "TARGET-R-PORT-REF", inside(type, kind, port)),
    ];
    return placed(placeOf(item, key), node(name, references));
  };

  // Those that have lost their name follow the one that has it, so that the rules see their types and ports too.
  const shadowed = composition.components?.filter((instance) => instances.get(instance.name) !== instance) ?? [];
  const components = byName([...instances.values(), ...shadowed]).map((instance) => {
    const port = ports.get(instance.name);
    if (port === undefined) {
      const type = subcompositions.get(instance.typeRef) ?? swcs.target(instance.typeRef);
      return named("SW-COMPONENT-PROTOTYPE", instance, referenceAt("TYPE-TREF", type, instance, "typeRef"));
    }
    const message = `The instance ${instance.name} would have the same path as the port at ${shownPlace(port.at, instance.at)}`;
    faults.error("CORE-005-DUPLICATE-ARXML-PATH", instance.at, message);
    return undefined;
  });
  const assemblies = sorted(composition.connectors, ({ from, to }) => [
    from.instance,
    from.port,
    to.instance,
    to.port,
  ]).map((connector, index) =>
    named(
      "ASSEMBLY-SW-CONNECTOR",
      { ...connector, name: names.take(`Conn_${index + 1}`) },
      end("PROVIDER-IREF", connector.from, P_PORT, connector, "from"),
      end("REQUESTER-IREF", connector.to, R_PORT, connector, "to"),
    ),
  );
  const delegations = sorted(composition.delegationConnectors, ({ inner, outer }) => [
    outer,
    inner.instance,
    inner.port,
  ]).map((connector, index) => {
    const { inner, outer } = connector;
    const kind = kindOf(catalog.portsOf(typeOf(inner.instance)?.item).get(inner.port) ?? ports.get(outer));
    return named(
      "DELEGATION-SW-CONNECTOR",
      { ...connector, name: names.take(`DelegationConn_${index + 1}`) },
      end(`INNER-PORT-IREF/${kind[0]}-PORT-IN-COMPOSITION-INSTANCE-REF`, inner, kind, connector, "inner"),
      referenceAt("OUTER-PORT-REF", inside(target, kindOf(ports.get(outer)), outer), connector, "outer"),
    );
  });
  return [portsNode(composition, catalog), node("COMPONENTS", components), node("CONNECTORS", assemblies, delegations)];
}

export function addSubcompositions(catalog: Catalog): void {
  catalog.subcompositions.build((item, target) =>
    compositionContent(item, target, catalog, "CORE-001-SUBCOMPOSITION-INSTANCE-DUPLICATE"),
  );
}

export function addSystem(system: System, catalog: Catalog): void {
  const { packages } = catalog;
  const { composition } = system;
  const packagePath = packages.chosenBy(system) ?? packages.defaultFor("system");
  const target = packages.reserve("SYSTEM", system, packagePath);
  let root: Content;
  if (composition) {
    const top = packages.reserve(
      "COMPOSITION-SW-COMPONENT-TYPE",
      composition,
      packages.chosenBy(composition) ?? packagePath,
    );
    packages.fill(
      top,
      named(top.kind, composition, compositionContent(composition, top, catalog, "CORE-001-INSTANCE-DUPLICATE")),
    );
    const prototype = { name: "RootComposition", at: composition.at };
    root = named("ROOT-SW-COMPOSITION-PROTOTYPE", prototype, reference("SOFTWARE-COMPOSITION-TREF", top));
  }
  const content = [leaf("CATEGORY", "SYSTEM_DESCRIPTION"), node("ROOT-SOFTWARE-COMPOSITIONS", root)];
  packages.fill(target, named("SYSTEM", system, content));
}
