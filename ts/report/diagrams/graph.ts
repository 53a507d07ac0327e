// A diagram before it has a notation.
import type { AnyInterface } from "../../components/adaptive.js";

export type Tone = AnyInterface["kind"] | "plain";

/** A port on the side of a box. */
export interface Pin {
  readonly id: string;
  readonly label: string;
  readonly tone: Tone;
}

export interface Box {
  readonly id: string;
  readonly shape: "component" | "composition" | "interface" | "runnable" | "port" | "missing";
  readonly title: string;
  readonly subtitle?: string;
  readonly lines?: readonly string[];
  readonly inputs?: readonly Pin[];
  readonly outputs?: readonly Pin[];
  readonly tone?: Tone;
}

export interface LinkEnd {
  readonly box: Box;
  readonly pin?: Pin | undefined;
}

export interface Link {
  readonly from: LinkEnd;
  readonly to: LinkEnd;
  readonly tone: Tone;
  readonly label?: string;
  readonly isDashed?: boolean;
}

export const FILLS: Readonly<Record<Box["shape"], string>> = {
  component: "#dbe9f8",
  composition: "#e6e0f5",
  interface: "#fdf1cf",
  runnable: "#dff1e1",
  port: "#f1f3f5",
  missing: "#fbdcdc",
};

export const COLOURS: Readonly<Record<Tone, string>> = {
  senderReceiver: "#1c64b4",
  clientServer: "#b4500f",
  modeSwitch: "#7a3db8",
  nvData: "#0b7a75",
  parameter: "#5c7a0b",
  trigger: "#b3266b",
  service: "#1a7f37",
  platform: "#8a6100",
  plain: "#59636e",
};

/** Ids are counted, so that no name from a model becomes syntax. */
export class Graph {
  readonly #boxes = new Map<string | undefined, Box>();
  readonly links: Link[] = [];

  constructor(readonly title: string) {}

  get boxes(): Box[] {
    return [...this.#boxes.values()];
  }

  /** The box for a key, which is made the first time. */
  box(key: string | undefined, make: (id: string) => Omit<Box, "id">): Box {
    const id = `n${this.#boxes.size}`;
    const box = this.#boxes.get(key) ?? { id, ...make(id) };
    this.#boxes.set(key, box);
    return box;
  }
}
