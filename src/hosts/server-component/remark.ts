import { loadUnbundled } from './load.ts';

export default loadUnbundled<unknown>('remark');
