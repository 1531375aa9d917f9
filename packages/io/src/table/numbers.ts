/** A number as JavaScript, Python and an English spreadsheet all read it. */
export const PLAIN_NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

type Mark = '.' | ',';

/** What the numbers of one table, or one list of parameters, show of how they are written. */
export interface Notation {
  /** Marks seen where they can only be decimal marks, as in 0,5. */
  readonly decimal: Set<Mark>;
  /** Marks seen where they can only part thousands, as the point in 1.234,5. */
  readonly thousands: Set<Mark>;
  /** The marks that count as decimal where no number says otherwise. */
  readonly usual: readonly Mark[];
}

const OTHER = { '.': ',', ',': '.' } as const;
const AMBIGUOUS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const LONGEST = 400;

function pattern(decimal: Mark): RegExp {
  const whole = `\\d*|[1-9]\\d{0,2}(?<gap>[${OTHER[decimal]}'’\\p{Zs}])\\d{3}(?:\\k<gap>\\d{3})*`;
  return new RegExp(`^[+-]?(?=[${decimal}]?\\d)(?:${whole})(?:[${decimal}]\\d*)?(?:[ed][+-]?\\d+)?$`, 'iu');
}

const PATTERNS = { '.': pattern('.'), ',': pattern(',') };

/** Maps typeset minus signs and full-width characters to ASCII. Full NFKC would turn 10² into 102. */
function toAscii(text: string): string {
  return text.replace(/[\u2212\u2013\uff01-\uff5e]/g, (sign) =>
    sign < '\uff01' ? '-' : sign.normalize('NFKC'),
  );
}

/** The decimal marks with which `ascii` is a number. */
function marksOf(ascii: string): Mark[] {
  return ascii.length > LONGEST ? [] : (['.', ','] as const).filter((mark) => PATTERNS[mark].test(ascii));
}

function withMark(ascii: string, mark: Mark): number {
  const bare = ascii.replace(mark === '.' ? /[^\w.+-]/g : /[^\w,+-]/g, '');
  return Number(bare.replace(',', '.').replace(/d/i, 'e'));
}

/** Whether `text` is a number in any notation. */
export function isNumber(text: string): boolean {
  return PLAIN_NUMBER.test(text) || marksOf(toAscii(text)).length > 0;
}

/** A user's text in quotes, cut to a length that suits a message. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}

export function emptyNotation(usual: readonly Mark[]): Notation {
  return { decimal: new Set(), thousands: new Set(), usual };
}

/** Records what `text` proves about the notation. */
export function observeInto(text: string, notation: Notation): void {
  if (PLAIN_NUMBER.test(text) && notation.decimal.has('.')) return;
  const ascii = toAscii(text);
  const marks = marksOf(ascii);
  if (marks.length !== 1) return;
  const [mark] = marks;
  if (ascii.includes(mark)) notation.decimal.add(mark);
  if (ascii.includes(OTHER[mark])) notation.thousands.add(OTHER[mark]);
}

/** The decimal mark of a number such as 1,234 that holds `mark`, where the other numbers settle it. */
function settle(mark: Mark, { decimal, thousands, usual }: Notation): Mark | undefined {
  if (thousands.has(mark)) return decimal.has(mark) ? undefined : OTHER[mark];
  if (thousands.has(OTHER[mark])) return mark;
  // Beside 0,5 alone, 1.234 is as likely a pasted fraction as it is thousands.
  if (decimal.has(OTHER[mark])) return undefined;
  return decimal.has(mark) || usual.includes(mark) ? mark : undefined;
}

/** The finite value of `text`, or else the reason why it has none. */
export function readNumber(text: string, notation: Notation): number | string {
  if (text === '') return 'has no value';
  const plain = PLAIN_NUMBER.test(text);
  const ascii = plain ? text : toAscii(text);
  let value: number;
  if (AMBIGUOUS.test(ascii)) {
    const written = ascii.includes(',') ? ',' : '.';
    const mark = settle(written, notation);
    if (!mark) {
      const whole = ascii.replace(written, '');
      return `is ${quoted(text)}, which is ambiguous; write ${ascii}0 for the fraction or ${whole} for the thousands`;
    }
    value = withMark(ascii, mark);
  } else if (plain) value = Number(text);
  else {
    const [mark] = marksOf(ascii);
    if (!mark) return `is ${quoted(text)}, which is not a number`;
    value = withMark(ascii, mark);
  }
  return Number.isFinite(value) ? value : `is ${quoted(text)}, which is too large`;
}
