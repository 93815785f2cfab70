/** No text is shown smaller than this many px. A picture that would need to be, scrolls. */
export const READABLE_TEXT = 10;
