// Numbers as people type them. Anything that could mean two things is refused, never guessed.

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';
const DECIMAL = String.raw`(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[-+]?\d+)?`;
/** A decimal with an optional power, whose exponent may stand in brackets. */
const FACTOR = new RegExp(String.raw`^(${DECIMAL})(?:\^(?:([-+]?${DECIMAL})|\(([-+]?${DECIMAL})\)))?$`);
/** A comma before exactly three digits is a decimal mark in some countries, and marks thousands in others. */
const AMBIGUOUS = /(?<![\d.,])[1-9]\d{0,2},\d{3}(?![\de])/;
const LONGEST = 80;

function inAscii(text: string): string {
  return text
    .replace(
      /[⁻⁺]?[⁰¹²³⁴-⁹]+/g,
      (power) => `^${power.replace(/[⁰¹²³⁴-⁹]/g, (digit) => String(SUPERSCRIPTS.indexOf(digit)))}`,
    )
    .replace(/[⁻−–]/g, '-')
    .replace('⁺', '+')
    .replaceAll('**', '^')
    .toLowerCase()
    .replace(/[×·]|x(?= *10 *\^)/g, '*')
    .trim()
    .split(/([*/^%])/)
    .map((part) => part.trim())
    .join('');
}

function factorOf(text: string): number {
  const [, base, power, bracketed] = FACTOR.exec(text) ?? [];
  if (base === undefined) return Number.NaN;
  const [value, exponent] = [base, power ?? bracketed ?? '1'].map((part) => Number(part.replace(',', '.')));
  return value ** exponent;
}

/**
 * The value of a decimal with a point or a comma, a power such as 2*10^-3, or a fraction; or else why there is none.
 * A per cent is taken only where the number `isShare`, since a parameter may itself be counted in per cent.
 */
export function readNumber(typed: string, isShare = false): number | string {
  if (typed.trim() === '') return 'Type a number.';
  const refusal = `“${typed.trim().slice(0, 20)}” is not a number.`;
  if (typed.length > LONGEST) return refusal;
  const [, sign, body, percent] = /^([-+]?)(.*?)(%?)$/s.exec(inAscii(typed)) as RegExpExecArray;
  const [product, divisor, ...more] = body.split('/');
  const factors = product.split('*').map(factorOf);
  const exact =
    factors.reduce((a, b) => a * b) / (divisor === undefined ? 1 : factorOf(divisor)) / (percent ? 100 : 1);
  if (more.length > 0 || !Number.isFinite(exact)) return refusal;
  if (percent && !isShare) return 'Type the number without %.';
  const [doubtful] = AMBIGUOUS.exec(body) ?? [];
  if (doubtful)
    return `Type ${Number(doubtful.replace(',', '.'))} or ${doubtful.replace(',', '')}, whichever you mean.`;
  // Arithmetic leaves rounding in the last digit, which a plain decimal does not have.
  const size = /[*/^]/.test(body) || percent ? Number(exact.toPrecision(15)) : exact;
  return sign === '-' && size !== 0 ? -size : size;
}

/** Whether more keys could still make a number of the text. */
export function isUnfinished(typed: string, isShare = false): boolean {
  return ['1', ')', '1)'].some((more) => typeof readNumber(typed + more, isShare) === 'number');
}
