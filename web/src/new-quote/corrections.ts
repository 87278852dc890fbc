import type { Doubt } from '../api/types';
import type { QuoteOptions } from './draft';

interface QuantityCorrection {
  row: number;
  sku: string;
  quantity: string;
}

/** What a customer can do about a preview's doubts and unpriced rows. Each is kept as the JSON that the API takes. */
export class Corrections {
  constructor(private readonly options: QuoteOptions) {}

  get hasAny(): boolean {
    return Boolean(this.options.replacements || this.options.corrections || this.options.confirm);
  }

  replaceSku(written: string, sku: string) {
    const earlier: Record<string, string> = JSON.parse(this.options.replacements || '{}');
    this.options.replacements = JSON.stringify({ ...earlier, [written]: sku });
  }

  confirm(doubt: Doubt) {
    const earlier: string[] = JSON.parse(this.options.confirm || '[]');
    this.options.confirm = JSON.stringify([...earlier, doubt.id]);
  }

  chooseOtherReading({ choice }: Doubt) {
    if (choice) {
      this.options[choice.field] = choice.value;
    }
  }

  /** The first row of a pooled line takes the whole quantity. */
  setQuantity(rows: number[], sku: string, quantity: string) {
    const earlier: QuantityCorrection[] = JSON.parse(this.options.corrections || '[]');
    const kept = earlier.filter((correction) => correction.sku !== sku || !rows.includes(correction.row));
    const added = rows.map((row, place) => ({ row, sku, quantity: place === 0 ? quantity : '0' }));
    this.options.corrections = JSON.stringify([...kept, ...added]);
  }

  undoAll() {
    this.options.replacements = '';
    this.options.corrections = '';
    this.options.confirm = '';
  }
}
