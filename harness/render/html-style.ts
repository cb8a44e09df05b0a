export const STYLE = `
body { font: 16px/1.5 system-ui, sans-serif; color: #1a1a1a; background: #fff; max-width: 68rem; margin: 0 auto; padding: 1rem; }
h1 { font-size: 1.5rem; line-height: 1.2; margin: .3rem 0; }
h2 { font-size: 1.3rem; margin-top: 2.2rem; border-bottom: 1px solid #bbb; }
h3 { font-size: 1rem; margin: 1.8rem 0 .4rem; }
#section-1 h2 { margin: .8rem 0 0; }
#section-1 > p { max-width: 62rem; margin-block: .6rem; }
h3, p, li, figcaption { max-width: 48rem; }
h1, h3, p, li, figcaption { overflow-wrap: anywhere; }
a { color: #00559b; }
:focus-visible { outline: 3px solid #00559b; outline-offset: 2px; }
nav { display: flex; flex-wrap: wrap; gap: .2rem 1.1rem; font-size: .9rem; }
.lead { font-size: 1.05rem; font-weight: 600; background: #eef3f8; border-left: 5px solid #00559b; padding: .7rem 1rem; }
.note, figcaption { color: #4d4d4d; font-size: .875rem; }
.note { margin: .3rem 0; }
.scroll { overflow: auto; }
table { border-collapse: collapse; font-size: .85rem; line-height: 1.25; font-variant-numeric: tabular-nums; border-block: 2px solid; }
th, td { padding: .25rem .5rem; text-align: right; vertical-align: top; white-space: nowrap; }
thead tr:last-child { border-bottom: 1px solid; }
th[scope=colgroup] { text-align: center; border-bottom: 1px solid #888; border-inline: .5rem solid #fff; }
tbody th { font-weight: normal; }
tbody tr:nth-child(even) { background: #f4f4f4; }
.text { text-align: left; }
.prose { white-space: normal; min-width: 7rem; }
#verdict { font-size: .95rem; }
tbody tr.alert { background: #fde8e0; }
.alert td:last-child { font-weight: bold; }
.summary { border-block: 1px solid; }
.summary, .summary th { font-weight: bold; }
.journal .summary { font-weight: normal; }
.journal td { padding-right: .7rem; }
td sup { display: inline-block; width: 0; line-height: 0; }
.paper { display: inline-block; margin-left: .1em; text-align: left; color: #00559b; font-weight: normal; }
td sup + .paper { margin-left: .6em; }
figure { margin: 1.5rem 0; }
figure svg { display: block; width: 100%; max-width: 40rem; height: auto; }
figure.wide svg { max-width: none; min-width: 56rem; }
pre { background: #f4f4f4; padding: .7rem; white-space: pre-wrap; overflow-wrap: anywhere; }
@page { margin: 15mm; }
@page chart { size: landscape; margin: 10mm; }
@media print {
  body { font-size: 10pt; max-width: none; padding: 0; print-color-adjust: exact; }
  nav { display: none; }
  .scroll { overflow: visible; }
  table { font-size: 6.5pt; }
  th, td { padding: 1pt 3pt; }
  figure, tr { break-inside: avoid; }
  figure.wide svg { min-width: 0; max-height: 160mm; }
  section:has(> #gantt) { page: chart; }
  h2, h3 { break-after: avoid; }
}
`;
