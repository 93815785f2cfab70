// The viewer, which is all that most pages need of the script.
import { addSheet, install } from './install.ts';
import { CLIENT_CSS } from './styles.ts';
import { listenForBack, openViewer } from './viewer.ts';

function start(): void {
  addSheet().replaceSync(CLIENT_CSS);
  listenForBack();
}

install('inkfence', start, { 'inkfence-zoom': openViewer });
