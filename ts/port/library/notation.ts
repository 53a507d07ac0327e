// Stubs describe the part of Python's library that has a translation, in a short form of Python's notation:
//
//   module NAME ENTRY [NAMESPACE]   where TypeScript imports what follows
//   class NAME[(BASE)] [FLAG...]    with its members indented
//   alias NAME                      a class of another module, which this one has too
//   name(parameters) -> type        keyword-only parameters become one options object
//   name: type                      an attribute or a constant
//   ... as NAME                     the name in TypeScript, if that is not the same in camelCase
//   ... => TEMPLATE                 plain TypeScript for settled types; $0 is the receiver, $1 the first argument
//
// T, U, K and V are type variables, and `Into[T]` is a value that the receiver keeps. `Counted` is items or a dict of
// their counts. `int` is small, `big` may be a
// bigint, `float` is a bare number and `Float` one that the runtime has boxed. The methods of the classes flagged
// `builtin` are functions such as `str.strip`, which take the receiver first.

export const RUNTIME = "autosar-data-ts/port/runtime";
export const NODE_RUNTIME = "autosar-data-ts/port/runtime/node";

export const each = (names: string, rest: string): string =>
  names
    .split(" ")
    .map((name) => rest.replaceAll("#", name))
    .join("\n");
