import type { RenderResult } from '../core/api.ts';
import { formatDiagnostic } from '../core/diagnostics.ts';

const CLEAR_LINE = '\r\x1b[K';

export const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? '' : 's'}`;

/** Prints diagnostics as they come, keeps a line of progress on a terminal, and counts. */
export class Reporter {
  diagrams = 0;
  cached = 0;
  broken = 0;
  warnings = 0;
  readonly #stream = process.stderr;

  progress(text: string): void {
    if (this.#stream.isTTY) this.#stream.write(CLEAR_LINE + text.slice(0, (this.#stream.columns || 80) - 1));
  }

  record({ ok, cached, diagnostics }: RenderResult): void {
    this.diagrams++;
    if (!ok) this.broken++;
    else if (cached) this.cached++;
    for (const diagnostic of diagnostics) {
      if (diagnostic.severity === 'warning') this.warnings++;
      this.progress('');
      this.#stream.write(`${formatDiagnostic(diagnostic)}\n\n`);
    }
  }

  /** Such as "12 diagrams (9 cached, 1 broken, 2 warnings)". */
  summary(): string {
    const notes = [
      this.cached && `${this.cached} cached`,
      this.broken && `${this.broken} broken`,
      this.warnings && count(this.warnings, 'warning'),
    ].filter(Boolean);
    return count(this.diagrams, 'diagram') + (notes.length > 0 ? ` (${notes.join(', ')})` : '');
  }
}
