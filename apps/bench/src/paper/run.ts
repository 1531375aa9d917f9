import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '@cggl/core';
import { unknownName } from '@cggl/core/internal';
import { OutputFolder } from '../files.ts';
import { progress } from '../progress.ts';
import { FIGURES, STUDIES } from './figures/index.ts';
import { comparisonRows, type Entry, fileStem, page } from './page.ts';

export interface PaperFlags {
  readonly out: string;
  readonly study?: readonly string[];
  readonly figure?: readonly string[];
}

const NUMBERS = FIGURES.map((_, index) => index + 1);

const items = (words: readonly string[] = []): string[] => words.flatMap((word) => word.split(','));

function chosenNumbers(flags: PaperFlags): number[] {
  if (!flags.study && !flags.figure) return NUMBERS;
  const ofStudies = items(flags.study).flatMap((name) => {
    if (!Object.hasOwn(STUDIES, name)) throw new InputError(unknownName('study', name, Object.keys(STUDIES)));
    return STUDIES[name].map((figure) => FIGURES.indexOf(figure) + 1);
  });
  const named = items(flags.figure).map((text) => {
    if (NUMBERS.includes(Number(text))) return Number(text);
    throw new InputError(`there is no figure "${text}"; choose 1 to ${FIGURES.length}`);
  });
  return NUMBERS.filter((number) => ofStudies.includes(number) || named.includes(number));
}

/** The figures in the folder, from this run or an earlier one. One whose record is missing or damaged is left out. */
function entriesIn(folder: OutputFolder): Entry[] {
  return NUMBERS.flatMap((number) => {
    const stem = join(folder.path, fileStem(number));
    try {
      const entry: Entry = { ...JSON.parse(readFileSync(`${stem}.json`, 'utf8')), number };
      // Throws on a record of another shape.
      page([entry]);
      return existsSync(`${stem}.svg`) ? [entry] : [];
    } catch {
      return [];
    }
  });
}

export async function run(flags: PaperFlags): Promise<void> {
  const numbers = chosenNumbers(flags);
  const folder = new OutputFolder(flags.out);
  for (const [done, number] of numbers.entries()) {
    const { title, draw } = FIGURES[number - 1];
    progress(`[${done + 1}/${numbers.length}] figure ${number}: ${title}`);
    const { svg, data, caption, comparisons = [] } = await draw();
    const stem = fileStem(number);
    folder.write(`${stem}.svg`, svg);
    folder.writeCsv(`${stem}.csv`, data);
    folder.writeJson(`${stem}.json`, { title, caption, comparisons });
  }
  const entries = entriesIn(folder);
  folder.writeCsv('comparison.csv', comparisonRows(entries));
  folder.write('index.html', page(entries));
  progress('done');
  console.log(join(folder.path, 'index.html'));
}
