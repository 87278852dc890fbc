<script setup lang="ts">
import { ElOption, ElSelect } from 'element-plus';
import { computed } from 'vue';
import type { PriceTable } from '../api/types';
import DataTable from '../components/DataTable.vue';
import { findings, uses } from './mapping';

const props = defineProps<{ table: PriceTable }>();
const emit = defineEmits<{ use: [column: string, field: string] }>();

// A shop's export has dozens of columns, and those that need a look come first.
function rank({ field, samples }: PriceTable['columns'][number]): number {
  if (samples.length === 0) {
    return 3;
  }
  if (field === 'ignored') {
    return 2;
  }
  return field === 'unclear' ? 0 : 1;
}

const columns = computed(() => props.table.columns.toSorted((left, right) => rank(left) - rank(right)));

const place = computed(() => {
  const { sheet, headerRow } = props.table;
  const header = headerRow ? `The header is in row ${headerRow}.` : 'There is no header row.';
  return sheet ? `Sheet “${sheet}”. ${header}` : header;
});
</script>

<template>
  <p class="muted">{{ place }}</p>
  <DataTable :label="`Columns ${table.sheet ?? ''}`" :items="columns">
    <template #head>
      <th>Column, and its first values</th>
      <th>Read as</th>
    </template>
    <template #row="{ item }">
      <td>
        <b :class="{ caution: item.field === 'unclear' && item.samples.length }">{{ item.name }}</b>
        <small class="muted">{{ item.samples.join(' · ') || 'Empty' }}</small>
      </td>
      <td class="use">
        <ElSelect
          :model-value="item.field"
          :aria-label="`Read ${item.name} as`"
          @change="emit('use', item.name, $event)"
        >
          <ElOption v-if="item.field in findings" :value="item.field" :label="findings[item.field]" disabled />
          <ElOption v-for="(label, field) in uses" :key="field" :value="field" :label="label" />
        </ElSelect>
      </td>
    </template>
  </DataTable>
</template>

<style scoped>
.use {
  width: 45%;
  min-width: 9rem;
}
</style>
