// What each call into the engine takes. These are types alone, and the table comes from the crate's `calls!` blocks.
import type { Calls } from "../generated/calls.js";
import type { Resident } from "./resident.js";

export type Call = keyof Calls;

/** What a call is made on. Calls that need nothing count as a model's. */
export type Receiver = "Model" | "Element" | "ArxmlFile" | "ElementType";

/** The engine's number for a receiver, which no other number can stand in for. */
export type NumberOf<Of extends Receiver> = number & { readonly receiver: Of };

export type ResidentOf<Of extends Resident["receiver"]> = Resident & { readonly receiver: Of };

/** The value of an element or attribute. A list holds the name of a type that none can take. */
export type CharacterValue = string | number | bigint | readonly [typeName: string];

export type AbstractionValue =
  undefined | boolean | number | bigint | string | ResidentOf<"Element"> | readonly AbstractionValue[];

/**
 * The name of any call on one kind of receiver, followed by its arguments. A union rather than a type parameter for the
 * name, which TypeScript would not infer where a caller states the type of the result.
 */
export type CallOn<Of extends Receiver> = {
  [Name in Call]: Calls[Name]["receiver"] extends Of ? [name: Name, ...Calls[Name]["parameters"]] : never;
}[Call];

/** Any call, with the number of its receiver. */
export type CallByNumber = {
  [Name in Call]: [name: Name, receiver: NumberOf<Calls[Name]["receiver"]>, args: Calls[Name]["parameters"]];
}[Call];
