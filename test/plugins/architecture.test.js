import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { createRenderer } from 'inkfence';
import { describe, expect, it } from 'vitest';
import { parseAllDocuments } from 'yaml';
import { project } from '../support/pages.js';

const [COMPOSE, CLUSTER] = ['compose', 'cluster'].map((name) =>
  readFileSync(`fixtures/architecture/${name}.yaml`, 'utf8'),
);
const render = (source, meta = '', options = {}) =>
  createRenderer({ cache: false, ...options }).render({ lang: 'architecture', source, meta, file: 'page.md', line: 1 });
const fromFiles = (files, meta) => render('', meta, { root: project(files) });
const edgesOf = ({ diagram, diagnostics }) => {
  expect(diagnostics).toEqual([]);
  return diagram.model.edges.map(({ from, to, label }) => `${from} >${label}> ${to}`).toSorted();
};
const labelsOf = ({ diagram }) => diagram.model.nodes.map(({ label }) => label);
const json = JSON.stringify;

describe('Compose, by its specification', () => {
  const draw = (name) => render('', `file=${name}`, { root: 'fixtures/files/compose' });

  it('finds what commands, shared namespaces and build contexts depend on, and counts replicas', async () => {
    const services = {
      a: { image: 'a', command: 'run --host b', ipc: 'service:c', deploy: { replicas: 3 } },
      b: { build: { additional_contexts: { base: 'service:c' } }, command: ['echo', 'a'] },
      c: { image: 'c', container_name: 'box', volumes: [{ type: 'image', source: 'tools', target: '/t' }] },
      d: { image: 'd', network_mode: 'container:box' },
    };
    const result = await render(json({ services }));
    expect(edgesOf(result)).toEqual(['a >> b', 'a >> c', 'b >> c', 'd >> c']);
    expect(labelsOf(result)).toContain('a ×3');
  });

  it('follows !reset and !override', async () => {
    const result = await draw('reset');
    expect(edgesOf(result)).toEqual(['the host >8443→443> web', 'web >> db']);
    expect(labelsOf(result).join()).not.toContain('debug');
  });

  it('merges volumes by their target', async () => {
    expect(edgesOf(await draw('volume-target'))).toEqual(['db >> volume new']);
  });

  it('takes the defaults of variables, nested ones too', async () => {
    expect(edgesOf(await draw('interpolation.yaml'))).toEqual([
      'the host >8080→80, 8443→443, 9000> web',
      'web >> cache',
      'web >> db',
      'web >> mq',
      'web >> volume data',
    ]);
  });

  it('knows a service by its aliases, and the service whose network another uses', async () => {
    expect(edgesOf(await draw('aliases.yaml'))).toEqual(['app >> db', 'the host >8080> vpn', 'torrent >> vpn']);
  });
});

describe('Compose', () => {
  it('draws services, networks, ports and volumes', async () => {
    const result = await render(COMPOSE);
    expect(edgesOf(result)).toEqual([
      'db >> volume orders',
      'proxy >> web',
      'the host >443> proxy',
      'web >> cache',
      'web >> db',
      'web >> events',
    ]);
    expect(result.diagram.model.groups.map(({ label }) => label)).toEqual(['front', 'back']);
    expect(result.diagram.model.nodes.find(({ id }) => id === 'web')).toMatchObject({
      label: 'web also on back',
      group: 'zone front',
    });
  });

  it.each([
    ['DB_HOST_NAME', ['web >> db']],
    ['DB_SERVICE_NAME', ['web >> db']],
    ['DB_NAME', []],
  ])('knows whether %s names a service', async (key, edges) => {
    expect(
      edgesOf(await render(`services: { web: { environment: { ${key}: db } }, db: { image: postgres } }`)),
    ).toEqual(edges);
  });

  it('follows include, extends, the override file and profiles', async () => {
    const files = {
      'app/compose.yml':
        'include: [../db/db.yml]\nservices:\n  web: { extends: { file: base.yml, service: node } }\n  debug: { image: busybox, profiles: [dev] }',
      'app/compose.override.yml': 'services: { web: { ports: [{ target: 80, published: 8080 }] } }',
      'app/base.yml': 'services: { node: { image: "node:24", links: ["db:database"] } }',
      'db/db.yml': 'services: { db: { image: postgres } }',
    };
    const result = await fromFiles(files, 'file=app');
    expect(edgesOf(result)).toEqual(['the host >8080→80> web', 'web >> db']);
    expect(labelsOf(result)).toContain('debug busybox profile: dev');
    expect(labelsOf(await fromFiles(files, 'file=app profile=none'))).toEqual(['Host', 'db postgres', 'web node:24']);
  });

  it('trims and relabels, and warns of a name that has gone', async () => {
    const result = await render(COMPOSE, 'include="back*, proxy" exclude=cach,orders labels="db=Orders"');
    expect(result.diagram.model.nodes.map(({ id }) => id)).toEqual(['proxy', 'web', 'db', 'cache', 'events']);
    expect(labelsOf(result)).toContain('Orders postgres:17');
    expect(result.diagnostics).toMatchObject([{ severity: 'warning', hint: 'Did you mean "cache"?' }]);
  });

  it.each([
    [{ 'c.yml': 'services:\n  a:\n    depends_on: [bb]\n  b: {}' }, 'c.yml', 3, /no service "bb"/],
    [{ 'c.yml': 'services: {}\ninclude:\n  - ../../outside.yml' }, 'c.yml', 3, /outside the project/],
    [{ 'c.yml': 'include: [d.yml]', 'd.yml': 'services:\n  a: { extends: a }' }, 'd.yml', 2, /extends itself/],
  ])('places the fault of %j', async (files, file, line, message) => {
    expect((await fromFiles(files, 'file=c.yml')).diagnostics).toMatchObject([
      { file, line, message: expect.stringMatching(message) },
    ]);
  });
});

describe('Kubernetes', () => {
  const EDGES = [
    'data/StatefulSet/db >> data/PersistentVolumeClaim/files-db',
    'shop/Deployment/web >> data/StatefulSet/db',
    'shop/Ingress/shop >/> shop/Deployment/web',
  ];

  it('follows routes, selectors, claims and calls', async () => expect(edgesOf(await render(CLUSTER))).toEqual(EDGES));

  it('reads a live List from standard input, without the pods of a Deployment', async () => {
    const pod = {
      kind: 'Pod',
      metadata: {
        name: 'web-1',
        namespace: 'shop',
        labels: { app: 'web' },
        ownerReferences: [{ kind: 'Deployment', name: 'web' }],
      },
    };
    const input = json({
      apiVersion: 'v1',
      kind: 'List',
      items: [...parseAllDocuments(CLUSTER).map((one) => one.toJS()), pod],
    });
    expect(edgesOf(await render(input))).toEqual(EDGES);
    const svg = execFileSync(
      process.execPath,
      [resolve('dist/src/cli/main.js'), 'render', '-', '--lang', 'architecture', '-o', '-', '--no-cache'],
      { input },
    );
    expect(String(svg)).toContain('shop.example.com');
  });

  it('draws a Service with its one workload, and apart from several', async () => {
    const pod = (name, app) => ({ apiVersion: 'v1', kind: 'Pod', metadata: { name, labels: { app } } });
    const service = (name, app) => ({
      apiVersion: 'v1',
      kind: 'Service',
      metadata: { name },
      spec: { selector: { app }, ports: [{ port: 25 }] },
    });
    const source = json([
      pod('mailer', 'mail'),
      service('smtp', 'mail'),
      pod('blue', 'site'),
      pod('green', 'site'),
      service('site', 'site'),
    ]);
    expect(labelsOf(await render(source))).toEqual([
      'site Service :25',
      'mailer Pod smtp: Service :25',
      'blue Pod',
      'green Pod',
    ]);
    expect(labelsOf(await render(source, 'include=mailer,smtp exclude=smtp'))).toEqual(['mailer Pod']);
  });

  it('is wider than tall', async () => {
    const { width, height } = (await render(CLUSTER)).diagram;
    expect(width).toBeGreaterThan(height);
  });

  it('follows an HTTPRoute from its Gateway', async () => {
    const route = {
      parentRefs: [{ name: 'edge' }],
      rules: [{ matches: [{ path: { value: '/api' } }], backendRefs: [{ name: 'api' }] }],
    };
    const items = [
      ['Gateway', 'edge', {}],
      ['HTTPRoute', 'r', route],
      ['Service', 'api', {}],
    ].map(([kind, name, spec]) => ({ kind, metadata: { name }, spec }));
    expect(edgesOf(await render(json(items)))).toEqual([
      'default/Gateway/edge >> default/HTTPRoute/r',
      'default/HTTPRoute/r >/api> default/Service/api',
    ]);
  });

  it('gives groups of one name a chart each', async () => {
    const pod = (namespace, name) => `apiVersion: v1\nkind: Pod\nmetadata: ${json({ namespace, name })}`;
    const pods = ['overview', '2 shop'].flatMap((space) => [...'abcdefg'].map((name) => pod(space, name)));
    const { html, diagnostics } = await render(pods.join('\n---\n'), 'id=k');
    expect(diagnostics).toEqual([]);
    expect(html.match(/(?<=<section class="inkfence-chart" id=")[^"]+/g).toSorted()).toEqual([
      'k-2-shop',
      'k-overview',
      'k-overview-1',
    ]);
  });

  it('opens a large system from an overview of its groups', async () => {
    const large = ['', '2', '3', '4']
      .map((n) => CLUSTER.replaceAll(/(?<=namespace: )\w+|(?<=@db\.)data/g, (name) => name + n))
      .join('---\n');
    const { html, diagnostics } = await render(large, 'id=k');
    expect(diagnostics).toEqual([]);
    expect(html.match(/(?<=<section class="inkfence-chart" id=")[^"]+/g)).toEqual([
      'k-overview',
      'k-shop',
      'k-shop2',
      'k-shop3',
      'k-shop4',
      'k-data',
      'k-data2',
      'k-data3',
      'k-data4',
    ]);
    expect((await render(large, 'drill=false')).html).not.toContain('inkfence-chart');
  });
});

it.each([
  ['Compose', COMPOSE],
  ['Kubernetes', CLUSTER],
  ['broken YAML', CLUSTER.replace('{ token: hunter2 }', '{ token: "hunter2 }')],
  ['a bad escape', CLUSTER.replace('{ token: hunter2 }', '{ token: "\\hunter2", b: *hunter2, c: !hunter2 x }')],
  ['a block scalar', 'services:\n  a:\n    environment:\n      KEY: |hunter2\n'],
  ['a fault beside a secret', 'services:\n  a:\n    environment: [KEY=hunter2]\n    depends_on: [b]'],
])('keeps secrets out of the page, the cache and messages: %s', async (_name, source) => {
  const root = project({ 'cache/none': '' });
  const result = await render(source, 'source', { root, cache: 'cache' });
  const cached = readdirSync(join(root, 'cache')).map((name) => readFileSync(join(root, 'cache', name), 'utf8'));
  expect(json([result, cached])).not.toContain('unter2');
});

it.each([
  ['package.json', json({ workspaces: ['apps/*', 'libs/**', '!libs/old'] })],
  ['pnpm-workspace.yaml', 'packages: ["apps/*", "libs/**", "!libs/old"]'],
])('draws the workspaces of %s', async (name, text) => {
  const files = {
    [name]: text,
    'apps/web/package.json': json({
      name: 'web',
      dependencies: { '@x/ui': '*', pg: '8' },
      devDependencies: { lint: '*' },
    }),
    'libs/ui/package.json': json({ name: '@x/ui' }),
    'libs/tools/lint/package.json': json({ name: 'lint' }),
    'libs/old/package.json': json({ name: 'old', dependencies: { lint: '*' } }),
  };
  for (const file of ['.', name])
    expect(edgesOf(await fromFiles(files, `file=${file}`))).toEqual([
      'apps/web >> libs/tools/lint',
      'apps/web >> libs/ui',
      'apps/web >> service Postgres',
    ]);
});

describe('a source folder', () => {
  const FILES = {
    'tsconfig.base.json': '{ "compilerOptions": { "paths": { "@/*": ["./src/*"], } } } // aliases',
    'tsconfig.json': json({ extends: './tsconfig.base' }),
    'src/main.ts': "import './ui/page.js';\n// import './db';\nthrow new Error(\"import './db'\");",
    'src/ui/page.tsx': "export * from '@/api';\nexport const a = <p>{import('../util/x')}</p>;",
    'src/api/index.cjs': "require('../db'); require('ioredis');",
    'src/db/index.ts': 'export type Row = 1;',
    'src/util/x.ts': "import type { Row } from '../db';",
  };

  it('draws the imports between its folders', async () => {
    expect(edgesOf(await fromFiles(FILES, 'file=src'))).toEqual([
      'src >> src/ui',
      'src/api >> service Redis',
      'src/api >> src/db',
      'src/ui >> src/api',
      'src/ui >> src/util',
      'src/util >> src/db',
    ]);
  });

  it('is drawn again when a file changes or is added, and lists all for watching', async () => {
    const root = project(FILES);
    const draw = () => render('', 'file=src', { root, cache: 'cache' });
    expect((await draw()).files).toEqual(
      expect.arrayContaining(['src/db', 'src/db/index.ts', 'tsconfig.base.json'].map((path) => join(root, path))),
    );
    expect((await draw()).cached).toBe(true);
    writeFileSync(join(root, 'src/db/new.ts'), '');
    expect((await draw()).cached).toBe(false);
    writeFileSync(join(root, 'src/db/new.ts'), "import '../main';");
    expect(edgesOf(await draw())).toContain('src/db >> src');
  });
});
