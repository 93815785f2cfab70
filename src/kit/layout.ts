// The shared graph layout and the widths of fit, for the built-in languages.
export * from '../layout/index.ts';
export { USUAL_ROOM } from '../fit/room.ts';
