import { keepPreviousData, useQuery } from '@tanstack/vue-query';
import { computed, ref, watch } from 'vue';

interface Page<Item> {
  items: Item[];
  next: string | null;
}

/** What CursorPager needs. */
export interface Pager {
  hasPrevious: boolean;
  hasNext: boolean;
  previous(): void;
  next(): void;
}

const refreshMilliseconds = 4000;

/** A list that the API pages by cursor, kept up to date. A new key starts again from the first page. */
export function usePagedList<Item>(
  key: () => unknown[],
  loadPage: (cursor: string | undefined, signal: AbortSignal) => Promise<Page<Item>>,
) {
  const cursors = ref<string[]>([]);
  watch(
    () => JSON.stringify(key()),
    () => (cursors.value = []),
    { flush: 'sync' },
  );

  const query = useQuery(() => {
    const cursor = cursors.value.at(-1);
    return {
      queryKey: [...key(), cursor],
      queryFn: ({ signal }: { signal: AbortSignal }) => loadPage(cursor, signal),
      placeholderData: keepPreviousData,
      refetchInterval: refreshMilliseconds,
    };
  });

  function goToNext() {
    const cursor = query.data.value?.next;
    // While a page loads, the one before it is still on show.
    if (cursor && !query.isPlaceholderData.value) {
      cursors.value.push(cursor);
    }
  }

  const items = computed(() => query.data.value?.items);
  const pager = computed<Pager>(() => ({
    hasPrevious: cursors.value.length > 0,
    hasNext: Boolean(query.data.value?.next),
    previous: () => cursors.value.pop(),
    next: goToNext,
  }));
  return { items, error: query.error, pager };
}
