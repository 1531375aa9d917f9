/** The localised estimate runs from clear to this colour. */
export const ESTIMATE_COLOR = [255, 84, 20];

/** A field that is the same everywhere has this shade of grey, since colours would show only its rounding. */
export const UNIFORM_GREY = 150;
