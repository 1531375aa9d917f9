import { InputError } from '@cggl/core';
import type { DefinitionError } from '@cggl/problems';
import { isAlias, isMap, isNode, isScalar, isSeq, type Node, Scalar } from 'yaml';

/** A case file's text, for errors that point into it. */
export interface Source {
  readonly file: string;
  readonly text: string;
}

/** An error as `file:line:column: reason`, for a position in the text. */
export function errorAt({ file, text }: Source, position: number, reason: string): InputError {
  const lines = text.slice(0, position).split('\n');
  return new InputError(`${file}:${lines.length}:${lines[lines.length - 1].length + 1}: ${reason}`);
}

export function startOf(node: unknown): number {
  return isNode(node) ? (node.range?.[0] ?? 0) : 0;
}

/** Where character `offset` of a scalar's value is written. Folding changes only white space, so count the rest. */
function positionInScalar(text: string, node: Scalar, offset: number): number {
  const [start, end] = node.range ?? [0, 0];
  const value = String(node.value);
  const isBlock = node.type === Scalar.BLOCK_FOLDED || node.type === Scalar.BLOCK_LITERAL;
  let position = isBlock ? text.indexOf('\n', start) + 1 : start + (node.type === Scalar.PLAIN ? 0 : 1);
  for (let i = 0; i <= offset && i < value.length; i++) {
    if (/\s/.test(value[i]) && i < offset) continue;
    const found = text.indexOf(value[i], position);
    // A character written as an escape is not found.
    if (found < 0 || found >= end) break;
    if (i === offset) return found;
    position = found + 1;
  }
  return position;
}

/** The position of a place in the definition, or of the nearest thing round it that the file has. */
export function positionOf(text: string, root: Node, { path, offset }: DefinitionError['place']): number {
  let node: unknown = root;
  let key: unknown = root;
  for (const step of path) {
    if (isAlias(node)) return startOf(node);
    // A map whose order needed the list form has positions in the path that the file lacks.
    if (isMap(node) && typeof step === 'number') continue;
    const pair = isMap(node)
      ? node.items.find((item) => isScalar(item.key) && item.key.value === step)
      : undefined;
    const next = isSeq(node) && typeof step === 'number' ? node.items[step] : (pair?.value ?? pair?.key);
    if (!next) return startOf(key);
    key = pair?.key ?? next;
    node = next;
  }
  if (offset === 'key') return startOf(key);
  return offset !== undefined && isScalar(node) ? positionInScalar(text, node, offset) : startOf(node);
}
