import { api, dataOf } from '../api/client';
import { usePagedList } from '../api/paging';
import type { QuoteFilter } from '../api/types';

export function useQuoteList(filter: () => QuoteFilter) {
  return usePagedList(
    () => ['quotes', filter()],
    (cursor, signal) => dataOf(api.GET('/api/quotes', { params: { query: { ...filter(), cursor } }, signal })),
  );
}
