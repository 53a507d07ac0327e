// The built-in functions, exceptions and classes.
import { each, RUNTIME } from "./notation.js";

export const BUILTIN_STUBS = `
module builtins ${RUNTIME}
abs(x: T) -> T
all(items: Iterable[T]) -> bool
any(items: Iterable[T]) -> bool
${each("ascii bin hex oct chr", "#(x) -> str")}
${each("bytes bytearray", "#(source=..., encoding: str = ...) -> bytes")}
callable(x) -> bool
divmod(a: T, b: T) -> tuple[T, T]
enumerate(iterable: Iterable[T], start: int = ...) -> Iterator[tuple[int, T]]
filter(function: Callable[[T], Any], items: Iterable[T]) -> Iterator[T]
float(x=...) -> Float
format(value, spec: str = ...) -> str
getattr(value, name: str, fallback=...) -> Any
hasattr(value, name: str) -> bool
hash(value) -> big
id(value) -> int
int(x=..., base: int = ...) -> big
issubclass(a, b) -> bool
iter(items: Iterable[T]) -> Iterator[T]
iter(produce: Callable[[], T], last) -> Iterator[T] as itertools.until
delattr(value, name: str) -> None
dir(value) -> list[str]
len(value) -> int
print(*values) -> None
repr(value) -> str
map(function: Callable[[T], U], items: Iterable[T]) -> Iterator[U]
${each("max min", "#(iterable: Iterable[T], *, key: Callable[[T], Any] = ..., default: U = ...) -> T | U")}
next(iterator: Iterator[T], fallback: U = ...) -> T | U
ord(character: str) -> int
pow(a, b, modulus=...) -> Any
range(a: int, b: int = ..., step: int = ...) -> Range
reversed(items: Iterable[T]) -> Iterator[T]
round(number: float) -> big
round(number: T, ndigits: int) -> T
setattr(value, name: str, content) -> None
sorted(iterable: Iterable[T], *, key: Callable[[T], Any] = ..., reverse: bool = ...) -> list[T]
sum(iterable: Iterable[T], start: U = ...) -> T | U
type(value) -> Any as typeOf
vars(value) -> dict[str, Any]
exit(code=...) -> None
quit(code=...) -> None as exit
class Range counts
${each("start stop step", "  #: big")}
class slice as:Slice
  __init__(*limits: int | None)
${each("start stop step", "  #: i40 | None")}
  indices(length: int) -> tuple[i40, i40, i40]
class WideRange(Range) wide as:Range
class LongRange(WideRange) long
class BaseException exception identity
  __init__(*args)
  args: tuple[Any, ...] => @errorArgs($0)
  __cause__: Any as cause
${each("Exception KeyboardInterrupt", "class #(BaseException)")}
class SystemExit(BaseException)
  code: Any
${each("ArithmeticError AssertionError AttributeError EOFError ImportError LookupError NameError", "class #(Exception)")}
${each("MemoryError RuntimeError StopIteration SyntaxError TypeError ValueError", "class #(Exception)")}
${each("OverflowError ZeroDivisionError", "class #(ArithmeticError)")}
${each("IndexError KeyError", "class #(LookupError)")}
${each("NotImplementedError RecursionError", "class #(RuntimeError)")}
class ModuleNotFoundError(ImportError)
class UnicodeError(ValueError)
class UnboundLocalError(NameError)
${each("UnicodeDecodeError UnicodeEncodeError", "class #(UnicodeError)")}
class OSError(Exception)
  errno: int | None
  strerror: str | None
  filename: str | None
${each("IOError EnvironmentError", "class #(OSError) as:OSError")}
${each("BrokenPipeError TimeoutError FileExistsError FileNotFoundError IsADirectoryError NotADirectoryError PermissionError", "class #(OSError)")}

class dict builtin
  get(key: K, fallback: U = ...) -> V | U
  items() -> View[tuple[K, V]]
  keys() -> View[K]
  values() -> View[V]
  pop(key: K, fallback: U = ...) -> V | U
  popitem(last: bool = ...) -> tuple[K, V]
  setdefault(key: Into[K], fallback: Into[V] = ...) -> V
  update(other: Pairs[Into[K], Into[V]]) -> None
  clear() -> None => $0.clear()
  copy() -> Self
  move_to_end(key: K, last: bool = ...) -> None
  static fromkeys(keys: Iterable[T], value: U = ...) -> dict[T, U]
class Counter(dict)
  most_common(n: int = ...) -> list[tuple[K, int]]
  elements() -> Iterator[K]
  total() -> i40
  ${each("update subtract", "  #(items: Counted[Into[K]]) -> None")}
class str builtin
  upper() -> str => $0.toUpperCase()
  lower() -> str => $0.toLowerCase()
${each("capitalize casefold swapcase title", "  #() -> str")}
${each("isalnum isalpha isascii isdecimal isdigit isidentifier islower isnumeric isprintable isspace istitle isupper", "  #() -> bool")}
${each("strip lstrip rstrip", "  #(chars: str | None = ...) -> str")}
${each("ljust rjust center", "  #(width: int, fillchar: str = ...) -> str")}
${each("split rsplit", "  #(sep: str | None = ..., maxsplit: int = ...) -> list[str]")}
${each("partition rpartition", "  #(sep: str) -> tuple[str, str, str]")}
${each("find rfind index rindex count", "  #(sub: str, start: int = ..., end: int = ...) -> int")}
${each("removeprefix removesuffix", "  #(affix: str) -> str")}
  startswith(prefix: str, start: int = ..., end: int = ...) -> bool => $0.startsWith($1)
  endswith(suffix: str, start: int = ..., end: int = ...) -> bool => $0.endsWith($1)
  splitlines(keepends: bool = ...) -> list[str]
  replace(old: str, new: str, count: int = ...) -> str
  join(items: Iterable[str]) -> str
  zfill(width: int) -> str
  expandtabs(tabsize: int = ...) -> str
  encode(encoding: str = ..., errors: str = ...) -> bytes
  translate(table) -> str
  static maketrans(a, b=..., c=...) -> dict[int, Any]
class list builtin
  append(item: Into[T]) -> None => $0.push($1)
  extend(items: Iterable[Into[T]]) -> None
  insert(index: int, item: Into[T]) -> None
  pop(index: int = ...) -> T
  remove(item) -> None
  index(item, start: int = ..., end: int = ...) -> int
  count(item) -> int
  sort(*, key: Callable[[T], Any] = ..., reverse: bool = ...) -> None
  reverse() -> None => $0.reverse()
  clear() -> None
  copy() -> Self
  popleft() -> T
  rotate(n: int = ...) -> None
  extendleft(items: Iterable[Into[T]]) -> None
  appendleft(item: Into[T]) -> None => $0.unshift($1)
class tuple builtin
  index(item) -> int
  count(item) -> int
class set builtin
  add(item: Into[T]) -> None => $0.add($1)
  discard(item: T) -> None => $0.delete($1)
  remove(item) -> None
  pop() -> T
  symmetric_difference_update(other: Iterable[Into[T]]) -> None
  update(*others: Iterable[Into[T]]) -> None
  clear() -> None => $0.clear()
  copy() -> Self
${each("union symmetric_difference", "  #(*others: Iterable[U]) -> set[T | U]")}
${each("intersection difference", "  #(*others: Iterable[Any]) -> set[T]")}
${each("intersection_update difference_update", "  #(*others: Iterable[Any]) -> None")}
${each("issubset issuperset isdisjoint", "  #(other: Iterable[Any]) -> bool")}
class bytes builtin
  decode(encoding: str = ..., errors: str = ...) -> str
  hex(sep: str = ..., bytes_per_sep: int = ...) -> str
${each("count find index rfind", "  #(sub, start: int = ..., end: int = ...) -> int")}
${each("startswith endswith", "  #(affix, start: int = ..., end: int = ...) -> bool")}
${each("strip lstrip rstrip removeprefix removesuffix lower upper ljust rjust replace copy", "  #(*args) -> bytes")}
${each("split rsplit splitlines", "  #(*args) -> list[bytes]")}
  partition(sep) -> tuple[bytes, bytes, bytes]
  join(parts: Iterable[Any]) -> bytes
  append(byte: int) -> None
  extend(items: Iterable[Any]) -> None
  insert(index: int, byte: int) -> None
  pop(index: int = ...) -> int
  reverse() -> None => $0.reverse()
  clear() -> None
  static fromhex(text: str) -> bytes
class int builtin
  bit_length() -> int
  bit_count() -> int
  to_bytes(length: int = ..., byteorder: str = ..., *, signed: bool = ...) -> bytes
  static from_bytes(data, byteorder: str = ..., *, signed: bool = ...) -> big
class float builtin
  is_integer() -> bool

`;
