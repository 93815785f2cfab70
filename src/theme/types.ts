type SeriesNumber = 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8;

/** A named colour of a theme. A site overrides one with the custom property `--inkfence-<slot>`. */
export type Slot =
  | 'background'
  | 'text'
  | 'muted'
  | 'line'
  | 'grid'
  | 'accent'
  | 'node'
  | 'node-border'
  | 'group'
  | 'group-border'
  | 'note'
  | 'note-border'
  | `series-${SeriesNumber}`
  | `series-${SeriesNumber}-soft`;

export type Hue = 'red' | 'orange' | 'yellow' | 'green' | 'teal' | 'blue' | 'purple' | 'pink' | 'gray';

/** Six-digit hex colours. */
export type Palette = Readonly<Record<Slot, string>>;

/**
 * What a language draws with. It paints in the `light` colours only: no two slots share one, so the
 * finishing pass knows each again and gives it its dark side and its custom property.
 */
export interface Theme {
  readonly name: string;
  readonly light: Palette;
  readonly dark: Palette;
  /** The light `series-N` and `series-N-soft` colours, in order. */
  readonly series: readonly { readonly strong: string; readonly soft: string }[];
  /** For where a colour has a meaning: the series of that hue, or else colours made to match the theme. */
  readonly hues: Readonly<Record<Hue, { readonly strong: string; readonly soft: string }>>;
  /** A CSS font-family list. Text with no `font-family` of its own gets it. */
  readonly font: string;
  readonly fontSize: number;
  readonly lineWidth: number;
  readonly radius: number;
  /** Whether it keeps its own accent, font and background where a site offers others. */
  readonly isFixed: boolean;
  readonly fill: NonNullable<ThemeDefinition['fill']>;
  readonly shadow: NonNullable<ThemeDefinition['shadow']>;
  readonly paper: NonNullable<ThemeDefinition['paper']>;
}

export interface ThemeColors {
  accent?: string;
  background?: string;
  text?: string;
  line?: string;
  series?: string[];
}

/** A theme as users write it: a few colours and a font. The rest, and the dark side, is derived. */
export interface ThemeDefinition extends ThemeColors {
  /** The theme that supplies whatever is left out. */
  extends?: string;
  dark?: ThemeColors;
  font?: string;
  /** A font to embed: a file of the project, or an installed `@fontsource/…` package. `font` is then the fallback. */
  fontFile?: string | { regular: string; bold?: string } | false;
  /** Nodes have a tint of the accent, an outline alone, a colour with no outline, or the series' colours in turn. */
  fill?: 'tint' | 'none' | 'flat' | 'colorful';
  shadow?: 'none' | 'soft' | 'glow';
  /** A card in the background colour behind the diagram. */
  paper?: 'none' | 'plain' | 'grid' | 'dots';
  lineWidth?: number;
  radius?: number;
}
