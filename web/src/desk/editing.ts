import { computed, reactive } from 'vue';
import type { Change } from '../api/desk';
import type { Charge, Doubt, Quote, QuoteLine, UnpricedRows } from '../api/types';

/** A line of the quote, an unpriced entry or an added line, with what the person has changed of it. */
export interface Entry {
  key: string;
  rows: number[];
  line?: QuoteLine;
  unpriced?: UnpricedRows;
  doubts: Doubt[];
  change: Change;
}

const isSet = (value: unknown) => value !== undefined && value !== '' && value !== false;
const isChanged = ({ change }: Entry) =>
  Object.entries(change).some(([field, value]) => field !== 'line' && field !== 'unpriced' && isSet(value));

/** Those that need a person come first. */
function entriesOf(quote: Quote): Entry[] {
  const doubts = (quote.doubts ?? []).map((doubt) => ({ doubt, rows: new Set(doubt.rows) }));
  const doubtsOn = (rows: number[]) =>
    doubts.filter((concern) => rows.some((row) => concern.rows.has(row))).map(({ doubt }) => doubt);
  const unpriced = quote.unpriced.map((entry, place) => ({
    key: `unpriced-${place}`,
    rows: entry.rows,
    unpriced: entry,
    doubts: doubtsOn(entry.rows),
    change: { unpriced: place + 1 },
  }));
  const lines = quote.lines.map((line, place) => ({
    key: `line-${place}`,
    rows: line.rows,
    line,
    doubts: doubtsOn(line.rows),
    change: { line: place + 1 },
  }));
  return [
    ...unpriced,
    ...lines.filter((entry) => entry.doubts.length),
    ...lines.filter((entry) => !entry.doubts.length),
  ];
}

export function useEditing(quote: Quote) {
  const draft = reactive({
    entries: entriesOf(quote),
    added: [] as Entry[],
    charges: (quote.charges ?? []).map((charge): Charge => ({ ...charge })),
    note: quote.note ?? '',
    confirm: [] as string[],
    reprice: false,
  });

  /** Only what differs, so that the history says only that. */
  const request = computed(() => {
    const charges = draft.charges.filter((charge) => charge.description || charge.amount);
    const added = draft.added.filter(({ change }) => !change.remove);
    return {
      changes: [...draft.entries.filter(isChanged), ...added].map(({ change }) => ({ ...change })),
      charges: JSON.stringify(charges) === JSON.stringify(quote.charges ?? []) ? undefined : charges,
      note: draft.note === (quote.note ?? '') ? undefined : draft.note,
      removeNote: Boolean(quote.note) && !draft.note.trim(),
      confirm: [...draft.confirm],
      reprice: draft.reprice,
    };
  });
  const isDirty = computed(() => {
    const { changes, charges, note, confirm, reprice } = request.value;
    return changes.length + confirm.length > 0 || charges !== undefined || note !== undefined || reprice;
  });

  function add(sku: string): string {
    const key = `added-${draft.added.length}`;
    draft.added.push({ key, rows: [], doubts: [], change: { sku, quantity: '1' } });
    return key;
  }

  return { draft, request, isDirty, add };
}

/** What an entry has become in a priced revision. */
export function pricedAs({ rows, line, change }: Entry, priced: Quote): QuoteLine | undefined {
  const sku = (change.sku ?? line?.sku)?.toUpperCase();
  const inRows = priced.lines.filter((other) => (rows[0] === undefined ? true : other.rows.includes(rows[0])));
  const named = inRows.filter((other) => other.sku.toUpperCase() === sku || other.asWritten?.toUpperCase() === sku);
  return change.remove
    ? undefined
    : rows.length
      ? (named[0] ?? (inRows.length === 1 ? inRows[0] : undefined))
      : named.at(-1);
}
