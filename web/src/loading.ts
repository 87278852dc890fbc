import { ElMessage, ElMessageBox } from 'element-plus';
import { computed, onUnmounted, ref, shallowRef, watch, type WatchSource } from 'vue';
import { messageOf } from './api/client';
import type { Page } from './api/types';

interface Options<T> {
  /** Load again when any of these changes. */
  sources?: WatchSource[];
  /** Milliseconds until the next load, given the latest value; false to stop. */
  refresh?: (value: T | undefined) => number | false;
}

/** Keeps a value loaded. Of overlapping loads only the latest counts, and a failed one keeps the last value. */
export function useLoaded<T>(load: () => Promise<T>, { sources = [], refresh }: Options<T> = {}) {
  // Shallow, because making 100,000 lines reactive would freeze the page.
  const value = shallowRef<T>();
  const error = shallowRef<unknown>();
  const busy = ref(false);
  let latest = 0;
  let timer: number | undefined;

  async function reload() {
    const mine = ++latest;
    clearTimeout(timer);
    busy.value = true;
    const [outcome] = await Promise.allSettled([load()]);
    if (mine === latest) {
      busy.value = false;
      error.value = outcome.status === 'rejected' ? outcome.reason : undefined;
      value.value = outcome.status === 'fulfilled' ? outcome.value : value.value;
      const delay = refresh?.(value.value);
      timer = delay ? window.setTimeout(reload, error.value ? 5000 : delay) : undefined;
    }
  }

  watch(sources, reload, { immediate: true, deep: 1 });
  onUnmounted(() => {
    latest++;
    clearTimeout(timer);
  });
  return { value, error, busy, reload };
}

/** A list that the API pages by cursor. A change of its sources starts again from the first page. */
export function usePaged<T>(load: (cursor?: string) => Promise<Page<T>>, sources: WatchSource[] = []) {
  const cursors = ref<string[]>([]);
  watch(sources, () => (cursors.value = []), { deep: 1, flush: 'sync' });
  const { value, error, reload } = useLoaded(() => load(cursors.value.at(-1)), {
    sources: [cursors],
    refresh: () => 4000,
  });
  return {
    items: computed(() => value.value?.items),
    error,
    reload,
    pager: computed(() => ({
      newer: cursors.value.length > 0 ? () => cursors.value.pop() : undefined,
      older: value.value?.next ? () => cursors.value.push(value.value?.next ?? '') : undefined,
    })),
  };
}

/** Runs what a button stands for, after asking if there is a question, and shows any refusal. */
export async function act(action: () => Promise<unknown>, confirm?: { question: string; button: string }) {
  if (
    confirm &&
    !(await ElMessageBox.confirm(confirm.question, confirm.button, {
      confirmButtonText: confirm.button,
      cancelButtonText: 'Go back',
    }).catch(() => false))
  ) {
    return;
  }
  await action().catch((error) => ElMessage.error({ message: messageOf(error), duration: 8000 }));
}
