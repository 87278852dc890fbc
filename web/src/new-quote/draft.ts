import { get, set } from 'idb-keyval';
import { ref, toRaw, watch } from 'vue';
import type { QuoteFile } from '../api/types';
import { numberMarks } from '../format';
import { chosenLanguage, me } from '../session';

/** What changes the reading or the price, and so calls for a new preview. */
export type QuoteOptions = ReturnType<typeof noOptions>;

export interface Draft {
  file?: File;
  options: QuoteOptions;
  reference: string;
  email: string;
  /** Set once submitted. */
  jobId: string;
}

function noOptions() {
  return {
    sheet: '',
    skuColumn: '',
    quantityColumn: '',
    customer: '',
    multiplier: '',
    replacements: '',
    corrections: '',
    confirm: '',
  };
}

function emptyDraft(): Draft {
  return { options: noOptions(), reference: '', email: me.value?.email ?? '', jobId: '' };
}

/** The options as the API takes them, for both the preview and the quote. */
export function requestFields({ multiplier, ...others }: QuoteOptions): Omit<QuoteFile, 'file'> {
  const language = chosenLanguage.value as QuoteFile['language'];
  const numbers = multiplier.replaceAll(numberMarks().decimal, '.');
  // Several build quantities have semicolons between them, since a comma may be a decimal mark.
  if (numbers.includes(';')) {
    return { ...others, language, multipliers: numbers };
  }
  return { ...others, language, multiplier: numbers };
}

/** The quote being prepared. It is kept in the browser, for each user, so that reloading the page loses nothing. */
export function useDraft() {
  const key = `draft/${me.value?.id}`;
  const draft = ref(emptyDraft());
  const isRestored = ref(false);

  async function restore() {
    try {
      const saved = await get<Draft>(key);
      if (saved) {
        draft.value = { ...saved, options: { ...noOptions(), ...saved.options } };
      }
    } catch {
      // A private window may have no storage. The draft then lasts as long as the page.
    }
    isRestored.value = true;
  }

  async function save() {
    try {
      await set(key, { ...toRaw(draft.value), options: { ...draft.value.options } });
    } catch {
      // As above.
    }
  }

  function reset() {
    draft.value = emptyDraft();
  }

  void restore();
  watch(draft, save, { deep: true });
  return { draft, isRestored, reset };
}
