<script setup lang="ts">
import { keepPreviousData, useQuery } from '@tanstack/vue-query';
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import { download, useAction } from '../api/actions';
import { api, asApiError, asForm, dataOf, named } from '../api/client';
import { fileKey, loadOnce } from '../api/queryClient';
import type { PriceListFile } from '../api/types';
import ErrorNote from '../components/ErrorNote.vue';
import NoticeBox from '../components/NoticeBox.vue';
import { count, figure } from '../format';
import ColumnUses from './ColumnUses.vue';
import FaultyRows from './FaultyRows.vue';
import ListChanges from './ListChanges.vue';
import ListQuestions from './ListQuestions.vue';
import ListSettings from './ListSettings.vue';
import { useMapping } from './mapping';
import ProductTable from './ProductTable.vue';

const props = defineProps<{ name: string; file: File }>();
const emit = defineEmits<{ started: [jobId: string]; close: [] }>();

const { fields, setColumn, setSetting } = useMapping();

function request(onFault: PriceListFile['onFault']) {
  return { params: named(props.name), body: { ...fields.value, onFault, file: props.file }, bodySerializer: asForm };
}

// Faults are set aside here so that the rest can be seen. The upload does so only once that has been asked for.
const {
  data: preview,
  error,
  isFetching,
} = useQuery({
  queryKey: ['price-list-preview', props.name, fileKey(props.file), fields],
  queryFn: ({ signal }) => dataOf(api.POST('/api/price-lists/{name}/preview', { ...request('setAside'), signal })),
  placeholderData: keepPreviousData,
  ...loadOnce,
});

const refusal = computed(() => asApiError(error.value));
const hasFaults = computed(() => Boolean(preview.value?.faultCount));
const isRemembered = computed(() => {
  const hasChoices = Object.values(preview.value?.mapping ?? {}).some((choice) => choice !== null);
  return hasChoices && !fields.value.fresh;
});

const { mutate: goLive, isPending: isUploading } = useAction(async () => {
  const job = await dataOf(api.PUT('/api/price-lists/{name}', request(hasFaults.value ? 'setAside' : 'reject')));
  emit('started', job.id);
});

function downloadFaults() {
  const call = api.POST('/api/price-lists/{name}/faults', { ...request('setAside'), parseAs: 'blob' });
  return download('faulty-rows.xlsx', call);
}
</script>

<template>
  <section class="card stack" :aria-busy="isFetching">
    <div class="bar">
      <h2>{{ file.name }}, as the list “{{ name }}”</h2>
      <ElButton v-if="isRemembered || error" @click="setSetting('fresh', 'true')">Forget my choices</ElButton>
      <ElButton @click="emit('close')">Cancel</ElButton>
      <ElButton type="primary" :disabled="isFetching || !preview" :loading="isUploading" @click="goLive()">
        {{ hasFaults ? 'Set the faults aside and go live' : 'Go live' }}
      </ElButton>
    </div>
    <p v-if="isFetching" class="muted" role="status">Reading the file…</p>
    <p v-else-if="preview" role="status">
      {{ count(preview.skus, 'SKU') }} in {{ preview.currency }}, {{ figure(preview.priced) }} with a price. Nothing has
      changed yet.
    </p>
    <ErrorNote :error="error" for-staff />
    <ListQuestions v-if="refusal?.choices" :needs="refusal.needs" :choices="refusal.choices" @answer="setSetting" />
    <NoticeBox v-for="warning in preview?.warnings" :key="warning" type="warning" :text="warning" />
  </section>
  <template v-if="preview">
    <FaultyRows v-if="hasFaults" :preview="preview" @download="downloadFaults" />
    <ListChanges v-if="preview.changes" :changes="preview.changes" :currency="preview.currency" />
    <section class="card stack">
      <h2>The first SKUs, as they were read</h2>
      <ProductTable :products="preview.samples" :currency="preview.currency" />
    </section>
    <section class="card stack">
      <h2>Columns</h2>
      <ListSettings :preview="preview" @answer="setSetting" />
      <ColumnUses v-for="table in preview.tables" :key="table.sheet ?? ''" :table="table" @use="setColumn" />
    </section>
  </template>
</template>
