<script setup lang="ts">
import { useQuery } from '@tanstack/vue-query';
import { computed } from 'vue';
import { RouterLink } from 'vue-router';
import { api, dataOf } from '../api/client';
import DataTable from '../components/DataTable.vue';
import ErrorNote from '../components/ErrorNote.vue';
import { count, duration, figure } from '../format';

const { data: sales, error } = useQuery({
  queryKey: ['sales-overview'],
  queryFn: ({ signal }) => dataOf(api.GET('/api/sales/overview', { signal })),
  refetchInterval: 60_000,
});

const outcomes = [
  { field: 'open', label: 'Open' },
  { field: 'won', label: 'Won' },
  { field: 'lost', label: 'Declined or expired' },
] as const;

const untouchedShare = computed(() => {
  if (!sales.value?.sent) {
    return '–';
  }
  return `${Math.round((100 * sales.value.sentUntouched) / sales.value.sent)} %`;
});
</script>

<template>
  <ErrorNote :error="error" for-staff />
  <template v-if="sales">
    <h2>Requests of the last {{ sales.days }} days</h2>
    <p v-if="sales.truncated" class="caution">Too many to count here: the latest days are missing.</p>
    <div class="fields">
      <p class="card">
        <RouterLink to="/desk">Waiting at the desk</RouterLink>
        <b :class="{ caution: sales.held }">{{ figure(sales.held) }}</b>
      </p>
      <p class="card">
        <RouterLink to="/desk">Mail did not arrive</RouterLink>
        <b :class="{ caution: sales.undelivered }">{{ figure(sales.undelivered ?? 0) }}</b>
      </p>
      <p class="card">
        Sent with no staff step
        <b>{{ untouchedShare }}</b>
        <span class="muted">of {{ count(sales.sent, 'quote') }}</span>
      </p>
      <p class="card">
        Time to quote, median
        <b>{{ sales.medianSecondsToQuote === null ? '–' : duration(sales.medianSecondsToQuote) }}</b>
        <span v-if="sales.nineInTenSecondsToQuote !== null" class="muted">
          nine in ten within {{ duration(sales.nineInTenSecondsToQuote) }}
        </span>
      </p>
    </div>
    <div class="fields">
      <p v-for="{ field, label } in outcomes" :key="field" class="card">
        {{ label }}
        <b v-if="!sales[field].length">–</b>
        <template v-for="value in sales[field]" :key="value.currency">
          <b>{{ figure(value.total) }} {{ value.currency }}</b>
          <span class="muted">{{ count(value.quotes, 'quote') }}</span>
        </template>
      </p>
    </div>
    <section v-if="sales.unknownParts.length" class="card stack">
      <h2>Most asked for, and in no price list</h2>
      <DataTable label="Unknown parts" :items="sales.unknownParts">
        <template #head>
          <th>As written</th>
          <th class="figure">Requests</th>
        </template>
        <template #row="{ item }">
          <td>{{ item.asWritten }}</td>
          <td class="figure">{{ figure(item.requests) }}</td>
        </template>
      </DataTable>
    </section>
  </template>
</template>

<style scoped>
b {
  display: block;
  font-size: 1.5rem;
  overflow-wrap: anywhere;
}
</style>
