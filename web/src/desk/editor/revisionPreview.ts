import { queryOptions, useQuery } from '@tanstack/vue-query';
import { refDebounced } from '@vueuse/core';
import { computed, type Ref } from 'vue';
import { api, dataOf } from '../../api/client';
import { loadOnce, queryClient } from '../../api/queryClient';
import type { Quote, QuoteState, Revision } from '../../api/types';
import { changesAnything } from './revisionDraft';

export function previewQuery(id: string, revision: Revision) {
  return queryOptions({
    queryKey: ['revision-preview', id, JSON.stringify(revision)],
    queryFn: ({ signal }) =>
      dataOf(api.POST('/api/quotes/{id}/revisions/preview', { params: { path: { id } }, body: revision, signal })),
    ...loadOnce,
  });
}

/** The quote as it would be with the revision that is being typed. */
export function useRevisionPreview(quote: Quote, state: () => QuoteState, typed: Ref<Revision>) {
  // Typing must not price the quote for every key.
  const revision = refDebounced(typed, 200);

  // A saved revision may have part numbers and habits that wait for its release, and only a preview names them.
  const mayHaveWishesWaiting = computed(() => {
    const { id, latestId, customer, history } = state();
    const isRevision = history.some((entry) => entry.quoteId !== id);
    return state().state === 'held' && id === latestId && isRevision && customer !== null;
  });

  const query = useQuery(() => ({
    ...previewQuery(state().id, revision.value),
    enabled: changesAnything(revision.value) || mayHaveWishesWaiting.value,
  }));

  // The last good figures stay while the next are loaded, and beside an error.
  const preview = computed<Quote>((last) => {
    if (!changesAnything(revision.value)) {
      return { ...quote, remembers: query.data.value?.remembers, habits: query.data.value?.habits };
    }
    return query.data.value ?? last ?? quote;
  });

  /** The preview of exactly this revision, which the one on show may lag behind. */
  async function previewOf(exact: Revision): Promise<Quote> {
    if (!changesAnything(exact) && !mayHaveWishesWaiting.value) {
      return quote;
    }
    return queryClient.fetchQuery(previewQuery(state().id, exact));
  }

  return { preview, error: query.error, previewOf, mayHaveWishesWaiting };
}
