import { label, z } from '../../src/kit/data/index.ts';

/** The JSON in the `<!-- mmdx … -->` comment. */
export const schema = z.strictObject({
  version: label.optional(),
  entry: label.optional().describe('The chart that shows first. Default: the first'),
  links: z.array(z.strictObject({ from: label, label, to: label, title: label.optional() })).optional(),
});
