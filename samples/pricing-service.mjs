// A pricing service to try remote prices with: every SKU costs a cent for each of its characters.
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';

createServer(async (request, response) => {
  const { lines } = await json(request);
  const prices = lines.map(({ sku }) => ({
    sku,
    unitPrice: (sku.length / 100).toFixed(2),
    currency: 'USD',
    description: `Part ${sku}`,
  }));
  response.setHeader('Content-Type', 'application/json').end(JSON.stringify({ prices }));
}).listen(7080, '127.0.0.1');
