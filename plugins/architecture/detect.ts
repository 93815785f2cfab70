// Works out what the author gave, and hands it to the reader for that.
import { choiceOption, DiagramError, type DrawContext, type Icons } from '../../src/plugin.ts';
import { readCompose } from './compose.ts';
import { documentsIn, documentsOf, filesUnder, folderOf } from './documents.ts';
import { isManifest, manifestsOf } from './kubernetes-resources.ts';
import { readKubernetes } from './kubernetes.ts';
import { isKustomization, isKustomizationFile, Kustomize, manifestsUnder } from './kustomize.ts';
import { dig, listOf, type System } from './system.ts';
import { isTerraformFile } from './terraform-files.ts';
import { readTerraform } from './terraform.ts';
import { patternsIn, patternsOf, readWorkspaces } from './workspaces.ts';

const INPUTS = ['workspaces', 'compose', 'kubernetes', 'terraform', 'source'];
const COMPOSE = /^(docker-)?compose(\.override)?\.ya?ml$/i;

type Readers = Record<string, () => System | undefined | Promise<System | undefined>>;

/** After any comments, the first line of a block. */
const HCL = /^(?:\s|(?:#|\/\/).*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*[a-z_]+(?:[ \t]+(?:"[^"\n]*"|[\w-]+))*[ \t]*\{/;

function readersOfText(source: string, context: DrawContext, icons: Icons): Readers {
  const { included = '' } = context.files;
  if (
    context.options.input?.toLowerCase() === 'terraform' ||
    isTerraformFile(included) ||
    HCL.test(source.slice(0, 20_000))
  )
    return { terraform: () => readTerraform(source, context, icons) };
  const documents = documentsIn(source, undefined, context);
  const patterns = patternsIn(documents[0]?.value);
  return {
    kubernetes() {
      if (documents.length === 1 && (isKustomizationFile(included) || isKustomization(documents[0]!)))
        return readKubernetes(new Kustomize(context).build(documents[0]!), context, icons);
      const hasManifests = documents.some(({ value }) => listOf(value).some(isManifest));
      return hasManifests ? readKubernetes(manifestsOf(documents), context, icons) : undefined;
    },
    compose: () =>
      documents.some(({ value }) => dig(value, 'services') ?? dig(value, 'include'))
        ? readCompose(documents, context, icons)
        : undefined,
    workspaces: () =>
      patterns.length > 0 ? readWorkspaces(context.files.folder, patterns, context, icons) : undefined,
  };
}

function readersOfFolder(folder: string, context: DrawContext, icons: Icons): Readers {
  const { files } = context;
  const readers: Readers = {
    workspaces() {
      const patterns = patternsOf(folder, context);
      return patterns.length > 0 ? readWorkspaces(folder, patterns, context, icons) : undefined;
    },
    compose() {
      const names = files
        .list(folder)
        .map(({ name }) => name)
        .filter((name) => COMPOSE.test(name));
      const [main, override] = [false, true].map((isOverride) =>
        names.find((name) => /override/i.test(name) === isOverride),
      );
      const documents = [main, override].flatMap((name) =>
        main && name ? documentsOf(files.resolve(name, folder), context) : [],
      );
      return main ? readCompose(documents, context, icons) : undefined;
    },
    async source() {
      const { isSourceFile, readSource } = await import('./source.ts');
      const paths = filesUnder(folder, files).filter(isSourceFile);
      return paths.length > 0 ? readSource(folder, paths, context, icons) : undefined;
    },
    kubernetes() {
      const manifests = manifestsUnder(filesUnder(folder, files), context);
      return manifests.length > 0 ? readKubernetes(manifests, context, icons) : undefined;
    },
    terraform() {
      const folders = [...new Set(filesUnder(folder, files).filter(isTerraformFile).map(folderOf))];
      return folders.length > 0 ? readTerraform(folders, context, icons) : undefined;
    },
  };
  // The files of the folder itself say more than the scripts and manifests below it.
  const names = files.list(folder).map(({ name }) => name);
  const isTerraform =
    names.some(isTerraformFile) && !names.some((name) => name === 'package.json' || COMPOSE.test(name));
  return isTerraform ? { terraform: readers.terraform!, ...readers } : readers;
}

export async function readSystem(source: string, context: DrawContext, icons: Icons): Promise<System> {
  const { files, options } = context;
  const wanted = choiceOption(options, 'input', INPUTS);
  const isFolder = files.included !== undefined && files.kind(files.included) === 'folder';
  for (const [name, read] of Object.entries(
    isFolder ? readersOfFolder(files.folder, context, icons) : readersOfText(source, context, icons),
  )) {
    const system = (wanted ?? name) === name && (await read());
    if (system && system.parts.length > 0) return system;
  }
  throw new DiagramError({
    ruleId: 'architecture/input',
    message: `No ${wanted ? `${wanted} input` : 'system'} was found in this ${isFolder ? 'folder' : 'input'}.`,
    hint: 'Give a Compose file with services, Kubernetes manifests, Terraform resources, or with file= a workspace root or a source folder.',
  });
}
