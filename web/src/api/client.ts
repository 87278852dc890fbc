export interface Choices {
  sheets: string[];
  columns: string[];
  candidates?: { field: string; value: string; samples: string[] }[];
}

/** A refusal by the API. Its message says what to fix. */
export class ApiError extends Error {
  constructor(
    readonly status: number,
    readonly code: string,
    message: string,
    /** What could be chosen instead, when a sheet or column could not be settled. */
    readonly choices?: Choices,
    /** The fields that would settle it. */
    readonly needs: string[] = [],
  ) {
    super(message);
  }
}

let credential = async (): Promise<string | null> => null;

export function useCredential(source: typeof credential) {
  credential = source;
}

export async function send(
  method: string,
  path: string,
  body?: object,
  headers: Record<string, string> = {},
): Promise<Response> {
  const secret = await credential();
  const isJson = body !== undefined && !(body instanceof FormData);
  const response = await fetch(`/api/${path}`, {
    method,
    body: isJson ? JSON.stringify(body) : (body as FormData | undefined),
    headers: {
      ...headers,
      ...(secret && { Authorization: `Bearer ${secret}` }),
      ...(isJson && { 'Content-Type': 'application/json' }),
    },
  }).catch(() => {
    throw new ApiError(0, 'offline', 'The service cannot be reached. Check your connection and try again.');
  });
  if (!response.ok) {
    const problem = await response.json().catch(() => ({}));
    throw new ApiError(
      response.status,
      problem.code ?? 'unknown',
      problem.detail ?? `The service answered ${response.status}. Try again shortly.`,
      problem.choices,
      problem.needs,
    );
  }
  return response;
}

export async function call<T>(...request: Parameters<typeof send>): Promise<T> {
  return (await send(...request)).json();
}

export function get<T>(path: string, query: Record<string, string | null | undefined> = {}): Promise<T> {
  const given = Object.entries(query).filter((entry): entry is [string, string] => Boolean(entry[1]));
  return call<T>('GET', `${path}?${new URLSearchParams(given)}`);
}

export function form(file: File, fields: Record<string, string> = {}): FormData {
  const data = new FormData();
  Object.entries(fields).forEach(([name, value]) => data.set(name, value));
  data.set('file', file);
  return data;
}

export async function save(response: Response, name: string) {
  const href = URL.createObjectURL(await response.blob());
  Object.assign(document.createElement('a'), { href, download: name }).click();
  URL.revokeObjectURL(href);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
