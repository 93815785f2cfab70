// As `rolldown -c`, without its list of every chunk.
import { build } from 'rolldown';
import configs from '../rolldown.config.js';

for (const config of configs) await build(config);
