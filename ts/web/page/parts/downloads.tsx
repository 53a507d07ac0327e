import type { NamedBlob } from "../../worker/protocol.js";
import { download } from "../state/files.js";
import { Icon } from "./icon.js";

const MOST_SHOWN = 200;

function sizeOf(bytes: number): string {
  if (bytes < 1e3) return `${bytes} bytes`;
  return bytes < 1e6 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

export function Downloads({ files }: { readonly files: readonly NamedBlob[] }) {
  return (
    <div class="row">
      {files.slice(0, MOST_SHOWN).map((file) => (
        <button key={file.name} type="button" onClick={() => download(file)}>
          <Icon name="download" />
          {`Download ${file.name} `}
          <span class="muted">{sizeOf(file.blob.size)}</span>
        </button>
      ))}
      {files.length > MOST_SHOWN && <span class="muted">{`and ${files.length - MOST_SHOWN} more`}</span>}
    </div>
  );
}
