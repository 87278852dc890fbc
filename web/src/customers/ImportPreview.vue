<script setup lang="ts">
import { useMutation, useQuery } from '@tanstack/vue-query';
import { ElButton } from 'element-plus';
import { api, asForm, dataOf } from '../api/client';
import { fileKey, loadOnce } from '../api/queryClient';
import type { CustomerImport } from '../api/types';
import DataTable from '../components/DataTable.vue';
import ErrorNote from '../components/ErrorNote.vue';
import NoticeBox from '../components/NoticeBox.vue';
import PagedRows from '../components/PagedRows.vue';
import { count, figure, rowList, words } from '../format';

const props = defineProps<{ file: File }>();
const emit = defineEmits<{ imported: [result: CustomerImport]; cancel: [] }>();
const upload = { body: { file: props.file }, bodySerializer: asForm };

const {
  data: preview,
  error: previewError,
  isPending: isReading,
} = useQuery({
  queryKey: ['customer-import', fileKey(props.file)],
  queryFn: ({ signal }) => dataOf(api.POST('/api/customers/preview', { ...upload, signal })),
  ...loadOnce,
});

const {
  mutate: importFile,
  isPending: isImporting,
  error: importError,
} = useMutation({
  mutationFn: () => dataOf(api.POST('/api/customers', upload)),
  onSuccess: (result) => emit('imported', result),
});
</script>

<template>
  <h2>{{ file.name }}</h2>
  <p v-if="isReading" class="muted" role="status">Reading the file…</p>
  <template v-if="preview">
    <p role="status">
      {{ count(preview.imported, 'customer') }}: {{ figure(preview.created) }} new, and {{ figure(preview.changed) }} to
      change. Nothing has been imported yet.
    </p>
    <template v-if="preview.cleared.length">
      <NoticeBox
        type="warning"
        :text="`Empty cells would clear ${count(preview.cleared.length, 'stored value')}. To keep them, fill the cells in or leave the column out.`"
      />
      <PagedRows v-slot="{ items }" :all="preview.cleared">
        <DataTable label="Values that would be cleared" :items="items">
          <template #head>
            <th>Row</th>
            <th>Customer</th>
            <th>Would lose</th>
          </template>
          <template #row="{ item }">
            <td class="muted">{{ item.row }}</td>
            <td>{{ item.customer }}</td>
            <td class="long-words">{{ words(item.field) }}: {{ item.was }}</td>
          </template>
        </DataTable>
      </PagedRows>
    </template>
    <NoticeBox v-for="warning in preview.warnings" :key="warning.message" type="warning" :text="warning.message" />
    <p v-if="preview.ignoredColumns.length" class="muted">Columns not used: {{ preview.ignoredColumns.join(', ') }}.</p>
    <p v-if="preview.skippedRows.length" class="muted">Rows left out: {{ rowList(preview.skippedRows) }}.</p>
  </template>
  <ErrorNote :error="previewError ?? importError" for-staff />
  <div class="bar">
    <ElButton v-if="preview" type="primary" :loading="isImporting" @click="importFile()">
      {{ preview.cleared.length ? 'Import and clear them' : 'Import' }}
    </ElButton>
    <ElButton :disabled="isImporting" @click="emit('cancel')">Cancel</ElButton>
  </div>
</template>
