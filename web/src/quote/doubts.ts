import type { Doubt } from '../api/types';

/** The page numbers doubts from 1, as the PDF does. */
export interface NumberedDoubt extends Doubt {
  number: number;
}

/** Gives the doubts that concern any of these rows. */
export type DoubtFinder = (rows: number[]) => NumberedDoubt[];

export function doubtFinder(doubts: Doubt[] = []): DoubtFinder {
  // A doubt about a whole column may name 100,000 rows.
  const indexed = doubts.map((doubt, place) => ({ doubt: { ...doubt, number: place + 1 }, rows: new Set(doubt.rows) }));
  return (rows) => {
    const found = indexed.filter((entry) => rows.some((row) => entry.rows.has(row)));
    return found.map((entry) => entry.doubt);
  };
}
