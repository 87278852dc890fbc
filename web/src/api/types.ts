export type JobStatus = 'scheduled' | 'queued' | 'running' | 'succeeded' | 'failed' | 'cancelled';

export interface Page<T> {
  items: T[];
  next: string | null;
}

export interface JobError {
  code: string;
  message: string;
  detail: string | null;
}

/** The fields of a quote's, an export's or a price list's summary. */
export interface JobResult {
  number?: string;
  fileName?: string | null;
  currency?: string;
  total?: string;
  complete?: boolean;
  quotes?: number;
  lines?: number;
  name?: string;
  skus?: number;
  warnings?: string[];
}

export interface Job {
  id: string;
  kind: string;
  status: JobStatus;
  step: string | null;
  progress: { done: number; total: number };
  attempts: number;
  error: JobError | null;
  email: { status: string } | null;
  files: { name: string; url: string }[];
  result: JobResult | null;
  customer: string | null;
  reference: string | null;
  traceId: string;
  createdAt: string;
  runAt: string | null;
  endedAt: string | null;
  history: { at: string; what: string; step: string | null; error: JobError | null }[];
}

export interface QuoteLine {
  rows: number[];
  sku: string;
  asWritten?: string;
  description: string;
  unit: string | null;
  requestedQuantity: string;
  quantity: string;
  unitPrice: string;
  listPrice?: string;
  discount?: string;
  taxRate: string;
  stock?: string;
  leadTimeDays?: number;
  total: string;
  note: string | null;
}

export interface QuoteSource {
  format: string;
  encoding: string | null;
  sheet: string | null;
  headerRow: number | null;
  skuColumn: string;
  quantityColumn: string | null;
  sheets: string[];
  columns: string[];
  parts?: { name: string; firstRow: number; lastRow: number; isPage?: true }[];
}

export interface Doubt {
  id: string | null;
  code: string;
  rows: number[];
  message: string;
  choice: { field: 'sheet' | 'quantityColumn' | 'multiplier'; value: string } | null;
}

export interface UnpricedRows {
  rows: number[];
  sku: string;
  quantity: string | null;
  reason: string;
  detail: string;
  suggestions: string[];
  description?: string;
}

export interface Charge {
  description: string;
  amount: string;
  taxRate?: string;
}

export interface Quote {
  /** In a preview for a customer whose quotes are all checked first. It then has no figure but quantities. */
  pricesWithheld?: true;
  fileName?: string | null;
  addressee?: { name: string | null };
  language?: string;
  multiplier: string;
  shipsInDays?: number;
  builds?: { multiplier: string; total: string; perBuild: string; complete: boolean }[];
  charges?: Charge[];
  note?: string;
  currency: string;
  subtotal: string;
  taxes: { rate: string; amount: string }[];
  total: string;
  complete: boolean;
  /** Missing from a quote that the first release stored. */
  doubts?: Doubt[];
  warnings: string[];
  source: QuoteSource;
  lines: QuoteLine[];
  unpriced: UnpricedRows[];
  skipped: { rows: number[]; reason: string; detail: string }[];
}

export interface Me {
  id: string;
  name: string;
  role: 'customer' | 'service' | 'sales' | 'operator';
  email: string | null;
}

export interface WebConfig {
  sellerName: string;
  localKey: string | null;
  entra: { clientId: string; authority: string; scope: string } | null;
}

export interface HourlyCount {
  hour: string;
  succeeded: number;
  failed: number;
}

export interface Overview {
  paused: boolean;
  queues: { name: string; depth: number }[];
  openJobs: number;
  oldestJobSeconds: number;
  deadLetters: number;
  hours: HourlyCount[];
  hoursTruncated: boolean;
}

export interface DeadLetter {
  jobId: string;
  kind: string;
  step: string | null;
  error: JobError;
  attempts: number;
  failedAt: string;
  customer: string | null;
}

export interface Schedule {
  id: string;
  name: string;
  cron: string;
  timeZone: string;
  period: string;
  format: string;
  recipients: string[];
  paused: boolean;
  nextRunAt: string | null;
  lastJobId: string | null;
}
