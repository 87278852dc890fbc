<script setup lang="ts">
import { ElButton, ElForm, ElFormItem, ElInput } from 'element-plus';
import { ref, watch } from 'vue';
import { call, form, get } from '../api/client';
import type { Job, Page, PriceList } from '../api/types';
import DataTable from '../components/DataTable.vue';
import ErrorNote from '../components/ErrorNote.vue';
import FileDrop from '../components/FileDrop.vue';
import JobDialog from '../components/JobDialog.vue';
import { figure, time } from '../format';
import { act, useLoaded } from '../loading';
import PriceListVersions from './PriceListVersions.vue';

const { value: lists, error, reload } = useLoaded(() => get<Page<PriceList>>('price-lists'));
const customer = ref('');
const jobId = ref('');
const opened = ref('');
watch(opened, reload);

function upload(file: File) {
  const name = customer.value.trim() || 'default';
  return act(async () => (jobId.value = (await call<Job>('PUT', `price-lists/${encodeURIComponent(name)}`, form(file))).id), {
    question: `${file.name} will become the list "${name}", unless it has a fault.`,
    button: 'Upload',
  });
}
</script>

<template>
  <h1>Price lists</h1>
  <section class="card stack">
    <ErrorNote :error="error" />
    <DataTable label="Price lists" :items="lists?.items" empty="There is no price list yet.">
      <template #head><th>List</th><th class="figure">SKUs</th><th>Currency</th><th class="wide-only">Uploaded</th><th>Actions</th></template>
      <template #row="{ item }">
        <td><b>{{ item.name }}</b><small class="muted">{{ item.fileName }}</small></td>
        <td class="figure">{{ figure(item.skus) }}</td>
        <td>{{ item.currency }}</td>
        <td class="wide-only">{{ time(item.uploadedAt) }}</td>
        <td><ElButton size="small" @click="opened = item.name">Versions</ElButton></td>
      </template>
    </DataTable>
  </section>
  <section class="card stack">
    <h2>Upload a list</h2>
    <ElForm class="fields" label-position="top" @submit.prevent>
      <ElFormItem label="For this customer only"><ElInput v-model="customer" placeholder="Leave empty for the default list" /></ElFormItem>
    </ElForm>
    <FileDrop prompt="Drop a list with the columns sku and unit_price" @file="upload" />
  </section>
  <JobDialog v-if="jobId" :id="jobId" @ended="reload" @close="jobId = ''" />
  <PriceListVersions v-if="opened" :name="opened" @close="opened = ''" />
</template>
