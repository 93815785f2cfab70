/** A picture keeps the 720 px column that it was fitted to. */
export const EDITOR_STYLE = `
main:has(.editor){max-width:1320px}
main:has(.editor)>:not(.diagram,:has(.diagram)){max-width:720px}
.diagram:has(>.editor){display:grid;grid-template-columns:minmax(0,1fr) 720px;gap:1rem 1.5rem;align-items:start}
.editor~.output{position:sticky;top:4.25rem}
.editor~.output>.finding{display:none}
.output.stale{opacity:.35}
.editor~.output .inkfence-scroll>svg{cursor:pointer}
.editor{--bad:light-dark(#cf222e,#ff8585);--warn:light-dark(#a15c00,#fbbf24);border:1px solid var(--rule);border-radius:10px;background:var(--well);font:.8125rem/1.5 system-ui,sans-serif;isolation:isolate}
.editor:focus-within{border-color:var(--link)}
.editor>header{display:flex;gap:.5rem;align-items:center;padding:.4rem .5rem .4rem .75rem;border-bottom:1px solid var(--rule)}
.editor>header code{flex:1;overflow:hidden;padding:0;color:var(--soft);text-overflow:ellipsis;white-space:nowrap}
.editor .state{color:var(--soft)}
.editor :is(header,.notice,.controls) :is(button,select,input){box-sizing:border-box;min-height:1.9rem;padding:0 .6rem;border:1px solid var(--rule);border-radius:6px;background:var(--page);color:var(--ink);font:inherit}
.editor button:enabled{cursor:pointer}
.editor button:disabled{opacity:.45}
.editor header button.save:enabled{border-color:var(--link);background:var(--link);color:var(--page);font-weight:600}
.controls{display:grid;grid-template-columns:repeat(auto-fit,minmax(7rem,1fr));gap:.5rem;padding:.5rem .75rem .75rem;border-top:1px solid var(--rule);color:var(--soft)}
.controls[hidden],.notice:empty{display:none}
.controls label>*{display:block;width:100%}
.notice{padding:.6rem .75rem;border-bottom:1px solid var(--rule);background:color-mix(in srgb,var(--warn) 14%,transparent)}
.notice p{margin:0 0 .4rem}
.notice pre{max-height:12rem;margin:0 0 .4rem;padding:.4rem .6rem;overflow:auto;font-size:inherit;color:var(--bad)}
.notice button{margin:.15rem .4rem .15rem 0}
.problems{margin:0;padding:0;list-style:none}
.problems li{--tone:var(--bad);padding:.45rem .75rem;box-shadow:inset 3px 0 var(--tone);background:color-mix(in srgb,var(--tone) 9%,transparent)}
.problems .warning{--tone:var(--warn)}
.problems button{padding:0;border:0;background:none;color:var(--tone);font:inherit;font-weight:600;text-decoration:underline}
.problems em{display:block;color:var(--soft);font-style:normal}
.editor .cm-editor{max-height:min(32rem,65vh);outline:0}
.editor .cm-scroller{font-family:ui-monospace,SFMono-Regular,Menlo,Consolas,monospace;line-height:1.6}
.editor .cm-editor .cm-content{min-height:5rem;caret-color:var(--ink)}
.editor .cm-editor .cm-gutters{border:0;background:none;color:var(--soft)}
.editor .cm-editor .cm-activeLine{background:none}
.editor .cm-focused .cm-activeLine{background:color-mix(in srgb,var(--link) 8%,transparent)}
.editor .cm-editor :is(.cm-tooltip,.cm-panels,.cm-textfield,.cm-button){border-color:var(--rule);background:var(--page);color:var(--ink)}
.tok-comment{color:var(--soft);font-style:italic}
.tok-keyword{color:light-dark(#8250df,#d2a8ff)}
.tok-string{color:light-dark(#0a6640,#7ee2a8)}
.tok-number{color:light-dark(#953800,#ffb77a)}
.tok-operator{color:var(--link)}
@media (max-width:1100px){.diagram:has(>.editor){grid-template-columns:minmax(0,1fr)}}
@media print{.editor{display:none}.diagram:has(>.editor){display:block}}
`;
