export default function warmBuild({ site, pipeline, time, run }) {
  const { diagrams, source, cache } = site('mermaid-real');
  const [asTree, asHtml] = ['inkfence', 'inkfence-html'].map((plugin) => pipeline(plugin, source, { cache }));
  run(asTree);
  const [none, tree, html] = time({ args: pipeline('none', source) }, { args: asTree }, { args: asHtml });
  return [
    { label: 'pipeline with no plugin', value: none, unit: 's' },
    { label: `with inkfence, ${diagrams.length} diagrams cached`, value: tree, unit: 's' },
    { label: '  against no plugin', value: tree / none, unit: '×', limit: 1.5 },
    { label: "with output: 'html'", value: html, unit: 's' },
    { label: '  against no plugin', value: html / none, unit: '×', limit: 1.5 },
  ];
}
