// Environment values are read here for the names of other parts, and nothing else of them goes on.

/** Variables whose value may be a part's name by chance. */
const NO_ADDRESS =
  /USER|PASS|SECRET|TOKEN|KEY$|DATABASE$|_DB$|TYPE|DRIVER|ENGINE|CONNECTION$|MODE|ENV$|ROLE|(?<!(?:HOST|SERVICE|SERVER)_?)NAME$/i;

/** The hosts that a value names: alone, with a port, or in an address. */
export function hostsIn(key: string, value: string): string[] {
  return value.split(/[\s,;="']+/).flatMap((word) => {
    const [, scheme, host, port] =
      /^([\w+.:-]+:\/\/\/?)?(?:[^@/]*@)?([\w.-]+)(:\d+|:\$\{)?(?:[/?]|$|(?<=\{))/.exec(word.slice(0, 2000)) ?? [];
    return host && (scheme || port || !NO_ADDRESS.test(key)) ? host.toLowerCase() : [];
  });
}
