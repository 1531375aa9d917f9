import { InputError, seededRandom } from '@cggl/core';

/** Seeded damaged copies of `bytes`: cut short, or with stretches dropped, repeated or replaced by `tokens`. */
export function* mutations(bytes: Uint8Array, tokens: string[], count: number) {
  const random = seededRandom(7);
  const below = (limit) => Math.floor(random() * limit);
  for (let run = 0; run < count; run++) {
    const copy = [...bytes];
    for (let edits = 1 + below(3); edits > 0; edits--) {
      const at = below(copy.length);
      const token = new TextEncoder().encode(tokens[below(tokens.length)]);
      const kind = below(10);
      if (kind === 0) copy.length = at;
      else if (kind === 1) copy[at] = below(256);
      else if (kind === 2) copy.splice(at, 0, ...copy.slice(at, at + below(20)));
      else if (kind < 7) copy.splice(at, token.length, ...token);
      else copy.splice(at, below(4), ...token);
    }
    yield Uint8Array.from(copy);
  }
}

/** What `read` gives, or nothing if it throws an InputError. Any other error fails the test. */
export function unlessRefused(read) {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
