import { notAnInstance } from "./arguments.js";

/**
 * How text is laid out on saving. `"canonical"` is the Python package's layout, in UTF-8. `"preserve"` keeps the bytes
 * of the loaded file for everything that was not edited.
 */
export type Layout = "canonical" | "preserve";

/** Options for saving. An addition. */
export interface SerializeOptions {
  /** The layout, `"canonical"` by default. */
  readonly layout?: Layout | undefined;
}

/** @internal */
export function layoutOf(options: SerializeOptions | null | undefined): Layout {
  if (options !== undefined && typeof options !== "object") throw notAnInstance(options, "SerializeOptions");
  const layout = options?.layout ?? "canonical";
  if (layout === "canonical" || layout === "preserve") return layout;
  throw new RangeError(`The layout must be "canonical" or "preserve", not "${String(layout)}"`);
}
