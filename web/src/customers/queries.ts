import { api, asApiError, dataOf, named } from '../api/client';
import type { Customer } from '../api/types';

/** A customer's record as it was read. Both fields are undefined for a customer who has none yet. */
export interface StoredCustomer {
  record?: Customer;
  etag?: string;
}

export async function listCustomers(query: { search?: string; limit: number; cursor?: string }, signal: AbortSignal) {
  const page = await dataOf(api.GET('/api/customers', { params: { query }, signal }));
  // Given a name, the same route answers with one record.
  if (!('items' in page)) {
    throw new Error('The service did not answer with a list.');
  }
  return page;
}

export async function loadCustomer(name: string, signal?: AbortSignal): Promise<StoredCustomer> {
  try {
    const { data, response } = await api.GET('/api/customers/{name}', { params: named(name), signal });
    return { record: data, etag: response.headers.get('ETag') ?? undefined };
  } catch (error) {
    if (asApiError(error)?.status === 404) {
      return {};
    }
    throw error;
  }
}

/** Gets 412 if someone else has saved the customer since `etag` was read. */
export async function saveCustomer(name: string, record: Customer, etag: string | undefined): Promise<StoredCustomer> {
  const header = etag ? { 'If-Match': etag } : { 'If-None-Match': '*' };
  const { data, response } = await api.PUT('/api/customers/{name}', {
    params: { ...named(name), header },
    body: record,
  });
  return { record: data, etag: response.headers.get('ETag') ?? undefined };
}
