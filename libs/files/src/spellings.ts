import { type InputMessage, type InputType, JSCC, quoted } from '@kessai/contracts';
import { fieldsOf } from './cells/fields';
import type { FileOrigin, Warning } from './types';

const MOST_CODES = 20_000;

/** The id of a record, an account, or a firm's code on another system. */
const NAMES_NO_PARTY = /Ids?$|^(?:ref|code|account)$/;

interface Spelling {
  readonly origin: FileOrigin;
  /** A `participant` input gives it, so it is the right one. */
  isDeclared: boolean;
}

/** Finds the codes of parties that differ only in case or width. Kessai takes them for two firms. */
export class Spellings {
  private readonly seen = new Map<string, Spelling>();
  private readonly partyFields = new Map<InputType, string[]>();

  add(message: InputMessage, origin: FileOrigin): void {
    if (message.cancelled) return;
    const fields: Record<string, unknown> = message;
    for (const name of this.partyFieldsOf(message.type)) {
      const value = fields[name];
      for (const code of Array.isArray(value) ? (value as unknown[]) : [value]) {
        if (typeof code !== 'string') continue;
        const spelling = this.seen.get(code);
        const isDeclared = message.type === 'participant';
        if (spelling) spelling.isDeclared ||= isDeclared;
        else if (this.seen.size < MOST_CODES) this.seen.set(code, { origin, isDeclared });
      }
    }
  }

  /** Gives a warning for each odd spelling, and the codes to know in a later run. */
  compare(known: readonly string[] = []): { warnings: Warning[]; codes: string[] } {
    const declared = [...this.seen].filter(([, { isDeclared }]) => isDeclared).map(([code]) => code);
    const usual = new Map<string, string>();
    const warnings: Warning[] = [];
    for (const code of new Set([JSCC, ...declared, ...known, ...this.seen.keys()])) {
      const folded = code.normalize('NFKC').toLowerCase();
      const other = usual.get(folded);
      if (other === undefined) usual.set(folded, code);
      else {
        const message =
          `${quoted(code)}${this.placeOf(code)} differs from ${quoted(other)}${this.placeOf(other)} only in case or width, ` +
          'and is taken for another code. If they are one, spell them alike.';
        warnings.push({ code: 'similar-code', message });
      }
    }
    return { warnings, codes: [...usual.values()].slice(0, MOST_CODES) };
  }

  private placeOf(code: string): string {
    const origin = this.seen.get(code)?.origin;
    return origin ? ` (${origin.file}, line ${origin.line})` : '';
  }

  private partyFieldsOf(type: InputType): string[] {
    const names =
      this.partyFields.get(type) ??
      [...fieldsOf(type).values()]
        .filter(({ name, form }) => form.startsWith('identifier') && !NAMES_NO_PARTY.test(name))
        .map(({ name }) => name);
    this.partyFields.set(type, names);
    return names;
  }
}
