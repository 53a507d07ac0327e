import type { Bus } from "./types.js";

/** Below these no bus runs in bit/s, and from these on none does in kbit/s. */
const LEAST_BAUDRATES: Readonly<Record<Bus["protocol"], number>> = {
  CAN: 5000,
  J1939: 5000,
  LIN: 1000,
  FlexRay: 1_000_000,
  Ethernet: 10_000_000,
};

/** In bit/s. The standard has `SPEED` in kbit/s, but real files have both units, there and in `BS_` of a DBC file. */
export function baudrateOf(speed: number, protocol: Bus["protocol"]): number {
  return Math.round(speed < LEAST_BAUDRATES[protocol] ? 1000 * speed : speed);
}
