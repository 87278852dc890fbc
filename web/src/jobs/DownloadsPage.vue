<script setup lang="ts">
import { ElButton, ElRadioButton, ElRadioGroup } from 'element-plus';
import { ref } from 'vue';
import { useAction } from '../api/actions';
import { api, dataOf } from '../api/client';
import type { JobFilter } from '../api/types';
import CursorPager from '../components/CursorPager.vue';
import ErrorNote from '../components/ErrorNote.vue';
import JobDialog from './JobDialog.vue';
import JobSearch from './JobSearch.vue';
import JobTable from './JobTable.vue';
import { useJobList } from './queries';

const filter = ref<JobFilter>({ kind: 'quote' });
const { items: jobs, error, pager } = useJobList(() => filter.value);

const ticked = ref<string[]>([]);
const format = ref<'xlsx' | 'csv'>('xlsx');
const exportId = ref('');

const { mutate: startExport } = useAction(async (which: { ids: string[] } | { filter: JobFilter }) => {
  const job = await dataOf(api.POST('/api/exports', { body: { ...which, format: format.value } }));
  exportId.value = job.id;
});

function exportAllThatMatch() {
  const { search, customer, status, from, to } = filter.value;
  startExport({ filter: { search, customer, status, from, to } });
}
</script>

<template>
  <h1>Downloads</h1>
  <section class="card stack">
    <JobSearch v-model="filter" :kinds="['quote', 'export']" />
    <ErrorNote :error="error" />
    <template v-if="filter.kind === 'quote'">
      <div class="bar">
        <ElButton :disabled="ticked.length === 0" @click="startExport({ ids: ticked })">
          Export {{ ticked.length || '' }} ticked
        </ElButton>
        <ElButton @click="exportAllThatMatch">Export all that match</ElButton>
        <ElRadioGroup v-model="format" aria-label="Export format">
          <ElRadioButton value="xlsx">Excel</ElRadioButton>
          <ElRadioButton value="csv">CSV</ElRadioButton>
        </ElRadioGroup>
      </div>
      <JobTable v-model:ticked="ticked" :jobs="jobs" />
    </template>
    <JobTable v-else :jobs="jobs" />
    <CursorPager :pager="pager" newest-first />
  </section>
  <JobDialog v-if="exportId" :id="exportId" @close="exportId = ''" />
</template>
