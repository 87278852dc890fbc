import type { Quote, QuoteOrPreview } from '../api/types';

export function hasPrices(quote: QuoteOrPreview): quote is Quote {
  return !('pricesWithheld' in quote);
}
