import { byId } from './dom.ts';

/** As in layout.css. */
const PHONE = '(width < 760px)';
/** The sliders lie just under the field, so that both are in sight. */
const PHONE_ORDER = ['field', 'parameters', 'accuracy', 'answer', 'history', 'training'];

/** Keeps the cards in the order in which they are seen, since Tab follows the document and not the style. */
export function followLayout(): void {
  const main = document.querySelector('main') as HTMLElement;
  const wide = [main, ...main.querySelectorAll(':scope > div')].map(
    (parent) => [parent, [...parent.children]] as const,
  );
  const phone = matchMedia(PHONE);
  const arrange = (): void => {
    if (phone.matches) main.replaceChildren(...PHONE_ORDER.map((id) => byId(id)));
    else for (const [parent, children] of wide) parent.replaceChildren(...children);
  };
  phone.addEventListener('change', arrange);
  if (phone.matches) arrange();
}
