import type { Job, Quote } from './types';

export type StateName = 'held' | 'open' | 'accepted' | 'declined' | 'expired' | 'superseded' | 'withdrawn';

export interface QuoteState {
  id: string;
  state: StateName;
  number: string;
  latestId: string;
  acceptUrl: string | null;
  acceptedBy: string | null;
  purchaseOrder: string | null;
  declineReason: string | null;
  customer: string | null;
  reference: string | null;
  validUntil: string;
  heldFor: string[];
  hasUnreadAnswer: boolean;
  history: { at: string; what: string; quoteId: string; by: string | null; details: string[]; mailId?: string }[];
}

export interface ListedQuote extends Pick<
  QuoteState,
  'id' | 'state' | 'number' | 'customer' | 'reference' | 'heldFor'
> {
  recipient: string | null;
  requestedAt: string;
  currency: string | null;
  total: string | null;
}

export interface Offer {
  sellerName: string;
  terms: string[];
  state: QuoteState;
  quote: Quote;
  isShortened: boolean;
  files: Job['files'];
}

export interface Change {
  line?: number;
  unpriced?: number;
  sku?: string;
  quantity?: string;
  unitPrice?: string;
  discount?: string;
  description?: string;
  remove?: boolean;
  remember?: boolean;
}

export interface CatalogueItem {
  sku: string;
  description: string;
  unit: string | null;
  currency: string;
  unitPrice: string | null;
}

export interface FileRow {
  number: number;
  cells: string[];
  isStruckOrHidden: boolean;
}

export interface Mail {
  from: string;
  sender: string | null;
  subject: string;
  text: string;
  attachments: { name: string; size: number; isDecoration: boolean }[];
}

export interface Customer {
  name: string;
  displayName: string | null;
  address: string[];
  taxId: string | null;
  contacts: string[];
  language: string | null;
  priceList: string | null;
  discount: string | null;
  taxExempt: boolean;
  terms: string | null;
}

export interface PartNumber {
  asWritten: string;
  sku: string;
}

type Value = { currency: string; quotes: number; total: string }[];

export interface SalesOverview {
  days: number;
  held: number;
  sent: number;
  sentUntouched: number;
  medianSecondsToQuote: number | null;
  nineInTenSecondsToQuote: number | null;
  open: Value;
  won: Value;
  lost: Value;
  unknownParts: { asWritten: string; requests: number }[];
  truncated: boolean;
}

export const holdReasons: Record<string, string> = {
  unknownSender: 'Unknown sender',
  unprovenSender: 'The sender is not proven, and may be forged',
  automaticMail: 'Sent by a program',
  tooManyMails: 'Many mails from this sender',
  fromAnswer: 'Made from an answer',
  unread: 'No list could be read',
  unpriced: 'Rows without a price',
  doubts: 'Points to check',
  amount: 'Above the limit',
  always: 'Every quote is checked',
  revised: 'Revised, not yet released',
};
