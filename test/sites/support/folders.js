import { createHash } from 'node:crypto';
import { realpathSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const shortHash = (data) => createHash('sha256').update(data).digest('hex').slice(0, 8);

export const CHECKOUT = fileURLToPath(new URL('../../../', import.meta.url));

/** Outside the checkout, so that a site can find nothing but what it installed. Kept between runs. */
export const DOWNLOADS = join(realpathSync(tmpdir()), 'inkfence-hosts');

export const SITES = join(DOWNLOADS, `${basename(CHECKOUT)}-${shortHash(CHECKOUT)}`);
