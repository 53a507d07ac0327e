// What needs Node: files, the process and its streams.
import { each, NODE_RUNTIME } from "./notation.js";

const LOGGING_CALLS = `${each("debug info warning error critical exception", "#(message, *args) -> None")}
warn(message, *args) -> None as warning
fatal(message, *args) -> None as critical`;
const FILE = `${each("close flush", "  #() -> None")}
  seek(offset: int, whence: int = ...) -> i40
  tell() -> i40
  truncate(size: int = ...) -> i40
${each("name mode", "  #: str")}
${each("readable writable", "  #() -> bool")}
  closed: bool`;
export const FORMATTERS =
  "HelpFormatter RawDescriptionHelpFormatter RawTextHelpFormatter ArgumentDefaultsHelpFormatter MetavarTypeHelpFormatter".split(
    " ",
  );
const PARSER =
  "prog=..., exit_on_error=..., usage=..., description=..., epilog=..., parents=..., formatter_class=..., add_help=..., allow_abbrev=..., fromfile_prefix_chars=..., prefix_chars=..., argument_default=..., conflict_handler=...";
const PARSING = "args: list[str] | None = ..., namespace: Namespace | None = ...";
const FILTERING = `  level: int
  set level: int
  setLevel(level) -> None
${each("addFilter removeFilter", "  #(filter) -> None")}`;

export const SYSTEM_STUBS = `
module builtins ${NODE_RUNTIME}
open(file, mode: str = ..., *, encoding: str | None = ..., errors: str = ..., newline: str | None = ...) -> TextFile
input(prompt: str = ...) -> str
class TextFile lines closes identity
  read(size: int = ...) -> str
  readline(size: int = ...) -> str
  readlines() -> list[str]
  write(text) -> int
  writelines(lines: Iterable[str]) -> None
${FILE}
  encoding: str => "utf-8"
  isatty() -> bool
  buffer: BinaryFile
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
class BytesIO(BinaryFile)
  __init__(initial_bytes: bytes = ...)
  getvalue() -> bytes
TextIOWrapper(buffer: BinaryFile, *, encoding: str = ..., errors: str = ..., newline: str = ..., line_buffering: bool = ...) -> TextFile as TextFile.around

module contextlib ${NODE_RUNTIME} sys
${each("redirect_stdout redirect_stderr", "#(target) -> Any")}

module sys ${NODE_RUNTIME} sys
argv: list[str]
path: list[str]
${each("stdin stdout stderr __stdin__ __stdout__ __stderr__", "#: TextFile")}
maxsize: big
version_info: Any
version: str
intern(text: str) -> str => $1
byteorder: str => "little"
setrecursionlimit(limit: int) -> None => void $1
getdefaultencoding() -> str => "utf-8"
platform: str => globalThis.process.platform
exit(code=...) -> None

module sys.float_info ${NODE_RUNTIME}
epsilon: float => Number.EPSILON
max: float => Number.MAX_VALUE
min: float => 2 ** -1022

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
  st_atime: float
  st_ctime: float
  st_mtime: float
class DirEntry identity
${each("name path", "  #: str")}
${each("is_dir is_file", "  #(*, follow_symlinks: bool = ...) -> bool")}
  is_symlink() -> bool
  stat() -> Stat
walk(top, topdown: bool = ..., onerror: Callable[[OSError], Any] = ..., followlinks: bool = ...) -> Iterator[tuple[str, list[str], list[str]]]
makedirs(name, *, mode: int = ..., exist_ok: bool = ...) -> None
mkdir(path, mode: int = ...) -> None
readlink(path) -> str
utime(path, times=...) -> None
strerror(code: int) -> str
cpu_count() -> int
${each("chdir remove removedirs rmdir unlink", "#(path) -> None")}
${each("rename replace symlink", "#(src, dst) -> None")}

module os.path ${NODE_RUNTIME} os.path
sep: str
pardir: str => ".."
curdir: str => "."
join(*parts) -> str
${each("abspath basename dirname expanduser expandvars normcase normpath realpath", "#(path) -> str")}
${each("exists isabs isdir isfile islink lexists", "#(path) -> bool")}
${each("split splitdrive splitext", "#(path) -> tuple[str, str]")}
${each("commonpath commonprefix", "#(paths: Iterable[Any]) -> str")}
relpath(path, start=...) -> str
getsize(path) -> i40
${each("getatime getctime getmtime", "#(path) -> float")}
samefile(a, b) -> bool

module pathlib ${NODE_RUNTIME}
${each("PurePath PurePosixPath", "#(*parts) -> Path as Path.pure")}
class Path
  __init__(*parts)
  static cwd() -> Path
  static home() -> Path
${each("drive name root stem suffix", "  #: str")}
  anchor: str as root
  suffixes: list[str]
  parts: tuple[str, ...]
  parent: Path
  parents: tuple[Path, ...]
  joinpath(*parts) -> Path
${each("with_name with_stem with_suffix relative_to rename replace", "  #(other) -> Path")}
${each("absolute expanduser readlink", "  #() -> Path")}
  resolve(strict: bool = ...) -> Path
${each("exists is_absolute is_dir is_file is_symlink", "  #() -> bool")}
${each("is_relative_to match samefile", "  #(other) -> bool")}
${each("glob rglob", "  #(pattern: str) -> Iterator[Path]")}
  iterdir() -> Iterator[Path]
  as_posix() -> str
  as_uri() -> str
  symlink_to(target) -> None
  chmod(mode: int) -> None
  stat() -> Stat
  mkdir(*, mode: int = ..., parents: bool = ..., exist_ok: bool = ...) -> None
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
has_magic(pathname: str) -> bool

module shutil ${NODE_RUNTIME} shutil
${each("copy copy2 copyfile move", "#(src, dst) -> Any")}
copytree(src, dst, *, dirs_exist_ok: bool = ...) -> Any
rmtree(path, ignore_errors: bool = ...) -> None

module argparse ${NODE_RUNTIME} argparse
${each([...FORMATTERS, "BooleanOptionalAction"].join(" "), "#: Any")}
formatter(kind, prog: str, *, indent_increment: int = ..., max_help_position: int = ..., width: int = ...) -> Any
joined_formatters(*kinds) -> Any
class ArgumentError(Exception)
  __init__(argument, message: str)
${each("SUPPRESS REMAINDER", "#: Any")}
FileType(mode: str = ..., *, encoding: str = ..., errors: str = ...) -> Any
class ArgumentTypeError(Exception)
class Action identity extensible
  __call__(parser, namespace, values, option_string=...) -> None
  dest: str
  option_strings: list[str]
${each("OPTIONAL=? ZERO_OR_MORE=* ONE_OR_MORE=+", '#"').replaceAll("=", ': str => "')}
class Namespace
  __init__(**options)
class ArgumentGroup identity
  add_argument(*names: str, action=..., nargs=..., const=..., default=..., type: Callable[[str], Any] = ..., choices=..., required=..., help=..., metavar=..., dest=..., version=...) -> Action
  add_mutually_exclusive_group(*, required: bool = ...) -> ArgumentGroup
class ArgumentParser(ArgumentGroup) extensible
  __init__(*, ${PARSER})
  get_default(dest: str) -> Any
  prog: str
${each("prog description epilog", "  set #: str")}
  add_argument_group(title: str = ..., description: str = ...) -> ArgumentGroup
  add_subparsers(*, title=..., description=..., dest=..., required=..., help=..., metavar=...) -> Subparsers
  set_defaults(**defaults) -> None
  parse_args(${PARSING}) -> Namespace
  parse_intermixed_args(${PARSING}) -> Namespace
  parse_known_args(${PARSING}) -> tuple[Namespace, list[str]]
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
getLevelNamesMapping() -> dict[str, int]
captureWarnings(capture: bool) -> None => void $1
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
${each("levelno lineno", "  #: int")}
${each("filename funcName module", "  #: str")}
  created: float
${each("msg args", "  #: Any\n  set #: Any")}
  getMessage() -> str
class Filter identity extensible
  __init__(name: str = ...)
  filter(record: LogRecord) -> Any
class Formatter identity extensible
  __init__(fmt: str = ..., datefmt: str = ..., style: str = ...)
  format(record: LogRecord) -> str
  formatTime(record: LogRecord, datefmt: str = ...) -> str
class Handler identity extensible
  __init__(level=...)
${FILTERING}
  setFormatter(formatter: Formatter) -> None
  formatter: Formatter | None
  set formatter: Formatter | None
  name: str | None
  set name: str
  format(record: LogRecord) -> str
  emit(record: LogRecord) -> None
${each("close flush", "  #() -> None")}
class StreamHandler(Handler)
  stream: TextFile
  set stream: TextFile
  set terminator: str
  __init__(stream: TextFile = ...)
class NullHandler(Handler)
  __init__()
class FileHandler(StreamHandler)
  __init__(filename, mode: str = ..., encoding: str = ..., delay: bool = ...)
  baseFilename: str
LoggerAdapter(logger: Logger, extra=...) -> Logger as adapted
class Logger identity
  name: str
${FILTERING}
  handlers: list[Handler]
  set handlers: list[Handler]
${each("propagate disabled", "  #: bool\n  set #: bool")}
  parent: Logger | None
  getChild(suffix: str) -> Logger
  getEffectiveLevel() -> int
  hasHandlers() -> bool
  isEnabledFor(level: int) -> bool
${each("addHandler removeHandler", "  #(handler: Handler) -> None")}
${LOGGING_CALLS.replace(/^/gm, "  ")}
  log(level: int, message, *args) -> None

module logging.handlers ${NODE_RUNTIME} logging
class RotatingFileHandler(FileHandler)
  __init__(filename, *, mode: str = ..., maxBytes: int = ..., backupCount: int = ..., encoding: str = ..., delay: bool = ...)
  doRollover() -> None

module logging.config ${NODE_RUNTIME} logging
dictConfig(config) -> None

module uuid ${NODE_RUNTIME} uuid
class UUID
  __init__(hex: str)
  hex: str
  int: big
${each("NAMESPACE_DNS NAMESPACE_URL NAMESPACE_OID", "#: UUID")}
${each("uuid3 uuid5", "#(namespace: UUID, name: str) -> UUID")}
uuid4() -> UUID

module hashlib ${NODE_RUNTIME} hashlib
${each("md5 sha1 sha256 sha512", "#(data: bytes = ...) -> Hash")}
class Hash identity
  update(data: bytes) -> None
  hexdigest() -> str
  digest() -> bytes

`;
