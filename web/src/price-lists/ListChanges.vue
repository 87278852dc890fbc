<script setup lang="ts">
import { computed } from 'vue';
import type { PriceChanges } from '../api/types';
import DataTable from '../components/DataTable.vue';
import { count, figure } from '../format';

const props = defineProps<{ changes: PriceChanges; currency: string }>();

const groups = computed(() => [
  { what: 'added', ...props.changes.added },
  { what: 'gone', ...props.changes.gone },
  { what: 'left without a price', ...props.changes.unpriced },
  { what: 'repriced', count: props.changes.repriced, skus: [] },
]);

function signed(percent: string): string {
  if (percent.startsWith('-')) {
    return `−${figure(percent.slice(1))} %`;
  }
  return `+${figure(percent)} %`;
}

function examplesOf(group: { count: number; skus: string[] }): string {
  const listed = group.skus.join(', ');
  return group.count > group.skus.length ? `${listed}, …` : listed;
}
</script>

<template>
  <section class="card stack">
    <h2>What would change</h2>
    <p v-if="changes.currencyBefore !== currency" class="caution">
      The currency changes from {{ changes.currencyBefore }} to {{ currency }}.
    </p>
    <ul>
      <li v-for="group in groups" :key="group.what">
        <b>{{ count(group.count, 'SKU') }} {{ group.what }}</b>
        <span v-if="group.skus.length" class="muted">: {{ examplesOf(group) }}</span>
      </li>
    </ul>
    <DataTable v-if="changes.largestMoves.length" label="Largest moves" :items="changes.largestMoves">
      <template #head>
        <th>Largest moves</th>
        <th class="figure">Now</th>
        <th class="figure">New</th>
        <th class="figure">Change</th>
      </template>
      <template #row="{ item }">
        <td>
          <b>{{ item.sku }}</b>
          <small class="muted">{{ item.description }}</small>
        </td>
        <td class="figure">{{ figure(item.before) }}</td>
        <td class="figure">{{ figure(item.after) }}</td>
        <td class="figure">{{ item.percent === null ? '' : signed(item.percent) }}</td>
      </template>
    </DataTable>
  </section>
</template>

<style scoped>
ul {
  margin: 0;
  padding-left: 1.2rem;
  overflow-wrap: anywhere;
}
</style>
