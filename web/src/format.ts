import type { Job, QuoteSource } from './api/types';
import { current, plural, t } from './texts';

const marks = new Map<string, { group: string; decimal: string }>();

export function marksOf(culture = current.value.culture) {
  if (!marks.has(culture)) {
    const parts = new Intl.NumberFormat(culture).formatToParts(1234567.5);
    const mark = (type: string) => parts.find((part) => part.type === type)?.value ?? '';
    marks.set(culture, { group: mark('group'), decimal: mark('decimal') });
  }
  return marks.get(culture) ?? { group: ',', decimal: '.' };
}

/** Groups a decimal string's digits. It never becomes a floating-point number, which could change a cent. */
export function figure(decimal: string | number): string {
  const [whole = '', fraction] = String(decimal).split('.');
  return (
    whole.replace(/\B(?=(\d{3})+$)/g, marksOf().group) + (fraction === undefined ? '' : marksOf().decimal + fraction)
  );
}

export function count(number: number, noun: string): string {
  return `${figure(number)} ${noun}${number === 1 ? '' : 's'}`;
}

export function time(iso: string, timeStyle: 'short' | 'medium' = 'short'): string {
  return new Date(iso).toLocaleString(current.value.culture, { dateStyle: 'medium', timeStyle });
}

export function day(iso: string): string {
  return new Date(iso).toLocaleDateString(current.value.culture, { dateStyle: 'long', timeZone: 'UTC' });
}

export function duration(seconds: number): string {
  return seconds < 120
    ? `${seconds} s`
    : seconds < 7200
      ? `${Math.round(seconds / 60)} min`
      : `${Math.round(seconds / 3600)} h`;
}

/** "2, 3", or "Site 2, row 4" and "page 2" where the rows run through sheets or pages. */
export function rowList(rows: number[], source?: QuoteSource): string {
  const named = rows.map((row) => {
    const part = source?.parts?.find(({ firstRow, lastRow }) => firstRow <= row && row <= lastRow);
    return part?.isPage ? part.name : part ? `${part.name}, ${plural('rows', 1, row - part.firstRow + 1)}` : row;
  });
  const places = [...new Set(named)];
  const shown = places.slice(0, 6).join(source?.parts?.length ? '; ' : ', ');
  return places.length > 6 ? t('andMore', shown, figure(places.length - 6)) : shown;
}

/** "attemptFailed" and "price-list" become "Attempt failed" and "Price list". */
export function words(name: string): string {
  const spaced = name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replaceAll('-', ' ')
    .toLowerCase();
  return spaced.charAt(0).toUpperCase() + spaced.slice(1);
}

export function titleOf(job: Job): string {
  const { number, quotes, name } = job.result ?? {};
  return (
    number ??
    (quotes === undefined ? `${words(job.kind)} ${name ?? job.id.slice(-6)}` : `Export of ${count(quotes, 'quote')}`)
  );
}
