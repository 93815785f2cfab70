/** The settings of one kind of diagram. With `any`, a value of Mermaid's own types fits too. */
type Section = Record<string, any>; // oxlint-disable-line typescript/no-explicit-any

interface Spacing extends Section {
  nodeSpacing?: number;
  rankSpacing?: number;
}

/** Mermaid's configuration. The settings that sites use most are listed, and all others pass through. */
export interface MermaidOptions extends Section {
  /** Ours: `browser` draws through @mermaid-js/mermaid-cli. */
  engine?: 'builtin' | 'browser';
  /** Gives the colours for a light page, in place of the site's theme. */
  theme?: 'default' | 'base' | 'dark' | 'forest' | 'neutral' | (string & {});
  themeVariables?: Record<string, string | number | boolean | Section>;
  themeCSS?: string;
  look?: 'classic' | 'handDrawn' | 'neo';
  handDrawnSeed?: number;
  layout?: 'dagre' | 'elk' | (string & {});
  fontSize?: number;
  wrap?: boolean;
  markdownAutoWrap?: boolean;
  flowchart?: Spacing & {
    curve?:
      'basis' | 'cardinal' | 'linear' | 'monotoneX' | 'monotoneY' | 'natural' | 'rounded' | 'step' | (string & {});
    padding?: number;
    wrappingWidth?: number;
  };
  sequence?: Section & { actorMargin?: number; mirrorActors?: boolean; showSequenceNumbers?: boolean; wrap?: boolean };
  class?: Spacing & { hideEmptyMembersBox?: boolean };
  state?: Spacing;
  er?: Spacing;
  gantt?: Section & { axisFormat?: string; barHeight?: number; tickInterval?: string };
  gitGraph?: Section & { mainBranchName?: string; showBranches?: boolean; showCommitLabel?: boolean };
  elk?: Section & {
    mergeEdges?: boolean;
    nodePlacementStrategy?: 'SIMPLE' | 'NETWORK_SIMPLEX' | 'LINEAR_SEGMENTS' | 'BRANDES_KOEPF';
  };
}
