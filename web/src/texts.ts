import { keepPreviousData, useQuery } from '@tanstack/vue-query';
import { computed, shallowRef, watchEffect } from 'vue';
import english from '../../Exports.Quoting/Language/Texts/en.txt?raw';
import { api, ApiError, dataOf, messageOf } from './api/client';
import type { Texts } from './api/types';

// English is built in, so that a page can still say that the service cannot be reached.
const builtIn = Object.fromEntries(english.split('\n').map((line) => line.split(/ = (.*)/, 2)));

export const currentTexts = shallowRef<Texts>({ language: 'en', culture: 'en-US', languages: [], texts: builtIn });

interface WantedTexts {
  /** Without one: the signed-in customer's, or else the seller's. */
  language: string | undefined;
  callerId?: string;
  enabled?: boolean;
}

/** Keeps the whole page in the wanted language. Gives true once the first texts have come, or have failed to. */
export function useTexts(wanted: () => WantedTexts) {
  const query = useQuery(() => {
    const { language, callerId, enabled } = wanted();
    return {
      queryKey: ['texts', language, callerId],
      queryFn: () => dataOf(api.GET('/api/texts', { params: { query: { language } } })),
      enabled,
      placeholderData: keepPreviousData,
      staleTime: 'static' as const,
    };
  });
  watchEffect(() => {
    if (query.data.value) {
      currentTexts.value = query.data.value;
      document.documentElement.lang = query.data.value.language;
    }
  });
  return computed<boolean>((wasReady) => wasReady || !query.isPending.value);
}

function fill(template: string, values: unknown[]): string {
  return template.replace(/\{(\d)\}/g, (_, place: string) => String(values[Number(place)]));
}

/** The text with this key, in the page's language. */
export function t(key: string, ...values: unknown[]): string {
  return fill(currentTexts.value.texts[key] ?? key, values);
}

/** The form for this count, which is {0}. A text lists its forms as "one | few | other", or only some of them. */
export function plural(key: string, count: number, ...more: unknown[]): string {
  const { texts, language, culture } = currentTexts.value;
  const forms = (texts[key] ?? key).split('|');
  const place = ['one', 'few'].indexOf(new Intl.PluralRules(language).select(count));
  const form = forms[place] ?? forms.at(-1) ?? '';
  return fill(form.trim(), [count.toLocaleString(culture), ...more]);
}

/** The API words a file's faults in the request's language, and all else in English. */
export function explain(error: unknown): string {
  if (currentTexts.value.language === 'en' || !(error instanceof ApiError) || error.status === 422) {
    return messageOf(error);
  }
  if (error.status === 409) {
    return t('refusal_notOpen');
  }
  if (error.status === 413) {
    return t('refusal_tooLarge');
  }
  return currentTexts.value.texts[`refusal_${error.code}`] ?? t('refusal_other');
}
