import type { QuoteSource } from './api/types';
import { currentTexts, plural, t } from './texts';

interface NumberMarks {
  group: string;
  decimal: string;
}

const marksByCulture = new Map<string, NumberMarks>();
const maxPlacesListed = 6;

export function numberMarks(): NumberMarks {
  const { culture } = currentTexts.value;
  let marks = marksByCulture.get(culture);
  if (!marks) {
    const parts = new Intl.NumberFormat(culture).formatToParts(1234567.5);
    marks = {
      group: parts.find((part) => part.type === 'group')?.value ?? '',
      decimal: parts.find((part) => part.type === 'decimal')?.value ?? '.',
    };
    marksByCulture.set(culture, marks);
  }
  return marks;
}

/** Groups a decimal string's digits. It never becomes a floating-point number, which could change a cent. */
export function figure(decimal: string | number): string {
  const marks = numberMarks();
  const [whole = '', fraction] = String(decimal).split('.');
  const grouped = whole.replace(/\B(?=(\d{3})+$)/g, marks.group);
  if (fraction === undefined) {
    return grouped;
  }
  return grouped + marks.decimal + fraction;
}

export function count(number: number, noun: string): string {
  return `${figure(number)} ${noun}${number === 1 ? '' : 's'}`;
}

export function time(iso: string, timeStyle: 'short' | 'medium' = 'short'): string {
  return new Date(iso).toLocaleString(currentTexts.value.culture, { dateStyle: 'medium', timeStyle });
}

export function day(iso: string): string {
  return new Date(iso).toLocaleDateString(currentTexts.value.culture, { dateStyle: 'long', timeZone: 'UTC' });
}

export function duration(seconds: number): string {
  if (seconds < 2 * 60) {
    return `${seconds} s`;
  }
  if (seconds < 2 * 3600) {
    return `${Math.round(seconds / 60)} min`;
  }
  return `${Math.round(seconds / 3600)} h`;
}

function placeOf(row: number, source?: QuoteSource): string {
  const part = source?.parts?.find(({ firstRow, lastRow }) => firstRow <= row && row <= lastRow);
  if (!part) {
    return String(row);
  }
  if (part.isPage) {
    return part.name;
  }
  return `${part.name}, ${plural('rows', 1, row - part.firstRow + 1)}`;
}

/** "2, 3", or "Site 2, row 4" and "page 2" where the rows run through sheets or pages. */
export function rowList(rows: number[], source?: QuoteSource): string {
  const places = [...new Set(rows.map((row) => placeOf(row, source)))];
  const separator = source?.parts?.length ? '; ' : ', ';
  const listed = places.slice(0, maxPlacesListed).join(separator);
  if (places.length > maxPlacesListed) {
    return t('andMore', listed, figure(places.length - maxPlacesListed));
  }
  return listed;
}

/** "attemptFailed" and "price-list" become "Attempt failed" and "Price list". */
export function words(name: string): string {
  const spaced = name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replaceAll('-', ' ')
    .toLowerCase();
  return spaced.charAt(0).toUpperCase() + spaced.slice(1);
}

/** Addresses as people type them, with commas, semicolons, spaces or line breaks between. */
export function splitAddresses(typed: string): string[] {
  return typed.split(/[\s,;]+/).filter(Boolean);
}
