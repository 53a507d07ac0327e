import { readFileSync } from "node:fs";
import { machine } from "node:os";
import { generateIoc, generateRte } from "autosar-data-ts/generate";
import { describe, expect, test } from "vitest";
import { input } from "../support/files.js";
import { arrayType, component, container, modelOf, named, structType, tag, valueType } from "./arxml.js";
import { build, load, messagesOf, program, textsOf } from "./support.js";

const datum = (name: string, type: string, index?: number, initial?: string) =>
  container("OsIocDataProperties", name, {
    OsIocDataTypeRef: type,
    OsIocDataPropertyIndex: index,
    OsIocInitValue: initial,
  });
const sender = (id?: number, name = `S${id}`) =>
  container("OsIocSenderProperties", name, { OsIocSenderId: id, OsIocSendingOsApplicationRef: "Os/Front" });
const receiver = (id?: number, callback?: string) =>
  container("OsIocReceiverProperties", `R${id}`, {
    OsIocReceiverId: id,
    OsIocReceiverPullCB: callback,
    OsIocReceivingOsApplicationRef: "Os/Rear",
  });
const channel = (name: string, length: number | undefined, ...content: string[]) =>
  container("OsIocCommunication", name, { OsIocBufferLength: length }, ...content);

const configuration = (...channels: string[]) =>
  load(
    modelOf(
      valueType("uint8", 8),
      valueType("uint32", 32),
      arrayType("Triple", "uint8", 3),
      arrayType("Text", "uint8", 8, "VARIABLE-SIZE"),
      structType("Frame", { id: "uint32", bytes: "Triple" }),
      component("Swc", []),
      named(
        "ECUC-MODULE-CONFIGURATION-VALUES",
        "Os",
        tag(
          "CONTAINERS",
          container("OsApplication", "Front", {}),
          container("OsApplication", "Rear", {}),
          container("OsIoc", "Ioc", {}, ...channels),
        ),
      ),
    ),
  );

const model = configuration(
  channel("One", 3, datum("D", "uint32"), sender(4), receiver()),
  channel(
    "Many",
    4,
    datum("A", "Frame", 2),
    datum("B", "Triple", 1),
    datum("C", "uint32", 0),
    sender(0),
    sender(1),
    receiver(),
  ),
  channel("Text", 2, datum("D", "Text"), sender(), receiver()),
  channel("Level", undefined, datum("D", "uint32", 0, "0x2AU"), sender(), receiver()),
  channel(
    "Shared",
    undefined,
    datum("A", "uint32", 0, "7"),
    datum("B", "Frame", 1, "{7, {7, 7, 7}}"),
    sender(0),
    sender(1),
    receiver(0),
    receiver(1),
  ),
  channel("Fan", 2, datum("D", "uint32"), sender(0), sender(1), receiver(0, "OnFan"), receiver(1)),
);
const code = generateIoc(model);
const files = { ...textsOf(code), "test.c": program("ioc.c"), "check.h": program("check.h") };

/** Builds and runs the program under ThreadSanitizer. */
function sanitized(more: Record<string, string>, ...flags: string[]) {
  const { gcc, attempt } = build({ ...files, ...more });
  gcc("-fsanitize=thread", "-pthread", "-g", ...flags, "test.c", "Ioc.c", "-o", "test");
  const result = attempt("./test");
  // Older sanitizers cannot start under the address randomisation of newer kernels.
  const cannotStart = result.status === null || result.output.includes("unexpected memory mapping");
  return cannotStart ? attempt("setarch", machine(), "-R", "./test") : result;
}

test("queues, groups, lengths and last values work between threads, with no data race", () => {
  expect(code.messages).toEqual([]);
  expect(sanitized({})).toEqual({ status: 0, output: "" });
});

test("a target's own lock takes the place of ours", () => {
  const lock = `#include <pthread.h>
static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
#define IOC_LOCK(channel) pthread_mutex_lock(&mutex)
#define IOC_UNLOCK(channel) pthread_mutex_unlock(&mutex)
`;
  expect(sanitized({ "lock.h": lock }, '-DIOC_LOCK_HEADER="lock.h"')).toEqual({ status: 0, output: "" });
});

test("with locks that do nothing, the same program fails", () => {
  const { status, output } = sanitized({}, "-DIOC_LOCK(channel)=", "-DIOC_UNLOCK(channel)=");
  expect(output).toMatch(/data race|test\.c:\d+: /);
  expect(status).not.toBe(0);
});

test.each(["Ioc.h", "Ioc.c"])("each function of %s stands in its application's section", (name) => {
  const sections = [
    ...(textsOf(code)[name] ?? "").matchAll(
      /#define (\w+)_START_SEC_CODE\n#include "Os_MemMap.h"\n\w+ (Ioc\w+)[^#]*(?:#define Ioc.*\n)?#define \1_STOP_SEC_CODE\n#include "Os_MemMap.h"/g,
    ),
  ];
  expect(sections).toHaveLength(22);
  for (const [, section, api = ""] of sections)
    expect(section).toBe(api === "IocInit" ? "OS" : /^Ioc(Send|Write)/.test(api) ? "OS_Front" : "OS_Rear");
});

test("Ioc.h compiles as C++, and beside the RTE's types", () => {
  build({
    ...textsOf(code),
    ...textsOf(generateRte(model)),
    "both.c": '#include "Rte_Swc.h"\n#include "Ioc.h"\n',
  }).compileAll();
});

test("an unsound communication is reported, and the others are written", () => {
  const faulty = generateIoc(
    configuration(
      channel("Lost", 1, datum("D", "Nowhere"), sender(), receiver()),
      channel("Deaf", 1, datum("D", "uint8"), sender()),
      channel("Odd", undefined, datum("D", "uint8", 0, "1; int x"), sender(0), sender(0, "T"), receiver()),
    ),
  );
  expect(messagesOf(faulty)).toEqual([
    "/P/Os/Ioc/Deaf: it has no receiver, so the communication Deaf is left out",
    "/P/Os/Ioc/Lost/D: its type /P/Nowhere does not exist, so the communication Lost is left out",
    "/P/Os/Ioc/Odd/D: its init value 1; int x is no constant, so it starts as zero",
    "/P/Os/Ioc/Odd/T: it has no OsIocSenderId of its own, so it gets the id 1",
  ]);
  expect(textsOf(faulty)["Ioc.h"]).toContain("IocWrite_Odd_1(uint8 data)");
  build(textsOf(faulty)).compileAll();
});

describe("the older layout", () => {
  const older = (name: string, type: string, semantics: string, values = {}) =>
    container(
      "OsIocCommunication",
      name,
      { OsIocDataTypeRef: type },
      container("OsIocCommunicationSemantics", "Semantics", {}, container(semantics, "Choice", values)),
      sender(),
      receiver(),
    );

  test("has the type on the communication", () => {
    const found = generateIoc(load(readFileSync(input("generate/ioc-type-on-communication.arxml"), "utf8")));
    expect(found.messages).toEqual([]);
    expect(textsOf(found)["Ioc.h"]).toMatch(/IocWrite_Level\(uint8 data\).*IocRead_Level\(uint8 \*data\)/s);
  });

  test("has the queue's length and the init value in its semantics", () => {
    const found = generateIoc(
      configuration(
        older("Level", "uint8", "OsIocLastIsBestCommunication", { OsIocInitValue: "9" }),
        older("Jobs", "uint32", "OsIocQueuedCommunication", { OsIocBufferLength: 2 }),
        older("Endless", "uint32", "OsIocQueuedCommunication"),
      ),
    );
    expect(messagesOf(found)).toEqual([expect.stringMatching(/no OsIocBufferLength, so .* Endless is left out/)]);
    const main = `#include "Ioc.h"
int main(void) {
  uint8 level = 0;
  IocRead_Level(&level);
  return level != 9 || IocSend_Jobs(1) != IOC_E_OK || IocSend_Jobs(2) != IOC_E_OK || IocSend_Jobs(3) != IOC_E_LIMIT;
}
`;
    const { gcc, succeed } = build({ ...textsOf(found), "main.c": main });
    gcc("main.c", "Ioc.c", "-o", "main");
    succeed("./main");
  });
});

test("a type may be given by its name", () => {
  const by = (type: string) =>
    channel(`Of${type}`, 1, container("OsIocDataProperties", "D", { OsIocDataType: type }), sender(), receiver());
  const found = generateIoc(configuration(by("sint16"), by("Frame"), by("Lost")));
  expect(textsOf(found)["Ioc.h"]).toMatch(/IocSend_OfFrame\(const Frame \*data\).*IocSend_Ofsint16\(sint16 data\)/s);
  expect(messagesOf(found)).toEqual([expect.stringMatching(/its type Lost .* OfLost is left out/)]);
});

test("with every communication left out, there is no file", () => {
  expect(generateIoc(configuration(channel("Lost", 1, datum("D", "Nowhere"), sender(), receiver())))).toMatchObject({
    files: [],
    messages: [
      { severity: "warning" },
      { severity: "error", message: expect.stringContaining("Nothing was generated") },
    ],
  });
});
