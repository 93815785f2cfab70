/**
 * `import(url)`, out of webpack's sight. For its cache it follows the imports of a site's config, and prints a warning
 * for each that is computed.
 */
export const importUrl = <Module>(url: string): Promise<Module> => new Function('url', 'return import(url)')(url);
