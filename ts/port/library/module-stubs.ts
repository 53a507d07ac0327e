// The modules that work anywhere.
import { each, RUNTIME } from "./notation.js";

const DIALECT =
  "dialect=..., delimiter=..., quotechar=..., escapechar=..., doublequote=..., quoting=..., lineterminator=..., skipinitialspace=..., strict=...";
const DUMPING =
  "indent=..., sort_keys: bool = ..., ensure_ascii: bool = ..., allow_nan: bool = ..., skipkeys: bool = ..., cls=..., separators=..., default: Callable[[Any], Any] = ...";
const LOADING =
  "strict: bool = ..., object_hook: Callable[[Any], Any] = ..., object_pairs_hook: Callable[[Any], Any] = ..., parse_float: Callable[[str], Any] = ..., parse_int: Callable[[str], Any] = ...";

export const MODULE_STUBS = `
module json ${RUNTIME} json
loads(text, *, ${LOADING}) -> Any
load(file, *, ${LOADING}) -> Any
dumps(value, *, ${DUMPING}) -> str
dump(value, file, *, ${DUMPING}) -> None
class JSONEncoder identity extensible
  default(value) -> Any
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
field_size_limit(limit: int) -> None => void $1
class Dialect
  delimiter: str | None
class Sniffer
  __init__()
  sniff(sample: str, delimiters=...) -> Dialect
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
  groupindex: dict[str, int]
${each("match fullmatch search", "  #(string: str, pos: int = ..., endpos: int = ...) -> Match | None")}
  findall(string: str, pos: int = ..., endpos: int = ...) -> list[Any]
  finditer(string: str, pos: int = ..., endpos: int = ...) -> Iterator[Match]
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
  re: Pattern
  lastgroup: str | None
  lastindex: int | None
  expand(template: str) -> str

module fnmatch ${RUNTIME} fnmatch
${each("fnmatch fnmatchcase", "#(name: str, pat: str) -> bool")}
filter(names: Iterable[str], pat: str) -> list[str]

module math ${RUNTIME} math
${each("pi e tau inf nan", "#: float")}
${each("ceil floor trunc", "#(x: float) -> big")}
${each("sqrt exp log2 log10 log1p expm1 cbrt sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh exp2 fabs degrees radians", "#(x: float) -> float")}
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
indent(text: str, prefix: str, predicate: Callable[[str], Any] = ...) -> str
wrap(text: str, width: int = ..., *, initial_indent: str = ..., subsequent_indent: str = ..., break_long_words: bool = ..., break_on_hyphens: bool = ...) -> list[str]
fill(text: str, width: int = ..., *, initial_indent: str = ..., subsequent_indent: str = ..., break_long_words: bool = ..., break_on_hyphens: bool = ...) -> str
shorten(text: str, width: int, *, placeholder: str = ...) -> str

module string ${RUNTIME} string
class Template identity
  __init__(template: str)
  template: str
${each("substitute safe_substitute", "  #(mapping) -> str")}
capwords(s: str, sep: str = ...) -> str
octdigits: str => "01234567"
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
class ExitStack identity
  __init__()
  enter_context(manager) -> Any
  callback(action, *args) -> None
  close() -> None

module types ${RUNTIME}
class SimpleNamespace open
  __init__(**fields)

module errno ${RUNTIME}
${each("EPERM=1 ENOENT=2 EACCES=13 EEXIST=17 ENOTDIR=20 EISDIR=21 EPIPE=32", "#").replaceAll("=", ": int => ")}

module warnings ${RUNTIME}
${each("filterwarnings simplefilter", "#(action: str) -> None => void $1")}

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
