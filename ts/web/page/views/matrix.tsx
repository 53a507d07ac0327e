import { effect, signal } from "@preact/signals";
import { counted } from "../../../support/remark.js";
import { Filter, Section, Select, Table } from "../parts/controls.js";
import { Messages } from "../parts/messages.js";
import { Paged } from "../parts/paged.js";
import { useModel } from "../parts/query.js";
import { project } from "../state/project.js";
import { FrameDetails } from "./frame.js";

const START = { bus: undefined as number | undefined, frame: 0, filter: "" };
const chosen = signal(START);
effect(() => {
  if (project.value) chosen.value = START;
});

function choose(change: Partial<typeof START>): void {
  chosen.value = { ...chosen.value, ...change };
}

function Frames({ bus }: { readonly bus: number }) {
  const { frame: selected, filter } = chosen.value;
  return (
    <div class="scroller">
      <Paged
        noun="frames"
        size={50}
        of={[bus, filter]}
        load={(api, range) => api.frames(bus, filter, range)}
        empty="No frames"
      >
        {({ rows }) => (
          <Table label="Frames" columns={["ID", "Frame", "Bytes", "Sender"]}>
            {rows.map(({ index, hexId, name, length, senders }) => (
              <tr
                key={index}
                class={index === selected ? "jump selected" : "jump"}
                onClick={() => choose({ frame: index })}
              >
                <td class="number">{hexId}</td>
                <td>
                  <button type="button" class="plain" aria-pressed={index === selected}>
                    {name}
                  </button>
                </td>
                <td class="number">{length}</td>
                <td class="muted">{senders.join(", ")}</td>
              </tr>
            ))}
          </Table>
        )}
      </Paged>
    </div>
  );
}

export function Matrix() {
  const buses = useModel((api) => api.buses());
  if (buses === undefined) return <p class="empty alone">Reading the communication matrix…</p>;
  const index =
    chosen.value.bus ??
    Math.max(
      0,
      buses.findIndex(({ frameCount }) => frameCount > 0),
    );
  const bus = buses[index] ?? buses[0];
  if (bus === undefined) {
    return (
      <p class="empty alone">
        The open files describe no bus. A system description, an ECU extract or a DBC file does.
      </p>
    );
  }
  const speed = bus.baudrate ? [`${bus.baudrate / 1000} kbit/s`] : [];
  return (
    <div class="split">
      <aside class="sidebar wide" aria-label="Buses and frames">
        <Select
          label="Bus"
          value={String(index)}
          options={buses.map(({ label }, at) => [String(at), label] as const)}
          onChoose={(value) => choose({ bus: Number(value), frame: 0 })}
        />
        <p class="muted">
          {[bus.protocol, ...speed, counted(bus.frameCount, "frame"), counted(bus.ecuCount, "ECU")].join(" · ")}
        </p>
        <Filter
          label="Filter by frame, ID, ECU or signal"
          value={chosen.value.filter}
          onType={(filter) => choose({ filter })}
        />
        <Frames bus={buses.indexOf(bus)} />
      </aside>
      <section key={`${index} ${chosen.value.frame}`} class="pane" aria-label="Frame">
        <FrameDetails bus={buses.indexOf(bus)} index={chosen.value.frame} />
        <Paged noun="warnings" size={10} load={(api, range) => api.matrixWarnings(range)}>
          {({ rows }) => (
            <Section title="Warnings for all buses">
              <Messages rows={rows} />
            </Section>
          )}
        </Paged>
      </section>
    </div>
  );
}
