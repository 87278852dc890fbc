import { MutationCache, QueryClient } from '@tanstack/vue-query';
import { isTransient } from './client';

const maxRetries = 2;

/** Any change may outdate any page: what is on show is loaded again, and the rest is forgotten. */
function reloadEverything(): Promise<void> {
  queryClient.removeQueries({ type: 'inactive' });
  return queryClient.invalidateQueries();
}

export const queryClient: QueryClient = new QueryClient({
  defaultOptions: {
    queries: {
      // Making 100,000 lines reactive would freeze the page.
      shallow: true,
      // Otherwise a browser that is offline would wait without a word.
      networkMode: 'always',
      retry: (failures, error) => failures < maxRetries && isTransient(error),
    },
    mutations: { networkMode: 'always' },
  },
  mutationCache: new MutationCache({
    // A button stays busy until the page shows what it did.
    onSuccess: reloadEverything,
    // A refusal often means that someone else came first. It is shown at once.
    onError: () => void reloadEverything(),
  }),
});

/** Options for what is loaded once while it is on show, such as a preview or a form's starting values. */
export const loadOnce = { staleTime: 'static', gcTime: 0 } as const;

/** Tells one chosen file from another in a query's key. */
export function fileKey(file: File): string {
  return `${file.name}/${file.size}/${file.lastModified}`;
}
