import type { Customer } from '../api/types';
import { splitAddresses } from '../format';

/** A customer's record as its form holds it: every field is text, but for one tick box. */
export type CustomerFields = ReturnType<typeof toFields>;
type FieldName = keyof CustomerFields;

export const labels: Record<FieldName, string> = {
  displayName: 'Name on quotes',
  taxId: 'Tax ID',
  language: 'Language',
  address: 'Address',
  contacts: 'Contacts: addresses, or @domain',
  terms: 'Payment terms',
  priceList: 'Price list',
  discount: 'Discount off the default list, %',
  taxExempt: 'Exempt from tax',
};

export function toFields(record: Customer = {}) {
  return {
    displayName: record.displayName ?? '',
    taxId: record.taxId ?? '',
    language: record.language ?? '',
    address: record.address?.join('\n') ?? '',
    contacts: record.contacts?.join('\n') ?? '',
    terms: record.terms ?? '',
    priceList: record.priceList ?? '',
    discount: record.discount ?? '',
    taxExempt: record.taxExempt ?? false,
  };
}

export function toRecord(fields: CustomerFields): Customer {
  return { ...fields, address: fields.address.split('\n'), contacts: splitAddresses(fields.contacts) };
}

/** A field that someone else changed while this form was open. */
export interface OtherChange {
  label: string;
  theirValue: string;
  /** Both changed it, differently. The form keeps what was typed here. */
  conflicts: boolean;
}

/** Joins what was typed here with what someone else saved, both having started from `original`. */
export function merge(original: CustomerFields, typed: CustomerFields, theirs: CustomerFields) {
  const fields = { ...typed };
  const otherChanges: OtherChange[] = [];
  for (const name of Object.keys(labels) as FieldName[]) {
    if (theirs[name] === original[name] || theirs[name] === typed[name]) {
      continue;
    }
    let conflicts = false;
    if (name === 'contacts') {
      fields.contacts = mergeContacts(original.contacts, typed.contacts, theirs.contacts);
    } else if (typed[name] === original[name]) {
      Object.assign(fields, { [name]: theirs[name] });
    } else {
      conflicts = true;
    }
    otherChanges.push({ label: labels[name], theirValue: describe(theirs[name]), conflicts });
  }
  return { fields, otherChanges };
}

/** What either added is kept, and what either removed is gone. */
function mergeContacts(original: string, typed: string, theirs: string): string {
  const before = splitAddresses(original);
  const mine = splitAddresses(typed.toLowerCase());
  const addedHere = mine.filter((contact) => !before.includes(contact));
  const removedHere = before.filter((contact) => !mine.includes(contact));
  const kept = splitAddresses(theirs).filter((contact) => !removedHere.includes(contact));
  return [...new Set([...kept, ...addedHere])].join('\n');
}

function describe(value: string | boolean): string {
  if (typeof value === 'boolean') {
    return value ? 'yes' : 'no';
  }
  return value.replaceAll('\n', ', ') || 'empty';
}
