import { get, set } from 'idb-keyval';
import { ref, toRaw, watch } from 'vue';
import { me } from './session';

function emptyDraft() {
  return {
    file: undefined as File | undefined,
    /** What changes the reading or the price, and so calls for a new preview. */
    options: {
      sheet: '',
      skuColumn: '',
      quantityColumn: '',
      customer: '',
      multiplier: '',
      replacements: '',
      corrections: '',
      confirm: '',
    },
    reference: '',
    email: me.value?.email ?? '',
    /** Set once submitted. */
    jobId: '',
  };
}

/** The quote being prepared. It is kept in the browser, for each user, so that reloading or closing the page loses nothing. */
export function useDraft() {
  const key = `draft/${me.value?.id}`;
  const draft = ref(emptyDraft());
  const restored = ref(false);

  // A private window may have no storage; the draft then lasts as long as the page.
  get(key)
    .then(
      (saved) => (draft.value = { ...draft.value, ...saved, options: { ...draft.value.options, ...saved?.options } }),
    )
    .catch(() => undefined)
    .finally(() => (restored.value = true));
  watch(draft, () => set(key, { ...toRaw(draft.value), options: { ...draft.value.options } }).catch(() => undefined), {
    deep: true,
  });

  return { draft, restored, reset: () => (draft.value = emptyDraft()) };
}
