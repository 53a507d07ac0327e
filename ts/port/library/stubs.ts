// All that has a translation. `notation.ts` describes the stubs.

import { BUILTIN_STUBS } from "./builtin-stubs.js";
import { MODULE_STUBS } from "./module-stubs.js";
import { each } from "./notation.js";
import { SYSTEM_STUBS } from "./system-stubs.js";

/** What the translator deals with itself, and `import *` must find all the same. */
export const WITHOUT_STUBS: ReadonlySet<string> = new Set(
  [
    each(
      "Annotated Any Callable ClassVar Collection DefaultDict Deque Dict Final FrozenSet Generator Generic",
      "typing.#",
    ),
    each(
      "IO Iterable Iterator List Literal Mapping MutableMapping NamedTuple NoReturn Optional Protocol Self",
      "typing.#",
    ),
    each("Sequence Set TextIO Tuple Type TypeAlias TypedDict TypeVar Union cast", "typing.#"),
    each("ChainMap Counter OrderedDict defaultdict deque namedtuple", "collections.#"),
    each("Enum Flag IntEnum IntFlag StrEnum auto unique", "enum.#"),
    each("InitVar KW_ONLY dataclass field replace", "dataclasses.#"),
  ].flatMap((paths) => paths.split("\n")),
);

export const STUBS = BUILTIN_STUBS + SYSTEM_STUBS + MODULE_STUBS;
