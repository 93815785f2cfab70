// Terraform: resources are parts, modules are zones, and references are edges. Only the names of blocks are shown.
import type { SceneEdge } from '../../src/kit/scene/index.ts';
import type { DrawContext, Icons } from '../../src/plugin.ts';
import type { Part, System } from './system.ts';
import { WHOLE, type Block, type Reference } from './terraform-files.ts';
import { readModules, type Module } from './terraform-modules.ts';
import { moduleLook, productOf } from './terraform-products.ts';

/** Data sources that compute a value, and stand for nothing that exists. */
const COMPUTED = /_(policy_document|iam_policy|ami|image|zones|secret_version|auth)$/;

function partOf(address: string, block: Block, module: Module, icons: Icons): Part | undefined {
  const words = address.split('.');
  const [type = '', name = ''] = words.slice(-2);
  const { zones, prefix } = module;
  const common = { id: prefix + address, name: prefix + address, label: name, zones };
  const aliases = [address, type, name, ...zones.map((zone) => zone.replace(/^module\./, ''))];
  const many = block.isRepeated ? '[*]' : '';
  if (type === 'module')
    return module.called.has(address)
      ? undefined
      : { ...common, aliases, ...moduleLook(block.source ?? '', icons), detail: `module${many}`, within: zones };
  if (/^(local|output|ephemeral)$/.test(words[0]!)) return undefined;
  const { name: product, isKnown, look } = productOf(type, icons);
  const isData = words.length > 2;
  if (isData && (!isKnown || COMPUTED.test(type))) return undefined;
  return {
    ...common,
    aliases,
    ...look,
    detail: `${isData ? 'data.' : ''}${type}${many}`,
    dashed: isData,
    within: [...zones, product],
  };
}

const typeOf = ({ id }: Part): string => id.split('.').at(-2)!;

/** A resource that only configures another, as `aws_s3_bucket_policy` does a bucket, folds into that one. */
function foldSettings(parts: Map<string, Part>, links: SceneEdge[]): void {
  const owners = new Map<Part, Part>();
  for (const link of links) {
    const [from, to] = [parts.get(link.from)!, parts.get(link.to)!];
    if (typeOf(from).startsWith(`${typeOf(to)}_`) && from.within.join() === to.within.join() && !owners.has(from))
      owners.set(from, to);
  }
  const leadOf = (part: Part): Part => (owners.has(part) ? leadOf(owners.get(part)!) : part);
  for (const part of new Set([...owners].flat())) {
    const lead = leadOf(part);
    Object.assign(part, { within: [...part.within, lead.id], isLead: part === lead });
  }
}

export async function readTerraform(input: string | string[], context: DrawContext, icons: Icons): Promise<System> {
  const modules = await readModules(input, context);
  const parts = new Map<string, Part>();
  for (const module of modules)
    for (const [address, block] of module.blocks) {
      const part = partOf(address, block, module, icons);
      if (part) parts.set(part.id, part);
    }
  const idsIn = ({ prefix }: Module): string[] => [...parts.keys()].filter((id) => id.startsWith(prefix));

  /** The parts that some references lead to, through variables, locals, outputs and data sources that are not drawn. */
  function targetsOf(references: Reference[], start: Module): Set<string> {
    const targets = new Set<string>();
    const seen = new Set<string>();
    const pending = references.map((reference): [Reference, Module] => [reference, start]);
    const follow = (found: Reference[] | undefined, module: Module): void =>
      found?.forEach((one) => pending.push([one, module]));
    for (const [words, module] of pending) {
      const length = words[0] === 'data' || words[0] === 'ephemeral' ? 3 : 2;
      const address = words.slice(0, length).join('.');
      const inner = module.called.get(address);
      const key = `${module.prefix}${address} ${inner ? words[2] : ''}`;
      if (seen.has(key)) continue;
      seen.add(key);
      if (parts.has(module.prefix + address)) targets.add(module.prefix + address);
      else if (words[0] === 'var' && module.caller)
        follow(module.caller.block.references.get(words[1]!), module.caller.module);
      else if (inner && words[2] === WHOLE) for (const id of idsIn(inner)) targets.add(id);
      else if (inner) {
        const outputs = words[2]
          ? [`output.${words[2]}`]
          : [...inner.blocks.keys()].filter((one) => one.startsWith('output.'));
        follow(
          outputs.map((output) => output.split('.')),
          inner,
        );
      } else follow([...(module.blocks.get(address)?.references.values() ?? [])].flat(), module);
    }
    return targets;
  }

  const links = new Map<string, SceneEdge>();
  const link = (from: string, targets: Set<string>): void => {
    for (const to of targets) if (to !== from) links.set(`${from} ${to}`, { from, to, kind: 'depends on' });
  };
  for (const module of modules)
    for (const [address, { references }] of module.blocks)
      if (parts.has(module.prefix + address))
        link(module.prefix + address, targetsOf([...references.values()].flat(), module));
  // A whole module waits for what its call depends on, which is said once: of the parts that wait for no other of it.
  for (const module of modules) {
    const { caller, prefix } = module;
    const waits = caller?.block.references.get('depends_on');
    if (!waits) continue;
    const later = new Set([...links.values()].flatMap(({ from, to }) => (to.startsWith(prefix) ? from : [])));
    for (const id of idsIn(module)) if (!later.has(id)) link(id, targetsOf(waits, caller!.module));
  }
  foldSettings(parts, [...links.values()]);
  return {
    kind: 'Terraform resources',
    parts: [...parts.values()],
    links: [...links.values()],
    hasZones: false,
    isDense: true,
  };
}
