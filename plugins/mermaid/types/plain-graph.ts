// Use cases and agent flows keep the sizes that Mermaid gives their shapes, and each edge runs alone.
import { stage } from '../addons/stage.ts';
import { sharedAdapter } from '../graph/shared-layout.ts';

export const adapt: ReturnType<typeof sharedAdapter> = (...input) =>
  sharedAdapter({ section: stage().type, wrapsNodes: true })(...input);
