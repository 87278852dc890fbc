<script setup lang="ts">
import { ElButton, ElRadioButton, ElRadioGroup } from 'element-plus';
import { ref } from 'vue';
import { call, get } from '../api/client';
import type { Job, Page } from '../api/types';
import CursorPager from '../components/CursorPager.vue';
import ErrorNote from '../components/ErrorNote.vue';
import JobDialog from '../components/JobDialog.vue';
import JobSearch from '../components/JobSearch.vue';
import JobTable from '../components/JobTable.vue';
import { act, usePaged } from '../loading';

const query = ref<Record<string, string>>({ kind: 'quote' });
const { items, error, pager } = usePaged((cursor) => get<Page<Job>>('jobs', { ...query.value, cursor }), [query]);

const ticked = ref<string[]>([]);
const format = ref('xlsx');
const exportId = ref('');
const startExport = (which: object) =>
  act(async () => (exportId.value = (await call<Job>('POST', 'exports', { ...which, format: format.value })).id));
</script>

<template>
  <h1>Downloads</h1>
  <section class="card stack">
    <JobSearch v-model="query" :kinds="['quote', 'export']" />
    <ErrorNote :error="error" />
    <template v-if="query.kind === 'quote'">
      <div class="bar">
        <ElButton :disabled="ticked.length === 0" @click="startExport({ ids: ticked })"
          >Export {{ ticked.length || '' }} ticked</ElButton
        >
        <ElButton @click="startExport({ filter: { ...query, kind: undefined } })">Export all that match</ElButton>
        <ElRadioGroup v-model="format" aria-label="Export format"
          ><ElRadioButton value="xlsx">Excel</ElRadioButton><ElRadioButton value="csv">CSV</ElRadioButton></ElRadioGroup
        >
      </div>
      <JobTable v-model:ticked="ticked" :jobs="items" />
    </template>
    <JobTable v-else :jobs="items" />
    <CursorPager v-bind="pager" />
  </section>
  <JobDialog v-if="exportId" :id="exportId" @close="exportId = ''" />
</template>
