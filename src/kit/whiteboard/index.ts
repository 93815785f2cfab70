// `inkfence/whiteboard`: what languages of freely placed shapes have in common. Import it from `draw`.
export { compose, freehand, handFont, modelOf, rough, roughElements } from './all.ts';
export type { Drawable, Figure, Item, Link, Matrix, RoughOptions, Span } from './all.ts';
// Internals that version 0.1 exported. They keep working, and get no new features.
export {
  /** @deprecated */ apply,
  /** @deprecated */ between,
  /** @deprecated */ boxOf,
  /** @deprecated */ breakLines,
  /** @deprecated */ chooseFrame,
  /** @deprecated */ clipped,
  /** @deprecated */ cornersOf,
  /** @deprecated */ distance,
  /** @deprecated */ embeddedImage,
  /** @deprecated */ gapAround,
  /** @deprecated */ invert,
  /** @deprecated */ leaving,
  /** @deprecated */ lengthOf,
  /** @deprecated */ multiply,
  /** @deprecated */ onCurve,
  /** @deprecated */ packageFont,
  /** @deprecated */ pathOf,
  /** @deprecated */ placeholder,
  /** @deprecated */ placement,
  /** @deprecated */ pointAlong,
  /** @deprecated */ pointsOnEllipse,
  /** @deprecated */ rotate,
  /** @deprecated */ roundedPath,
  /** @deprecated */ thinned,
  /** @deprecated */ towards,
} from './all.ts';
