import { LIMITS } from '@cggl/core';
import * as fc from 'fast-check';
import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import { formatCsvRow, openParameterTable, readParameterTable } from '../src/table/index.ts';
import { mutations, unlessRefused } from './mutate-bytes.ts';

const file = 't.csv';
const read = (text, names = ['a', 'b']) => readParameterTable(Buffer.from(text), { file, names });
const numbers = (text, names?) => read(text, names).rows.map(({ values }) => Object.values(values));

/** Streams through one reused buffer, as a file reader would. */
function stream(bytes, size) {
  const buffer = new Uint8Array(size);
  function* open() {
    for (let start = 0; start < bytes.length; start += size) {
      const chunk = bytes.subarray(start, start + size);
      buffer.set(chunk);
      yield buffer.subarray(0, chunk.length);
    }
  }
  return openParameterTable(open, { file, names: ['a', 'b'] });
}

const CLEAN = 'a,b\n1.5,-2\n1234.5,0.001\n';

describe('parameter tables', () => {
  it.each(
    Object.entries({
      clean: CLEAN,
      'byte-order mark': `\ufeff${CLEAN}`,
      'UTF-16': Buffer.from(`\ufeff${CLEAN}`, 'utf16le'),
      'big-endian UTF-16 with no mark': Buffer.from(CLEAN, 'utf16le').swap16(),
      'mixed line ends': 'a,b\r1.5,-2\r\n1234.5,0.001',
      'decimal commas': 'a;b\n1,5;−2\n1.234,5;1,0E-3',
      'quoted decimal commas': 'a,b\n"1,5",-2\n"1\u00a0234,5","0,001"',
      'thousands commas': 'a,b\n1.5,-2\n"1,234.5",1d-3',
      tabs: 'a\t"b"\n1.5\t-2\n1234.5\t .001',
      'aligned columns': '   a      b  note\n 1.5     -2  "x y"\n1234.5 \t 0.001  z\n',
      'a NumPy header': '# a b\n1.5e+00 -2.0e+00\n# half way\n1.2345e3 1e-3\n',
      'spaces around quotes': '"a" , "b" \n "1.5", "-2"\n1234.5 , "0.001" ',
      'blank rows': '\n\na,b\n,\n1.5,-2\n  \n1234.5,0.001\n,,\n',
      'a title that names the parameters': `Sweep of a and b\nDate,2024-01-02\n"draft\n\n${CLEAN}`,
      'a declared separator': 'sep=|\na|b\n1.5|-2\n1234.5|0.001',
      'sep=;': '\ufeffsep=;\r\na;b\r\n1,5;-2\r\n1234,5;0,001\r\n',
      'other order and case': 'B,A\n-2,1.5\n0.001,1234.5',
      'trailing separators': 'a,b\n1.5,-2,\n1234.5,0.001,',
      'notes left off': 'a,b,note\n1.5,-2\n1234.5,0.001,x',
      units: 'a,b\n[1/s],-\n1.5,-2\n1234.5,0.001',
      'a code fence': `\`\`\`csv\n${CLEAN}\`\`\`\n`,
    }),
  )('reads %s', (_, text) => {
    expect(numbers(text)).toEqual([
      [1.5, -2],
      [1234.5, 0.001],
    ]);
  });

  it.each([
    ['Re\n1.234\n130', [1.234, 130]],
    ['Re\n1,5\n1,234', [1.5, 1.234]],
    ['Re\n1,234\n2,345.5', [1234, 2345.5]],
    ['Re\n1.234\n2.345,5', [1234, 2345.5]],
    ['Re values\n\nre\n1\n2', [1, 2]],
    ['Re;\n1,234;\n2;', [1.234, 2]],
    ['Re\n１２\n1 000', [12, 1000]],
  ])('settles the one column of %j', (text, expected) => {
    expect(numbers(text, ['Re']).flat()).toEqual(expected);
  });

  it.each([
    ['a\tb\n1\t2\n1,234\t2', 't.csv:3: a is "1,234", which is ambiguous'],
    ['a;b\n0,5;12.000', 't.csv:2: b is "12.000", which is ambiguous'],
    ['a,b\n1,5,2', 't.csv:2: 3 cells, but the header has 2'],
    ['a,b,note\n1,5,2,', 't.csv:2: 4 cells'],
    ['a,b,id\n1,2,7\n1,8', 't.csv:3: 2 cells'],
    ['run id a b\n1 2 3', 't.csv:2: 3 cells'],
    ['a,b\n1,', 't.csv:2: b has no value'],
    ['a,b\n0x10,1', 'a is "0x10", which is not a number'],
    ['a,b\n10²,1', 'not a number'],
    ['a,b\n(5),(6)\n1,2', 'not a number'],
    ['a,b\n#N/A,#N/A', 'not a number'],
    ['a,b\n1e999,1', 'too large'],
    ['a,b,c\n1,2,"x\n3,4,y\n5,6,"z"', 't.csv:2: a quote (") opens here'],
    ['a,b,c\n1,2,"x" y', 't.csv:2: text follows a closing quote'],
    ['Title\na,bb\n1,2', 't.csv:2: no column for b; the header has "a", "bb"'],
    ['a,b,a\n1,2,3', 'columns 1 and 3 both give a'],
    ['1,2\n3,4', 't.csv:1: expected a header that names a, b'],
    ['1,2\na,b\n3,4', 't.csv:1: a row of numbers stands above'],
    ['a,b\n', 'no rows'],
    ['', 'empty'],
    [Buffer.from('a,b,c\n1,2,x\n1,2,caf\xe9\n', 'latin1'), 't.csv:3: not valid UTF-8'],
    [Buffer.from('PK\x03\x04\xff', 'latin1'), 'workbook'],
  ])('refuses case %# by name', (text, message) => {
    expect(() => read(text)).toThrow(message);
  });

  it('does not take a missing value in a single column for a blank row', () => {
    expect(() => read('a\n""\n1', ['a'])).toThrow('t.csv:2: a has no value');
  });

  it('prefers the exact letter case, and refuses to guess', () => {
    expect(numbers('e,E\n1,2', ['E', 'e'])).toEqual([[2, 1]]);
    expect(numbers('A,a\n1,2', ['a'])).toEqual([[2]]);
    expect(() => read('ab,Ab\n1,2', ['ab', 'AB'])).toThrow('could be ab or AB');
    expect(() => read('E\n1', ['E', 'e'])).toThrow('no column for e');
  });

  it('treats any name as a name, and reads a table with no parameters', () => {
    expect(numbers('constructor,__proto__\n1,2', ['__proto__', 'constructor'])).toEqual([[2, 1]]);
    expect(read('run,note\n1,x', []).rows).toEqual([{ line: 2, cells: ['1', 'x'], values: {} }]);
  });

  it.each(['utf8', 'utf16le'])('streams %s in chunks of any size, past bad rows', (encoding) => {
    const text =
      '\ufeffTitle\r\n;B;a;note;\r\n0;1,234;2,5;"é\r\n""😀""";\r\n\r\n1;x;3\r\n2;3;4;;;9\r\n3;5;6\r';
    for (const size of [1, 2, 3, 7, 1000]) {
      const table = stream(Buffer.from(text, encoding), size);
      expect([table.columns, table.rowCount]).toEqual([['', 'B', 'a', 'note'], 4]);
      expect([...table.rows()]).toEqual([
        { line: 3, cells: ['0', '1.234', '2.5', 'é\n"😀"'], values: { a: 2.5, b: 1.234 } },
        { line: 6, cells: ['1', 'x', '3', ''], error: 't.csv:6: b is "x", which is not a number' },
        { line: 7, cells: ['2', '3', '4', ''], error: expect.stringContaining('t.csv:7: 6 cells') },
        { line: 8, cells: ['3', '5', '6', ''], values: { a: 6, b: 5 } },
      ]);
    }
  });

  it('takes no more chunks than the rows asked for need', () => {
    let taken = 0;
    function* open() {
      for (taken = 0; taken < 1000; taken++) yield Buffer.from(taken === 0 ? 'a\n' : `${taken}\n`);
    }
    const rows = openParameterTable(open, { file, names: ['a'] }).rows();
    expect(rows.next().value.values).toEqual({ a: 1 });
    expect(taken).toBe(1);
  });

  it('states its limits', () => {
    const huge = new Uint8Array(LIMITS.tableFileBytes + 1);
    expect(() => readParameterTable(huge, { file, names: [] })).toThrow('tableFileBytes');
    expect(() => read(`a,b\n${'1'.repeat(2 * LIMITS.tableRowCharacters)}`)).toThrow('tableRowCharacters');
    expect(() => read(`a\n${'1\n'.repeat(LIMITS.tableRowsInMemory + 1)}`, ['a'])).toThrow(
      'tableRowsInMemory',
    );
  });

  it('reads a damaged table or refuses it with an InputError', () => {
    const sample = Buffer.from('sep=;\nTitle\na;b;note\n1,5;2;"x;\ny"\n\n1.234,5;-3e2;z\n');
    const tokens = [
      '"',
      ';',
      ',',
      '.',
      '\n',
      '\r',
      '\t',
      ' ',
      '\0',
      'e999',
      '#',
      'a',
      '\ufeff',
      '\x1f',
      '""',
    ];
    for (const start of [0, 6])
      for (const bytes of mutations(sample.subarray(start), tokens, 1500)) {
        const table = unlessRefused(() => stream(bytes, 16));
        if (!table) continue;
        const rows = [...table.rows()];
        expect(rows).toHaveLength(table.rowCount);
        for (const { cells, values, error } of rows) {
          expect(cells).toHaveLength(table.columns.length);
          expect(error !== undefined || Number.isFinite(values.a + values.b)).toBe(true);
        }
      }
  });
});

describe('formatCsvRow', () => {
  it('keeps numbers, and disarms formulas', () => {
    expect(formatCsvRow([-1.5, '-1.5', '+1e-3', true, '', 'a,"b"', 'x\r\ny'])).toBe(
      '-1.5,-1.5,+1e-3,true,,"a,""b""",x y\n',
    );
    expect(formatCsvRow(['=1+1', '-1+A1', '@x', '\n+x', 'x;=y'])).toBe(`'=1+1,'-1+A1,'@x,' +x,"x;'=y"\n`);
    expect(formatCsvRow([''])).toBe('""\n');
  });

  it('writes one line that reads back with the same numbers and no formula', () => {
    const text = fc.string({ unit: fc.constantFrom(...'=+-@"\',; \t\r\n\0\u2028x1é') });
    const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
    const property = fc.property(number, text, number, (a, note, b) => {
      const row = formatCsvRow([a, note, b]);
      expect(row.search(/[\r\n\u2028]/)).toBe(row.length - 1);
      const [, cell] = Papa.parse(row, { delimiter: ',' }).data[0];
      if (/^\s*[=+\-@]/.test(cell)) expect(cell).toMatch(/^\s*[+-]1+\s*(?:[;\t]|$)/);
      const [back] = read(`a,note,b\n${row}`).rows;
      expect([back.values, back.cells[1]]).toEqual([{ a, b }, cell.trim()]);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});
