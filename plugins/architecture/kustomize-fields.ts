// The fields of a kustomization that are read.
import { HIDDEN, list, record, type Field } from './fields.ts';
import { NAME } from './kubernetes-fields.ts';

/** What the picture does not follow. */
export const NOT_APPLIED = ['helmCharts', 'generators', 'transformers', 'replacements', 'vars'];

/** Paths are hidden too: a message gives their line and never their text. */
const NEVER_SHOWN = `kind resources bases components commonLabels labels images replicas patches patchesStrategicMerge
  patchesJson6902 configurations secretGenerator`.split(/\s+/);

export const KUSTOMIZATION: Field = record({
  ...Object.fromEntries([...NEVER_SHOWN, ...NOT_APPLIED].map((key) => [key, HIDDEN])),
  namespace: NAME,
  namePrefix: NAME,
  nameSuffix: NAME,
  configMapGenerator: list(record({ name: HIDDEN, namespace: HIDDEN, behavior: HIDDEN, literals: HIDDEN })),
});
