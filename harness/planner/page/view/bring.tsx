import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { call, download } from "../calls.ts";
import { Button, Problem, Step } from "./parts.tsx";

interface Props {
  onFile(file: File): void;
  /** The name of what is being read. */
  busyWith?: string;
  problem?: string;
  remark?: string;
}

export function Bring({ onFile, busyWith, problem, remark }: Props): JSX.Element {
  const pasted = useRef<HTMLTextAreaElement>(null);
  const template = async (): Promise<Uint8Array> => (await call("template", undefined).result) as Uint8Array;
  // A file that is dropped beside the box would else replace the page.
  useEffect(() => {
    document.ondragover = (event) => {
      if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
    };
    document.ondrop = (event) => {
      const file = event.dataTransfer?.files[0];
      if (!file) return;
      event.preventDefault();
      onFile(file);
    };
  });
  const onChoice = ({ currentTarget: input }: { currentTarget: HTMLInputElement }): void => {
    if (input.files?.[0]) onFile(input.files[0]);
    // So that the same file can be chosen again, after it was edited.
    input.value = "";
  };
  return (
    <Step number={1} title="Bring your shop">
      <p>
        You need a table with a row for each job and a column for each machine, and how long each person takes there. Or
        bring back a workbook that you downloaded here.
      </p>
      <div class="drop">
        <label class="button main">
          Choose a file
          <input type="file" class="unseen" accept=".xlsx,.xlsm,.ods,.csv,.tsv,.txt,.json" onChange={onChoice} />
        </label>
        <span>or drop a workbook or a CSV file here</span>
      </div>
      <div class="row">
        <Button onClick={async () => onFile(new File([(await template()) as BlobPart], "example.xlsx"))}>
          Start from the example
        </Button>
        <Button onClick={async () => download("template.xlsx", await template())}>Download the template</Button>
      </div>
      <details>
        <summary>Paste cells from a spreadsheet</summary>
        <label class="field">
          <span>Copy the cells with their headers, and paste them here</span>
          <textarea ref={pasted} rows={6} wrap="off" spellcheck={false} />
        </label>
        <Button onClick={() => onFile(new File([pasted.current?.value ?? ""], "pasted cells"))}>
          Read these cells
        </Button>
      </details>
      <p aria-live="polite">{busyWith && `Reading ${busyWith}…`}</p>
      {remark && <p class="check">{remark}</p>}
      {problem && <Problem about={problem}>{problem}</Problem>}
    </Step>
  );
}
