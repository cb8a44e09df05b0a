import PdfDocument from "pdfkit";
import drawSvg from "svg-to-pdfkit";
import type { Figure } from "./document.ts";

const POINTS_PER_PIXEL = 0.75;
/** Subsets of Arimo, which has Arial's widths. Journals want fonts embedded. */
const FONT_SUBSETS: [subset: string, letters: RegExp][] = [
  ["cyrillic", /\p{Script=Cyrillic}/u],
  ["greek", /\p{Script=Greek}/u],
  ["latin-ext", /[\u0100-\u024f]/u],
];

/** Each subset has only its own letters, so those of a name get their font one by one. */
function withFontSubsets(svg: string): string {
  return svg.replace(/(?<=>[^<]*)[\u0100-\u052f]/g, (letter) => {
    const [subset] = FONT_SUBSETS.find(([, letters]) => letters.test(letter)) ?? ["latin"];
    return `<tspan font-family="${subset}">${letter}</tspan>`;
  });
}

/** In chunks, as vector graphics. It holds no date and is not compressed, so the same figure gives the same bytes anywhere. */
export function figurePdf({ svg }: Figure, fontFile: (subset: string, bold: boolean) => string): Uint8Array[] {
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
    fontFile(FONT_SUBSETS.some(([subset]) => subset === family) ? family : "latin", bold);
  drawSvg(pdf, withFontSubsets(svg), 0, 0, { width, height, fontCallback });
  pdf.end();
  const chunks: Uint8Array[] = [];
  for (let chunk = pdf.read(); chunk !== null; chunk = pdf.read()) chunks.push(chunk as Uint8Array);
  return chunks;
}
