// The API confirms doubts by their code. A tick covers only what staff saw, so a code is sent only while each of its
// doubts has one. Previews are therefore asked for without `confirm`, which would hide a new doubt of the same code.
import type { Doubt } from '../../api/types';

/** Changes when the doubt comes to concern another line. */
export function tickFor({ message, rows, addedSkus }: Doubt): string {
  return JSON.stringify([message, rows.length, addedSkus]);
}

export function confirmedCodes(doubts: Doubt[] = [], ticks: string[]): string[] {
  const codes = new Set(doubts.map((doubt) => doubt.code));
  for (const doubt of doubts) {
    if (!ticks.includes(tickFor(doubt))) {
      codes.delete(doubt.code);
    }
  }
  return [...codes];
}
