const query = new URLSearchParams(location.search);

// A link that was cut short is still sent, so that the API says what is wrong with it.
export const linkedId = query.get('id') || '0';
export const token = query.get('token') || '0';

/** The parameters of a call about one revision of the linked quote. */
export function paramsFor(id: string) {
  return { path: { id }, query: { token } };
}
