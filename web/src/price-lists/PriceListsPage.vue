<script setup lang="ts">
import { useQuery } from '@tanstack/vue-query';
import { ElButton, ElForm, ElFormItem, ElInput } from 'element-plus';
import { ref, shallowRef } from 'vue';
import { api, dataOf } from '../api/client';
import DataTable from '../components/DataTable.vue';
import ErrorNote from '../components/ErrorNote.vue';
import FileDrop from '../components/FileDrop.vue';
import { figure, time } from '../format';
import JobDialog from '../jobs/JobDialog.vue';
import PriceListUpload from './PriceListUpload.vue';
import PriceListVersions from './PriceListVersions.vue';
import SkuLookup from './SkuLookup.vue';

const {
  data: lists,
  error,
  refetch,
} = useQuery({
  queryKey: ['price-lists'],
  queryFn: ({ signal }) => dataOf(api.GET('/api/price-lists', { signal })),
  // Given a name, the same route answers with one list's versions.
  select: (answer) => ('items' in answer ? answer.items : []),
});

const customer = ref('');
const file = shallowRef<File>();
const jobId = ref('');

// The name of the list whose dialog is open.
const versionsOf = ref('');
const lookUpIn = ref('');

function showJob(id: string) {
  jobId.value = id;
  file.value = undefined;
}
</script>

<template>
  <h1>Price lists</h1>
  <PriceListUpload
    v-if="file"
    :name="customer.trim() || 'default'"
    :file="file"
    @started="showJob"
    @close="file = undefined"
  />
  <section v-if="!file" class="card stack">
    <ErrorNote :error="error" for-staff />
    <DataTable label="Price lists" :items="lists" empty="There is no price list yet.">
      <template #head>
        <th>List</th>
        <th class="figure">SKUs</th>
        <th>Currency</th>
        <th class="wide-only">Uploaded</th>
        <th>Actions</th>
      </template>
      <template #row="{ item }">
        <td>
          <b>{{ item.name }}</b>
          <small class="muted">{{ item.fileName }}</small>
        </td>
        <td class="figure">{{ figure(item.skus) }}</td>
        <td>{{ item.currency }}</td>
        <td class="wide-only">{{ time(item.uploadedAt) }}</td>
        <td>
          <div class="bar">
            <ElButton size="small" @click="lookUpIn = item.name">Look up a SKU</ElButton>
            <ElButton size="small" @click="versionsOf = item.name">Versions</ElButton>
          </div>
        </td>
      </template>
    </DataTable>
  </section>
  <section v-if="!file" class="card stack">
    <h2>Upload a list</h2>
    <ElForm class="fields" label-position="top" @submit.prevent>
      <ElFormItem label="For this customer only">
        <ElInput v-model="customer" placeholder="Leave empty for the default list" />
      </ElFormItem>
    </ElForm>
    <FileDrop prompt="Drop a price list, to see how it is read" @file="file = $event" />
  </section>
  <JobDialog v-if="jobId" :id="jobId" @ended="refetch()" @close="jobId = ''" />
  <PriceListVersions v-if="versionsOf" :name="versionsOf" @close="versionsOf = ''" />
  <SkuLookup v-if="lookUpIn" :name="lookUpIn" @close="lookUpIn = ''" />
</template>
