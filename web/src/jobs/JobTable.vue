<script setup lang="ts">
import { ElCheckbox } from 'element-plus';
import { computed } from 'vue';
import { RouterLink } from 'vue-router';
import type { Job } from '../api/types';
import DataTable from '../components/DataTable.vue';
import FileButtons from '../components/FileButtons.vue';
import StatusTag from '../components/StatusTag.vue';
import { figure, time } from '../format';
import { priceListResult, quoteResult, titleOf } from './results';

const props = defineProps<{ jobs?: Job[] }>();

/** The ids of ticked quotes. Without it there are no tick boxes. */
const ticked = defineModel<string[]>('ticked');

const rows = computed(() => props.jobs?.map((job) => ({ job, quote: quoteResult(job) })));

function toggle(id: string) {
  const before = ticked.value ?? [];
  if (before.includes(id)) {
    ticked.value = before.filter((other) => other !== id);
  } else {
    ticked.value = [...before, id];
  }
}
</script>

<template>
  <DataTable label="Jobs" :items="rows" empty="Nothing matches. A search needs the whole number or reference.">
    <template #head>
      <th v-if="ticked"><span class="unseen">Export</span></th>
      <th>Name</th>
      <th class="wide-only">Customer and reference</th>
      <th class="wide-only">Submitted</th>
      <th>Status</th>
      <th class="figure wide-only">Total</th>
      <th>Files</th>
    </template>
    <template #row="{ item: { job, quote } }">
      <td v-if="ticked">
        <ElCheckbox v-if="quote" size="small" :model-value="ticked.includes(job.id)" @change="toggle(job.id)">
          <span class="unseen">Export {{ quote.number }}</span>
        </ElCheckbox>
      </td>
      <td>
        <RouterLink class="nowrap" :to="`/jobs/${job.id}`">{{ titleOf(job) }}</RouterLink>
        <small class="muted">{{ quote?.fileName ?? priceListResult(job)?.fileName }}</small>
      </td>
      <td class="wide-only">
        {{ job.customer }}
        <small class="muted">{{ job.reference }}</small>
      </td>
      <td class="nowrap wide-only">{{ time(job.createdAt) }}</td>
      <td><StatusTag :status="job.status" /></td>
      <td class="figure wide-only">
        <template v-if="quote">
          {{ figure(quote.total) }} {{ quote.currency }}
          <small v-if="!quote.complete" class="caution">partial</small>
        </template>
      </td>
      <td>
        <div class="bar"><FileButtons :files="job.files" small /></div>
      </td>
    </template>
  </DataTable>
</template>
