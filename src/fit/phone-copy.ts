// A phone's copy is shown only by our CSS, beside a wide picture that has the model and the description, and that serves
// search and pages without our CSS. So it holds nothing but what is drawn.
import { compactPainted, completeRoot, toPicture, type Painted, type Picture } from '../finish/finish.ts';
import { paperFor } from '../finish/looks/theme-look.ts';
import { paintByRulesAlone } from './rules-alone.ts';

export function phoneCopy(painted: Painted, { title, description }: Picture): Picture {
  const { svg, frame, theme, rules } = painted;
  // Without paper, the card is only a fallback for where our CSS is missing.
  if (theme.paper !== 'none') svg.children.unshift(...paperFor(frame, theme, rules));
  compactPainted(painted);
  completeRoot(painted, title);
  paintByRulesAlone(svg, rules);
  return toPicture(painted, { title, description, text: '', model: '' });
}
