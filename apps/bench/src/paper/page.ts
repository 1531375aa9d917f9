import type { Row } from '../files.ts';
import { type Comparison, short } from './figure.ts';

/** What the page shows of a figure. */
export interface Entry {
  readonly number: number;
  readonly title: string;
  readonly caption: string;
  readonly comparisons: readonly Comparison[];
}

export const fileStem = (number: number): string => `figure-${String(number).padStart(2, '0')}`;

const escaped = (text: string): string =>
  text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

const STYLE = `body { font: 16px/1.5 system-ui, sans-serif; color: #222; max-width: 64rem; margin: 2rem auto; padding: 0 1rem }
figure { margin: 3rem 0 } img { display: block; max-width: 100%; margin: 0 auto 0.5rem }
table { border-collapse: collapse; width: 100%; font-size: 14px; font-variant-numeric: tabular-nums }
th, td { padding: 0.1rem 0.6rem; text-align: right; border-bottom: 1px solid #ddd } tr > :first-child { text-align: left }
thead th { position: sticky; top: 0; background: #fff } tbody th { padding-top: 1.2rem; scroll-margin-top: 2rem }`;

export function comparisonRows(entries: readonly Entry[]): Row[] {
  return entries.flatMap(({ number, comparisons }) =>
    comparisons.map(({ quantity, paper, ours, exact }) => ({
      figure: number,
      quantity,
      paper,
      ours,
      difference: ours - paper,
      exactQuadrature: exact,
    })),
  );
}

function figureMarkup({ number, title, caption, comparisons }: Entry): string {
  const stem = fileStem(number);
  const compared = comparisons.length ? ` · <a href="#values-${number}">values beside the paper’s</a>` : '';
  return `<figure id="${stem}"><img src="${stem}.svg" alt="${escaped(title)}">
<figcaption><b>Figure ${number}. ${escaped(title)}.</b> ${escaped(caption)} <a href="${stem}.csv">Data</a>${compared}</figcaption></figure>`;
}

function tableMarkup({ number, title, comparisons }: Entry): string {
  const rows = comparisons.map(({ quantity, paper, ours, exact }) => {
    const share = `${((100 * (ours - paper)) / Math.abs(paper)).toFixed(2)} %`;
    const cells = [
      quantity,
      short(paper, 5),
      short(ours, 5),
      short(ours - paper),
      share,
      exact === undefined ? '' : short(exact, 5),
    ];
    return `<tr>${cells.map((cell) => `<td>${escaped(cell)}</td>`).join('')}</tr>`;
  });
  const heading = `<a href="#${fileStem(number)}">Figure ${number}</a>. ${escaped(title)}`;
  return `<tbody><tr><th colspan="6" id="values-${number}">${heading}</th></tr>\n${rows.join('\n')}</tbody>`;
}

export function page(entries: readonly Entry[]): string {
  const compared = entries.filter(({ comparisons }) => comparisons.length > 0);
  const table = `<h2 id="values">The paper’s values and ours</h2>
<p>A difference is ours less the paper’s. Errors are relative. The same table is in <a href="comparison.csv">comparison.csv</a>.</p>
<table><thead><tr><th>quantity</th><th>paper</th><th>ours</th><th>difference</th><th>of the paper’s</th><th>ours, exact quadrature</th></tr></thead>
${compared.map(tableMarkup).join('\n')}</table>`;
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>The CG-GL paper, recomputed</title>
<style>${STYLE}</style>
<h1>The CG-GL paper, recomputed</h1>
<p>The figures of Gao and Zahr, <i>An adaptive model reduction method leveraging locally supported basis functions</i>,
computed by cggl and numbered as in the paper. Errors are measured against the full solve on the reference mesh.</p>
<ul>
<li><b>Paper’s set-up:</b> its patches, training and test points, one patch a step, and empirical quadrature to an absolute 1e-8.</li>
<li><b>Exact quadrature:</b> the same, with every cell integrated.</li>
<li><b>Default strategy:</b> cggl’s own training and queries on the same snapshots, with a tolerance of 1 %.</li>
</ul>
${entries.map(figureMarkup).join('\n')}
${compared.length ? table : ''}
</html>
`;
}
