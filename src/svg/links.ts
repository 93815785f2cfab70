const PROTOCOLS = new Set(['http:', 'https:', 'mailto:', 'tel:']);

/** The URL parser reads the scheme as a browser will, past tabs, line ends and letter case. */
export const isSafeLink = (href: string): boolean =>
  URL.canParse(href, 'https://localhost/') && PROTOCOLS.has(new URL(href, 'https://localhost/').protocol);
