export const INK = '#222';
export const FONT_SIZE = 12;
export const TITLE_SIZE = 13;
export const LINE_HEIGHT = 16;

type Attributes = Readonly<Record<string, string | number | undefined>>;

/** Text made safe for markup. Characters that XML cannot hold become U+FFFD. */
export function escapeText(text: string): string {
  return text
    .replace(/[\t\n\r]/g, ' ')
    .replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, '\uFFFD')
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A coordinate to a hundredth of a pixel. */
function rounded(value: number): number {
  return Math.round(value * 100) / 100;
}

/** An element with escaped attributes; `markup` goes in as it is. */
export function element(name: string, attributes: Attributes, markup = ''): string {
  let start = `<${name}`;
  for (const [key, value] of Object.entries(attributes)) {
    if (value !== undefined)
      start += ` ${key}="${typeof value === 'number' ? rounded(value) : escapeText(value)}"`;
  }
  return markup ? `${start}>${markup}</${name}>` : `${start}/>`;
}

export function translated(x: number, y: number, markup: string): string {
  return element('g', { transform: `translate(${rounded(x)} ${rounded(y)})` }, markup);
}

/** Text whose baseline passes through (x, y), centred unless `attributes` say otherwise. */
export function text(content: string, x: number, y: number, attributes: Attributes = {}): string {
  return element('text', { x, y, 'text-anchor': 'middle', ...attributes }, escapeText(content));
}

/** One path from segments laid out as x1, y1, x2, y2. */
export function segmentPath(segments: ArrayLike<number>, attributes: Attributes): string {
  let d = '';
  let end = '';
  for (let at = 0; at < segments.length; at += 4) {
    const start = `${rounded(segments[at])} ${rounded(segments[at + 1])}`;
    if (start !== end) d += `M${start}`;
    end = `${rounded(segments[at + 2])} ${rounded(segments[at + 3])}`;
    d += `L${end}`;
  }
  return d ? element('path', { d, fill: 'none', 'stroke-linejoin': 'round', ...attributes }) : '';
}

/** A slightly generous width, since the font is the viewer's choice. */
export function textWidth(content: string, size = FONT_SIZE): number {
  let ems = 0;
  for (const character of content) {
    if (/[ .,:;'|!()[\]/fijlrtI-]/.test(character)) ems += 0.33;
    else if (/[mwMW@%\u2E80-\u{10FFFF}]/u.test(character)) ems += 1;
    else ems += /[A-Z]/.test(character) ? 0.72 : 0.59;
  }
  return ems * size;
}

/** Breaks text at spaces into lines no wider than `width`, and inside a word only if it must. */
export function wrapText(content: string, width: number, size = FONT_SIZE): string[] {
  const lines: string[] = [];
  for (const word of content.split(/\s+/).filter(Boolean)) {
    const last = lines.length - 1;
    if (last >= 0 && textWidth(`${lines[last]} ${word}`, size) <= width) {
      lines[last] += ` ${word}`;
      continue;
    }
    lines.push('');
    for (const character of word) {
      if (textWidth(lines[lines.length - 1] + character, size) > width) lines.push('');
      lines[lines.length - 1] += character;
    }
  }
  return lines;
}

/** Centred lines, the first with its baseline at `y`. */
export function textLines(lines: string[], x: number, y: number, attributes: Attributes = {}): string {
  return lines.map((line, index) => text(line, x, y + index * LINE_HEIGHT, attributes)).join('');
}
