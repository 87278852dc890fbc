import type { Doubt } from './api/types';

/** The request fields that hold a customer's answers, each as the API takes it. */
interface Answers {
  sheet: string;
  quantityColumn: string;
  multiplier: string;
  replacements: string;
  corrections: string;
  confirm: string;
}

interface Correction {
  row: number;
  sku: string;
  quantity: string;
}

/** What a customer can do about a preview's doubts and unpriced rows. */
export function settling(answers: () => Answers) {
  return {
    replace(written: string, sku: string) {
      answers().replacements = JSON.stringify({ ...JSON.parse(answers().replacements || '{}'), [written]: sku });
    },
    confirm({ id }: Doubt) {
      answers().confirm = JSON.stringify([...JSON.parse(answers().confirm || '[]'), id]);
    },
    choose({ choice }: Doubt) {
      if (choice) {
        answers()[choice.field] = choice.value;
      }
    },
    /** The first row of a pooled line takes the whole quantity. */
    correct(rows: number[], sku: string, quantity: string) {
      const earlier: Correction[] = JSON.parse(answers().corrections || '[]');
      const kept = earlier.filter((correction) => correction.sku !== sku || !rows.includes(correction.row));
      answers().corrections = JSON.stringify([
        ...kept,
        ...rows.map((row, place) => ({ row, sku, quantity: place ? '0' : quantity })),
      ]);
    },
    undo() {
      Object.assign(answers(), { replacements: '', corrections: '', confirm: '' });
    },
  };
}

export type Settling = ReturnType<typeof settling>;
