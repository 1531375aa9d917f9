import { byId, pause, setText } from './dom.ts';

/** Decoding gives the page a turn this often. */
const TURN_MS = 30;
const PART = 'script[type="application/octet-stream"]';

/** With no `share`, the bar shows only that work goes on. */
export function showProgress(text: string, share?: number): void {
  setText(byId('loading-text'), text);
  if (share === undefined) byId('progress').removeAttribute('value');
  else byId<HTMLProgressElement>('progress').value = share;
}

/** Waits until the browser has read more of the page, or all of it. */
function moreOfThePage(): Promise<void> {
  return new Promise((resolve) => {
    const wake = (): void => {
      observer.disconnect();
      document.removeEventListener('readystatechange', wake);
      resolve();
    };
    const observer = new MutationObserver(wake);
    observer.observe(document.body, { childList: true });
    document.addEventListener('readystatechange', wake);
  });
}

/** The parts that follow this script, each as soon as it is whole. */
async function* arrivingParts(): AsyncGenerator<Element> {
  for (;;) {
    const part = document.querySelector(PART);
    if (part?.nextSibling) yield part;
    else if (document.readyState === 'loading') await moreOfThePage();
    else return;
  }
}

async function decompressed(file: Blob): Promise<Blob> {
  const [first, second] = new Uint8Array(await file.slice(0, 2).arrayBuffer());
  if (first !== 0x1f || second !== 0x8b) return file;
  showProgress('Unpacking the model…');
  return new Response(file.stream().pipeThrough(new DecompressionStream('gzip'))).blob().catch(() => {
    throw new Error('the page is damaged');
  });
}

/** Takes the model out of the page, as a blob that workers can read without a copy in each message. */
export async function takeModelFile(): Promise<Blob> {
  const parts: Blob[] = [];
  const total = (): number => Number(document.querySelector<HTMLDataElement>('#parts')?.value);
  let turn = performance.now();
  for await (const element of arrivingParts()) {
    const text = atob(element.textContent ?? '');
    element.remove();
    const bytes = new Uint8Array(text.length);
    for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
    parts.push(new Blob([bytes]));
    showProgress('Reading the model…', parts.length / total());
    if (performance.now() - turn < TURN_MS || document.hidden) continue;
    await pause(0);
    turn = performance.now();
  }
  if (parts.length !== total()) throw new Error('the page is cut off');
  return decompressed(new Blob(parts));
}
