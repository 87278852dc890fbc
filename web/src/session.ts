import { computed, ref } from 'vue';
import { api, dataOf, messageOf } from './api/client';
import { queryClient } from './api/queryClient';
import type { Me, WebConfig } from './api/types';
import type { EntraSignIn } from './entra';

const keyItem = 'exports.key';
const languageItem = 'exports.language';
let entra: EntraSignIn | undefined;

export const config = ref<WebConfig>({ sellerName: 'Quotes', localKey: null, entra: null });
export const me = ref<Me>();
/** Empty until someone chooses one. A quote is then in the customer's language, or else the seller's. */
export const chosenLanguage = ref(localStorage.getItem(languageItem) ?? '');
export const signInError = ref('');

export const isOperator = computed(() => me.value?.role === 'operator');
export const isStaff = computed(() => isOperator.value || me.value?.role === 'sales');

async function addCredential({ request }: { request: Request }) {
  const credential = sessionStorage.getItem(keyItem) ?? (await entra?.token()) ?? config.value.localKey;
  if (credential) {
    request.headers.set('Authorization', `Bearer ${credential}`);
  }
}

export async function startSession() {
  api.use({ onRequest: addCredential });
  try {
    config.value = await dataOf(api.GET('/api/config'));
    if (config.value.entra) {
      const { startEntra } = await import('./entra');
      entra = await startEntra(config.value.entra);
    }
    if (sessionStorage.getItem(keyItem) || entra?.isSignedIn() || config.value.localKey) {
      me.value = await dataOf(api.GET('/api/me'));
    }
  } catch (error) {
    sessionStorage.removeItem(keyItem);
    signInError.value = messageOf(error);
  }
}

export function chooseLanguage(language: string) {
  chosenLanguage.value = language;
  localStorage.setItem(languageItem, language);
}

export function signInWithEntra() {
  return entra?.signIn();
}

export async function signInWithKey(key: string) {
  sessionStorage.setItem(keyItem, key.trim());
  try {
    me.value = await dataOf(api.GET('/api/me'));
    signInError.value = '';
  } catch {
    sessionStorage.removeItem(keyItem);
    signInError.value = 'That key was not accepted.';
  }
}

export async function signOut() {
  sessionStorage.removeItem(keyItem);
  me.value = undefined;
  // The next person at this browser must not see what was loaded for this one.
  queryClient.clear();
  await entra?.signOut();
}
