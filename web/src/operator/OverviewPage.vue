<script setup lang="ts">
import { useQuery } from '@tanstack/vue-query';
import { ElButton } from 'element-plus';
import { RouterLink } from 'vue-router';
import { useAction } from '../api/actions';
import { api, dataOf } from '../api/client';
import DataTable from '../components/DataTable.vue';
import ErrorNote from '../components/ErrorNote.vue';
import NoticeBox from '../components/NoticeBox.vue';
import { duration, figure } from '../format';
import { isOperator } from '../session';
import SalesOverview from './SalesOverview.vue';
import ThroughputChart from './ThroughputChart.vue';

const { data: overview, error } = useQuery({
  queryKey: ['operations-overview'],
  queryFn: ({ signal }) => dataOf(api.GET('/api/operations/overview', { signal })),
  enabled: isOperator,
  refetchInterval: 10_000,
});

const { mutate: pause } = useAction(() => api.POST('/api/operations/pause'));
const { mutate: resume } = useAction(() => api.POST('/api/operations/resume'));
</script>

<template>
  <div class="bar">
    <h1>Overview</h1>
    <ElButton v-if="overview?.paused" type="primary" @click="resume()">Resume processing</ElButton>
    <ElButton v-else-if="overview" @click="pause()">Pause processing</ElButton>
  </div>
  <ErrorNote :error="error" for-staff />
  <NoticeBox v-if="overview?.paused" type="warning" text="Processing is paused. Jobs are accepted, but none starts." />
  <SalesOverview />
  <template v-if="overview">
    <h2>Jobs</h2>
    <div class="fields">
      <p class="card">
        Queued or running
        <b>{{ figure(overview.openJobs) }}</b>
      </p>
      <p class="card">
        Age of the oldest
        <b>{{ overview.openJobs ? duration(overview.oldestJobSeconds) : '–' }}</b>
      </p>
      <p class="card">
        <RouterLink to="/dead-letters">Dead letters</RouterLink>
        <b :class="{ caution: overview.deadLetters }">{{ figure(overview.deadLetters) }}</b>
      </p>
    </div>
    <section class="card stack">
      <h2>The last 24 hours</h2>
      <ThroughputChart :hours="overview.hours" />
      <p v-if="overview.hoursTruncated" class="caution">
        Too many jobs to count here: the latest hours are short. The portal's workbook has them all.
      </p>
    </section>
    <section class="card stack">
      <h2>Queues</h2>
      <DataTable label="Queues" :items="overview.queues">
        <template #head>
          <th>Queue</th>
          <th class="figure">Messages, delayed ones included</th>
        </template>
        <template #row="{ item }">
          <td>{{ item.name }}</td>
          <td class="figure">{{ figure(item.depth) }}</td>
        </template>
      </DataTable>
    </section>
  </template>
</template>

<style scoped>
b {
  display: block;
  font-size: 1.7rem;
}
</style>
