<script setup lang="ts">
import { ElCheckbox } from 'element-plus';
import { RouterLink } from 'vue-router';
import type { Job } from '../api/types';
import { figure, time, titleOf } from '../format';
import DataTable from './DataTable.vue';
import JobFiles from './JobFiles.vue';
import StatusTag from './StatusTag.vue';

defineProps<{ jobs?: Job[] }>();

/** The ids of ticked quotes. Without it there are no tick boxes. */
const ticked = defineModel<string[]>('ticked');
const toggle = (id: string) =>
  (ticked.value = ticked.value?.includes(id)
    ? ticked.value.filter((other) => other !== id)
    : [...(ticked.value ?? []), id]);
</script>

<template>
  <DataTable label="Jobs" :items="jobs" empty="Nothing matches. A search needs the whole number or reference.">
    <template #head>
      <th v-if="ticked"><span class="unseen">Export</span></th>
      <th>Name</th>
      <th class="wide-only">Customer and reference</th>
      <th class="wide-only">Submitted</th>
      <th>Status</th>
      <th class="figure wide-only">Total</th>
      <th>Files</th>
    </template>
    <template #row="{ item }">
      <td v-if="ticked">
        <ElCheckbox
          v-if="item.result?.number"
          size="small"
          :model-value="ticked.includes(item.id)"
          @change="toggle(item.id)"
          ><span class="unseen">Export {{ item.result.number }}</span></ElCheckbox
        >
      </td>
      <td>
        <RouterLink class="nowrap" :to="`/jobs/${item.id}`">{{ titleOf(item) }}</RouterLink>
        <small class="muted">{{ item.result?.fileName }}</small>
      </td>
      <td class="wide-only">
        {{ item.customer }}<small class="muted">{{ item.reference }}</small>
      </td>
      <td class="nowrap wide-only">{{ time(item.createdAt) }}</td>
      <td><StatusTag :status="item.status" /></td>
      <td class="figure wide-only">
        <template v-if="item.result?.total"
          >{{ figure(item.result.total) }} {{ item.result.currency
          }}<small v-if="!item.result.complete" class="caution">partial</small></template
        >
      </td>
      <td>
        <div class="bar"><JobFiles :job="item" small /></div>
      </td>
    </template>
  </DataTable>
</template>
