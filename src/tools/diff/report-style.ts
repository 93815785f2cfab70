import { MARKS, PAGE_COLORS } from './picture.ts';

const pair = ({ light, dark }: { light: string; dark: string }): string => `light-dark(${light},${dark})`;

export const REPORT_STYLE = `
:root{color-scheme:light dark;--card:${pair(PAGE_COLORS)};--page:light-dark(#f4f5f8,#121317);--ink:light-dark(#1c2230,#e9ebf4);--soft:light-dark(#586174,#a5a9b8);--rule:light-dark(#dfe3ea,#34363f)}
:root:has(#light:checked){color-scheme:light}
:root:has(#dark:checked){color-scheme:dark}
:root:has(#light:checked) .row.dark,:root:has(#dark:checked) .row.light{display:none}
.added{--tone:${pair(MARKS.added)}}
.removed{--tone:${pair(MARKS.removed)}}
.changed,.relabelled{--tone:${pair(MARKS.relabelled)}}
*{box-sizing:border-box}
body{max-width:1320px;margin:0 auto;padding:2.5rem 1.25rem 4rem;background:var(--page);color:var(--ink);font:15px/1.55 system-ui,sans-serif;overflow-wrap:anywhere}
body>header{display:flex;flex-wrap:wrap;gap:1rem;align-items:end;justify-content:space-between}
h1{margin:0;font-size:1.75rem;line-height:1.25;letter-spacing:-.02em}
h2{margin:0;font-size:1.05rem}
p{margin:.3rem 0 0;color:var(--soft)}
code,pre{font:.85em/1.5 ui-monospace,SFMono-Regular,Menlo,Consolas,monospace}
a{color:inherit;text-decoration:none}
nav a:hover b{text-decoration:underline}
fieldset{display:flex;margin:0;padding:3px;border:1px solid var(--rule);border-radius:9px;background:var(--card)}
fieldset input{position:absolute;opacity:0}
label{padding:.25rem .85rem;border-radius:6px;color:var(--soft);cursor:pointer}
label:has(:checked){background:var(--ink);color:var(--card)}
label:has(:focus-visible){outline:2px solid var(--ink);outline-offset:2px}
nav,section{margin-top:1.5rem;overflow:hidden;border:1px solid var(--rule);border-radius:12px;background:var(--card)}
nav{padding:.5rem 0}
nav a,section>header{display:flex;flex-wrap:wrap;gap:.2rem .75rem;align-items:baseline;padding:.3rem 1.25rem}
nav b{font-weight:500}
section>header{padding-block:1rem}
.place{margin-left:auto;color:var(--soft)}
.status{min-width:7em;padding:.1em .7em;border-radius:1em;background:color-mix(in srgb,var(--tone) 10%,transparent);color:var(--tone);font-size:.8rem;font-weight:600;text-align:center}
section>p,ul{margin:0;padding:0 1.25rem 1rem;list-style:none}
.edits{columns:28rem 2}
li{padding:.12rem 0;break-inside:avoid}
li b{margin-right:.15em;color:var(--tone);font-weight:600}
li svg{margin-right:.45em;vertical-align:-.25em}
li circle{fill:var(--tone);stroke:none}
li path{stroke:var(--card)}
.row{display:grid;grid-auto-flow:column;grid-auto-columns:minmax(0,1fr);border-top:1px solid var(--rule);background:var(--card);color:var(--ink)}
.row.light{color-scheme:light}
.row.dark{color-scheme:dark}
.side{display:flex;flex-direction:column;padding:.75rem 1.25rem 1.25rem}
.side+.side{border-left:1px solid var(--rule)}
h3{margin:0 0 .5rem;color:var(--soft);font-size:.72rem;font-weight:600;letter-spacing:.07em;text-transform:uppercase}
.side .inkfence{margin:0}
@media (max-width:700px){.row{grid-auto-flow:row}.side+.side{border-left:0;border-top:1px solid var(--rule)}.place{margin-left:0}}
`;
