import { MARKS, PAGE_COLORS } from './picture.ts';

const pair = ({ light, dark }: { light: string; dark: string }): string => `light-dark(${light},${dark})`;

export const REPORT_STYLE = `
:root{color-scheme:light dark;--card:${pair(PAGE_COLORS)};--page:light-dark(#f4f5f8,#121317);--ink:light-dark(#1c2230,#e9ebf4);--soft:light-dark(#586174,#a5a9b8);--rule:light-dark(#dfe3ea,#34363f)}
:root:has(#light:checked){color-scheme:light}
:root:has(#dark:checked){color-scheme:dark}
:root:has(#light:checked) .row.dark,:root:has(#dark:checked) .row.light{display:none}
.added{--tone:${pair(MARKS.added)}}
.removed{--tone:${pair(MARKS.removed)}}
.changed,.relabelled,.reversed,.note,.missed{--tone:${pair(MARKS.changed)}}
.moved{--tone:${pair(MARKS.moved)}}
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
label input{position:absolute;opacity:0}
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
.edits li{padding-left:calc(18px + .45em);text-indent:calc(-18px - .45em)}
section>.note{margin:0 1.25rem 1rem;padding:.5rem .8rem;border-left:4px solid var(--tone);border-radius:6px;background:color-mix(in srgb,var(--tone) 12%,transparent);color:var(--ink)}
.source{margin:0 1.25rem 1rem}
.source summary{color:var(--soft);cursor:pointer}
.source pre{margin:.5rem 0 0;padding:.4rem 0;border:1px solid var(--rule);border-radius:8px;white-space:pre-wrap;tab-size:2}
.source pre>*{display:block;padding:0 .6rem 0 4em;text-indent:-4em;text-decoration:none}
.source pre>::before{content:attr(data-line);display:inline-block;width:3em;margin-right:1em;color:var(--soft);text-align:right;text-indent:0}
.source ins{background:light-dark(#dcf7e3,#14532d66)}
.source del{background:light-dark(#ffe7e5,#7f1d1d66)}
.source i{color:var(--soft)}
.source .missed{box-shadow:inset 4px 0 var(--tone);font-weight:700}
li b{margin-right:.15em;color:var(--tone);font-weight:600}
li svg{margin-right:.45em;vertical-align:-.25em}
li circle{fill:var(--tone);stroke:none}
li path{stroke:var(--card)}
.row{display:grid;grid-auto-flow:column;grid-auto-columns:minmax(0,1fr);border-top:1px solid var(--rule);background:var(--card);color:var(--ink)}
.row.light{color-scheme:light}
.row.dark{color-scheme:dark}
.row.wide{grid-auto-flow:row}
.row.wide .side+.side{border-left:0;border-top:1px solid var(--rule)}
.side{display:flex;flex-direction:column;padding:.75rem 1.25rem 1.25rem}
.side+.side{border-left:1px solid var(--rule)}
h3{margin:0 0 .5rem;color:var(--soft);font-size:.72rem;font-weight:600;letter-spacing:.07em;text-transform:uppercase}
.side .inkfence{margin:0}
.side>header{display:flex;align-items:baseline;justify-content:space-between}
.marked>svg{display:block;min-width:0!important;max-width:100%;height:auto;margin:0 auto}
.zoom{position:relative;padding:.1rem .6rem;font-size:.8rem}
.zoom:hover{text-decoration:underline}
.side:has(:checked){position:fixed;inset:0;z-index:1;border:0;background:var(--card)}
.side:has(:checked) .marked{flex:1;display:grid;margin-top:.5rem;overflow:auto;overscroll-behavior:contain}
.side:has(:checked) .marked>svg{width:max(var(--width),min(100%,1.5*var(--width)));max-width:none;margin:auto}
.zoom :checked+span::after{content:" out"}
@media (max-width:700px){.row{grid-auto-flow:row}.side+.side{border-left:0;border-top:1px solid var(--rule)}.place{margin-left:0}}
`;
