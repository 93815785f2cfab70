/** Names match whatever their letter case, spacing and marks. */
export const plainName = (text: string): string =>
  text.toLowerCase().replace(/\\n|<br\s*\/?>|[\s_`-]|\p{ExtPict}|\ufe0f/gu, '');
