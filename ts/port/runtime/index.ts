// What ported scripts call where JavaScript does not behave as Python does. docs/porting.md describes it.
/** Where the values of the API and those of a ported script differ. */
export * as api from "./api.js";
export { bytes, float, int, str } from "./built-in-classes.js";
export { bytearray } from "./bytes.js";
/** Calls whose callee or arguments only the running program knows. */
export * as calls from "./calls.js";
export {
  ChainMap,
  Counter,
  DefaultDict,
  Dict,
  deque,
  frozenset,
  List,
  OrderedDict,
  Range,
  ValueSet,
} from "./containers.js";
export { Enum, Flag, IntFlag, MixedEnum, ValueEnum } from "./enumerations.js";
export {
  ArithmeticError,
  AssertionError,
  AttributeError,
  assert,
  BaseException,
  BrokenPipeError,
  bound,
  causedBy,
  EOFError,
  Exception,
  errorArgs,
  exit,
  FileExistsError,
  FileNotFoundError,
  ImportError,
  IndexError,
  IsADirectoryError,
  KeyboardInterrupt,
  KeyError,
  LookupError,
  MemoryError,
  ModuleNotFoundError,
  NameError,
  NotADirectoryError,
  NotImplementedError,
  OSError,
  OverflowError,
  PermissionError,
  RecursionError,
  RuntimeError,
  refuseToStart,
  StopIteration,
  SyntaxError,
  SystemExit,
  TimeoutError,
  UNBOUND,
  UnboundLocalError,
  UnicodeDecodeError,
  UnicodeEncodeError,
  UnicodeError,
  unsupported,
  ValueError,
  ZeroDivisionError,
} from "./errors.js";
export { format, sprintf } from "./formatting.js";
export { at, contains, deleteItem, len, setItem, setSlice, slice } from "./items.js";
export {
  all,
  any,
  enumerate,
  filter,
  iter,
  iterate,
  map,
  max,
  min,
  next,
  range,
  reversed,
  sorted,
  sum,
  unpack,
  zip,
  zipStrict,
} from "./iteration.js";
/** The methods of dicts, with the receiver first. */
export * as dict from "./methods/dict.js";
/** The methods of lists, tuples and deques, with the receiver first. */
export * as list from "./methods/list.js";
/** The methods of sets, with the receiver first. */
export * as set from "./methods/set.js";
/** `with`, and Python's `contextlib`. */
export * as contextlib from "./modules/contextlib.js";
/** Python's `copy`. */
export * as copy from "./modules/copy.js";
/** Python's `csv`. */
export * as csv from "./modules/csv.js";
/** Python's `dataclasses`. */
export * as dataclasses from "./modules/dataclasses.js";
/** Python's `datetime`. */
export * as datetime from "./modules/datetime.js";
/** Python's `fnmatch`. */
export * as fnmatch from "./modules/fnmatch.js";
/** Python's `functools`. */
export * as functools from "./modules/functools.js";
/** Python's `itertools`. */
export * as itertools from "./modules/itertools.js";
/** Python's `json`. */
export * as json from "./modules/json.js";
/** Python's `math`. */
export * as math from "./modules/math.js";
/** Python's `operator`. */
export * as operator from "./modules/operator.js";
/** What ported tests need. */
export * as pytest from "./modules/pytest.js";
/** Python's `re`. */
export * as re from "./modules/re.js";
/** Python's `statistics`. */
export * as statistics from "./modules/statistics.js";
/** Python's `string`. */
export * as string from "./modules/string.js";
/** Python's `textwrap`. */
export * as textwrap from "./modules/textwrap.js";
/** Python's `time`. */
export * as time from "./modules/time.js";
export { abs, bin, divmod, hex, oct, round } from "./numbers.js";
export * from "./objects.js";
export * from "./operators.js";
/** The tests of `match` that no operator makes. */
export * as patterns from "./patterns.js";
export { ascii, print, printWith, repr } from "./printing.js";
export { keepSpellings } from "./records.js";
export { Slice } from "./slices.js";
export { chr, ord } from "./text.js";
export * from "./types.js";

export {
  and,
  asFloat,
  bool,
  type Dynamic,
  eq,
  ge,
  gt,
  hash,
  id,
  le,
  lt,
  NamedTuple,
  or,
  tuple,
  typeName,
} from "./values.js";
