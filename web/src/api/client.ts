import createClient from 'openapi-fetch';
import type { paths } from './schema';
import type { Problem } from './types';

/** A refusal by the API, or status 0 when it could not be reached. Its message says what to fix. */
export class ApiError extends Error {
  readonly code: string;
  /** What could be chosen instead, when a sheet or column could not be settled. */
  readonly choices: Problem['choices'];
  /** The fields that would settle it. */
  readonly needs: string[];

  constructor(
    readonly status: number,
    problem: Partial<Problem>,
  ) {
    super(problem.detail ?? `The service answered ${status}. Try again shortly.`);
    this.code = problem.code ?? 'unknown';
    this.choices = problem.choices ?? null;
    this.needs = problem.needs ?? [];
  }
}

export function asApiError(error: unknown): ApiError | undefined {
  return error instanceof ApiError ? error : undefined;
}

/** Whether the same request may succeed if it is simply sent again. */
export function isTransient(error: unknown): boolean {
  if (!(error instanceof ApiError)) {
    return false;
  }
  return error.status === 0 || error.status === 429 || error.status >= 500;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Every call is typed by openapi.json, and throws an ApiError unless it succeeds. */
export const api = createClient<paths>();

api.use({
  async onResponse({ response }) {
    if (!response.ok) {
      // A gateway's error page is not JSON.
      const problem = await response.json().catch(() => ({}));
      throw new ApiError(response.status, problem);
    }
  },
  onError({ request }) {
    if (request.signal.aborted) {
      return undefined;
    }
    const detail = 'The service cannot be reached. Check your connection and try again.';
    return new ApiError(0, { code: 'offline', detail });
  },
});

/** The body of a call's response. */
export async function dataOf<Data>(call: Promise<{ data?: Data }>): Promise<Data> {
  const { data } = await call;
  if (data === undefined) {
    throw new Error('The service sent an empty answer. Try again shortly.');
  }
  return data;
}

/** The `bodySerializer` of a call that uploads a file. */
export function asForm(body: object | undefined): FormData {
  const form = new FormData();
  for (const [name, value] of Object.entries(body ?? {})) {
    if (value !== undefined) {
      form.set(name, value);
    }
  }
  return form;
}

/** Names a customer or a price list in the query, since a path cannot hold every name, such as "Nordic A/S". */
export function named<Query extends object>(name: string, query?: Query) {
  return { path: { name: '-' }, query: { ...(query as Query), name } };
}
