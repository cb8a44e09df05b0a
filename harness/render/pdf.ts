import PdfDocument from "pdfkit";
import drawSvg from "svg-to-pdfkit";
import { codePointText } from "../common/words.ts";
import type { Figure } from "./document.ts";

const POINTS_PER_PIXEL = 0.75;
/** Of Arimo, which has Arial's widths. Journals want fonts embedded. */
const FONT_SUBSETS = ["latin", "latin-ext", "vietnamese", "greek", "greek-ext", "cyrillic", "cyrillic-ext"];

/** The font's files, one for each subset of its letters. */
export interface Fonts {
  fileOf(subset: string, bold: boolean): string;
  has(subset: string, letter: string): boolean;
}

/** The letters of a name get their subset one by one. Any that none has would vanish, so it is spelt out. */
function withFontSubsets(svg: string, fonts: Fonts): string {
  return svg.normalize().replace(/(?<=>[^<]*)[^\0-~]/gu, (letter) => {
    const subset = FONT_SUBSETS.find((one) => fonts.has(one, letter));
    if (subset === "latin") return letter;
    return subset ? `<tspan font-family="${subset}">${letter}</tspan>` : codePointText(letter);
  });
}

/** In chunks, as vector graphics. It holds no date and is not compressed, so the same figure gives the same bytes anywhere. */
export function figurePdf({ svg }: Figure, fonts: Fonts): Uint8Array[] {
  const [width, height] = (/width="([\d.]+)" height="([\d.]+)"/.exec(svg) as string[])
    .slice(1)
    .map((pixels) => POINTS_PER_PIXEL * Number(pixels));
  const pdf = new PdfDocument({
    size: [width, height],
    margin: 0,
    compress: false,
    info: { CreationDate: new Date(0) },
  });
  const fontCallback = (family: string, bold: boolean): string =>
    fonts.fileOf(FONT_SUBSETS.includes(family) ? family : "latin", bold);
  drawSvg(pdf, withFontSubsets(svg, fonts), 0, 0, { width, height, fontCallback });
  pdf.end();
  const chunks: Uint8Array[] = [];
  for (let chunk = pdf.read(); chunk !== null; chunk = pdf.read()) chunks.push(chunk as Uint8Array);
  return chunks;
}
