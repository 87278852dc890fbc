import type { Doubt, Passage } from '../api/types';

/** A stretch of a text. The stretches of a text, joined, are that text. */
export interface Stretch {
  text: string;
  isMarked: boolean;
}

export function passagesOf(doubts: Doubt[] = []): Passage[] {
  return doubts.flatMap((doubt) => doubt.passages ?? []);
}

/** What the buyer wrote in these rows. A column is one question about all of its rows, and no note. */
export function notesIn(doubt: Doubt, rows: number[]): Passage[] {
  if (doubt.code === 'unreadColumn') {
    return [];
  }
  return doubt.passages?.filter((passage) => rows.includes(passage.row)) ?? [];
}

function escaped(text: string): string {
  // A mail may break a sentence's line anywhere.
  return text.replace(/[.*+?^${}()|[\]\\]/g, '\\$&').replace(/\s+/g, '\\s+');
}

/** Finds "no", but not inside "note". Chinese and Japanese have no spaces to go by. */
function wholeWord(word: string): RegExp {
  const letter = '[\\p{Script=Latin}\\p{Script=Cyrillic}\\p{Script=Greek}]';
  const before = new RegExp(`^${letter}`, 'u').test(word) ? `(?<!${letter})` : '';
  const after = new RegExp(`${letter}$`, 'u').test(word) ? `(?!${letter})` : '';
  return new RegExp(before + escaped(word) + after, 'giu');
}

/** Where a passage stands in a text. One that spans a row holds the whole of each of its cells. */
function placesOf(passage: Passage, text: string): { start: number; text: string }[] {
  if (passage.text.includes(text.trim())) {
    return [{ start: 0, text }];
  }
  const start = passage.text.replace(/…$/, '');
  const found = text.matchAll(new RegExp(escaped(start), 'gu'));
  return [...found].map((match) => ({ start: match.index, text: match[0] }));
}

/** Cuts a text where the unexplained words of these passages begin and end. */
export function stretchesOf(text: string, passages: Passage[]): Stretch[] {
  const marked = new Array<boolean>(text.length).fill(false);
  for (const passage of passages) {
    for (const place of placesOf(passage, text)) {
      for (const word of passage.words) {
        for (const match of place.text.matchAll(wholeWord(word))) {
          const start = place.start + match.index;
          marked.fill(true, start, start + match[0].length);
        }
      }
    }
  }

  const stretches: Stretch[] = [];
  let start = 0;
  for (let end = 1; end <= text.length; end++) {
    if (marked[end] !== marked[start]) {
      stretches.push({ text: text.slice(start, end), isMarked: marked[start] === true });
      start = end;
    }
  }
  return stretches;
}
