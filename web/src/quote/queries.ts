import { queryOptions } from '@tanstack/vue-query';
import { api, dataOf } from '../api/client';
import { loadOnce } from '../api/queryClient';

/** A quote's figures never change: a revision is another quote. */
export function quoteQuery(id: string) {
  return queryOptions({
    queryKey: ['quote', id],
    queryFn: ({ signal }) => dataOf(api.GET('/api/quotes/{id}', { params: { path: { id } }, signal })),
    ...loadOnce,
  });
}

/** The token is that of a buyer's link, in place of a sign-in. */
export function quoteStateQuery(id: string, token?: string) {
  const params = { path: { id }, query: { token } };
  return queryOptions({
    queryKey: ['quote-state', id],
    queryFn: ({ signal }) => dataOf(api.GET('/api/quotes/{id}/state', { params, signal })),
  });
}
