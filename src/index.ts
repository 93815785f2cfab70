export type { Block, Diagram, DiagramModel, Image, Options, Renderer, RenderResult, Settings } from './core/api.ts';
export { formatDiagnostic, UsageError, type Diagnostic, type Severity } from './core/diagnostics.ts';
export { createRenderer } from './create-renderer.ts';
export * from './plugin.ts';
export type { ThemeDefinition } from './theme/types.ts';
