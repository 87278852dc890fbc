import { computed, ref } from 'vue';
import { get, messageOf, useCredential } from './api/client';
import type { Me, WebConfig } from './api/types';
import type { EntraSignIn } from './entra';
import { loadTexts } from './texts';

const keyItem = 'exports.key';
const languageItem = 'exports.language';
let entra: EntraSignIn | undefined;

export const config = ref<WebConfig>({ sellerName: 'Quotes', localKey: null, entra: null });
export const me = ref<Me>();
/** Empty until someone chooses one. A quote is then in the customer's language, or else the seller's. */
export const chosenLanguage = ref(localStorage.getItem(languageItem) ?? '');
export const signInError = ref('');

/** Undefined until someone has signed in. */
export const isOperator = computed(() => me.value && me.value.role === 'operator');

export const isStaff = computed(() => me.value && (me.value.role === 'operator' || me.value.role === 'sales'));

export async function startSession() {
  useCredential(async () => sessionStorage.getItem(keyItem) ?? (await entra?.token()) ?? config.value.localKey);
  try {
    config.value = await get<WebConfig>('config');
    if (config.value.entra) {
      entra = await (await import('./entra')).startEntra(config.value.entra);
    }
    if (sessionStorage.getItem(keyItem) || entra?.isSignedIn() || config.value.localKey) {
      me.value = await get<Me>('me');
    }
  } catch (error) {
    sessionStorage.removeItem(keyItem);
    signInError.value = messageOf(error);
  }
  await loadTexts(chosenLanguage.value);
}

export function chooseLanguage(language: string) {
  localStorage.setItem(languageItem, (chosenLanguage.value = language));
  return loadTexts(language);
}

export function signInWithEntra() {
  return entra?.signIn();
}

export async function signInWithKey(key: string) {
  sessionStorage.setItem(keyItem, key.trim());
  try {
    const caller = await get<Me>('me');
    await loadTexts(chosenLanguage.value);
    me.value = caller;
  } catch {
    sessionStorage.removeItem(keyItem);
    signInError.value = 'That key was not accepted.';
  }
}

export async function signOut() {
  sessionStorage.removeItem(keyItem);
  me.value = undefined;
  await entra?.signOut();
}
