// What the references of saved files name, according to a parser and a resolver that share no code with ours.
import { SaxesParser } from "saxes";

interface Node {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly parent: Node | undefined;
  readonly children: Node[];
  text: string;
}

export interface SavedReference {
  /** The UUID of the named element around it. */
  readonly holder: string;
  readonly name: string;
  /** Its text, after its base's label if it has one. */
  readonly spelling: string;
  /** The absolute path that it names. */
  readonly target: string;
  readonly isForeign: boolean;
}

export interface SavedFile {
  /** The path of each named element, by its UUID. */
  readonly paths: ReadonlyMap<string, string>;
  readonly references: readonly SavedReference[];
  /** All elements with their attributes and text, but for names and what references name. */
  readonly rest: readonly string[];
}

/** The elements in document order. */
function parse(text: string): Node[] {
  const [parser, nodes] = [new SaxesParser({ xmlns: true }), [] as Node[]];
  let open: Node | undefined;
  const addText = (part: string) => {
    if (open) open.text += part;
  };
  parser.on("opentag", (tag) => {
    const attributes = Object.fromEntries(Object.values(tag.attributes).map(({ name, value }) => [name, value]));
    open = { name: tag.local, attributes, parent: open, children: [], text: "" };
    open.parent?.children.push(open);
    nodes.push(open);
  });
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("closetag", () => {
    open = open?.parent;
  });
  parser.write(text).close();
  return nodes;
}

const child = (node: Node, name: string) => node.children.find((each) => each.name === name);
const textOf = (node: Node, name: string) => child(node, name)?.text.trim();
const lineage = (node: Node | undefined): Node[] => (node ? [node, ...lineage(node.parent)] : []);
const namedAround = (node: Node) => lineage(node).filter((each) => child(each, "SHORT-NAME"));
const isReference = ({ name }: Node) => /ref$/i.test(name);
const pathOf = (node: Node) => namedAround(node).reduce((path, each) => `/${textOf(each, "SHORT-NAME")}${path}`, "");

/** `bases` has the declarations of all files, those of the reference's own file first. */
function targetOf(reference: Node, bases: readonly Node[]): string {
  const [text, label] = [reference.text.trim(), reference.attributes.BASE];
  if (label === undefined && text.startsWith("/")) return text;
  const fitting = bases.filter((base) =>
    label === undefined ? textOf(base, "IS-DEFAULT") === "true" : textOf(base, "SHORT-LABEL") === label,
  );
  const [base] = namedAround(reference).flatMap((outer) => fitting.filter((each) => pathOf(each) === pathOf(outer)));
  return base ? `${textOf(base, "PACKAGE-REF") ?? pathOf(base)}/${text}` : `${text}, which has no base`;
}

export function readSaved(texts: readonly string[]): SavedFile[] {
  const files = texts.map(parse);
  const basesIn = (nodes: Node[]) => nodes.filter(({ name }) => name === "REFERENCE-BASE");
  const allBases = basesIn(files.flat());
  return files.map((nodes) => {
    const bases = [...basesIn(nodes), ...allBases];
    const identified = nodes.filter(({ attributes }) => attributes.UUID);
    return {
      paths: new Map(identified.map((node) => [node.attributes.UUID as string, pathOf(node)])),
      references: nodes.filter(isReference).map((node) => ({
        holder: namedAround(node)[0]?.attributes.UUID ?? "",
        name: node.name,
        spelling: `${node.attributes.BASE ?? ""}:${node.text.trim()}`,
        target: targetOf(node, bases),
        isForeign: lineage(node).some(({ name }) => name.startsWith("VENDOR-")),
      })),
      rest: nodes.map((node) => {
        const text = isReference(node) || node.name === "SHORT-NAME" ? "" : node.text.trim();
        return `${lineage(node).length} ${node.name} ${JSON.stringify({ ...node.attributes, BASE: undefined })} ${text}`;
      }),
    };
  });
}
