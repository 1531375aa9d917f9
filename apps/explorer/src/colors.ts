/** The localised estimate runs from clear to this colour. */
export const ESTIMATE_COLOR = [255, 84, 20];
