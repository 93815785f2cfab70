export type { Block, Diagram, Options, Renderer, RenderResult, Settings } from './api.ts';
export type { Image } from './contract/motion.ts';
export type { MermaidOptions } from './contract/mermaid-options.ts';
export type { DiagramModel } from './contract/model.ts';
export { formatDiagnostic, UsageError, type Diagnostic, type Severity } from './errors/diagnostics.ts';
export { createRenderer } from './renderer/create-renderer.ts';
export * from './plugin.ts';
export type { ThemeDefinition } from './theme/types.ts';
