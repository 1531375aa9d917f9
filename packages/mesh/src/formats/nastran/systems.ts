import {
  axesFrom,
  cylindrical,
  DEGREE,
  difference,
  type Frame,
  frameAt,
  type Vector,
} from '../../read/frames.ts';
import type { Lines } from '../../read/lines.ts';
import type { Card } from './cards.ts';

const DEEPEST = 100;

/** By the last letter of a card's name. A spherical point is a radius, an angle from the z axis and one about it. */
const TO_RECTANGULAR: Record<string, Frame> = {
  R: (point: Vector): Vector => point,
  C: cylindrical,
  S: ([radius, polar, angle]: Vector): Vector =>
    cylindrical([radius * Math.sin(polar * DEGREE), angle, radius * Math.cos(polar * DEGREE)]),
};

/** The coordinate systems of CORD2R, CORD2C and CORD2S cards, which may refer to each other in any order. */
export class Systems {
  private readonly lines: Lines;
  private readonly cards = new Map<number, Card>();
  private readonly frames = new Map<number, Frame>([[0, TO_RECTANGULAR.R]]);

  constructor(lines: Lines) {
    this.lines = lines;
  }

  add(card: Card): void {
    this.cards.set(this.lines.whole(card.fields[0], "a system's number", card.offset), card);
  }

  /** `usedAt` is the offset of the card that asks. */
  frame(id: number, usedAt: number, depth = 0): Frame {
    const known = this.frames.get(id);
    if (known) return known;
    const lines: Lines = this.lines;
    const { name, fields, offset } =
      this.cards.get(id) ??
      lines.fail(`no CORD2R, CORD2C or CORD2S defines the coordinate system ${id}`, usedAt);
    if (depth > DEEPEST) lines.fail(`the coordinate system ${id} is defined in terms of itself`, offset);
    const outer = this.frame(lines.whole(fields[1] || '0', "a system's number", offset), offset, depth + 1);
    const [origin, onZ, inXz] = [2, 5, 8].map((first) =>
      outer([0, 1, 2].map((i) => lines.real(fields[first + i] ?? '', offset))),
    );
    const [z, x, y] =
      axesFrom(difference(onZ, origin), difference(inXz, origin)) ??
      lines.fail(`the three points of the coordinate system ${id} lie on a line`, offset);
    const placed = frameAt(origin, [x, y, z]);
    const frame = (point: Vector): Vector => placed(TO_RECTANGULAR[name[5]](point));
    this.frames.set(id, frame);
    return frame;
  }
}
