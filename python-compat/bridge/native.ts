// Calls between Python and JavaScript through CPython's C API. One costs a fifth of a call through Pyodide's proxies.
import type { PyodideAPI } from "pyodide";
import { type CApi, cApiOf, type Runtime, runtimeOf } from "./c-api.js";

/** A number that Python must see as a float even if it is whole. */
export class Float {
  constructor(readonly value: number) {}
}

/** What crosses by value. An array is a tuple, and a function a built-in function that is never freed. */
export type Plain =
  undefined | boolean | number | bigint | string | Float | Uint8Array | NativeFunction | readonly Plain[];
export type NativeFunction = (...args: never[]) => Plain;

/** A Python exception on its way through JavaScript. It is raised again when it reaches Python. */
export class RaisedInPython extends Error {
  constructor(
    readonly address: number,
    message: string,
  ) {
    super(message);
  }
}

/** Where `ob_type` is in any object and `tp_name` in a type, in words. */
const TYPE_WORD = 1;
const NAME_WORD = 3;
const METH_FASTCALL = 0x80;
const SHORT_TEXT = 128;
const SHORT_NAME = 12;

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export class Native {
  readonly c: CApi;
  readonly #functions: NativeFunction[] = [];
  readonly #methodDefinition: number;
  readonly #scratch: number;
  readonly #runtime: Runtime;
  #failure: Error | undefined;
  #bytes: Uint8Array = new Uint8Array();
  #words: Uint32Array = new Uint32Array();

  constructor(pyodide: PyodideAPI) {
    this.#runtime = runtimeOf(pyodide);
    const c = cApiOf(this.#runtime);
    this.c = c;
    this.#scratch = c.malloc(SHORT_TEXT) >>> 0;
    const entry = this.#runtime.addFunction((self, args, count) => this.#enter(self, args, count), "iiii");
    const definition = [this.#runtime.stringToNewUTF8("autosar_data"), entry, METH_FASTCALL, 0];
    this.#methodDefinition = c.malloc(4 * definition.length) >>> 0;
    this.words.set(definition, this.#methodDefinition >>> 2);
  }

  /** Python's memory. Any call into Python may replace it, which empties the old view. */
  get words(): Uint32Array {
    if (this.#words.length === 0) this.#words = this.#runtime.HEAPU32;
    return this.#words;
  }

  get #memory(): Uint8Array {
    if (this.#bytes.length === 0) this.#bytes = this.#runtime.HEAPU8;
    return this.#bytes;
  }

  /** Sets attributes of a module, which is made if there is none. */
  define(module: string, members: Record<string, Plain>): void {
    const c = this.c;
    const target = this.checked(c.PyImport_AddModule(this.#runtime.stringToNewUTF8(module)));
    for (const [name, value] of Object.entries(members)) {
      c.PyObject_SetAttrString(target, this.#runtime.stringToNewUTF8(name), this.#write(value));
    }
  }

  /** A Python function, whose module is imported at the first call. */
  import(module: string, name: string): (...args: Plain[]) => Plain {
    const c = this.c;
    let target: number | undefined;
    return (...args) => {
      if (this.#failure !== undefined) throw this.#failure;
      target ??= this.checked(
        c.PyObject_GetAttrString(
          this.checked(c.PyImport_ImportModule(this.#runtime.stringToNewUTF8(module))),
          this.#runtime.stringToNewUTF8(name),
        ),
      );
      const callable = target;
      const result = this.#using(this.#write(args), (tuple) => this.checked(this.#call(callable, tuple)));
      return this.#using(result, (object) => this.#read(object));
    };
  }

  /** The address of a Python value that is never freed. */
  keep(value: Plain): number {
    return this.#write(value) >>> 0;
  }

  /** Does what the command line asks for, as `python` does, and ends the interpreter. Returns the exit code. */
  runMain(): number {
    return this.c.Py_RunMain();
  }

  /** Sets the name by which the interpreter's own messages call a class. Only C extensions can do so otherwise. */
  setMessageName(type: number, name: string): void {
    const text = this.#runtime.stringToNewUTF8(name);
    this.words[(type >>> 2) + NAME_WORD] = text;
  }

  /** What is thrown through the interpreter, such as a full stack, leaves it half way through its work for good. */
  #call(callable: number, args: number): number {
    try {
      return this.c.PyObject_CallObject(callable, args);
    } catch (cause) {
      const reason = (cause as Error).message;
      this.#failure ??= new Error(`Python has stopped: ${reason}. Start another interpreter`, { cause });
      throw this.#failure;
    }
  }

  /** False once the interpreter has crashed or exited. */
  get isRunning(): boolean {
    return this.#failure === undefined;
  }

  #enter(self: number, args: number, count: number): number {
    try {
      const values: Plain[] = [];
      for (let at = 0; at < count; at++) values.push(this.#read(this.words[(args >>> 2) + at] as number));
      return this.#write((this.#functions[this.c.PyLong_AsLong(self)] as NativeFunction)(...(values as never[])));
    } catch (error) {
      const c = this.c;
      if (error instanceof RaisedInPython) c.PyErr_SetRaisedException(error.address);
      else {
        const type = this.words[c.PyExc_RuntimeError >>> 2] as number;
        this.#using(this.#write(String(error)), (message) => c.PyErr_SetObject(type, message));
      }
      return 0;
    }
  }

  #using<Result>(object: number, work: (object: number) => Result): Result {
    try {
      return work(object);
    } finally {
      this.c.Py_DecRef(object);
    }
  }

  /** The result of a C function that returns null after an exception. */
  checked(address: number): number {
    if (address !== 0) return address >>> 0;
    const exception = this.c.PyErr_GetRaisedException();
    throw new RaisedInPython(exception, this.#str(exception));
  }

  #str(object: number): string {
    return this.#using(this.checked(this.c.PyObject_Str(object)), (text) => this.#readText(text));
  }

  #read(object: number): Plain {
    const c = this.c;
    const type = this.words[(object >>> 2) + TYPE_WORD];
    if (type === this.c.PyLong_Type) return this.#readInteger(object);
    if (type === this.c.PyUnicode_Type) return this.#readText(object);
    if (object === this.c._Py_NoneStruct) return undefined;
    if (type === c.PyBool_Type) return object === c._Py_TrueStruct;
    if (type === c.PyFloat_Type) return c.PyFloat_AsDouble(object);
    if (type === c.PyTuple_Type) {
      const items: Plain[] = [];
      const length = c.PyTuple_Size(object);
      for (let at = 0; at < length; at++) items.push(this.#read(c.PyTuple_GetItem(object, at) >>> 0));
      return items;
    }
    if (type !== c.PyBytes_Type) throw new TypeError(`${this.#str(object)} cannot be passed by value`);
    const start = c.PyBytes_AsString(object) >>> 0;
    return this.#memory.slice(start, start + c.PyBytes_Size(object));
  }

  #readInteger(object: number): number | bigint {
    const value = this.c.PyLong_AsDouble(object);
    if (value !== -1 && Number.isSafeInteger(value)) return value;
    // -1 may stand for an overflow.
    this.c.PyErr_Clear();
    const exact = BigInt(this.#str(object));
    return exact === -1n ? -1 : exact;
  }

  #readText(object: number): string {
    const start = this.checked(this.c.PyUnicode_AsUTF8AndSize(object, this.#scratch));
    const end = start + (this.words[this.#scratch >>> 2] as number);
    const bytes = this.#memory;
    // Names are short, and the decoder is slow to start.
    let text = "";
    for (let at = start; at < end; at++) {
      const code = bytes[at] as number;
      if (code > 0x7f || end - start > SHORT_NAME) return decoder.decode(bytes.subarray(start, end));
      text += String.fromCharCode(code);
    }
    return text;
  }

  /** Returns a new reference. */
  #write(value: Plain): number {
    const c = this.c;
    if (value === undefined) return this.c._Py_NoneStruct;
    if (typeof value === "string") return this.#writeText(value);
    if (typeof value === "number") {
      if ((value | 0) === value) return this.c.PyLong_FromLong(value);
      return Number.isSafeInteger(value) ? c.PyLong_FromDouble(value) : c.PyFloat_FromDouble(value);
    }
    if (typeof value === "boolean") return c.PyBool_FromLong(Number(value));
    if (typeof value === "bigint")
      return this.#using(this.#writeText(String(value)), (text) => this.checked(c.PyLong_FromUnicodeObject(text, 10)));
    if (typeof value === "function") {
      const index = c.PyLong_FromLong(this.#functions.push(value) - 1);
      return this.#using(index, (self) => c.PyCFunction_NewEx(this.#methodDefinition, self, 0));
    }
    if (value instanceof Float) return c.PyFloat_FromDouble(value.value);
    if (value instanceof Uint8Array) return this.#writeCopy(value, c.PyBytes_FromStringAndSize);
    const tuple = this.checked(c.PyTuple_New(value.length));
    for (let at = 0; at < value.length; at++) c.PyTuple_SetItem(tuple, at, this.#write(value[at]));
    return tuple;
  }

  #writeText(text: string): number {
    const bytes = this.#memory;
    let length = 0;
    if (text.length <= SHORT_TEXT) {
      for (; length < text.length && text.charCodeAt(length) < 0x80; length++) {
        bytes[this.#scratch + length] = text.charCodeAt(length);
      }
    }
    if (length < text.length) return this.#writeCopy(encoder.encode(text), this.c.PyUnicode_FromStringAndSize);
    return this.checked(this.c.PyUnicode_FromStringAndSize(this.#scratch, length));
  }

  #writeCopy(bytes: Uint8Array, make: (start: number, length: number) => number): number {
    const c = this.c;
    const start = this.checked(c.malloc(bytes.length + 1) || c.PyErr_NoMemory());
    this.#memory.set(bytes, start);
    const object = make(start, bytes.length);
    c.free(start);
    return this.checked(object);
  }
}
