import { effect, signal } from "@preact/signals";
import type { ConversionRequest } from "../../worker/converting.js";
import type { NamedBlob } from "../../worker/protocol.js";
import { Checkbox, type Option, Section, Select } from "../parts/controls.js";
import { Downloads } from "../parts/downloads.js";
import { Messages } from "../parts/messages.js";
import { Paged } from "../parts/paged.js";
import { useModel } from "../parts/query.js";
import type { Connection } from "../state/connection.js";
import { download } from "../state/files.js";
import { inTurn, project, recipe } from "../state/project.js";
import { runJob, showFailure } from "../state/status.js";

type Settings = Omit<ConversionRequest, "stem">;

const settings = signal<Settings>({ format: "arxml" });
const result = signal<{ readonly files: readonly NamedBlob[]; readonly connection: Connection } | undefined>(undefined);

function change(changed: Partial<Settings>): void {
  settings.value = { ...settings.peek(), ...changed };
  result.peek()?.connection.end();
  result.value = undefined;
}

effect(() => {
  if (project.value) change({ bus: undefined, each: false, dbcEncoding: undefined });
});

async function convert(): Promise<void> {
  change({});
  const source = await inTurn(recipe);
  const request = { ...settings.value, stem: project.value?.stem ?? "model" };
  const [{ files, download: packed }, connection] = await runJob("Converting", (api) => api.convert(source, request));
  result.value = { files, connection };
  if (packed) download(packed);
}

function Choice({
  name,
  label,
  options,
}: {
  name: "release" | "layout" | "bus" | "table" | "dbcEncoding";
  label: string;
  options: readonly Option[];
}) {
  const choose = (value: string): void => change({ [name]: value || undefined });
  return <Select label={label} value={settings.value[name] ?? ""} options={options} onChoose={choose} />;
}

function Switch({ name, label }: { name: "sort" | "dropIncompatible" | "allSignals" | "each"; label: string }) {
  return <Checkbox label={label} isChecked={settings.value[name]} onToggle={(isOn) => change({ [name]: isOn })} />;
}

function ReleaseChoice() {
  const releases = useModel((api) => api.releases())?.map(({ name, label }) => [name, label] as const) ?? [];
  return <Choice name="release" label="Release" options={[["", "As the files have it"], ...releases.reverse()]} />;
}

function BusChoice() {
  const buses = useModel((api) => api.buses())?.map(({ path, label }) => [path, label] as const) ?? [];
  return <Choice name="bus" label="Bus" options={[["", "All"], ...buses]} />;
}

const ENCODINGS: readonly Option[] = [
  ["", "Western (Windows-1252)"],
  ["utf-8", "Unicode (UTF-8)"],
  ["windows-1250", "Central European (Windows-1250)"],
  ["windows-1251", "Cyrillic (Windows-1251)"],
  ["gbk", "Simplified Chinese (GBK)"],
  ["big5", "Traditional Chinese (Big5)"],
  ["shift_jis", "Japanese (Shift JIS)"],
  ["euc-kr", "Korean (EUC-KR)"],
];

const CONTROLS = {
  release: <ReleaseChoice />,
  layout: (
    <Choice
      name="layout"
      label="Layout"
      options={[
        ["", "Preserve"],
        ["canonical", "Canonical"],
      ]}
    />
  ),
  bus: <BusChoice />,
  table: (
    <Choice
      name="table"
      label="Table"
      options={[
        ["", "All"],
        ["signals", "Signals"],
        ["parameters", "Parameters"],
      ]}
    />
  ),
  dbcEncoding: <Choice name="dbcEncoding" label="DBC encoding" options={ENCODINGS} />,
  dropIncompatible: <Switch name="dropIncompatible" label="Drop incompatible content" />,
  sort: <Switch name="sort" label="Sort the elements" />,
  allSignals: <Switch name="allSignals" label="Keep misplaced signals" />,
};

export function Convert() {
  const formats = useModel((api) => api.formats()) ?? [];
  const { format } = settings.value;
  const heeded = new Set<string>(formats.find(({ name }) => name === format)?.options);
  if (project.value?.sources.some(({ name }) => /\.dbc$/i.test(name))) heeded.add("dbcEncoding");
  const submit = (event: Event): void => {
    event.preventDefault();
    convert().catch(showFailure);
  };
  return (
    <div class="pane">
      <header class="title">
        <h1>Convert</h1>
      </header>
      <p class="description">
        Downloads the open model, with your edits, in another format or release. The model stays as it is.
      </p>
      <form class="card narrow" onSubmit={submit}>
        <Select
          label="Format"
          value={format}
          options={formats.map(({ name }) => [name, name.toUpperCase()] as const)}
          onChoose={(name) => change({ format: name })}
        />
        {Object.entries(CONTROLS).map(([name, control]) => heeded.has(name) && control)}
        {(project.value?.sources.length ?? 0) > 1 && (
          <Switch name="each" label="Each file alone, instead of merging them" />
        )}
        <div class="row">
          <button type="submit" class="primary">
            Convert
          </button>
        </div>
      </form>
      {result.value && (
        <Section title="Result">
          {result.value.files.length === 0 && (
            <p role="alert" class="failure">
              Nothing could be converted.
            </p>
          )}
          <Downloads files={result.value.files} />
          <Paged noun="messages" from={result.value.connection} load={(api, range) => api.conversionMessages(range)}>
            {({ rows }) => <Messages rows={rows} />}
          </Paged>
        </Section>
      )}
    </div>
  );
}
