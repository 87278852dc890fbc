<script setup lang="ts">
import { ElAlert, ElButton } from 'element-plus';
import { RouterLink } from 'vue-router';
import { call, get } from '../api/client';
import type { Overview } from '../api/types';
import DataTable from '../components/DataTable.vue';
import ErrorNote from '../components/ErrorNote.vue';
import SalesOverview from '../desk/SalesOverview.vue';
import { duration, figure } from '../format';
import { act, useLoaded } from '../loading';
import { isOperator } from '../session';
import ThroughputChart from './ThroughputChart.vue';

const {
  value: overview,
  error,
  reload,
} = useLoaded(async () => (isOperator.value ? get<Overview>('operations/overview') : undefined), {
  refresh: () => 10000,
});
const post = (action: string) => act(() => call('POST', `operations/${action}`).then(reload));
</script>

<template>
  <div class="bar">
    <h1>Overview</h1>
    <ElButton v-if="overview?.paused" type="primary" @click="post('resume')">Resume processing</ElButton>
    <ElButton v-else-if="overview" @click="post('pause')">Pause processing</ElButton>
  </div>
  <ErrorNote :error="error" />
  <ElAlert
    v-if="overview?.paused"
    type="warning"
    title="Processing is paused. Jobs are accepted, but none starts."
    :closable="false"
    show-icon
  />
  <SalesOverview />
  <template v-if="overview">
    <h2>Jobs</h2>
    <div class="fields">
      <p class="card">
        Queued or running<b>{{ figure(overview.openJobs) }}</b>
      </p>
      <p class="card">
        Age of the oldest<b>{{ overview.openJobs ? duration(overview.oldestJobSeconds) : '–' }}</b>
      </p>
      <p class="card">
        <RouterLink to="/dead-letters">Dead letters</RouterLink
        ><b :class="{ caution: overview.deadLetters }">{{ figure(overview.deadLetters) }}</b>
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
        <template #head
          ><th>Queue</th>
          <th class="figure">Messages, delayed ones included</th></template
        >
        <template #row="{ item }"
          ><td>{{ item.name }}</td>
          <td class="figure">{{ figure(item.depth) }}</td></template
        >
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
