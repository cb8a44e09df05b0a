declare module "svg-to-pdfkit" {
  export default function drawSvg(
    pdf: PDFKit.PDFDocument,
    svg: string,
    x: number,
    y: number,
    options: { width: number; height: number; fontCallback(family: string, bold: boolean): string },
  ): void;
}
