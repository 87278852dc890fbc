<script setup lang="ts">
import { ElButton, ElForm, ElFormItem, ElInput } from 'element-plus';
import { ref, shallowRef, watch } from 'vue';
import { get } from '../../api/client';
import type { PriceList } from '../../api/priceLists';
import type { Page } from '../../api/types';
import DataTable from '../../components/DataTable.vue';
import ErrorNote from '../../components/ErrorNote.vue';
import FileDrop from '../../components/FileDrop.vue';
import JobDialog from '../../components/JobDialog.vue';
import { figure, time } from '../../format';
import { useLoaded } from '../../loading';
import PriceListUpload from './PriceListUpload.vue';
import PriceListVersions from './PriceListVersions.vue';
import SkuLookup from './SkuLookup.vue';

const { value: lists, error, reload } = useLoaded(() => get<Page<PriceList>>('price-lists'));
const customer = ref('');
const file = shallowRef<File>();
const jobId = ref('');
const opened = ref('');
const searched = ref('');
watch(opened, reload);

function started(id: string) {
  [jobId.value, file.value] = [id, undefined];
}
</script>

<template>
  <h1>Price lists</h1>
  <PriceListUpload
    v-if="file"
    :name="customer.trim() || 'default'"
    :file="file"
    @started="started"
    @close="file = undefined"
  />
  <section v-if="!file" class="card stack">
    <ErrorNote :error="error" />
    <DataTable label="Price lists" :items="lists?.items" empty="There is no price list yet.">
      <template #head
        ><th>List</th>
        <th class="figure">SKUs</th>
        <th>Currency</th>
        <th class="wide-only">Uploaded</th>
        <th>Actions</th></template
      >
      <template #row="{ item }">
        <td>
          <b>{{ item.name }}</b><small class="muted">{{ item.fileName }}</small>
        </td>
        <td class="figure">{{ figure(item.skus) }}</td>
        <td>{{ item.currency }}</td>
        <td class="wide-only">{{ time(item.uploadedAt) }}</td>
        <td>
          <div class="bar">
            <ElButton size="small" @click="searched = item.name">Look up a SKU</ElButton>
            <ElButton size="small" @click="opened = item.name">Versions</ElButton>
          </div>
        </td>
      </template>
    </DataTable>
  </section>
  <section v-if="!file" class="card stack">
    <h2>Upload a list</h2>
    <ElForm class="fields" label-position="top" @submit.prevent>
      <ElFormItem label="For this customer only"
        ><ElInput v-model="customer" placeholder="Leave empty for the default list"
      /></ElFormItem>
    </ElForm>
    <FileDrop prompt="Drop a price list, to see how it is read" @file="file = $event" />
  </section>
  <JobDialog v-if="jobId" :id="jobId" @ended="reload" @close="jobId = ''" />
  <PriceListVersions v-if="opened" :name="opened" @close="opened = ''" />
  <SkuLookup v-if="searched" :name="searched" @close="searched = ''" />
</template>
