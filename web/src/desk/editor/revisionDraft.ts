import { computed, reactive } from 'vue';
import type { Charge, LineChange, Quote, Revision } from '../../api/types';
import { editableLines, type EditedLine } from './lines';

export interface EditedCharge {
  description: string;
  amount: string;
  /** Empty: it is taxed as the goods are. */
  taxRate: string;
}

function editableCharge({ description, amount, taxRate, taxShares }: Charge): EditedCharge {
  // A charge that follows the goods comes with its shares, and must go on following them.
  const ownRate = taxShares ? undefined : taxRate;
  return { description, amount, taxRate: ownRate ?? '' };
}

function isChanged({ change }: EditedLine): boolean {
  return Object.values(change).some((value) => value !== undefined && value !== '' && value !== false);
}

/** What staff have typed for a quote, and the revision that it amounts to. */
export function useRevisionDraft(quote: Quote) {
  const earlierCharges = (quote.charges ?? []).map(editableCharge);
  const draft = reactive({
    lines: editableLines(quote),
    addedLines: [] as EditedLine[],
    charges: structuredClone(earlierCharges),
    note: quote.note ?? '',
    reprice: false,
    rememberConfirmed: false,
    forgetHabits: [] as string[],
    forgetParts: [] as string[],
  });

  function lineChanges(): LineChange[] {
    const changed = draft.lines.filter(isChanged);
    const added = draft.addedLines.filter((line) => !line.change.remove);
    return [...changed, ...added].map((line) => ({ ...line.place, ...line.change }));
  }

  /** Only what differs, so that the history says only that. */
  const revision = computed(() => {
    const differences: Revision = {};
    const changes = lineChanges();
    if (changes.length > 0) {
      differences.changes = changes;
    }
    const charges = draft.charges.filter((charge) => charge.description || charge.amount);
    if (JSON.stringify(charges) !== JSON.stringify(earlierCharges)) {
      differences.charges = charges.map((charge) => ({ ...charge, taxRate: charge.taxRate.trim() || undefined }));
    }
    if (draft.note !== (quote.note ?? '')) {
      differences.note = draft.note;
      differences.removeNote = draft.note.trim() === '';
    }
    if (draft.reprice) {
      differences.reprice = true;
    }
    if (draft.rememberConfirmed) {
      differences.rememberConfirmed = true;
    }
    if (draft.forgetHabits.length > 0) {
      differences.forgetHabits = [...draft.forgetHabits];
    }
    if (draft.forgetParts.length > 0) {
      differences.forgetParts = [...draft.forgetParts];
    }
    return differences;
  });

  /** Gives the new line's key. */
  function addLine(sku: string): string {
    const key = `added-${draft.addedLines.length}`;
    draft.addedLines.push({ key, rows: [], place: {}, change: { sku, quantity: '1' } });
    return key;
  }

  function addCharge() {
    const description = draft.charges.length === 0 ? 'Freight' : '';
    draft.charges.push({ description, amount: '0', taxRate: '' });
  }

  return { draft, revision, addLine, addCharge };
}

export function changesAnything(revision: Revision): boolean {
  return Object.keys(revision).length > 0;
}
