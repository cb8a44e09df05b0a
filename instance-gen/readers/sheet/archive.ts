import { strFromU8, Unzip, UnzipInflate, unzipSync } from "fflate";
import { InputError } from "../../input-error.ts";
import { LIMITS } from "../../limits.ts";

/** Small steps, since one byte can unpack to a thousand. */
const STEP_BYTES = 16_384;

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
  const archive = new Unzip((entry) => {
    entry.ondata = (_error, chunk) => count(chunk?.length ?? 0);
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

/** The text of the parts whose names match, if the whole archive is within the limit. */
export function partsOfArchive(bytes: Uint8Array, wanted: RegExp): Map<string, string> {
  requireSmallContent(bytes);
  const count = sizeCounter();
  const filter = ({ name, originalSize }: { name: string; originalSize: number }): boolean => {
    count(originalSize);
    return wanted.test(name);
  };
  return new Map(Object.entries(unzipSync(bytes, { filter })).map(([name, part]) => [name, strFromU8(part)]));
}
