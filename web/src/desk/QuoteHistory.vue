<script setup lang="ts">
import { RouterLink } from 'vue-router';
import type { QuoteState } from '../api/types';
import DataTable from '../components/DataTable.vue';
import { time, words } from '../format';

defineProps<{ history: QuoteState['history'] }>();
</script>

<template>
  <section class="card stack">
    <h2>History</h2>
    <DataTable label="History" :items="history">
      <template #head>
        <th>When</th>
        <th>What</th>
        <th>Who</th>
      </template>
      <template #row="{ item }">
        <td>{{ time(item.at) }}</td>
        <td>
          <RouterLink :to="`/desk/${item.quoteId}`">{{ words(item.what) }}</RouterLink>
          <small v-for="detail in item.details" :key="detail" class="muted">{{ detail }}</small>
        </td>
        <td>{{ item.by }}</td>
      </template>
    </DataTable>
  </section>
</template>
