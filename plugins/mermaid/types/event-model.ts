import { eventmodeling } from '@mermaid-js/diagram-eventmodeling';
import { defineType } from '../diagram-type.ts';

export default defineType(eventmodeling, {
  kind: 'Event model',
  // By convention commands are blue, events orange and read models green, as the default series begin.
  colors: (_palette, strong, soft) =>
    Object.fromEntries(
      ['emCommand', 'emEvent', 'emReadModel'].flatMap((name, index) => [
        [`${name}Fill`, soft[index]],
        [`${name}Stroke`, strong[index]],
      ]),
    ),
});
