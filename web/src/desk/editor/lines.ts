import type { LineChange, Quote, QuoteLine, UnpricedRows } from '../../api/types';
import { doubtFinder } from '../../quote/doubts';

/** A priced, unpriced or added line, with what staff have changed of it. */
export interface EditedLine {
  key: string;
  rows: number[];
  /** Where it stands in the quote. An added line has no place. */
  place: Pick<LineChange, 'line' | 'unpriced'>;
  priced?: QuoteLine;
  unpriced?: UnpricedRows;
  /** Only what was typed or chosen. A quantity that was not typed stays in the buyer's unit. */
  change: LineChange;
}

/** Those that need a person come first. */
export function editableLines(quote: Quote): EditedLine[] {
  const doubtsOn = doubtFinder(quote.doubts);
  const unpricedLines = quote.unpriced.map((unpriced, index) => ({
    key: `unpriced-${index}`,
    rows: unpriced.rows,
    place: { unpriced: index + 1 },
    unpriced,
    change: {},
  }));
  const pricedLines = quote.lines.map((priced, index) => ({
    key: `line-${index}`,
    rows: priced.rows,
    place: { line: index + 1 },
    priced,
    change: {},
  }));
  const doubtful = pricedLines.filter((line) => doubtsOn(line.rows).length > 0);
  const sure = pricedLines.filter((line) => doubtsOn(line.rows).length === 0);
  return [...unpricedLines, ...doubtful, ...sure];
}

/** What the buyer wrote for the part. An added line has nothing. */
export function writtenAs({ priced, unpriced }: EditedLine): string | undefined {
  if (priced) {
    return priced.phrase ?? priced.asWritten ?? priced.sku;
  }
  return unpriced?.phrase || unpriced?.sku || unpriced?.description;
}

/** What a line has become in the revision's preview. Undefined if it is removed, or still has no price. */
export function lineInPreview(line: EditedLine, preview: Quote): QuoteLine | undefined {
  if (line.change.remove) {
    return undefined;
  }
  const sku = (line.change.sku ?? line.priced?.sku ?? line.unpriced?.sku)?.toUpperCase();
  const hasSku = (other: QuoteLine) => other.sku.toUpperCase() === sku || other.asWritten?.toUpperCase() === sku;

  const firstRow = line.rows[0];
  if (firstRow === undefined) {
    return preview.lines.findLast(hasSku);
  }
  const inSameRow = preview.lines.filter((other) => other.rows.includes(firstRow));
  if (inSameRow.length === 1) {
    return inSameRow[0];
  }
  return inSameRow.find(hasSku);
}
