export default function warmBuild({ site, time, run }) {
  const { diagrams, build } = site('mermaid-real');
  run(build);
  const [seconds] = time({ args: build });
  return [{ label: `inkfence build, ${diagrams.length} diagrams cached`, value: seconds, unit: 's' }];
}
