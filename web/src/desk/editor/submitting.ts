import { computed, ref, type Ref } from 'vue';
import { showError } from '../../api/actions';
import type { Quote, Revision } from '../../api/types';
import { confirmedCodes } from './confirmations';
import { isAgreed, isNegative, replacedSkus } from './releaseChecks';
import { changesAnything } from './revisionDraft';

interface Editor {
  revision: Ref<Revision>;
  preview: Ref<Quote>;
  previewOf(revision: Revision): Promise<Quote>;
  isHeld(): boolean;
  isBlocked(): boolean;
  save(revision: Revision): void;
  release(revision: Revision | undefined): void;
}

/** Decides whether a revision may be saved or released, and what is sent with it. */
export function useSubmitting(editor: Editor) {
  const { revision, preview, previewOf } = editor;

  /** The replacements of real SKUs that staff have agreed to. */
  const agreed = ref<string[]>([]);
  /** The doubts that staff have checked. */
  const ticks = ref<string[]>([]);
  const isChecking = ref(false);

  const confirmed = computed(() => confirmedCodes(preview.value.doubts, ticks.value));
  const openDoubts = computed(() => preview.value.doubts?.filter((doubt) => !confirmed.value.includes(doubt.code)));
  const isChanged = computed(() => changesAnything(revision.value) || confirmed.value.length > 0);
  const isIdle = computed(() => !editor.isBlocked() && !isChecking.value);
  const awaitsAgreement = computed(() => isChanged.value && !isAgreed(preview.value, agreed.value));
  const canSave = computed(() => isIdle.value && isChanged.value && !awaitsAgreement.value);
  const canRelease = computed(() => {
    const hasSomethingToRelease = isChanged.value || editor.isHeld();
    return isIdle.value && hasSomethingToRelease && !awaitsAgreement.value && !isNegative(preview.value);
  });

  /** Adds what staff have confirmed and agreed to. Undefined if there is nothing to save. */
  function withConsents(typed: Revision, priced: Quote): Revision | undefined {
    const confirm = confirmedCodes(priced.doubts, ticks.value);
    if (!changesAnything(typed) && confirm.length === 0) {
      return undefined;
    }
    if (replacedSkus(priced).length > 0) {
      return { ...typed, confirm, replaceSkus: true };
    }
    return { ...typed, confirm };
  }

  // The buttons go by the preview on show, which lags behind fast typing. So what is sent is checked once more.
  async function submit(action: 'save' | 'release') {
    const typed = revision.value;
    isChecking.value = true;
    try {
      const priced = await previewOf(typed);
      const toSend = withConsents(typed, priced);
      if (toSend && !isAgreed(priced, agreed.value)) {
        return;
      }
      if (action === 'save' && toSend) {
        editor.save(toSend);
      } else if (action === 'release' && !isNegative(priced)) {
        editor.release(toSend);
      }
    } catch (error) {
      showError(error);
    } finally {
      isChecking.value = false;
    }
  }

  return { agreed, ticks, confirmed, openDoubts, isChanged, awaitsAgreement, canSave, canRelease, submit };
}
