// The parts of Astro's API that the integration uses, so that the package's types resolve without Astro.
import type { Middlewares } from '../serve-images.ts';

export interface MarkdownProcessor {
  name: string;
  options: object;
}

interface CspDirective {
  hashes?: unknown[];
  resources?: unknown[];
}

type Csp = boolean | { algorithm?: string; styleDirective?: CspDirective; scriptDirective?: CspDirective };

export interface AstroConfig {
  root: URL;
  cacheDir: URL;
  publicDir: URL;
  base: string;
  trailingSlash: string;
  build: { format: string };
  i18n?: { defaultLocale: string; locales: (string | { path: string; codes: string[] })[] };
  integrations: { name: string }[];
  markdown: { processor?: MarkdownProcessor };
  /** Astro 5 has the policy under `experimental`. */
  security: { csp?: Csp };
  experimental?: { csp?: Csp };
}

export interface ConfigSetup {
  config: AstroConfig;
  command: string;
  logger: { warn(message: string): void };
  addWatchFile(path: string): void;
  updateConfig(config: object): unknown;
}

export interface ServerSetup {
  server: {
    watcher: {
      add(paths: string[]): unknown;
      on(event: 'all', listener: (event: string, path: string) => void): unknown;
    };
    environments: Record<string, { moduleGraph: { onFileChange(file: string): void } }>;
    middlewares: Middlewares;
    ws: { send(message: { type: 'full-reload' }): void };
  };
  refreshContent?(options: object): Promise<void>;
}

export interface Integration {
  name: string;
  hooks: {
    'astro:config:setup'(host: ConfigSetup): void;
    'astro:config:done'(host: { config: AstroConfig }): void;
    'astro:server:setup'(host: ServerSetup): void;
    'astro:build:start'(): Promise<void>;
    'astro:build:done'(): Promise<void>;
  };
}
