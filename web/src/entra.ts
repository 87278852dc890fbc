import {
  CacheLookupPolicy,
  InteractionRequiredAuthError,
  ProtocolMode,
  PublicClientApplication,
} from '@azure/msal-browser';
import type { WebConfig } from './api/types';

export type EntraSignIn = Awaited<ReturnType<typeof startEntra>>;

/** Signs in by redirect only, so the content security policy need allow no frame and no pop-up. */
export async function startEntra({ clientId, authority, scope }: NonNullable<WebConfig['entra']>) {
  const { host } = new URL(authority);
  const isMicrosoft = /\.(microsoftonline|ciamlogin)\.com$/.test(host);
  const msal = new PublicClientApplication({
    auth: {
      clientId,
      authority: isMicrosoft ? authority.replace(/\/v2\.0$/, '') : authority,
      knownAuthorities: [host],
      protocolMode: isMicrosoft ? ProtocolMode.AAD : ProtocolMode.OIDC,
      // Other issuers answer in the query, where Entra answers in the fragment.
      OIDCOptions: isMicrosoft ? undefined : { serverResponseType: 'query' },
      redirectUri: `${location.origin}/`,
    },
  });
  await msal.initialize();
  await msal.handleRedirectPromise();
  const account = msal.getAllAccounts()[0];
  const scopes = [scope];

  return {
    isSignedIn: () => account !== undefined,
    signIn: () => msal.loginRedirect({ scopes }),
    async signOut() {
      if (account) {
        await msal.logoutRedirect({ account });
      }
    },
    async token() {
      if (!account) {
        return undefined;
      }
      try {
        const cacheLookupPolicy = CacheLookupPolicy.AccessTokenAndRefreshToken;
        const result = await msal.acquireTokenSilent({ account, scopes, cacheLookupPolicy });
        return result.accessToken;
      } catch (error) {
        if (error instanceof InteractionRequiredAuthError) {
          await msal.acquireTokenRedirect({ account, scopes });
        }
        throw error;
      }
    },
  };
}
