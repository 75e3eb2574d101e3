import { decodeMessage, type JsonObject, validateInput } from '@kessai/contracts';
import { isDailyQuote, readDailyQuote } from '../layouts/j-quants';
import type { Reading, Steps, Verdict } from '../reading';
import { typeNamedBy } from '../table/choose-type';
import { LineCutter } from '../text/lines';
import { DocumentCutter, opensEnvelope, type Piece } from './document-cutter';

/** JSON Lines is cut at line ends, which no bracket left open can upset. Anything else is cut at brackets. */
function isDocument(start: string): boolean {
  const [first = '', second = ''] = start.trimStart().split('\n', 2);
  if (first.startsWith('[')) return !(first.trimEnd().endsWith(']') && second.startsWith('{'));
  if (!first.startsWith('{')) return /^[[{]\s*$/m.test(start) && !/^\{.*\}\s*$/m.test(start);
  return opensEnvelope(first) || (/[,[{]$/.test(first.trimEnd()) && !second.startsWith('{"'));
}

export async function* readJson(chunks: AsyncIterable<string>, start: string, reading: Reading): Steps {
  const defaultType = reading.options.type ?? typeNamedBy(reading.titles);
  const onUnknownField = (field: string, type: string): void => reading.unknown('field', field, type);

  function judge(object: JsonObject, { number, isEnvelope }: Piece): Verdict[] {
    if (object.type === undefined) {
      if (isEnvelope) {
        if (object.pagination_key)
          reading.tally(number, 'with a pagination_key: J-Quants has a further page');
        return [];
      }
      if (isDailyQuote(object)) return readDailyQuote(object, number, reading);
      object.type = defaultType;
    }
    if (object.type === 'price' && reading.options.priceKind) object.kind ??= reading.options.priceKind;
    const outcome = validateInput(object, onUnknownField);
    return [outcome.ok ? { message: outcome.value } : outcome];
  }

  function read(piece: Piece): void {
    const { number, text, fault } = piece;
    if (fault) return reading.add(number, text, [fault]);
    if (text.trim() === '') return;
    const decoded = decodeMessage(text);
    reading.add(number, text, decoded.ok ? judge(decoded.value, piece) : [decoded]);
  }

  const cutter = isDocument(start) ? new DocumentCutter() : new LineCutter();
  for await (const chunk of chunks) {
    cutter.write(chunk).forEach(read);
    yield reading;
  }
  cutter.end().forEach(read);
}
