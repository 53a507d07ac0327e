// The part of Python's library that has a translation, in a short form of Python's own stub notation:
//
//   module NAME ENTRY [NAMESPACE]   where TypeScript imports what follows
//   class NAME[(BASE)] [FLAG...]    with its members indented
//   alias NAME                      a class of another module, which this one has too
//   name(parameters) -> type        keyword-only parameters become one options object
//   name: type                      an attribute or a constant
//   ... as NAME                     the name in TypeScript, if that is not the same in camelCase
//   ... => TEMPLATE                 plain TypeScript for settled types; $0 is the receiver, $1 the first argument
//
// T, U, K and V are type variables, and `Into[T]` is a value that the receiver keeps. `int` is small, `big` may be a
// bigint, `float` is a bare number and `Float` one that the runtime has boxed. The methods of the classes flagged
// `builtin` are functions such as `str.strip`, which take the receiver first.

export const RUNTIME = "autosar-data-ts/port/runtime";
export const NODE_RUNTIME = "autosar-data-ts/port/runtime/node";

const each = (names: string, rest: string): string =>
  names
    .split(" ")
    .map((name) => rest.replaceAll("#", name))
    .join("\n");

const LOGGING_CALLS = `${each("debug info warning error critical exception", "#(message, *args) -> None")}
warn(message, *args) -> None as warning
fatal(message, *args) -> None as critical`;
const FILE = `${each("close flush", "  #() -> None")}
  seek(offset: int, whence: int = ...) -> i40
  tell() -> i40
  truncate(size: int = ...) -> i40
${each("name mode", "  #: str")}
  closed: bool`;
const DIALECT =
  "dialect=..., delimiter=..., quotechar=..., escapechar=..., doublequote=..., quoting=..., lineterminator=..., skipinitialspace=...";
const LOADING =
  "object_hook: Callable[[Any], Any] = ..., object_pairs_hook: Callable[[Any], Any] = ..., parse_float: Callable[[str], Any] = ..., parse_int: Callable[[str], Any] = ...";
const PARSER =
  "prog=..., usage=..., description=..., epilog=..., parents=..., formatter_class=..., add_help=..., allow_abbrev=..., fromfile_prefix_chars=..., prefix_chars=..., argument_default=..., conflict_handler=...";
const FILTERING = `  level: int
  set level: int
  setLevel(level) -> None
${each("addFilter removeFilter", "  #(filter) -> None")}`;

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
    each("dataclass field replace", "dataclasses.#"),
  ].flatMap((paths) => paths.split("\n")),
);

export const STUBS = `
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
round(number: float) -> i40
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
${each("RuntimeError StopIteration TypeError ValueError", "class #(Exception)")}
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
  update(items: Iterable[Into[K]]) -> None
  subtract(items: Iterable[Into[K]]) -> None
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

module builtins ${NODE_RUNTIME}
open(file, mode: str = ..., *, encoding: str | None = ..., errors: str = ..., newline: str | None = ...) -> TextFile
input(prompt: str = ...) -> str
class TextFile lines closes identity
  read(size: int = ...) -> str
  readline() -> str
  readlines() -> list[str]
  write(text) -> int
  writelines(lines: Iterable[str]) -> None
${FILE}
  encoding: str => "utf-8"
  isatty() -> bool
  reconfigure(*, encoding: str = ..., errors: str = ..., line_buffering: bool = ...) -> None
class BinaryFile closes identity
  read(size: int = ...) -> bytes
  readline() -> bytes
  write(data) -> int
${FILE}

module io ${NODE_RUNTIME}
class StringIO(TextFile)
  __init__(initial_value: str = ..., newline: str = ...)
  getvalue() -> str

module sys ${NODE_RUNTIME} sys
argv: list[str]
path: list[str]
${each("stdin stdout stderr", "#: TextFile")}
maxsize: big
version_info: Any
byteorder: str => "little"
setrecursionlimit(limit: int) -> None => void $1
getdefaultencoding() -> str => "utf-8"
platform: str => globalThis.process.platform
exit(code=...) -> None

module os ${NODE_RUNTIME} os
${each("sep linesep pathsep curdir devnull", "#: str")}
environ: dict[str, str]
name: str => globalThis.process.platform === "win32" ? "nt" : "posix"
getenv(key: str, default: U = ...) -> str | U
getcwd() -> str
fspath(path) -> str
listdir(path=...) -> list[str]
${each("F_OK=0 X_OK=1 W_OK=2 R_OK=4 EX_OK=0 SEEK_SET=0 SEEK_CUR=1 SEEK_END=2", "#").replaceAll("=", ": int => ")}
pardir: str => ".."
extsep: str => "."
getpid() -> int => globalThis.process.pid
access(path, mode: int) -> bool
chmod(path, mode: int) -> None
stat(path) -> Stat
scandir(path=...) -> Iterator[DirEntry]
class Stat
  st_size: i40
  st_mode: int
  st_mtime: float
class DirEntry identity
${each("name path", "  #: str")}
${each("is_dir is_file is_symlink", "  #() -> bool")}
  stat() -> Stat
walk(top, topdown: bool = ...) -> Iterator[tuple[str, list[str], list[str]]]
makedirs(name, *, exist_ok: bool = ...) -> None
${each("chdir mkdir remove rmdir unlink", "#(path) -> None")}
${each("rename replace", "#(src, dst) -> None")}

module os.path ${NODE_RUNTIME} os.path
sep: str
join(*parts) -> str
${each("abspath basename dirname expanduser expandvars normpath realpath", "#(path) -> str")}
${each("exists isabs isdir isfile islink", "#(path) -> bool")}
${each("split splitext", "#(path) -> tuple[str, str]")}
${each("commonpath commonprefix", "#(paths: Iterable[Any]) -> str")}
relpath(path, start=...) -> str
getsize(path) -> i40
getmtime(path) -> float
samefile(a, b) -> bool

module pathlib ${NODE_RUNTIME}
${each("PurePath PurePosixPath", "#(*parts) -> Path as Path.pure")}
class Path
  __init__(*parts)
  static cwd() -> Path
  static home() -> Path
${each("name root stem suffix", "  #: str")}
  anchor: str as root
  suffixes: list[str]
  parts: tuple[str, ...]
  parent: Path
  parents: tuple[Path, ...]
  joinpath(*parts) -> Path
${each("with_name with_stem with_suffix relative_to rename replace", "  #(other) -> Path")}
${each("absolute expanduser", "  #() -> Path")}
  resolve(strict: bool = ...) -> Path
${each("exists is_absolute is_dir is_file is_symlink", "  #() -> bool")}
${each("is_relative_to match samefile", "  #(other) -> bool")}
${each("glob rglob", "  #(pattern: str) -> Iterator[Path]")}
  iterdir() -> Iterator[Path]
  as_posix() -> str
  as_uri() -> str
  chmod(mode: int) -> None
  stat() -> Stat
  mkdir(*, parents: bool = ..., exist_ok: bool = ...) -> None
  unlink(*, missing_ok: bool = ...) -> None
  rmdir() -> None
  touch(*, exist_ok: bool = ...) -> None
  open(mode: str = ..., *, encoding: str | None = ..., errors: str = ..., newline: str | None = ...) -> TextFile
  read_text(encoding: str = ..., errors: str = ...) -> str
  write_text(data: str, encoding: str = ..., errors: str = ..., newline: str = ...) -> int
  read_bytes() -> bytes
  write_bytes(data: bytes) -> int

module glob ${NODE_RUNTIME} glob
glob(pathname: str, *, recursive: bool = ..., root_dir=..., include_hidden: bool = ...) -> list[str]
iglob(pathname: str, *, recursive: bool = ..., root_dir=..., include_hidden: bool = ...) -> Iterator[str]
escape(pathname: str) -> str

module shutil ${NODE_RUNTIME} shutil
${each("copy copy2 copyfile move", "#(src, dst) -> Any")}
copytree(src, dst, *, dirs_exist_ok: bool = ...) -> Any
rmtree(path, ignore_errors: bool = ...) -> None

module argparse ${NODE_RUNTIME} argparse
${each("RawDescriptionHelpFormatter RawTextHelpFormatter ArgumentDefaultsHelpFormatter BooleanOptionalAction", "#: Any")}
${each("SUPPRESS REMAINDER", "#: Any")}
FileType(mode: str = ..., *, encoding: str = ..., errors: str = ...) -> Any
class ArgumentTypeError(Exception)
${each("OPTIONAL=? ZERO_OR_MORE=* ONE_OR_MORE=+", '#"').replaceAll("=", ': str => "')}
class Namespace
  __init__(**options)
class ArgumentGroup identity
  add_argument(*names: str, action=..., nargs=..., const=..., default=..., type: Callable[[str], Any] = ..., choices=..., required=..., help=..., metavar=..., dest=..., version=...) -> None
  add_mutually_exclusive_group(*, required: bool = ...) -> ArgumentGroup
class ArgumentParser(ArgumentGroup)
  __init__(*, ${PARSER})
  get_default(dest: str) -> Any
  prog: str
  add_argument_group(title: str = ..., description: str = ...) -> ArgumentGroup
  add_subparsers(*, title=..., description=..., dest=..., required=..., help=..., metavar=...) -> Subparsers
  set_defaults(**defaults) -> None
  parse_args(args: list[str] | None = ...) -> Namespace
  parse_known_args(args: list[str] | None = ...) -> tuple[Namespace, list[str]]
  error(message: str) -> None
  exit(status: int = ..., message: str = ...) -> None
${each("print_help print_usage", "  #(file: TextFile = ...) -> None")}
${each("format_help format_usage", "  #() -> str")}
class Subparsers identity
  add_parser(name: str, *, help=..., aliases=..., ${PARSER}) -> ArgumentParser

module logging ${NODE_RUNTIME} logging
${each("NOTSET DEBUG INFO WARNING ERROR CRITICAL", "#: int")}
basicConfig(*, level=..., format=..., datefmt=..., style=..., stream=..., filename=..., filemode=..., encoding=..., handlers=..., force=...) -> None
getLogger(name: str = ...) -> Logger
getLevelName(level) -> Any
WARN: int as WARNING
root: Logger as getLogger()
addLevelName(level: int, name: str) -> None
FATAL: int as CRITICAL
disable(level: int = ...) -> None
shutdown() -> None => undefined
${LOGGING_CALLS}
log(level: int, message, *args) -> None
class LogRecord identity
${each("name levelname", "  #: str\n  set #: str")}
  levelno: int
${each("msg args", "  #: Any\n  set #: Any")}
  getMessage() -> str
class Filter identity extensible
  __init__(name: str = ...)
  filter(record: LogRecord) -> Any
class Formatter identity extensible
  __init__(fmt: str = ..., datefmt: str = ..., style: str = ...)
  format(record: LogRecord) -> str
class Handler identity extensible
  __init__(level=...)
${FILTERING}
  setFormatter(formatter: Formatter) -> None
  format(record: LogRecord) -> str
  emit(record: LogRecord) -> None
${each("close flush", "  #() -> None")}
class StreamHandler(Handler)
  stream: TextFile
  __init__(stream: TextFile = ...)
class NullHandler(Handler)
  __init__()
class FileHandler(StreamHandler)
  __init__(filename, mode: str = ..., encoding: str = ...)
class Logger identity
  name: str
${FILTERING}
  handlers: list[Handler]
  set handlers: list[Handler]
${each("propagate disabled", "  #: bool\n  set #: bool")}
  getChild(suffix: str) -> Logger
  getEffectiveLevel() -> int
  hasHandlers() -> bool
  isEnabledFor(level: int) -> bool
${each("addHandler removeHandler", "  #(handler: Handler) -> None")}
${LOGGING_CALLS.replace(/^/gm, "  ")}
  log(level: int, message, *args) -> None

module hashlib ${NODE_RUNTIME} hashlib
${each("md5 sha1 sha256 sha512", "#(data: bytes = ...) -> Hash")}
class Hash identity
  update(data: bytes) -> None
  hexdigest() -> str
  digest() -> bytes

module json ${RUNTIME} json
loads(text, *, ${LOADING}) -> Any
load(file, *, ${LOADING}) -> Any
dumps(value, *, indent=..., sort_keys: bool = ..., ensure_ascii: bool = ..., allow_nan: bool = ..., separators=..., default: Callable[[Any], Any] = ...) -> str
dump(value, file, *, indent=..., sort_keys: bool = ..., ensure_ascii: bool = ..., allow_nan: bool = ..., separators=..., default: Callable[[Any], Any] = ...) -> None
class JSONDecodeError(ValueError)
  msg: str
${each("lineno colno pos", "  #: int")}

module json.decoder ${RUNTIME} json
alias JSONDecodeError

module csv ${RUNTIME} csv
${each("QUOTE_MINIMAL QUOTE_ALL QUOTE_NONNUMERIC QUOTE_NONE", "#: int")}
${each("excel=excel excel_tab=excel-tab unix_dialect=unix", '#"').replaceAll("=", ': str => "')}
reader(lines: Iterable[str], *, ${DIALECT}) -> Reader
writer(file, *, ${DIALECT}) -> Writer
register_dialect(name: str, *, ${DIALECT}) -> None
class Reader rows identity
  line_num: int
class Error(Exception)
class Writer identity
  writerow(row: Iterable[Any]) -> None
  writerows(rows: Iterable[Any]) -> None
class DictReader records identity
  __init__(f: Iterable[str], fieldnames=..., *, restval=..., restkey=..., ${DIALECT})
  fieldnames: list[str] | None
  set fieldnames: list[str] | None
  line_num: int
class DictWriter identity
  __init__(f, fieldnames, *, restval=..., extrasaction=..., ${DIALECT})
  fieldnames: list[str]
  writeheader() -> None
  writerow(row) -> None
  writerows(rows: Iterable[Any]) -> None

module re ${RUNTIME} re
${each("A ASCII I IGNORECASE M MULTILINE S DOTALL U UNICODE X VERBOSE", "#: int")}
NOFLAG: int => 0
compile(pattern, flags: int = ...) -> Pattern
${each("match fullmatch search", "#(pattern, string: str, flags: int = ...) -> Match | None")}
findall(pattern, string: str, flags: int = ...) -> list[Any]
finditer(pattern, string: str, flags: int = ...) -> Iterator[Match]
split(pattern, string: str, maxsplit: int = ..., flags: int = ...) -> list[Any]
sub(pattern, repl: Callable[[Match], str], string: str, count: int = ..., flags: int = ...) -> str
subn(pattern, repl: Callable[[Match], str], string: str, count: int = ..., flags: int = ...) -> tuple[str, int]
escape(text: str) -> str
class error(Exception) as:PatternError
class PatternError(Exception)
class Pattern identity
  pattern: str
${each("flags groups", "  #: int")}
${each("match fullmatch search", "  #(string: str, pos: int = ..., endpos: int = ...) -> Match | None")}
  findall(string: str) -> list[Any]
  finditer(string: str) -> Iterator[Match]
  split(string: str, maxsplit: int = ...) -> list[Any]
  sub(repl: Callable[[Match], str], string: str, count: int = ...) -> str
  subn(repl: Callable[[Match], str], string: str, count: int = ...) -> tuple[str, int]
class Match identity
  group() -> str
  group(group) -> str | None
  group(*groups) -> tuple[str | None, ...]
  groups(default=...) -> tuple[str | None, ...]
  groupdict(default=...) -> dict[str, str | None]
${each("start end", "  #(group=...) -> int")}
  span(group=...) -> tuple[int, int]
  string: str
  lastgroup: str | None
  lastindex: int | None
  expand(template: str) -> str

module fnmatch ${RUNTIME} fnmatch
${each("fnmatch fnmatchcase", "#(name: str, pat: str) -> bool")}
filter(names: Iterable[str], pat: str) -> list[str]

module math ${RUNTIME} math
${each("pi e tau inf nan", "#: float")}
${each("ceil floor trunc", "#(x: float) -> i40")}
${each("sqrt exp log2 log10 log1p expm1 cbrt sin cos tan asin acos atan sinh cosh tanh fabs degrees radians", "#(x: float) -> float")}
${each("pow atan2 fmod copysign ldexp remainder", "#(x: float, y: float) -> float")}
${each("isnan isinf isfinite", "#(x: float) -> bool")}
${each("gcd lcm", "#(*values) -> big")}
${each("factorial isqrt", "#(n) -> big")}
comb(n, k) -> big
perm(n, k=...) -> big
modf(x: float) -> tuple[Float, Float]
frexp(x: float) -> tuple[Float, i40]
dist(p: Iterable[Any], q: Iterable[Any]) -> float
log(x: float, base: float = ...) -> float
hypot(*values: float) -> float
fsum(values: Iterable[Any]) -> float
prod(values: Iterable[Any], *, start=...) -> Any
isclose(a: float, b: float, *, rel_tol: float = ..., abs_tol: float = ...) -> bool

module statistics ${RUNTIME} statistics
${each("mean median", "#(data: Iterable[Any]) -> big | Float")}
mode(data: Iterable[T]) -> T

module itertools ${RUNTIME} itertools
accumulate(iterable: Iterable[Any], func: Callable[[Any, Any], Any] = ..., *, initial=...) -> Iterator[Any]
chain(*iterables: Iterable[T]) -> Iterator[T]
${each("combinations combinations_with_replacement permutations", "#(iterable: Iterable[T], r: int = ...) -> Iterator[tuple[T, ...]]")}
batched(iterable: Iterable[T], n: int) -> Iterator[tuple[T, ...]]
compress(data: Iterable[T], selectors: Iterable[Any]) -> Iterator[T]
count(start: T = ..., step: T = ...) -> Iterator[i40 | T]
tee(iterable: Iterable[T], n: int = ...) -> tuple[Iterator[T], ...]
cycle(iterable: Iterable[T]) -> Iterator[T]
${each("dropwhile takewhile filterfalse", "#(predicate: Callable[[T], Any], iterable: Iterable[T]) -> Iterator[T]")}
groupby(iterable: Iterable[T]) -> Iterator[tuple[T, Iterator[T]]]
groupby(iterable: Iterable[T], key: Callable[[T], U]) -> Iterator[tuple[U, Iterator[T]]]
islice(iterable: Iterable[T], a, b=..., step=...) -> Iterator[T]
pairwise(iterable: Iterable[T]) -> Iterator[tuple[T, T]]
product(a: Iterable[T], b: Iterable[U]) -> Iterator[tuple[T, U]]
product(*iterables: Iterable[T]) -> Iterator[tuple[T, ...]]
product(*iterables: Iterable[T], repeat: int) -> Iterator[tuple[T, ...]] as productRepeated
repeat(item: T, times: int = ...) -> Iterator[T]
starmap(function, iterable: Iterable[Any]) -> Iterator[Any]
zip_longest(*iterables: Iterable[Any], fillvalue=...) -> Iterator[tuple[Any, ...]]
module itertools.chain ${RUNTIME} itertools
from_iterable(iterables: Iterable[Iterable[T]]) -> Iterator[T] as flatten

module functools ${RUNTIME} functools
reduce(function: Callable[[Any, Any], Any], iterable: Iterable[Any], initial=...) -> Any
cmp_to_key(function: Callable[[Any, Any], Any]) -> Any
partial(function, *args) -> Any

module operator ${RUNTIME} operator
${each("itemgetter attrgetter methodcaller", "#(*keys) -> Any")}
ne(a, b) -> bool
module operator ${RUNTIME}
${each("add sub mul mod pow", "#(a, b) -> Any")}
${each("eq lt le gt ge contains", "#(a, b) -> bool")}
truediv(a, b) -> Any as div
floordiv(a, b) -> Any as floorDiv
and_(a, b) -> Any as bitAnd
or_(a, b) -> Any as bitOr
xor(a, b) -> Any as bitXor
lshift(a, b) -> Any as shiftLeft
rshift(a, b) -> Any as shiftRight
getitem(a, b) -> Any as at
neg(a) -> Any

module textwrap ${RUNTIME} textwrap
dedent(text: str) -> str
indent(text: str, prefix: str) -> str
wrap(text: str, width: int = ..., *, initial_indent: str = ..., subsequent_indent: str = ...) -> list[str]
fill(text: str, width: int = ..., *, initial_indent: str = ..., subsequent_indent: str = ...) -> str
shorten(text: str, width: int, *, placeholder: str = ...) -> str

module string ${RUNTIME} string
class Template identity
  __init__(template: str)
  template: str
${each("substitute safe_substitute", "  #(mapping) -> str")}
punctuation: str => ${JSON.stringify("!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~")}
whitespace: str => ${JSON.stringify(" \t\n\r\v\f")}
ascii_lowercase: str => "abcdefghijklmnopqrstuvwxyz"
ascii_uppercase: str => "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
ascii_letters: str => "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
digits: str => "0123456789"
hexdigits: str => "0123456789abcdefABCDEF"

module datetime ${RUNTIME} datetime
UTC: Any
class timedelta
  __init__(days: float = ..., seconds: float = ..., microseconds: float = ..., *, milliseconds: float = ..., minutes: float = ..., hours: float = ..., weeks: float = ...)
${each("days seconds microseconds", "  #: i40")}
  total_seconds() -> Float
class date
  __init__(year: int, month: int, day: int)
  static today() -> date
  static fromisoformat(text: str) -> date
${each("year month day", "  #: int")}
  weekday() -> int
  isoformat() -> str
  strftime(format: str) -> str
class datetime(date)
  __init__(year: int, month: int, day: int, hour: int = ..., minute: int = ..., second: int = ..., microsecond: int = ..., tzinfo=...)
${each("now today", "  static #(tz=...) -> datetime")}
  static fromtimestamp(timestamp: float, tz=...) -> datetime
  static fromisoformat(text: str) -> datetime
  static strptime(text: str, format: str) -> datetime
${each("hour minute second microsecond", "  #: int")}
  date() -> date
  timestamp() -> float
  isoformat(sep: str = ..., timespec: str = ...) -> str
  replace(*, year=..., month=..., day=..., hour=..., minute=..., second=..., microsecond=..., tzinfo=...) -> datetime
module datetime.timezone ${RUNTIME} datetime
utc: Any as UTC

module time ${RUNTIME} time
sleep(seconds: float) -> None
${each("gmtime localtime", "#(seconds: float = ...) -> Reading")}
class Reading
strftime(format: str, reading: Reading = ...) -> str
time() -> float => Date.now() / 1000
${each("perf_counter monotonic", "#() -> float => performance.now() / 1000")}

module contextlib ${RUNTIME} contextlib
${each("closing nullcontext", "#(value=...) -> Any")}

module copy ${RUNTIME} copy
${each("copy deepcopy", "#(value: T) -> T")}

module dataclasses ${RUNTIME} dataclasses
asdict(record) -> dict[str, Any]
astuple(record) -> tuple[Any, ...]
fields(record) -> tuple[Field, ...]
is_dataclass(value) -> bool
class Field
  name: str
class FrozenInstanceError(AttributeError)

module pytest ${RUNTIME} pytest
class ExceptionInfo identity
  value: Any

${each("__future__ abc collections collections.abc enum importlib importlib.metadata traceback typing", `module # ${RUNTIME}`)}
`;
