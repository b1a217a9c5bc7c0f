// The frame and the building blocks of a report: one file, with no script and nothing to fetch.
import { type Content, Html, html } from "./html.ts";

const STYLE = new Html(`
:root{color:#1c2530;font:14px/1.45 Inter,system-ui,"Segoe UI",Roboto,"Helvetica Neue",Arial,sans-serif}
body{max-width:900px;margin:40px auto;padding:0 24px;background:#fff;print-color-adjust:exact;overflow-wrap:anywhere}
h1{font-size:28px;line-height:1.2;margin:0;letter-spacing:-.02em}
h2{font-size:17px;margin:32px 0 12px;padding-bottom:5px;border-bottom:1px solid #d5dae0;break-after:avoid}
header p,figcaption span,.tiles dt,th,footer{color:#566270}
header p{margin:4px 0 0}
.tiles{display:grid;grid-template-columns:repeat(auto-fill,minmax(150px,1fr));gap:16px 20px;margin:26px 0 0}
.tiles div{border-left:2px solid #d5dae0;padding-left:11px}
.tiles dt{font-size:12px}.tiles dd{margin:0;font-size:21px;font-weight:600}
.tiles small{font-size:13px;font-weight:400;margin-left:4px;color:#566270}
.figures{display:grid;grid-template-columns:1fr 1fr;gap:22px 28px}.wide{grid-column:1/-1}
figure{margin:0;break-inside:avoid;min-width:0;display:grid;grid-row:span 3;grid-template-rows:subgrid;row-gap:0}
figcaption{font-weight:600;margin-bottom:6px}figcaption span{display:block;font-size:12px;font-weight:400}
svg{display:block;width:100%;height:auto;font-size:11.5px}svg text{fill:#3d4854}
.legend{display:flex;flex-wrap:wrap;gap:0 16px;font-size:12px;justify-content:center}
.legend svg{display:inline;width:22px;height:8px;margin-right:5px}
table{border-collapse:collapse;width:100%;font-variant-numeric:tabular-nums;margin-bottom:20px}
th{font-weight:500;font-size:12px}tr{break-inside:avoid}
td,th{text-align:left;vertical-align:top;padding:4px 14px 4px 0;border-bottom:1px solid #eceff2}
.numbers :is(td,th):not(:first-child){text-align:right;padding:4px 0 4px 14px}
.facts td:first-child{width:220px;color:#566270}
.notice{border-left:3px solid #c2410c;background:#fff7ed;padding:8px 12px;white-space:pre-wrap;margin:8px 0}
header .notice{margin-top:16px;color:inherit}
footer{margin-top:32px;font-size:12px}
@media screen and (max-width:640px){.figures{grid-template-columns:1fr}}
@page{margin:16mm}@media print{:root{font-size:12px}body{margin:0;padding:0;max-width:none}}`);

export interface Tile {
  readonly label: string;
  readonly value: string;
  readonly unit?: string;
}

export function page(title: string, subtitle: Content, body: Content): string {
  return html`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width,initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,"><title>${title} · roadcast</title><style>${STYLE}</style></head>
<body><header><h1>${title}</h1><p>${subtitle}</p></header>
${body}
</body></html>
`.markup;
}

/** Nothing, if it has no parts. */
export function section(heading: string, ...parts: readonly Content[]): Content {
  const content = html`${parts}`;
  return content.markup !== "" && html`<section><h2>${heading}</h2>${content}</section>\n`;
}

export function tiles(items: readonly (Tile | false | undefined)[]): Html {
  const tile = ({ label, value, unit }: Tile): Html =>
    html`<div><dt>${label}</dt><dd>${value}${unit && html`<small>${unit}</small>`}</dd></div>`;
  return html`<dl class="tiles">${items.map((item) => item && tile(item))}</dl>\n`;
}

export function figure(title: string, note: string, picture: Content, { isWide = false } = {}): Html {
  const caption = html`<figcaption>${title}<span>${note}</span></figcaption>`;
  return html`<figure class="${isWide ? "wide" : ""}">${caption}${picture}</figure>\n`;
}

/** Two to a row. */
export function figures(...items: readonly Content[]): Content {
  const content = html`${items}`;
  return content.markup !== "" && html`<div class="figures">${content}</div>`;
}

const rowsOf = (rows: readonly (readonly Content[])[]): Html[] =>
  rows.map((row) => html`<tr>${row.map((cell) => html`<td>${cell}</td>`)}</tr>\n`);

/** A name in the first column, and numbers in the others. */
export function numberTable(head: readonly string[], rows: readonly (readonly Content[])[]): Content {
  const headRow = html`<thead><tr>${head.map((cell) => html`<th>${cell}</th>`)}</tr></thead>`;
  return rows.length > 0 && html`<table class="numbers">${headRow}${rowsOf(rows)}</table>`;
}

/** Rows without a value are left out. */
export function factTable(rows: readonly (readonly [name: string, value: Content])[]): Html {
  return html`<table class="facts">${rowsOf(rows.filter(([, value]) => value))}</table>`;
}

export function notice(text: string): Html {
  return html`<p class="notice">${text}</p>\n`;
}
