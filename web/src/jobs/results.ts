// A job's result has another shape for each kind of job. Each function here gives undefined for other kinds.
import type { Job } from '../api/types';
import { count, words } from '../format';

export function quoteResult({ result }: Job) {
  return result && 'number' in result ? result : undefined;
}

export function exportResult({ result }: Job) {
  return result && 'quotes' in result ? result : undefined;
}

export function priceListResult({ result }: Job) {
  return result && 'skus' in result ? result : undefined;
}

export function titleOf(job: Job): string {
  const quote = quoteResult(job);
  if (quote) {
    return quote.number;
  }
  const exported = exportResult(job);
  if (exported) {
    return `Export of ${count(exported.quotes, 'quote')}`;
  }
  const name = priceListResult(job)?.name ?? job.id.slice(-6);
  return `${words(job.kind)} ${name}`;
}
