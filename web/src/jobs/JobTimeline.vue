<script setup lang="ts">
import type { Job } from '../api/types';
import DataTable from '../components/DataTable.vue';
import { time, words } from '../format';

defineProps<{ history: Job['history'] }>();
</script>

<template>
  <section class="card stack">
    <h2>Timeline</h2>
    <DataTable label="Timeline" :items="history">
      <template #head>
        <th>When</th>
        <th>What</th>
        <th>Step</th>
      </template>
      <template #row="{ item }">
        <td>{{ time(item.at, 'medium') }}</td>
        <td>
          {{ item.what === 'step' ? 'Next step' : words(item.what) }}
          <small v-if="item.error" class="caution">{{ item.error.message }} {{ item.error.detail }}</small>
        </td>
        <td>{{ item.step }}</td>
      </template>
    </DataTable>
  </section>
</template>
