// Checks a running Exports from outside: EXPORTS_KEY=<operator key> node scripts/smoke.mjs <url> [email]
// It leaves a few finished jobs behind, and changes no price that a real customer sees.
import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';

const [url, email] = process.argv.slice(2);
const key = process.env.EXPORTS_KEY;
if (!url || !key) {
  console.error('Usage: EXPORTS_KEY=<operator key> node scripts/smoke.mjs <url> [email]');
  process.exit(2);
}

const customer = 'exports-smoke-test';

async function call(method, path, body) {
  const headers = {
    Authorization: `Bearer ${key}`,
    ...(typeof body === 'string' && { 'Content-Type': 'application/json' }),
  };
  const response = await fetch(new URL(path, url), { method, body, headers });
  assert.ok(response.ok, `${method} ${path} answered ${response.status}: ${response.ok || (await response.text())}`);
  return response.status === 204 ? undefined : response.json();
}

function upload(text, fields = {}) {
  const form = new FormData();
  Object.entries(fields).forEach(([name, value]) => form.set(name, value));
  form.set('file', new Blob([text]), 'smoke.csv');
  return form;
}

async function finish(job) {
  for (
    const deadline = Date.now() + 300_000;
    !job.endedAt && Date.now() < deadline;
    job = await call('GET', `/api/jobs/${job.id}`)
  ) {
    await sleep(500);
  }
  assert.equal(job.status, 'succeeded', `job ${job.id} is ${job.status}: ${JSON.stringify(job.history.at(-1))}`);
  return job;
}

async function check(what, action) {
  try {
    const result = await action();
    console.log(`ok      ${what}`);
    return result;
  } catch (error) {
    console.error(`FAILED  ${what}: ${error.message}`);
    process.exit(1);
  }
}

const start = async (link) => (await (await fetch(link)).text()).slice(0, 4);

await check('storage answers', () => call('GET', '/api/health'));
await check('strangers are kept out', async () => assert.equal((await fetch(new URL('/api/jobs', url))).status, 401));
await check('the web app is served', async () => assert.match(await (await fetch(url)).text(), /id="app"/));
await check('a price list loads', async () =>
  finish(await call('PUT', `/api/price-lists/${customer}`, upload('sku,unit_price\nSMOKE-1,1.005\n'))),
);
const job = await check(`a quote is made${email ? ' and SendGrid accepts its mail' : ''}`, async () =>
  finish(await call('POST', '/api/quotes', upload('sku,qty\nSMOKE-1,1000\n', { customer, ...(email && { email }) }))),
);

// With remote prices no list is used, and the service will not know this SKU.
if ((await call('GET', `/api/quotes/${job.id}`)).priceLists.length > 0) {
  await check('its price is right', () => assert.equal(Number(job.result.subtotal), 1005));
}
await check('its PDF opens by signed link', async () => assert.equal(await start(job.files[0].url), '%PDF'));
await check('an export is made', async () => {
  const done = await finish(await call('POST', '/api/exports', JSON.stringify({ ids: [job.id] })));
  assert.match(await start(done.files[0].url), /^PK/);
});
await check('the test list is withdrawn', () => call('DELETE', `/api/price-lists/${customer}`));
console.log(`All well. The quote's trace id is ${job.traceId}.`);
