import type { ThemeDefinition } from './types.ts';

export const DEFAULT_THEME = {
  accent: '#4f56d3',
  background: '#ffffff',
  text: '#1c2033',
  series: ['#4262d0', '#d9730d', '#12967f', '#c8408f', '#7b4bb7', '#a98a00', '#2492c9', '#b23a3a'],
  dark: { background: '#1b1c21', text: '#e9ebf4' },
  font: 'Arial,"Liberation Sans",Arimo,Helvetica,sans-serif',
  lineWidth: 1.5,
  radius: 6,
  fill: 'tint',
  shadow: 'none',
  paper: 'none',
} satisfies ThemeDefinition;

export const BUILT_IN_THEMES: Readonly<Record<string, ThemeDefinition>> = { default: {} };
