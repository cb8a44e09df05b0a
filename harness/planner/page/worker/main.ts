// All work of the page. Each call gets a Web Worker of its own, so that ending the worker stops it at once.

import { z } from "zod";
import { InputError, messageOf } from "../../../../instance-gen/input-error.ts";
import { QuestionError, withCell } from "../../../../instance-gen/readers/question.ts";
import { toWorkbook } from "../../../render/workbook.ts";
import { templateSheets } from "../../template.ts";
import { present, reopen, workbook } from "./present.ts";
import { read } from "./read.ts";
import { search } from "./search.ts";

// The page's policy forbids code that is made at run time.
z.config({ jitless: true });

const SERVICES = {
  read,
  search,
  present,
  reopen,
  workbook,
  template: (): Promise<Uint8Array> => toWorkbook(templateSheets()),
};

export type Services = typeof SERVICES;
export type Reply = { result: unknown } | { progress: unknown } | { error: string };

const reply = (message: Reply): void => self.postMessage(message);

/** Without the advice on flags. */
function faultOf(error: unknown): string {
  if (error instanceof QuestionError) return error.questions.map(withCell).join(" ");
  return error instanceof InputError ? error.fault : `something went wrong in the page itself: ${messageOf(error)}`;
}

self.onmessage = async ({
  data: { name, input },
}: MessageEvent<{ name: keyof Services; input: never }>): Promise<void> => {
  try {
    reply({ result: await SERVICES[name](input, (progress) => reply({ progress })) });
  } catch (error) {
    reply({ error: faultOf(error) });
  }
};
