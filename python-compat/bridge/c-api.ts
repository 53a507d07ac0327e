// The part of CPython's C API that the bridge uses, as Pyodide exports it.
import type { PyodideAPI } from "pyodide";

const FUNCTIONS = [
  "malloc",
  "free",
  "Py_DecRef",
  "Py_IncRef",
  "Py_RunMain",
  "PyBool_FromLong",
  "PyBytes_AsString",
  "PyBytes_FromStringAndSize",
  "PyBytes_Size",
  "PyCFunction_NewEx",
  "PyErr_Clear",
  "PyErr_GetRaisedException",
  "PyErr_NoMemory",
  "PyErr_SetObject",
  "PyErr_SetRaisedException",
  "PyFloat_AsDouble",
  "PyFloat_FromDouble",
  "PyImport_AddModule",
  "PyImport_ImportModule",
  "PyList_Append",
  "PyLong_AsDouble",
  "PyLong_AsLong",
  "PyLong_FromDouble",
  "PyLong_FromLong",
  "PyLong_FromUnicodeObject",
  "PyObject_CallObject",
  "PyObject_GetAttrString",
  "PyObject_SetAttrString",
  "PyObject_Str",
  "PyTuple_GetItem",
  "PyTuple_New",
  "PyTuple_SetItem",
  "PyTuple_Size",
  "PyType_GenericAlloc",
  "PyUnicode_AsUTF8AndSize",
  "PyUnicode_FromStringAndSize",
] as const;

const OBJECTS = [
  "_Py_NoneStruct",
  "_Py_TrueStruct",
  "PyBool_Type",
  "PyBytes_Type",
  "PyExc_RuntimeError",
  "PyFloat_Type",
  "PyLong_Type",
  "PyTuple_Type",
  "PyUnicode_Type",
] as const;

/** Functions, which take and give addresses as numbers, and the addresses of objects. */
export type CApi = Record<(typeof FUNCTIONS)[number], (...args: number[]) => number> &
  Record<(typeof OBJECTS)[number], number>;

export interface Runtime {
  HEAPU8: Uint8Array;
  HEAPU32: Uint32Array;
  addFunction(target: (...args: number[]) => number, signature: string): number;
  stringToNewUTF8(text: string): number;
}

export function runtimeOf(pyodide: PyodideAPI): Runtime {
  return (pyodide as unknown as { _module: Runtime })._module;
}

/** A copy, since the runtime has too many properties for a look-up to be fast. */
export function cApiOf(runtime: Runtime): CApi {
  return Object.fromEntries([
    ...FUNCTIONS.map((name) => [name, Reflect.get(runtime, `_${name}`)]),
    ...OBJECTS.map((name) => [name, Number(Reflect.get(runtime, `_${name}`))]),
  ]);
}
