import { treeView } from '@mermaid-js/diagram-treeview';
import { defineType } from '../diagram-type.ts';
import { branches, given } from '../parts.ts';

export default defineType(treeView, {
  kind: 'Tree',
  colors: ({ text, muted }) => ({ treeView: { labelColor: text, iconColor: muted, descriptionColor: muted } }),
  read: ({ roots }) => ({
    items: branches(roots, 'entry', ({ description, icon }) => ({
      facts: given({ description }),
      style: given({ icon }),
    })),
  }),
});
