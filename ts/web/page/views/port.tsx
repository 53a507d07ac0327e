import { useEffect, useState } from "preact/hooks";
import type { Port } from "../../worker/porting.js";
import { Icon } from "../parts/icon.js";
import { Connection } from "../state/connection.js";
import { download } from "../state/files.js";
import { messageOf } from "../state/status.js";

const TYPING_PAUSE_MS = 300;
const MOST_PROBLEMS_SHOWN = 3;

/** Its own worker, since the others may be busy with the model or a script. */
let translator: Connection | undefined;

export function TypeScriptPort({ script }: { readonly script: string }) {
  const [port, setPort] = useState<Port>();
  useEffect(() => {
    // The worker may finish an earlier script's port after a later one's.
    let isCurrent = true;
    const translate = (): void => {
      translator ??= new Connection();
      translator
        .call((api) => api.portScript(script))
        .catch((error): Port => ({ code: "", problems: [messageOf(error)] }))
        .then((result) => isCurrent && setPort(result));
    };
    const timer = setTimeout(translate, TYPING_PAUSE_MS);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [script]);
  const { code = "", problems = [] } = port ?? {};
  return (
    <section aria-label="TypeScript port">
      <div class="section-head">
        <h2>TypeScript port</h2>
        <button
          type="button"
          disabled={code === ""}
          onClick={() => download({ name: "script.ts", blob: new Blob([code]) })}
        >
          <Icon name="download" />
          Download port
        </button>
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it. */}
      <pre class="card code" tabIndex={0}>
        {port ? code : "Translating…"}
      </pre>
      {problems.slice(0, MOST_PROBLEMS_SHOWN).map((problem) => (
        <p key={problem} class="failure">
          {problem}
        </p>
      ))}
    </section>
  );
}
