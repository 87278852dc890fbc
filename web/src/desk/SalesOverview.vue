<script setup lang="ts">
import { RouterLink } from 'vue-router';
import { get } from '../api/client';
import type { SalesOverview } from '../api/desk';
import DataTable from '../components/DataTable.vue';
import ErrorNote from '../components/ErrorNote.vue';
import { count, duration, figure } from '../format';
import { useLoaded } from '../loading';

const { value: sales, error } = useLoaded(() => get<SalesOverview>('sales/overview'), { refresh: () => 60000 });
const outcomes = [
  ['open', 'Open'],
  ['won', 'Won'],
  ['lost', 'Declined or expired'],
] as const;
</script>

<template>
  <ErrorNote :error="error" />
  <template v-if="sales">
    <h2>Requests of the last {{ sales.days }} days</h2>
    <p v-if="sales.truncated" class="caution">Too many to count here: the latest days are missing.</p>
    <div class="fields">
      <p class="card">
        <RouterLink to="/desk">Waiting at the desk</RouterLink
        ><b :class="{ caution: sales.held }">{{ figure(sales.held) }}</b>
      </p>
      <p class="card">
        Sent with no staff step<b>{{
          sales.sent ? `${Math.round((100 * sales.sentUntouched) / sales.sent)} %` : '–'
        }}</b>
        <span class="muted">of {{ count(sales.sent, 'quote') }}</span>
      </p>
      <p class="card">
        Time to quote, median<b>{{
          sales.medianSecondsToQuote === null ? '–' : duration(sales.medianSecondsToQuote)
        }}</b>
        <span v-if="sales.nineInTenSecondsToQuote !== null" class="muted"
          >nine in ten within {{ duration(sales.nineInTenSecondsToQuote) }}</span
        >
      </p>
    </div>
    <div class="fields">
      <p v-for="[outcome, label] in outcomes" :key="outcome" class="card">
        {{ label }}
        <b v-if="!sales[outcome].length">–</b>
        <template v-for="value in sales[outcome]" :key="value.currency">
          <b>{{ figure(value.total) }} {{ value.currency }}</b
          ><span class="muted">{{ count(value.quotes, 'quote') }}</span>
        </template>
      </p>
    </div>
    <section v-if="sales.unknownParts.length" class="card stack">
      <h2>Most asked for, and in no price list</h2>
      <DataTable label="Unknown parts" :items="sales.unknownParts">
        <template #head
          ><th>As written</th>
          <th class="figure">Requests</th></template
        >
        <template #row="{ item }"
          ><td>{{ item.asWritten }}</td>
          <td class="figure">{{ figure(item.requests) }}</td></template
        >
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
