/** A comment or a processing instruction. */
export interface Remark {
  readonly remark: "comment" | "instruction";
  readonly text: string;
}

/** An XML element apart from its spelling. Names that start with `v:` or `VENDOR-` are not AUTOSAR's. */
export interface Tag {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly content: readonly Item[];
  /** The comment directly before the element. */
  readonly comment?: string | undefined;
  /** Whether it holds text beside elements, even if it has no text now. */
  readonly isMixed?: boolean;
  /** Whether it is a list without order whose entries may lie in different files. */
  readonly isSplittable?: boolean;
}

export type Item = Tag | Remark | string;

/** Content that is `false` is left out, so that a part can be optional. */
export function tag(name: string, content: string | readonly (Item | false)[], attributes = {}): Tag {
  const items = typeof content === "string" ? [content] : content;
  return { name, attributes, content: items.filter((item) => item !== false) };
}

export function list(name: string, entries: readonly Tag[]): Tag {
  return { ...tag(name, entries), isSplittable: true };
}

export function named(name: string, shortName: string, content: readonly (Item | false)[] = []): Tag {
  return tag(name, [tag("SHORT-NAME", shortName), ...content]);
}

export function isTag(item: Item | undefined): item is Tag {
  return typeof item === "object" && "name" in item;
}

export function shortNameOf(element: Tag): string | undefined {
  return element.content.filter(isTag).find((child) => child.name === "SHORT-NAME")?.content[0] as string | undefined;
}

/** Whether white space between the element's children would be text. */
export function holdsText(element: Tag): boolean {
  return element.isMixed === true || element.content.some((item) => typeof item === "string");
}

/** A copy in which `change` has been applied to every element, from the leaves up. */
export function mapTags(element: Tag, change: (element: Tag) => Tag): Tag {
  return change({ ...element, content: element.content.map((item) => (isTag(item) ? mapTags(item, change) : item)) });
}

export function allTags(element: Tag): Tag[] {
  return [element, ...element.content.filter(isTag).flatMap(allTags)];
}
