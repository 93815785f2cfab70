'use client';
// oxlint-disable-next-line import/no-unassigned-import
import 'inkfence/client';

/** Shows nothing. A server component renders it to have `inkfence/client` sent to the browser. */
export default function InkfenceClient(): null {
  return null;
}
