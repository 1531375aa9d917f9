import { pause } from './dom.ts';

/** Decoding gives the page a turn this often. */
const TURN_MS = 30;

/** Takes the model file out of the page, as a blob that workers can read without a copy in each message. */
export async function takeModelFile(): Promise<Blob> {
  const parts: Blob[] = [];
  let turn = performance.now();
  for (const element of document.querySelectorAll('script[type="application/octet-stream"]')) {
    const text = atob(element.textContent ?? '');
    element.remove();
    const bytes = new Uint8Array(text.length);
    for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
    parts.push(new Blob([bytes]));
    if (performance.now() - turn < TURN_MS || document.hidden) continue;
    await pause(0);
    turn = performance.now();
  }
  return new Blob(parts);
}
