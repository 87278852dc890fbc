// A real OpenID Connect issuer on loopback, for the tests. It prints its address, and runs until its standard input closes.
//   POST /mint    signs the posted claims
//   POST /rotate  signs with a new key from then on
// Arguments: claims as JSON for the tokens of an interactive sign-in, then a key and a certificate file to serve HTTPS.
import { createServer } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import { readFileSync } from 'node:fs';
import { json } from 'node:stream/consumers';
import { OAuth2Issuer, OAuth2Service } from 'oauth2-mock-server';

const [signInClaims, keyFile, certificateFile] = process.argv.slice(2);
const issuer = new OAuth2Issuer();
const service = new OAuth2Service(issuer);
let { kid } = await issuer.keys.generate('RS256');
service.on('beforeTokenSigning', (token) => Object.assign(token.payload, JSON.parse(signInClaims)));

async function handle(request, response) {
  if (request.url === '/mint') {
    const claims = await json(request);
    response.end(await issuer.buildToken({ kid, scopesOrTransform: (_, payload) => Object.assign(payload, claims) }));
  } else if (request.url === '/rotate') {
    ({ kid } = await issuer.keys.generate('RS256'));
    response.end();
  } else {
    service.requestHandler(request, response);
  }
}

const server = keyFile
  ? createSecureServer({ key: readFileSync(keyFile), cert: readFileSync(certificateFile) }, handle)
  : createServer(handle);
server.listen(0, '127.0.0.1', () =>
  console.log((issuer.url = `${keyFile ? 'https' : 'http'}://127.0.0.1:${server.address().port}`)),
);
process.stdin.on('close', () => process.exit()).resume();
