import { useIsMutating, useMutation } from '@tanstack/vue-query';
import { ElMessage } from 'element-plus';
import { computed } from 'vue';
import { useRouter } from 'vue-router';
import { showError } from '../api/actions';
import { api, dataOf } from '../api/client';
import type { Job, Revision } from '../api/types';
import { waitForSuccess } from '../jobs/queries';
import { describeMail } from './mailStatus';

/** Waits until the quote that a call has started is priced, and gives its id. */
async function pricedQuoteId(call: Promise<{ data?: Job }>): Promise<string> {
  const job = await dataOf(call);
  await waitForSuccess(job.id);
  return job.id;
}

/**
 * What staff do to a quote that then takes them to another page. The work goes on if they leave first, but they are
 * not taken anywhere: callbacks that are given to `mutate` end with the page.
 */
export function useReviewActions(id: string) {
  const router = useRouter();
  const params = { path: { id } };
  const mutationKey = ['review', id];
  const running = useIsMutating({ mutationKey });
  const thenOpenIt = { onSuccess: (quoteId: string) => router.push(`/desk/${quoteId}`) };
  const thenGoToDesk = { onSuccess: () => router.push('/desk') };

  function revise(revision: Revision) {
    return pricedQuoteId(api.POST('/api/quotes/{id}/revisions', { params, body: revision }));
  }

  async function release(revision: Revision | undefined) {
    const releasedId = revision ? await revise(revision) : id;
    const state = await dataOf(api.POST('/api/quotes/{id}/release', { params: { path: { id: releasedId } } }));
    const message = `${state.number} was released. ${describeMail(state.mail)}`;
    ElMessage({ message, type: state.mail ? 'success' : 'warning', duration: 5000 });
  }

  function quoteAnswer(mailId: string) {
    return pricedQuoteId(api.POST('/api/mails/{id}/quote', { params: { path: { id: mailId } } }));
  }

  function assignSender(customer: string) {
    return pricedQuoteId(api.POST('/api/quotes/{id}/sender', { params, body: { customer } }));
  }

  const revising = useMutation({ mutationKey, mutationFn: revise, onError: showError });
  const releasing = useMutation({ mutationKey, mutationFn: release, onError: showError });
  const quotingAnswer = useMutation({ mutationKey, mutationFn: quoteAnswer, onError: showError });
  const assigning = useMutation({ mutationKey, mutationFn: assignSender });

  return {
    isBusy: computed(() => running.value > 0),
    saveRevision: (revision: Revision) => revising.mutate(revision, thenOpenIt),
    release: (revision?: Revision) => releasing.mutate(revision, thenGoToDesk),
    quoteAnswer: (mailId: string) => quotingAnswer.mutate(mailId, thenOpenIt),
    assignSender: (customer: string) => assigning.mutate(customer, thenOpenIt),
    assignError: assigning.error,
  };
}
