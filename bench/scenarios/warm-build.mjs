/** By default this pipeline gets each picture's inside as markup. One with further plugins gets the whole tree. */
export default function warmBuild({ site, pipeline, time, run }) {
  const { diagrams, source, cache } = site('mermaid-real');
  const [byDefault, asTree] = ['inkfence', 'inkfence-tree'].map((plugin) => pipeline(plugin, source, { cache }));
  run(byDefault);
  const [none, ours, tree] = time({ args: pipeline('none', source) }, { args: byDefault }, { args: asTree });
  return [
    { label: 'pipeline with no plugin', value: none, unit: 's' },
    { label: `with inkfence, ${diagrams.length} diagrams cached`, value: ours, unit: 's' },
    { label: '  against no plugin', value: ours / none, unit: '×', limit: 1.5 },
    { label: "with output: 'tree'", value: tree, unit: 's' },
    { label: '  against no plugin', value: tree / none, unit: '×', limit: 1.5 },
  ];
}
