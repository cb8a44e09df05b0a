import { strFromU8, Unzip, UnzipInflate, unzipSync } from "fflate";
import { InputError } from "../../../input-error.ts";
import { LIMITS } from "../../../limits.ts";

/** Small steps, since one byte can unpack to a thousand. */
const STEP_BYTES = 16_384;
const SHEET_PART = /worksheets\/[^/]+$|^content\.xml$/i;
const CELL = /<(?:\w+:)?(?:c|table-cell)[\s>]/g;

/** Gives a function that adds sizes up, and refuses too large a sum. */
function sizeCounter(): (bytes: number) => void {
  let total = 0;
  return (bytes) => {
    total += bytes;
    if (total > LIMITS.unpackedBytes)
      throw new InputError(`it unpacks to more than the limit of ${LIMITS.unpackedBytes / 2 ** 20} MB.`);
  };
}

/** The sizes that an archive declares may be false, so this counts what really comes out. */
function requireSmallContent(bytes: Uint8Array): void {
  const count = sizeCounter();
  let cells = 0;
  const archive = new Unzip((entry) => {
    entry.ondata = (_error, chunk) => {
      count(chunk?.length ?? 0);
      if (chunk && SHEET_PART.test(entry.name)) cells += strFromU8(chunk, true).match(CELL)?.length ?? 0;
      if (cells > LIMITS.workbookCells)
        throw new InputError(`it has more than the limit of ${LIMITS.workbookCells} cells. Save the sheet as CSV.`);
    };
    entry.start();
  });
  archive.register(UnzipInflate);
  try {
    for (let at = 0; at < bytes.length; at += STEP_BYTES)
      archive.push(bytes.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= bytes.length);
  } catch (error) {
    // Some sound archives cannot be read from the front. Their directory decides.
    if (error instanceof InputError) throw error;
  }
}

/** By name, if the whole archive is within the limit. */
export function partsOfArchive(bytes: Uint8Array): Record<string, Uint8Array> {
  requireSmallContent(bytes);
  const count = sizeCounter();
  const filter = ({ originalSize }: { originalSize: number }): boolean => {
    count(originalSize);
    return true;
  };
  return unzipSync(bytes, { filter });
}
