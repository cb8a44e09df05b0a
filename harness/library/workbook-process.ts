// Reads the workbook on its standard input, and prints its worksheets as JSON. See `checked-calls.ts` for why it is a process.

import { buffer } from "node:stream/consumers";
import { messageOf } from "../../instance-gen/input-error.ts";
import { worksheetsOf } from "../../instance-gen/readers/sheet/grid/worksheets.ts";

process.stdout.write(JSON.stringify(await worksheetsOf(await buffer(process.stdin)).catch(messageOf)));
