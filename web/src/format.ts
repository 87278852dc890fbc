import type { Job, QuoteSource } from './api/types';

/** Groups a decimal string's digits. It never becomes a floating-point number, which could change a cent. */
export function figure(decimal: string | number): string {
  const [whole = '', fraction] = String(decimal).split('.');
  return whole.replace(/\B(?=(\d{3})+$)/g, ',') + (fraction === undefined ? '' : `.${fraction}`);
}

export function count(number: number, noun: string): string {
  return `${figure(number)} ${noun}${number === 1 ? '' : 's'}`;
}

export function time(iso: string, timeStyle: 'short' | 'medium' = 'short'): string {
  return new Date(iso).toLocaleString(undefined, { dateStyle: 'medium', timeStyle });
}

export function duration(seconds: number): string {
  return seconds < 120 ? `${seconds} s` : seconds < 7200 ? `${Math.round(seconds / 60)} min` : `${Math.round(seconds / 3600)} h`;
}

/** "2, 3", or "Site 2, row 4" and "page 2" where the rows run through sheets or pages. */
export function rowList(rows: number[], source?: QuoteSource): string {
  const named = rows.map((row) => {
    const part = source?.parts?.find(({ firstRow, lastRow }) => firstRow <= row && row <= lastRow);
    return part?.isPage ? part.name : part ? `${part.name}, row ${row - part.firstRow + 1}` : row;
  });
  const places = [...new Set(named)];
  return places.slice(0, 6).join(source?.parts?.length ? '; ' : ', ') + (places.length > 6 ? ` and ${figure(places.length - 6)} more` : '');
}

/** "attemptFailed" and "price-list" become "Attempt failed" and "Price list". */
export function words(name: string): string {
  const spaced = name.replace(/([a-z])([A-Z])/g, '$1 $2').replaceAll('-', ' ').toLowerCase();
  return spaced.charAt(0).toUpperCase() + spaced.slice(1);
}

export function titleOf(job: Job): string {
  const { number, quotes, name } = job.result ?? {};
  return number ?? (quotes === undefined ? `${words(job.kind)} ${name ?? job.id.slice(-6)}` : `Export of ${count(quotes, 'quote')}`);
}
