import { QueryObserver } from '@tanstack/vue-query';
import { api, dataOf, isTransient } from '../api/client';
import { usePagedList } from '../api/paging';
import { queryClient } from '../api/queryClient';
import type { Job, JobFilter } from '../api/types';

/** Most jobs end within a second or two. One that takes longer is looked at less and less often. */
function pollDelay(looksSoFar: number): number {
  return Math.min(300 + 100 * looksSoFar, 3000);
}

/** A job, polled until it ends. */
export function jobQuery(id: string) {
  return {
    queryKey: ['job', id],
    queryFn: ({ signal }: { signal: AbortSignal }) =>
      dataOf(api.GET('/api/jobs/{id}', { params: { path: { id } }, signal })),
    refetchInterval({ state }: { state: { data?: Job; error: unknown; dataUpdateCount: number } }) {
      const isRefused = state.error !== null && !isTransient(state.error);
      if (isRefused || state.data?.endedAt) {
        return false;
      }
      return pollDelay(state.dataUpdateCount);
    },
  };
}

/** Waits even in a hidden tab, since something is to be done next. Throws unless the job succeeds. */
export function waitForSuccess(id: string): Promise<void> {
  const observer = new QueryObserver(queryClient, { ...jobQuery(id), refetchIntervalInBackground: true });
  return new Promise((resolve, reject) => {
    observer.subscribe(({ data: job, error }) => {
      if (error && !isTransient(error)) {
        observer.destroy();
        reject(error);
      } else if (job?.status === 'succeeded') {
        observer.destroy();
        resolve();
      } else if (job?.endedAt) {
        observer.destroy();
        reject(new Error(job.error?.message ?? 'It was cancelled.'));
      }
    });
  });
}

export function useJobList(filter: () => JobFilter) {
  return usePagedList(
    () => ['jobs', filter()],
    (cursor, signal) => dataOf(api.GET('/api/jobs', { params: { query: { ...filter(), cursor } }, signal })),
  );
}
