import { useMutation, useQuery } from '@tanstack/vue-query';
import { useLocalStorage } from '@vueuse/core';
import { computed, watch, type Ref } from 'vue';
import { api, asApiError, dataOf, isTransient } from '../api/client';
import { queryClient } from '../api/queryClient';
import type { Offer } from '../api/types';
import { linkedId, paramsFor } from './link';

/** "held": staff must look at it first, and the offer stays the earlier one meanwhile. */
type Progress = 'none' | 'pricing' | 'held' | 'failed';

const pollMilliseconds = { none: false, pricing: 2000, held: 15_000, failed: false } as const;

/** The buyer's request for another build quantity, from the click until the new revision is the offer. */
export function useBuildRequest(offer: Ref<Offer | undefined>) {
  // Kept in the browser, since staff may take hours, and the buyer may open the link again.
  const request = useLocalStorage(
    `exports.build/${linkedId}`,
    { fromId: '', revisionId: '' },
    { writeDefaults: false },
  );
  const isOutstanding = computed(() => {
    const state = offer.value?.state;
    return state?.id === request.value.fromId && state.state === 'open';
  });

  const asking = useMutation({
    async mutationFn(multiplier: string) {
      const fromId = offer.value?.state.id ?? linkedId;
      const params = paramsFor(fromId);
      const started = await dataOf(api.POST('/api/quotes/{id}/build', { params, body: { multiplier } }));
      request.value = { fromId, revisionId: started.id };
    },
  });

  async function loadProgress(signal: AbortSignal): Promise<Progress> {
    try {
      const params = paramsFor(request.value.revisionId);
      const { state } = await dataOf(api.GET('/api/quotes/{id}/state', { params, signal }));
      // A superseded one has been revised again by staff.
      return state === 'held' || state === 'superseded' ? 'held' : 'none';
    } catch (error) {
      if (isTransient(error) || signal.aborted) {
        throw error;
      }
      return asApiError(error)?.code === 'notReady' ? 'pricing' : 'failed';
    }
  }

  const revision = useQuery({
    queryKey: ['build-request', () => request.value.revisionId],
    queryFn: ({ signal }) => loadProgress(signal),
    enabled: isOutstanding,
    refetchInterval: (query) => pollMilliseconds[query.state.data ?? 'pricing'],
  });

  // Whatever has become of the request, the offer may have changed with it.
  watch(revision.dataUpdatedAt, () => {
    if (revision.data.value !== 'pricing') {
      void queryClient.invalidateQueries({ queryKey: ['offer'] });
    }
  });

  const progress = computed<Progress>(() => {
    if (asking.isPending.value) {
      return 'pricing';
    }
    if (!isOutstanding.value) {
      return 'none';
    }
    return revision.data.value ?? 'pricing';
  });
  const wasAskedHere = computed(() => request.value.revisionId === offer.value?.state.id);

  return { ask: asking.mutate, isAsking: asking.isPending, error: asking.error, progress, wasAskedHere };
}
