import json from './json.ts';

export default { ...json, kind: 'YAML diagram' };
