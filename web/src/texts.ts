import { shallowRef } from 'vue';
import english from '../../Exports.Quoting/Language/Texts/en.txt?raw';
import { ApiError, get, messageOf } from './api/client';

interface Texts {
  language: string;
  culture: string;
  languages: { code: string; name: string }[];
  texts: Record<string, string>;
}

// English is built in, so that a page can still say that the service cannot be reached.
const builtIn = Object.fromEntries(english.split('\n').map((line) => line.split(/ = (.*)/, 2)));
export const current = shallowRef<Texts>({ language: 'en', culture: 'en-US', languages: [], texts: builtIn });

let latest: Promise<Texts>;

/** Without a language: the signed-in customer's, or else the seller's. The last call wins, whichever is answered last. */
export async function loadTexts(language?: string | null) {
  const asked = (latest = get<Texts>('texts', { language }).catch(() => current.value));
  const texts = await asked;
  current.value = asked === latest ? texts : current.value;
  document.documentElement.lang = current.value.language;
}

const fill = (template: string, values: unknown[]) =>
  template.replace(/\{(\d)\}/g, (_, place: string) => String(values[Number(place)]));

export const t = (key: string, ...values: unknown[]) => fill(current.value.texts[key] ?? key, values);

/** The form for this count, which is {0}. */
export function plural(key: string, count: number, ...more: unknown[]): string {
  const forms = (current.value.texts[key] ?? key).split('|');
  const place = ['one', 'few'].indexOf(new Intl.PluralRules(current.value.language).select(count));
  return fill((forms[place] ?? forms.at(-1) ?? '').trim(), [count.toLocaleString(current.value.culture), ...more]);
}

/** The API words a file's faults in the request's language, and all else in English. */
export function explain(error: unknown): string {
  if (current.value.language === 'en' || !(error instanceof ApiError) || error.status === 422) {
    return messageOf(error);
  }
  const code = error.status === 409 ? 'notOpen' : error.status === 413 ? 'tooLarge' : error.code;
  return current.value.texts[`refusal_${code}`] ?? t('refusal_other');
}
