// What the API would refuse, so that the page can say so before the click.
import type { Quote, RememberedNumber } from '../../api/types';

export function isNegative(quote: Quote): boolean {
  return Number(quote.total) < 0;
}

/** The remembered texts that are real SKUs, which the customer could then no longer order. */
export function replacedSkus(preview: Quote): RememberedNumber[] {
  return (preview.remembers ?? []).filter((number) => number.replacesSku);
}

/** An agreement covers one text and one product, so a later change is asked about again. */
export function agreementFor({ asWritten, sku }: RememberedNumber): string {
  return JSON.stringify([asWritten, sku]);
}

export function isAgreed(preview: Quote, agreed: string[]): boolean {
  return replacedSkus(preview).every((number) => agreed.includes(agreementFor(number)));
}
