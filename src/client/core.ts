// The viewer and tracing, which are all that most pages need of the script.
import { addSheet, install } from './install.ts';
import { enhanceTracing } from './tracing.ts';
import { listenForBack, openViewer } from './viewer.ts';

function start(): void {
  addSheet().replaceSync('@media screen{.inkfence div.inkfence-bar button[type]{display:flex;visibility:visible}}');
  listenForBack();
  enhanceTracing();
}

install('inkfence', start, { 'inkfence-zoom': openViewer });
