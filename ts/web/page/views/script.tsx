import { useLayoutEffect, useRef } from "preact/hooks";
import { sizeFault } from "../../../support/size-limits.js";
import type { Picked } from "../../worker/protocol.js";
import { FileChooser } from "../parts/controls.js";
import { Downloads } from "../parts/downloads.js";
import { Icon } from "../parts/icon.js";
import { args, code, isRunning, printed, run, status, stop, written } from "../state/script.js";
import { showFailure } from "../state/status.js";
import { TypeScriptPort } from "./port.js";

function loadScript([file]: readonly Picked[]): void {
  const show = (text: string): void => {
    code.value = text;
  };
  if (!(file?.content instanceof Blob)) return;
  const fault = sizeFault("python", file.content.size);
  if (fault) showFailure(new Error(`${file.name}: ${fault}`));
  else file.content.text().then(show, showFailure);
}

function onKeyDown(event: KeyboardEvent & { readonly currentTarget: HTMLTextAreaElement }): void {
  if (event.key !== "Enter" || event.isComposing) return;
  event.preventDefault();
  if (event.ctrlKey || event.metaKey) return void run();
  const { value, selectionStart } = event.currentTarget;
  const line = value.slice(0, selectionStart).split("\n").at(-1) ?? "";
  // Unlike setting the value, this keeps the field's own undo history.
  document.execCommand("insertText", false, `\n${/^\s*/.exec(line)?.[0]}`);
}

function Output() {
  const box = useRef<HTMLPreElement>(null);
  useLayoutEffect(() => box.current?.scrollTo(0, box.current.scrollHeight), [printed.value]);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it.
    <pre ref={box} role="log" aria-label="Output" class="card code" tabIndex={0}>
      {printed.value.map(({ text, isError }, index) => (
        <span key={index} class={isError ? "failure" : undefined}>
          {text}
        </span>
      ))}
    </pre>
  );
}

export function Script() {
  return (
    <div class="pane script">
      <header class="title">
        <h1>Script</h1>
        <button type="button" class="primary" title="Run (Ctrl+Enter)" disabled={isRunning.value} onClick={run}>
          <Icon name="run" />
          Run
        </button>
        <button type="button" disabled={!isRunning.value} onClick={stop}>
          <Icon name="stop" />
          Stop
        </button>
        <span role="status" class="muted">
          {status}
        </span>
        <input
          type="text"
          class="push"
          aria-label="Arguments"
          placeholder="Arguments"
          value={args.value}
          onInput={({ currentTarget }) => {
            args.value = currentTarget.value;
          }}
        />
      </header>
      <div class="pair">
        <div class="column">
          <div class="section-head">
            <h2>
              <label for="python">Python script</label>
            </h2>
            <FileChooser label="Load .py file" onChoose={loadScript} />
          </div>
          <textarea
            id="python"
            class="card code"
            spellcheck={false}
            autocapitalize="off"
            wrap="off"
            value={code.value}
            onInput={({ currentTarget }) => {
              code.value = currentTarget.value;
            }}
            onKeyDown={onKeyDown}
          />
        </div>
        <TypeScriptPort script={code.value} />
      </div>
      <div class="column output">
        <div class="section-head">
          <h2>Output</h2>
          <Downloads files={written.value} />
        </div>
        <Output />
      </div>
    </div>
  );
}
