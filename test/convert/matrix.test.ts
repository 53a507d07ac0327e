import { AutosarModel } from "autosar-data-ts";
import { bitsOf, readEcucValues, readMatrix } from "autosar-data-ts/convert";
import { expect, test } from "vitest";
import { load } from "./support.js";
import { bus, frame, mapping, named, pdu, ref, signal, system, tag } from "./system.js";

async function read(...elements: string[]) {
  const { model } = await load(system(...elements, pdu("Pdu", 20, mapping("A", 3)), signal("A", 5)), "in.arxml");
  expect(model.problems).toEqual([]);
  const matrix = readMatrix(model);
  expect(matrix.messages).toEqual([]);
  expect(structuredClone(matrix)).toEqual(matrix);
  return matrix.buses;
}

const signals = [{ name: "A", path: "/P/A", pdu: "Pdu", startBit: 3, length: 5 }];

test("LIN, FlexRay and Ethernet give their frames with ids and signals", async () => {
  const cycle = tag("CYCLE-REPETITION", tag("BASE-CYCLE", 1), tag("CYCLE-REPETITION", "CYCLE-REPETITION-4"));
  const slot = tag(
    "ABSOLUTELY-SCHEDULED-TIMINGS/FLEXRAY-ABSOLUTELY-SCHEDULED-TIMING",
    tag("COMMUNICATION-CYCLE", cycle),
    tag("SLOT-ID", 12),
  );
  const socket = named(
    "SO-CON-I-PDU-IDENTIFIER",
    "Id",
    tag("HEADER-ID", 99) + ref("PDU-TRIGGERING-REF", "PDU-TRIGGERING", "Net/C/PduT"),
  );
  const buses = await read(
    bus(
      "Seat",
      named("LIN-FRAME-TRIGGERING", "T", ref("FRAME-REF", "LIN-UNCONDITIONAL-FRAME", "L") + tag("IDENTIFIER", 33)),
      [],
      "LIN",
    ),
    bus(
      "Chassis",
      named("FLEXRAY-FRAME-TRIGGERING", "T", ref("FRAME-REF", "FLEXRAY-FRAME", "X") + slot),
      [],
      "FLEXRAY",
    ),
    bus("Net", "", ["Pdu"], "ETHERNET"),
    frame("L", 2, { Pdu: 0 }, "LIN-UNCONDITIONAL-FRAME"),
    frame("X", 32, { Pdu: 0 }, "FLEXRAY-FRAME"),
    named("SOCKET-CONNECTION-IPDU-IDENTIFIER-SET", "Ids", tag("I-PDU-IDENTIFIERS", socket)),
  );
  expect(buses).toMatchObject([
    { protocol: "LIN", path: "/P/Seat", frames: [{ path: "/P/L", triggeringPath: "/P/Seat/C/T", id: 33, signals }] },
    { protocol: "FlexRay", frames: [{ id: 12, baseCycle: 1, cycleRepetition: 4, isFd: false, signals }] },
    { protocol: "Ethernet", frames: [{ name: "Pdu", id: 99, length: 20, signals }] },
  ]);
});

test("J1939 has the groups of the transport protocol, and addresses", async () => {
  const connector = named("CAN-COMMUNICATION-CONNECTOR", "Link");
  const node =
    ref("CONNECTOR-REF", "CAN-COMMUNICATION-CONNECTOR", "Engine/Link") +
    ref("TP-ADDRESS-REF", "TP-ADDRESS", "Tp/Address");
  const group = tag(
    "TP-PGS/J-1939-TP-PG",
    tag("PGN", 0xfee3),
    tag("SDU-REFS", ref("SDU-REF", "I-SIGNAL-I-PDU", "Pdu")),
  );
  const cluster = ref("COMMUNICATION-CLUSTER-REF", "J-1939-CLUSTER", "Truck");
  const transport = [
    tag("TP-ADDRESSS", named("TP-ADDRESS", "Address", tag("TP-ADDRESS", 3))),
    tag("TP-CONNECTIONS/J-1939-TP-CONNECTION", group, ref("TRANSMITTER-REF", "J-1939-TP-NODE", "Tp/Node")),
    tag("TP-NODES", named("J-1939-TP-NODE", "Node", node)),
  ];
  const member = named(
    "J-1939-NM-NODE",
    "Node",
    ref("CONTROLLER-REF", "CAN-COMMUNICATION-CONTROLLER", "Engine/Chip") + tag("NM-NODE-ID", 3),
  );
  const buses = await read(
    bus("Truck", "", [], "J-1939"),
    named(
      "ECU-INSTANCE",
      "Engine",
      tag("COMM-CONTROLLERS", named("CAN-COMMUNICATION-CONTROLLER", "Chip")) + tag("CONNECTORS", connector),
    ),
    named("J-1939-TP-CONFIG", "Tp", cluster + transport.join("")),
    named("NM-CONFIG", "Nm", tag("NM-CLUSTERS", named("J-1939-NM-CLUSTER", "All", cluster + tag("NM-NODES", member)))),
  );
  expect(buses).toMatchObject([
    {
      protocol: "J1939",
      ecus: [{ name: "Engine", address: 3 }],
      frames: [{ id: 0x18fee303, pgn: 0xfee3, length: 20, senders: ["Engine"], signals }],
    },
  ]);
});

test("bitsOf goes from the least significant bit to the most", () => {
  expect(bitsOf({ startBit: 6, length: 3, byteOrder: "little-endian" })).toEqual([6, 7, 8]);
  expect(bitsOf({ startBit: 1, length: 4, byteOrder: "big-endian" })).toEqual([14, 15, 0, 1]);
});

test("a model with no file has no buses and no modules", () => {
  expect([readMatrix(new AutosarModel()).buses, readEcucValues(new AutosarModel())]).toEqual([[], []]);
});
