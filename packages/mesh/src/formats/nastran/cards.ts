import { InputError } from '@cggl/core';
import type { Lines } from '../../read/lines.ts';

/** An entry of the bulk data, with the data fields of all its lines. */
export interface Card {
  readonly name: string;
  readonly fields: string[];
  readonly offset: number;
}

const BEGIN_BULK = /^[ \t]*BEGIN[ \t]+BULK/im;
/** OptiStruct has # and // beside the $ of every dialect. */
const COMMENT = /\$|(?<!\S)(?:#|\/\/)/;
const INCLUDE = /^\s*INCLUDE\b/i;

/** Cards that hold cells, which cannot be passed over as loads, springs and masses are. */
export const CELL_CARD = /^\s*C(TRI|TRAX|QUAD|TETRA|HEX|PENTA|PYRA|PLST|TAXI|QAXI|IFHEX|IFPENT|IFQ)/i;

function expandTabs(line: string): string {
  return line.split('\t').reduce((done, next) => done + ' '.repeat(8 - (done.length % 8)) + next);
}

/** A line's first field, and its eight data fields: four if it is in large fields, which a star marks. */
function splitLine(line: string): [head: string, fields: string[]] {
  const isFree = line.slice(0, 72).includes(',');
  const fixed = expandTabs(line);
  const [head, ...free] = isFree ? line.split(',').map((field) => field.trim()) : [fixed.slice(0, 8).trim()];
  const count = head.includes('*') ? 4 : 8;
  const width = 64 / count;
  if (!isFree)
    return [
      head,
      Array.from({ length: count }, (_, i) => fixed.slice(8 + i * width, 8 + (i + 1) * width).trim()),
    ];
  // The field after the data names the continuation, unless the data run on in a long line.
  const data = free.length === count + 1 && !/^\d+$/.test(free[count]) ? free.slice(0, count) : free;
  while (data.length === 0 || data.length % count !== 0) data.push('');
  return [head, data];
}

/** The name after INCLUDE, whose quotes may span lines. */
function includedName(lines: Lines, rest: string): string {
  const mark = rest[0];
  if (mark !== "'" && mark !== '"') return rest.replace(/\$.*/, '').trim();
  let name = rest.slice(1);
  for (let more = 0; !name.includes(mark); more++) {
    const line = more < 20 ? lines.next() : undefined;
    name += line?.trim() ?? lines.fail('the name after INCLUDE has no closing quote');
  }
  return name.slice(0, name.indexOf(mark));
}

function include(lines: Lines, text: string): void {
  lines.include(includedName(lines, text.trim().slice('INCLUDE'.length).trim()));
}

const withoutComment = (text: string): string => text.split(COMMENT, 1)[0].trimEnd();

function refuseOwnPart(lines: Lines, line: string): void {
  if (/^\s*BEGIN\b/i.test(line) && !/^\s*BEGIN\s+BULK$/i.test(line))
    lines.fail(
      'superelements and other parts with a BEGIN of their own are not supported; export one flat model',
    );
}

/** Moves past BEGIN BULK. */
function skipControl(lines: Lines): void {
  for (let text = lines.next(); text !== undefined; text = lines.next()) {
    const line = withoutComment(text);
    refuseOwnPart(lines, line);
    if (BEGIN_BULK.test(line)) return;
    if (CELL_CARD.test(line))
      lines.fail('this element stands before BEGIN BULK; move that line above the mesh');
    try {
      if (INCLUDE.test(line)) include(lines, text);
    } catch (error) {
      // Control statements often include files of the solver's own installation.
      if (!(error instanceof InputError)) throw error;
    }
  }
}

/** Nastran stops at the first ENDDATA, even in an included file. */
function warnOfLateCells(lines: Lines, warn: (message: string) => void): void {
  const end = lines.place(lines.offset);
  for (let text = lines.next(); text !== undefined; text = lines.next()) {
    if (!CELL_CARD.test(text) && !INCLUDE.test(text)) continue;
    warn(`${lines.place(lines.offset)}: the elements and includes after the ENDDATA at ${end} are left out`);
    return;
  }
}

/** The cards from BEGIN BULK, or from the start if there is none, to ENDDATA. */
export function* cardsOf(lines: Lines, warn: (message: string) => void): Generator<Card> {
  const hasControl = lines.has(BEGIN_BULK);
  if (hasControl) skipControl(lines);
  let card: Card | undefined;
  let text = lines.next();
  for (; text !== undefined && !/^\s*ENDDATA/i.test(text); text = lines.next()) {
    const line = withoutComment(text);
    if (line === '') continue;
    if (INCLUDE.test(line)) {
      include(lines, text);
      continue;
    }
    refuseOwnPart(lines, line);
    const [head, fields] = splitLine(line);
    if (head.startsWith('='))
      lines.fail('cards that are replicated with = are not supported; write them out');
    if (/^[A-Za-z]/.test(head)) {
      if (card) yield card;
      card = { name: head.replace('*', '').trim().toUpperCase(), fields, offset: lines.offset };
    } else if (head === '' && CELL_CARD.test(line))
      lines.fail('this element is indented, and so continues the card above; start it in column 1');
    else for (const field of fields) card?.fields.push(field);
  }
  if (card) yield card;
  if (text !== undefined) warnOfLateCells(lines, warn);
  else if (hasControl) warn(`${lines.file}: the file has no ENDDATA, so it may be cut off`);
}
