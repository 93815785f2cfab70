import type { Drawing } from '../../contract/drawing.ts';
import type { DrawContext } from '../../contract/language.ts';
import { LEEWAY, MAX_TO_LAY_TWICE } from './automatic.ts';
import { isAcross } from './grid-plan.ts';
import { MARGIN, painterFor, paintScene } from './draw.ts';
import { wholeModel } from './model.ts';
import type { Scene } from './types.ts';

/** A scene that is this many times as wide as a phone will not fit one, and each try takes ELK long. */
const MAX_EXCESS = { across: 4, down: 1.9 };

/** As `drawScene`, with narrower layouts for the core to choose from. `adjust` makes a language's own changes to each. */
export async function drawFittedScene(
  scene: Scene,
  context: DrawContext,
  adjust = (drawing: Drawing): Drawing => drawing,
): Promise<Drawing> {
  const painter = await painterFor(scene, context);
  const { drawing, layout } = paintScene(scene, painter, context);
  return {
    ...adjust(drawing),
    *narrower({ width, mayTurn, mustFit }) {
      if (mustFit && layout.width > width * MAX_EXCESS[layout.height > layout.width * 0.7 ? 'down' : 'across']) return;

      const tight: Scene = {
        ...scene,
        style: wholeModel(scene).style ?? {},
        nodeSep: Math.min(scene.nodeSep ?? 12, 12),
        rankSep: Math.min(scene.rankSep ?? 28, 28),
        direction: mayTurn && isAcross(scene.direction) ? undefined : scene.direction,
      };
      const room = { column: (width - 2 * MARGIN) / LEEWAY, mayTurn };
      // Spacing alone seldom makes a large scene fit, so it goes straight to earlier wrapping.
      if (scene.nodes.length <= MAX_TO_LAY_TWICE)
        yield adjust(paintScene(tight, painter, context, { ...room, keepsTable: mustFit }).drawing);
      yield adjust(paintScene(tight, { ...painter, wrapping: 0.7, isCompact: mustFit }, context, room).drawing);
    },
  };
}
