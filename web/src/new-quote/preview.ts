import { keepPreviousData, useQuery } from '@tanstack/vue-query';
import { refDebounced } from '@vueuse/core';
import { computed } from 'vue';
import { api, ApiError, asForm, dataOf } from '../api/client';
import { fileKey, loadOnce } from '../api/queryClient';
import type { QuoteFile } from '../api/types';
import { requestFields, type QuoteOptions } from './draft';

const maxPreviewBytes = 2 * 1024 * 1024;

async function loadPreview(body: QuoteFile, signal: AbortSignal) {
  if (body.file.size > maxPreviewBytes) {
    throw new ApiError(413, { code: 'fileTooLarge' });
  }
  return dataOf(api.POST('/api/quotes/preview', { body, bodySerializer: asForm, signal }));
}

export function usePreview(file: File, options: () => QuoteOptions) {
  const typedFields = computed(() => requestFields(options()));
  // Typing must not send the file for every key.
  const fields = refDebounced(typedFields, 250);
  return useQuery({
    queryKey: ['quote-preview', fileKey(file), fields],
    queryFn: ({ signal }) => loadPreview({ ...fields.value, file }, signal),
    placeholderData: keepPreviousData,
    ...loadOnce,
  });
}
