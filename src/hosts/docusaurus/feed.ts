import { hashOf } from '../../files/hash.ts';
import type { MdastHost } from '../unified/draw-in-mdast.ts';

/** A feed is made of all that stands inside a post. React 19 moves a `<style>` with these two props out of it. */
export const BLOG: MdastHost = {
  hooks: {
    onStyle: ({ attrs, children }) =>
      void Object.assign(attrs, {
        href: `inkfence-${hashOf(String(children[0])).slice(0, 16)}`,
        precedence: 'inkfence',
      }),
  },
};
