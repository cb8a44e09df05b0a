import type { Reply, Services } from "./worker/main.ts";
import type { Progress } from "./worker/search.ts";

/** The build fills it in. */
declare const WORKER_CODE: string;

const workerUrl = URL.createObjectURL(new Blob([WORKER_CODE], { type: "text/javascript" }));

export interface Call<Result> {
  /** Nothing if it was stopped. */
  result: Promise<Result | undefined>;
  stop(): void;
}

export function call<Name extends keyof Services>(
  name: Name,
  input: Parameters<Services[Name]>[0],
  onProgress?: (progress: Progress) => void,
): Call<Awaited<ReturnType<Services[Name]>>> {
  const worker = new Worker(workerUrl);
  let stop = (): void => {};
  const result = new Promise<never | undefined>((resolve, reject) => {
    stop = () => resolve(undefined);
    worker.onerror = ({ message }) => reject(new Error(`this browser cannot do it (${message}). Try a newer one.`));
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if ("progress" in data) onProgress?.(data.progress as Progress);
      else if ("error" in data) reject(new Error(data.error));
      else resolve(data.result as never);
    };
  }).finally(() => worker.terminate());
  worker.postMessage({ name, input });
  return { result, stop };
}

export function download(name: string, workbook: Uint8Array): void {
  const type = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
  const href = URL.createObjectURL(new Blob([workbook as BlobPart], { type }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
}
