// `inkfence/whiteboard`: what languages of freely placed shapes have in common. Import it from `draw`.
export { compose, freehand, handFont, modelOf, rough, roughElements } from './all.ts';
export type { Drawable, Figure, Item, Link, Matrix, RoughOptions, Span } from './all.ts';
